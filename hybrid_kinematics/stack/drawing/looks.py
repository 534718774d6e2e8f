"""What each link looks like, worked out from the tree alone.

Each module has a gauge, the radius of a strut's barrel, in proportion to which all else is drawn.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace

from hybrid_kinematics.geometry.frames import (
    Frame,
    compose,
    invert,
    rotate,
    transform,
)
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Vector,
    X,
    Z,
    across,
    add,
    advance,
    cross,
    distance,
    dot,
    norm,
    scale,
    unit,
)
from hybrid_kinematics.stack.drawing.chassis import Chassis, Plane, Rail, fit_plane
from hybrid_kinematics.stack.drawing.legs import leg_shapes
from hybrid_kinematics.stack.model.layers import Layer, size_of
from hybrid_kinematics.tree.parts import BASE_LINK, TOOL_LINK, Joint, Stage, Tree
from hybrid_kinematics.tree.shapes import (
    LONGEST_TRAVEL,
    Finish,
    Shape,
    ball,
    beam,
    drum,
    motor,
    pin,
    trim,
    tube,
)

_FINISHES: dict[str, Finish] = {"base": "base", "platform": "platform", "crank": "actuator"}


@dataclass
class _Holds:
    """What one link must hold together, in its own frame."""

    gauge: float = 0.0
    rings: list[tuple[list[Vector], float]] = field(default_factory=list)
    """The joints at one end of a module's legs, and that module's gauge."""
    points: list[Vector] = field(default_factory=list)
    rails: list[Rail] = field(default_factory=list)


def draw(tree: Tree, layers: Sequence[Layer]) -> dict[str, list[Shape]]:
    """Each link's shapes, in its own frame and in one finish: RViz 2 shows no more in a link."""
    painted: dict[str, list[Shape]] = defaultdict(list)
    for link, shapes in _Drawing(tree, layers).shapes.items():
        if shapes:
            finish = _FINISHES.get(tree.links[link].role) or _main_finish(shapes)
            painted[link] = [replace(shape, finish=finish) for shape in shapes]
    return painted


def _main_finish(shapes: list[Shape]) -> Finish:
    """An actuator's, or else that of the link's body rather than of its trim."""
    return min(shapes, key=lambda shape: (shape.finish != "actuator", not shape.collides)).finish


