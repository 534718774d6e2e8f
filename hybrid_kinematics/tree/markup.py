"""Numbers, frames and elements as URDF spells them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from xml.etree.ElementTree import Element, indent, tostring

from hybrid_kinematics.geometry.frames import Frame, compose, rotation_by
from hybrid_kinematics.geometry.vectors import Z

# Enough to place the tool to a picometre or so, and few enough to hide most rounding noise.
DIGITS = 13
_ONE_LINE = ("visual", "collision", "material", "loop_joint")


def element(tag: str, /, *children: Element, text: str | None = None, **attributes: str) -> Element:
    made = Element(tag, attributes)
    made.extend(children)
    made.text = text
    return made


def number(value: float) -> str:
    return f"{value + 0.0:.{DIGITS}g}"


def numbers(values: Iterable[float], decimals: int = DIGITS) -> str:
    """Lengths or angles, for which 1e-17 is only a noisy zero."""
    return " ".join(number(round(float(value), decimals)) for value in values)


def origin(frame: Frame, decimals: int = DIGITS) -> Element:
    xyz, rpy = numbers(frame[3], decimals), numbers(roll_pitch_yaw(frame), decimals)
    return element("origin", xyz=xyz, rpy=rpy)


def roll_pitch_yaw(frame: Frame) -> tuple[float, float, float]:
    """Exact at and near a pitch of ±90° too, since roll makes up for any error in yaw."""
    x, y, _ = frame[0]
    yaw = math.atan2(y, x) if math.hypot(x, y) > 1e-13 else 0.0
    first, second, third, _ = compose(rotation_by(Z, -yaw), frame)
    roll, pitch = math.atan2(-third[1], second[1]), math.atan2(-first[2], first[0])
    roll, yaw = (math.pi if angle < 1e-13 - math.pi else angle for angle in (roll, yaw))
    return roll, pitch, yaw


def document(root: Element, remark: str) -> str:
    """The XML text. A user's name cannot be escaped in a comment, so `remark` must hold none."""
    indent(root)
    for short in (found for tag in _ONE_LINE for found in root.iter(tag)):
        for parent in short.iter():
            parent.text = None
            for child in parent:
                child.tail = None
    body = tostring(root, encoding="unicode").replace(" />", "/>")
    # Pure ASCII reads the same in every locale, and lxml refuses text that declares an encoding.
    body = body.encode("ascii", "xmlcharrefreplace").decode()
    return f'<?xml version="1.0"?>\n<!-- {remark} -->\n{body}\n'
