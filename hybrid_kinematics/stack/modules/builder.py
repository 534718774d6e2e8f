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
    transform,
    unrotate,
    untransform,
)
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Vector,
    X,
    Y,
    Z,
    across,
    advance,
    norm,
    perpendicular,
    subtract,
    unit,
)
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import Actuator, Aim, Coupling, Joint, Leg, Stage, Top, Tree

Weigh = Callable[[str, Body], Body]
"""Gives the body of a part from its role and its shape for one kilogram."""
Follows = tuple[Actuator, float]
"""A hinge's value is this actuator's, times the factor."""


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
        self,
        joint: Actuator | str,
        axis: Vector,
        origin: Frame = IDENTITY,
        aim: Aim | None = None,
        *,
        slides: bool = False,
        follows: Follows | None = None,
    ) -> None:
        """The next joint in series: an actuator, or the name of a passive one and its aim.

        `origin` is in the previous trunk link; the first joint's is in the base frame.
        """
        trunk = self._stage.trunk
        name = self._named(joint, follows)
        slides = not joint.revolute if isinstance(joint, Actuator) else slides
        parent = trunk[-1].child if trunk else self._stage.base
        origin = origin if trunk else compose(self._stage.mount, origin)
        kind: Literal["prismatic", "revolute"] = "prismatic" if slides else "revolute"
        added = Joint(name, kind, parent, f"{name}_link", origin, axis, aim)
        trunk.append(self._tree.attach(added, "arm"))

    @property
    def trunk_link(self) -> str:
        """The newest."""
        return self._stage.trunk[-1].child

    def side_hinge(
        self,
        joint: Actuator | str,
        parent: str,
        seat: Frame,
        point: Vector,
        follows: Follows | None = None,
        rod: Body | None = None,
    ) -> str:
        """A link beside the trunk, which turns about X at `point` of `seat`. Gives its name."""
        name, origin = self._named(joint, follows), compose(seat, moved_to(IDENTITY, point))
        added = Joint(name, "revolute", parent, f"{name}_link", origin)
        self._stage.sides.append(self._tree.attach(added, "arm", rod and self._weigh("rod", rod)))
        return added.child

    def extend(self, link: str, *points: Vector) -> None:
        """Have a link of the trunk, or one beside it, drawn out to these points."""
        self._stage.ends += [(link, point) for point in points]

    def trunk_body(self, role: str, shape: Body) -> None:
        """Give the newest trunk link the mass that the robot file lists under `role`."""
        self._tree.links[self.trunk_link].body = self._weigh(role, shape)

    def end_trunk(self, origin: Frame = IDENTITY) -> None:
        """Fix the platform to the last trunk link, at `origin`."""
        self._fix_platform(self.trunk_link, origin)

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
        top: Top | None = None,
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
        leg = Leg(name, (*joints, slide), anchor, coupling, ZERO, carries, controls, couple, top)
        self._add_leg(leg, zero)

    def crank(
        self, actuator: Actuator, foot: Vector, axis: Vector, zero: Vector, length: float
    ) -> Joint:
        """A driven arm that turns about `axis` and points along `zero` at angle zero."""
        origin = compose(self._stage.mount, _leg_frame(axis, zero, foot))
        joint = Joint(actuator.name, "revolute", self._stage.base, f"{actuator.name}_crank", origin)
        return self._tree.attach(joint, "crank", self._weigh("crank", Body.rod(0.0, length)))

    def carriage(
        self, actuator: Actuator, foot: Vector, rail: Vector, axis: Vector, shape: Body
    ) -> Joint:
        """A driven slider, which carries rods as a crank does. Its X is `axis`."""
        seat, name = _leg_frame(axis, rail, foot), actuator.name
        placed = compose(self._stage.mount, seat), unrotate(seat, rail)
        joint = Joint(name, "prismatic", self._stage.base, f"{name}_carriage", *placed)
        return self._tree.attach(joint, "crank", self._weigh("carriage", shape))

    def parallelogram(
        self,
        crank: Joint,
        arm: float,
        spacing: float,
        length: float,
        anchor: Vector,
        axis: Vector,
        carries: bool,
    ) -> None:
        """Two rods between balls, from `arm` along the crank. `axis` is the crank's X."""
        for side, offset in (("left", spacing / 2), ("right", -spacing / 2)):
            self.rod(
                f"{crank.name}_{side}",
                crank,
                (offset, 0.0, arm),
                length,
                advance(anchor, axis, offset),
                "ball",
                carries=carries and side == "left",
                couple="parallelogram" if side == "left" else None,
            )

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
        top: Top | None = None,
    ) -> None:
        """A passive link to `anchor` from `elbow`, in the crank: X is its axis, Z along it."""
        crank_home = relative(self._stage.mount, crank.placement(self._values[crank.name]))
        direction = subtract(untransform(crank_home, transform(self._home, anchor)), elbow)
        origin = _leg_frame(X, Z if coupling == "hinge" and top != "weld" else direction, elbow)
        body = self._weigh("rod", Body.rod(0.0, length))
        joints = self._swivel(name, crank.child, origin, coupling, anchor, "rod", body)
        if not any(crank in leg.joints for leg in self._stage.legs):
            joints = (crank, *joints)
        leg = Leg(name, joints, anchor, coupling, (0.0, 0.0, length), carries, None, couple, top)
        self._add_leg(leg, compose(crank_home, origin))

    def _named(self, joint: Actuator | str, follows: Follows | None) -> str:
        name = joint.name if isinstance(joint, Actuator) else f"{self._stage.name}_{joint}"
        if follows:
            self._stage.followers[name] = follows[0].name, follows[1]
        return name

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

    def _close(self, name: str, parent: str, origin: Frame, coupling: Top, seat: Frame) -> None:
        """The joints that turn `origin`, in `parent`, into `seat`, in the platform."""
        x, _, z, _ = seat
        turns = {
            "weld": [],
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
        self._fix_platform(parent, compose(origin, invert(seat)))

    def _fix_platform(self, parent: str, origin: Frame) -> None:
        platform = self._stage.platform
        self._tree.attach(Joint(f"{platform}_joint", "fixed", parent, platform, origin), "platform")


def _leg_frame(axis: Vector, direction: Vector, origin: Vector) -> Frame:
    """X along `axis`, and Z as near to `direction` as it can be."""
    z = across(direction, axis)
    return frame_along(z if norm(z) > 1e-9 else perpendicular(axis), axis, origin)
