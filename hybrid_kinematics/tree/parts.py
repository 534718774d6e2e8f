"""What a link tree is made of. URDF, velocities, singularities and dynamics all read this."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, moved_to, rotation_by
from hybrid_kinematics.geometry.vectors import ZERO, Vector, X, scale
from hybrid_kinematics.tree.bodies import Body

BASE_LINK = "base_link"
TOOL_LINK = "tool0"

JointKind = Literal["revolute", "prismatic", "fixed"]
Coupling = Literal["hinge", "universal", "ball"]
Top = Coupling | Literal["weld"]


@dataclass(frozen=True)
class Actuator:
    """A driven joint and its limits, in metres or radians."""

    name: str
    revolute: bool
    lower: float = -math.inf
    upper: float = math.inf
    speed: float = math.inf
    acceleration: float = math.inf
    effort: float = math.inf
    home: float = 0.0
    """Its value at home, or roughly so where the module's home pose fixes it."""
    jerk: float = math.inf


@dataclass
class Link:
    name: str
    role: str
    """base, tool, platform, cross, cylinder, piston, crank, rod or arm. Leg links lie along Z."""
    body: Body = field(default_factory=Body)


@dataclass(frozen=True)
class Aim:
    """What fixes a passive joint: it turns `pointer` towards `target`, or slides up to that."""

    pointer: Vector
    """A direction in the child link."""
    target: Vector
    """A point of the module's platform, or with `is_direction` a direction in it."""
    is_direction: bool = False
    square: bool = False
    """Turn `pointer` perpendicular to the target instead: the first joint of a universal pair."""


@dataclass(frozen=True)
class Joint:
    name: str
    kind: JointKind
    parent: str
    child: str
    origin: Frame = IDENTITY
    axis: Vector = X
    aim: Aim | None = None
    """What places a passive joint of a stack."""
    travel: tuple[float, float] = (-math.inf, math.inf)
    """The limits that a model gives it. An actuator's own are used in their place."""

    def placement(self, value: float) -> Frame:
        """The child's frame in the parent."""
        if self.kind == "revolute":
            return compose(self.origin, rotation_by(self.axis, value))
        return compose(self.origin, moved_to(IDENTITY, scale(self.axis, value)))


@dataclass(frozen=True)
class Leg:
    """Up to three joints in series that keep the leg's tip on its anchor."""

    name: str
    joints: tuple[Joint, ...]
    anchor: Vector
    """In the platform's frame."""
    coupling: Coupling
    """The kind of the leg's passive joints."""
    tip: Vector = ZERO
    """In the frame of the last link."""
    carries: bool = False
    """The tree reaches the platform through this leg. Every other leg is a cut loop."""
    controls: str | None = None
    """The one trunk joint that this leg decides, once the legs before it are known."""
    couple: Literal["universal", "parallelogram"] | None = None
    """How the leg stops a translating platform from turning."""
    top: Top | None = None
    """The joint at its far end, if that is not like the one at its near end."""


@dataclass
class Stage:
    """One moving module's share of the tree."""

    name: str
    base: str
    """The link that it stands on."""
    mount: Frame
    """Its base frame, in that link."""
    platform: str
    size: float
    translations: tuple[Vector, ...]
    rotations: tuple[Vector, ...]
    """The platform's freedoms, in the base frame, where there is no trunk."""
    trunk: list[Joint] = field(default_factory=list)
    """Joints in series from base to platform, one for each freedom."""
    legs: list[Leg] = field(default_factory=list)
    closure: list[Joint] = field(default_factory=list)
    """Passive joints that give the platform its orientation, at the end of a leg or a post."""
    followers: dict[str, tuple[str, float]] = field(default_factory=dict)
    """Passive hinges that are a multiple of an actuator's value: its name, and the factor."""
    sides: list[Joint] = field(default_factory=list)
    """Hinges beside the trunk, which do not lead to the platform."""
    ends: list[tuple[str, Vector]] = field(default_factory=list)
    """Points that links are drawn out to, besides their joints."""

    def top_of(self, leg: Leg) -> Top:
        """The joint at a leg's far end."""
        # A universal joint at both ends forbids spin, which only a translating platform allows.
        spins = leg.coupling == "universal" and self.rotations
        return leg.top or ("ball" if spins else leg.coupling)


@dataclass(frozen=True)
class Loop:
    """Two frames that the tree leaves apart, and the joint that holds them together."""

    name: str
    kind: Literal["ball", "hinge", "weld"]
    """A hinge turns about the frames' Z axes."""
    links: tuple[str, str]
    frames: tuple[Frame, Frame] = (IDENTITY, IDENTITY)


class Gearing(NamedTuple):
    """follower = Σ coefficients[k] · leader^k, as a mimic joint or a gear has it."""

    follower: str
    leader: str
    coefficients: tuple[float, ...]
    """Two to five of them."""


@dataclass
class Tree:
    """A whole robot. Parents come before their children."""

    links: dict[str, Link] = field(default_factory=lambda: {BASE_LINK: Link(BASE_LINK, "base")})
    joints: list[Joint] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)
    """Only a stack has these."""
    base: str = BASE_LINK
    tool: str = TOOL_LINK
    loops: list[Loop] = field(default_factory=list)
    gearings: list[Gearing] = field(default_factory=list)

    @property
    def movable(self) -> list[Joint]:
        return [joint for joint in self.joints if joint.kind != "fixed"]

    def attach(self, joint: Joint, role: str, body: Body | None = None) -> Joint:
        """Add a joint and its child link."""
        if joint.child in self.links or any(joint.name == other.name for other in self.joints):
            taken = joint.child if joint.child in self.links else joint.name
            raise NameTaken(taken)
        self.links[joint.child] = Link(joint.child, role, body or Body())
        self.joints.append(joint)
        return joint

    def cut_loops(self) -> None:
        """End each leg that does not carry its platform in a pair of links that should meet."""
        for stage in self.stages:
            for leg in (leg for leg in stage.legs if not leg.carries):
                ends = (("a", leg.joints[-1].child, leg.tip), ("b", stage.platform, leg.anchor))
                for side, parent, point in ends:
                    link = f"{leg.name}_cut_{side}"
                    origin = moved_to(IDENTITY, point)
                    self.attach(Joint(f"{link}_joint", "fixed", parent, link, origin), "cut")
                self.loops.append(
                    Loop(leg.name, "ball", (f"{leg.name}_cut_a", f"{leg.name}_cut_b"))
                )

    def link_frames(self, values: Mapping[str, float]) -> dict[str, Frame]:
        """Every link's frame in the base link, given every movable joint's value."""
        frames = {self.base: IDENTITY}
        for joint in self.joints:
            value = 0.0 if joint.kind == "fixed" else values[joint.name]
            frames[joint.child] = compose(frames[joint.parent], joint.placement(value))
        return frames


class NameTaken(Exception):
    """Two joints or two links would have one name."""