class _Drawing:
    def __init__(self, tree: Tree, layers: Sequence[Layer]) -> None:
        self.shapes: dict[str, list[Shape]] = defaultdict(list)
        self._tree = tree
        self._layers = layers
        self._actuators = {a.name: a for layer in layers for a in layer.module.actuators}
        self._into = {joint.child: joint for joint in tree.joints}
        self._holds: dict[str, _Holds] = defaultdict(_Holds)
        gauges = _gauges(tree, layers)
        for stage, gauge in zip(tree.stages, gauges):
            self._add_stage(stage, gauge)
        for link, holds in self._holds.items():
            chassis = self._chassis(link, holds)
            if link == self._into[TOOL_LINK].parent:
                chassis.reach(self._into[TOOL_LINK].origin[3], "tool", 0.6)
            self.shapes[link] += chassis.shapes
        # The nose shows how the tool turns about its Z axis.
        nose = trim(tube(ZERO, scale(X, 2.6 * gauges[-1]), 0.35 * gauges[-1], "tool"))
        self.shapes[TOOL_LINK] += [ball(ZERO, 1.3 * gauges[-1], "tool"), nose]

    def _add_stage(self, stage: Stage, gauge: float) -> None:
        for link, shapes in leg_shapes(stage, self._actuators, gauge):
            self.shapes[link] += shapes
        hinged = (joint.child for joint in (*stage.trunk, *stage.sides))
        for link in (stage.base, *hinged, stage.platform):
            self._holds[link].gauge = max(self._holds[link].gauge, gauge)
        base, platform = self._holds[stage.base], self._holds[stage.platform]
        feet, anchors = _feet(stage), [leg.anchor for leg in stage.legs]
        for foot in feet:
            if foot.kind == "prismatic":
                self.shapes[stage.base] += self._rail(foot, gauge)
            elif foot.name in self._actuators:
                axis = rotate(foot.origin, foot.axis)
                self.shapes[stage.base] += motor(foot.origin[3], axis, 1.25 * gauge)
        bottoms = [foot.origin[3] for foot in feet]
        if stage.trunk:
            self._add_trunk(stage, gauge)
            wrist = invert(self._into[stage.platform].origin)[3]
            bottoms += [stage.trunk[0].origin[3]] if feet else []
            anchors.append(wrist)
        elif stage.closure and stage.closure[0].parent == stage.base:  # a post
            base.points.append(stage.closure[0].origin[3])
            platform.points.append(ZERO)
            self.shapes[stage.platform].append(trim(ball(ZERO, 1.25 * gauge, "joint")))
        base.rings.append((bottoms, gauge))
        platform.rings.append((anchors, gauge))

    def _rail(self, joint: Joint, gauge: float) -> list[Shape]:
        """From its foot over the carriage's whole travel."""
        actuator, most = self._actuators[joint.name], LONGEST_TRAVEL * gauge
        first = min(max(actuator.lower, actuator.home - most) - 3 * gauge, 0.0)
        last = max(min(actuator.upper, actuator.home + most) + 3 * gauge, 0.0)
        return [tube(joint.placement(first)[3], joint.placement(last)[3], 1.2 * gauge, "steel")]

    def _add_trunk(self, stage: Stage, gauge: float) -> None:
        seats = _seats(stage.trunk, self._actuators, gauge)
        for index, (joint, seat) in enumerate(zip(stage.trunk, seats)):
            parent, child = self._holds[joint.parent], self._holds[joint.child]
            at, axis = transform(joint.origin, seat), rotate(joint.origin, joint.axis)
            if index and joint.kind == "revolute" and norm(seats[index - 1]) and norm(seat):
                parent.points.append(add(seats[index - 1], at))  # the corner of a yoke
            child.points.append(seat)
            if joint.kind == "revolute":
                self._add_hinge(joint, at, axis, gauge, 1.3)
            elif joint.aim:  # a sleeve
                self.shapes[joint.parent].append(
                    trim(drum(at, axis, 1.6 * gauge, 5 * gauge, "joint"))
                )
            else:
                self._add_slide(joint, seat, stage, gauge)
        for joint in stage.sides:
            self._holds[joint.child].points.append(ZERO)
            self._holds[joint.child].gauge = gauge / 2
            self._add_hinge(joint, joint.origin[3], rotate(joint.origin, joint.axis), gauge, 0.7)
        for link, point in stage.ends:
            self._holds[link].points.append(point)

    def _add_hinge(self, joint: Joint, at: Vector, axis: Vector, gauge: float, boss: float) -> None:
        self._holds[joint.parent].points.append(at)
        driven = joint.name in self._actuators
        self.shapes[joint.parent] += (
            motor(at, axis, gauge) if driven else pin(at, axis, boss * gauge)
        )

    def _add_slide(self, joint: Joint, seat: Vector, stage: Stage, gauge: float) -> None:
        """A screw between two guides on the parent, and a carriage that faces what it carries."""
        actuator, axis = self._actuators[joint.name], joint.axis
        onward = self._layers[self._tree.stages.index(stage)].onward[3]
        load = across(transform(self._into[stage.platform].origin, onward), axis)
        face = unit(load) if joint is stage.trunk[-1] and norm(load) > gauge else _upper_side(axis)
        faces = advance(seat, axis, -2.5 * gauge), advance(seat, axis, 2.5 * gauge)
        self.shapes[joint.child].append(beam(*faces, face, 1.8 * gauge, 6 * gauge, "actuator"))

        first = max(actuator.lower, actuator.home - LONGEST_TRAVEL * gauge) - 3.5 * gauge
        last = min(actuator.upper, actuator.home + LONGEST_TRAVEL * gauge) + 3.5 * gauge
        start, end = (
            transform(joint.origin, advance(seat, axis, along)) for along in (first, last)
        )
        axis, face = rotate(joint.origin, axis), rotate(joint.origin, face)
        self._holds[joint.parent].rails.append(Rail(start, end, face, gauge))
        for middle in (advance(point, face, -0.5 * gauge) for point in (start, end)):
            faces = advance(middle, axis, -gauge), advance(middle, axis, gauge)
            self.shapes[joint.parent].append(beam(*faces, face, 3.2 * gauge, 6.2 * gauge, "joint"))
        for offset, radius in ((-2.0, 0.5), (0.0, 0.3), (2.0, 0.5)):
            ends = [advance(point, cross(face, axis), offset * gauge) for point in (start, end)]
            self.shapes[joint.parent].append(tube(ends[0], ends[1], radius * gauge, "steel"))

    def _chassis(self, link: str, holds: _Holds) -> Chassis:
        gauge = holds.gauge
        chassis = Chassis(_FINISHES.get(self._tree.links[link].role, "link"), gauge)
        everything = [point for ring, _ in holds.rings for point in ring]
        shared = fit_plane(everything, gauge)
        level = shared and all(abs(shared.height(point)) < gauge / 3 for point in everything)
        for ring, gauge in [(everything, holds.gauge)] if level else holds.rings:
            chassis.gauge = gauge
            if plane := fit_plane(ring, gauge):
                # Spokes would be in the way of a carriage that runs inside the rim.
                hollow = any(rail.runs_in(plane) for rail in holds.rails)
                plane = self._behind_feet(plane, ring, gauge) if link == BASE_LINK else plane
                chassis.plate(ring, plane, hollow=hollow)
            else:
                for point in ring:
                    chassis.reach(point)
        for point in holds.points:
            chassis.reach(point)
        for rail in holds.rails:
            chassis.bear(rail)
        return chassis

    def _behind_feet(self, plane: Plane, feet: list[Vector], gauge: float) -> Plane:
        """The base stands back from the feet, whether the robot is on it or hangs from it."""
        layer = self._layers[0]
        platform = compose(layer.mount, layer.home)
        heights = [
            plane.height(transform(platform, leg.anchor)) for leg in self._tree.stages[0].legs
        ]
        away = scale(plane.normal, -1.0 if sum(heights) > -gauge else 1.0)
        back = max(dot(away, plane.normal) * plane.height(foot) for foot in feet) + 2.5 * gauge
        return Plane(advance(plane.center, away, back), plane.normal)


