"""A model file's content in one neutral form. Readers fill it, and nothing else knows a format."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.vectors import Vector, X
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import Gearing, Loop
from hybrid_kinematics.tree.shapes import Shape


@dataclass
class ModelLink:
    name: str
    body: Body = field(default_factory=Body)
    shapes: list[Shape] = field(default_factory=list)


@dataclass(frozen=True)
class ModelJoint:
    """As in URDF: the child's frame is `origin`, in the parent, moved by the joint's value."""

    name: str
    kind: Literal["fixed", "revolute", "prismatic", "ball", "free"]
    parent: str
    child: str
    origin: Frame = IDENTITY
    axis: Vector = X
    """A unit vector in the child."""
    rest: float = 0.0
    """Its value as the model is drawn. Ball and free joints are drawn at `origin`."""
    lower: float = -math.inf
    upper: float = math.inf
    speed: float = math.inf
    effort: float = math.inf
    """Infinite where the model gives none."""
    driven: bool = False
    """The model says that a motor drives it."""
    motorless: bool = False
    """It is part of a ball joint or a free one."""


class Unmodelled(NamedTuple):
    """A constraint or drive that we cannot model. It is refused if it bears on the tool."""

    what: str
    """Its kind and name, as in "the tendon 'split'"."""
    joints: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    only_drives: bool = False
    """It applies a force but constrains nothing, so naming the actuators gets round it."""


@dataclass
class Model:
    name: str
    root: str
    links: dict[str, ModelLink]
    joints: list[ModelJoint]
    """A tree on `root`. A link's own joint comes before those of its children."""
    loops: list[Loop] = field(default_factory=list)
    gearings: list[Gearing] = field(default_factory=list)
    unmodelled: list[Unmodelled] = field(default_factory=list)
    gravity: Vector | None = None
    """In the root's axes."""
    drive_order: tuple[str, ...] = ()
    """The driven joints, where the model lists its motors in an order of their own."""
    files: tuple[Path, ...] = ()
    """The model file, and all that it includes."""
    notes: list[str] = field(default_factory=list)
    """What was assumed, mended or found missing."""
    translating: tuple[str, ...] = ()
    """Links that three exact parallelograms keep from turning."""
