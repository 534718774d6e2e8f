"""A stick figure for the parts of a model that have nothing to show, such as missing meshes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, compose, relative
from hybrid_kinematics.geometry.vectors import Vector, distance
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.linkage.structure.sets import components
from hybrid_kinematics.tree.shapes import Finish, Shape, ball, trim, tube

_GAUGE = 0.008
"""A stick's radius, in sizes."""


def with_sticks(linkage: Linkage, home: Mapping[str, float]) -> dict[str, list[Shape]]:
    """Every link's shapes. A rigid part with none to see shows those that collide, or sticks."""
    tree, gauge = linkage.tree, _GAUGE * linkage.size
    shapes = {name: list(link.shapes) for name, link in linkage.model.links.items()}
    frames = tree.link_frames(home)
    driven = {joint.child for joint in tree.joints if joint.name in linkage.joint_names}
    fixed = [(joint.parent, joint.child) for joint in tree.joints if joint.kind == "fixed"]
    for part in components(frames, fixed):
        if any(shape.visible for link in part for shape in shapes[link]):
            continue
        if any(shapes[link] for link in part):
            shapes |= {link: [replace(s, visible=True) for s in shapes[link]] for link in part}
            continue
        first, points = part[0], list[Vector]()
        for place in _places(linkage, part, frames, home):
            point = relative(frames[first], place)[3]
            if all(distance(point, other) > gauge for other in points):
                points.append(point)
        finish: Finish = "actuator" if first in driven else "base" if tree.base in part else "link"
        shapes[first] = _star(points, gauge, "platform" if tree.tool in part else finish)
    return shapes


def _places(
    linkage: Linkage, part: list[str], frames: Mapping[str, Frame], home: Mapping[str, float]
) -> Iterator[Frame]:
    """Where the part meets others, as it lies at home."""
    tree = linkage.tree
    for joint in tree.movable:
        if joint.child in part or joint.parent in part:
            yield frames[joint.child]
        if joint.parent in part and joint.kind == "prismatic":
            # Its rail, so that the child does not float away.
            for end in joint.travel:
                if abs(end - home[joint.name]) < linkage.size:
                    yield compose(frames[joint.parent], joint.placement(end))
    for loop in tree.loops:
        ends = zip(loop.links, loop.frames)
        yield from (compose(frames[link], frame) for link, frame in ends if link in part)
    if tree.tool in part:
        yield frames[tree.tool]


def _star(points: list[Vector], gauge: float, finish: Finish) -> list[Shape]:
    if len(points) < 2:
        return []
    x, y, z = np.mean(points, axis=0).tolist()
    hub = points[0] if len(points) == 2 else (x, y, z)
    sticks = [tube(hub, end, gauge, finish) for end in points if distance(hub, end) > gauge / 2]
    return [trim(shape) for shape in (*sticks, *(ball(p, 1.6 * gauge, finish) for p in points))]