def _feet(stage: Stage) -> list[Joint]:
    return [leg.joints[0] for leg in stage.legs if leg.joints[0].parent == stage.base]


def _seats(trunk: list[Joint], driven: Container[str], gauge: float) -> list[Vector]:
    """Where each joint is drawn, in its own frame.

    Of actuators that share a centre, motors nest as a gimbal and slides lie one on another.
    """
    seats, depth = [ZERO] * len(trunk), 0
    for index in reversed(range(len(trunk) - 1)):
        joint, following = trunk[index : index + 2]
        crowded = joint.name in driven and following.name in driven
        crowded = crowded and norm(following.origin[3]) < gauge
        depth = depth + 1 if crowded else 0
        if joint.kind == "prismatic":
            seats[index] = scale(_upper_side(joint.axis), -4.5 * depth * gauge)
        elif depth:
            seats[index] = scale(joint.axis, (2.6 + 1.2 * depth) * gauge)
    return seats


def _upper_side(axis: Vector) -> Vector:
    return unit(across(Z if abs(axis[2]) < 0.9 else X, axis))


def _gauges(tree: Tree, layers: Sequence[Layer]) -> list[float]:
    """A module without legs is stouter than any that it carries, or else like the one below."""
    own = [_gauge(stage, layer.home) for stage, layer in zip(tree.stages, layers)]
    return [
        gauge or 1.5 * max(own[index:]) or next(filter(None, own[index::-1]), size_of(layers) / 20)
        for index, gauge in enumerate(own)
    ]


def _gauge(stage: Stage, home: Frame) -> float:
    platform = compose(stage.mount, home)
    if stage.sides:  # an arm, whose size is that of its short bars
        return stage.size / 5
    points = [foot.origin[3] for foot in _feet(stage)]
    points += [transform(platform, leg.anchor) for leg in stage.legs]
    span = max((distance(a, b) for a in points for b in points), default=0.0)
    return min(span / 45, stage.size / 4)
