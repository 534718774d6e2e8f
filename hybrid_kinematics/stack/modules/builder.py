"""How a module describes its mechanism: a trunk, struts, cranks and rods."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Literal

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame_along,
    invert,
    moved_to,
    relative,
    rotation_by,
    transform,
    untransform,
)
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Vector,
    X,
    Y,
    Z,
    across,
    norm,
    perpendicular,
    subtract,
    unit,
)
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import Actuator, Aim, Coupling, Joint, Leg, Stage, Tree

Weigh = Callable[[str, Body], Body]
"""Gives the body of a part from its role and its shape for one kilogram."""


class Linkage:
    """Adds one module's joints to the tree.

    Feet and axes are in the module's base frame, anchors in its platform's frame. The tree must
    reach the platform exactly once: by `end_trunk`, `post`, or a leg with `carries=True`.
    """

    def __init__(
        self, tree: Tree, stage: Stage, home: Frame, values: Mapping[str, float], weigh: Weigh
    ) -> None:
        self._tree = tree
        self._stage = stage
        self._home = home
        self._values = values
        self._weigh = weigh

    def trunk_joint(
        self, joint: Actuator | str, axis: Vector, origin: Frame = IDENTITY, aim: Aim | None = None
    ) -> None:
        """The next joint in series: an actuator, or the name of a passive hinge and its aim.

        `origin` is in the previous trunk link; the first joint's is in the base frame.
        """
        trunk = self._stage.trunk
        name = joint.name if isinstance(joint, Actuator) else f"{self._stage.name}_{joint}"
        slides = isinstance(joint, Actuator) and not joint.revolute
        parent = trunk[-1].child if trunk else self._stage.base
        origin = origin if trunk else compose(self._stage.mount, origin)
        kind: Literal["prismatic", "revolute"] = "prismatic" if slides else "revolute"
        added = Joint(name, kind, parent, f"{name}_link", origin, axis, aim)
        trunk.append(self._tree.attach(added, "arm"))

    def trunk_body(self, role: str, shape: Body) -> None:
        """Give the newest trunk link the mass that the robot file lists under `role`."""
        self._tree.links[self._stage.trunk[-1].child].body = self._weigh(role, shape)

    def end_trunk(self, origin: Frame = IDENTITY) -> None:
        """Fix the platform to the last trunk link, at `origin`."""
        self._fix_platform(self._stage.trunk[-1].child, origin)

    def post(self, center: Vector) -> None:
        """Carry the platform on a ball joint at its origin, which is `center` in the base frame."""
        foot = compose(self._stage.mount, moved_to(self._home, center))
        self._close(f"{self._stage.name}_ball", self._stage.base, foot, "ball", IDENTITY)

    def strut(
        self,
        actuator: Actuator,
        foot: Vector,
        anchor: Vector,
        coupling: Coupling,
        axis: Vector | None = None,
        *,
        carries: bool = False,
        controls: str | None = None,
        couple: Literal["universal"] | None = None,
    ) -> None:
        """A telescoping leg. `axis` is the first at its foot; a ball joint needs none.

        `controls` names the passive trunk joint that this leg alone decides. `couple` marks the
        legs of a translating platform that keep it from turning.
        """
        name = actuator.name
        direction = unit(subtract(transform(self._home, anchor), foot))
        zero = _leg_frame(axis or perpendicular(direction), direction, foot)
        length = min(actuator.lower, self._values[name]) or self._values[name] / 2
        cylinder = self._weigh("cylinder", Body.rod(0.0, length))
        origin = compose(self._stage.mount, zero)
        joints = self._swivel(
            name, self._stage.base, origin, coupling, anchor, "cylinder", cylinder
        )
        slide = Joint(name, "prismatic", joints[-1].child, f"{name}_piston", axis=Z)
        self._tree.attach(slide, "piston", self._weigh("piston", Body.rod(-length, 0.0)))
        controls = controls and f"{self._stage.name}_{controls}"
        leg = Leg(name, (*joints, slide), anchor, coupling, ZERO, carries, controls, couple)
        self._add_leg(leg, zero)

    def crank(
        self, actuator: Actuator, foot: Vector, axis: Vector, zero: Vector, length: float
    ) -> Joint:
        """A driven arm that turns about `axis` and points along `zero` at angle zero."""
        origin = compose(self._stage.mount, _leg_frame(axis, zero, foot))
        joint = Joint(actuator.name, "revolute", self._stage.base, f"{actuator.name}_crank", origin)
        return self._tree.attach(joint, "crank", self._weigh("crank", Body.rod(0.0, length)))

    def rod(
        self,
        name: str,
        crank: Joint,
        elbow: Vector,
        length: float,
        anchor: Vector,
        coupling: Coupling,
        *,
        carries: bool = False,
        couple: Literal["parallelogram"] | None = None,
    ) -> None:
        """A passive link to `anchor` from `elbow`, in the crank: X is its axis, Z along it."""
        turned = compose(crank.origin, rotation_by(X, self._values[crank.name]))
        crank_home = relative(self._stage.mount, turned)
        direction = subtract(untransform(crank_home, transform(self._home, anchor)), elbow)
        origin = _leg_frame(X, Z if coupling == "hinge" else direction, elbow)
        body = self._weigh("rod", Body.rod(0.0, length))
        joints = self._swivel(name, crank.child, origin, coupling, anchor, "rod", body)
        if not any(crank in leg.joints for leg in self._stage.legs):
            joints = (crank, *joints)
        leg = Leg(name, joints, anchor, coupling, (0.0, 0.0, length), carries, None, couple)
        self._add_leg(leg, compose(crank_home, origin))

    def _swivel(
        self,
        name: str,
        parent: str,
        origin: Frame,
        coupling: Coupling,
        anchor: Vector,
        role: str,
        body: Body,
    ) -> tuple[Joint, ...]:
        """The joints that point a link at its anchor. A ball joint's idle spin is left out."""
        attach, link = self._tree.attach, f"{name}_{role}"
        if coupling == "hinge":
            hinge = Joint(f"{name}_swing", "revolute", parent, link, origin, X, Aim(Z, anchor))
            return (attach(hinge, role, body),)
        cross = f"{name}_cross"
        square = Aim(Y, anchor, square=True)
        swing = Joint(f"{name}_swing", "revolute", parent, cross, origin, X, square)
        tilt = Joint(f"{name}_tilt", "revolute", cross, link, IDENTITY, Y, Aim(Z, anchor))
        cross_body = self._weigh("cross", Body.lump(self._stage.size / 20))
        return attach(swing, "cross", cross_body), attach(tilt, role, body)

    def _add_leg(self, leg: Leg, zero: Frame) -> None:
        self._stage.legs.append(leg)
        if leg.carries:
            seat = moved_to(relative(self._home, zero), leg.anchor)
            tip = moved_to(IDENTITY, leg.tip)
            top = self._stage.top_of(leg)
            self._close(f"{leg.name}_top", leg.joints[-1].child, tip, top, seat)

    def _close(
        self, name: str, parent: str, origin: Frame, coupling: Coupling, seat: Frame
    ) -> None:
        """The joints that turn `origin`, in `parent`, into `seat`, in the platform."""
        x, _, z, _ = seat
        turns = {
            "hinge": [("swing", X, Aim(Z, z, True))],
            "universal": [("tilt", Y, Aim(X, x, True)), ("swing", X, Aim(Z, z, True))],
            "ball": [
                ("swing", X, Aim(Y, z, True, square=True)),
                ("tilt", Y, Aim(Z, z, True)),
                ("spin", Z, Aim(X, x, True)),
            ],
        }[coupling]
        for turn, axis, aim in turns:
            link = f"{name}_{turn}_link"
            joint = Joint(f"{name}_{turn}", "revolute", parent, link, origin, axis, aim)
            self._stage.closure.append(self._tree.attach(joint, "cross"))
            parent, origin = link, IDENTITY
        self._fix_platform(parent, invert(seat))

    def _fix_platform(self, parent: str, origin: Frame) -> None:
        platform = self._stage.platform
        self._tree.attach(Joint(f"{platform}_joint", "fixed", parent, platform, origin), "platform")


def _leg_frame(axis: Vector, direction: Vector, origin: Vector) -> Frame:
    """X along `axis`, and Z as near to `direction` as it can be."""
    z = across(direction, axis)
    return frame_along(z if norm(z) > 1e-9 else perpendicular(axis), axis, origin)
