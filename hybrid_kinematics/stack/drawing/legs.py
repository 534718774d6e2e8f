"""The shapes of struts, cranks and rods. Every leg link lies along its Z axis."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from hybrid_kinematics.geometry.vectors import ZERO, Vector, X, Y, Z, advance, distance, scale
from hybrid_kinematics.tree.parts import Actuator, Coupling, Stage, Top
from hybrid_kinematics.tree.shapes import LONGEST_TRAVEL, Shape, ball, beam, drum, pin, trim, tube

Placed = tuple[str, list[Shape]]
"""A link's name, and shapes in its frame."""


def leg_shapes(stage: Stage, actuators: Mapping[str, Actuator], gauge: float) -> Iterator[Placed]:
    elbows: dict[str, list[Vector]] = {}
    carriages = {leg.joints[0].child for leg in stage.legs if leg.joints[0].kind == "prismatic"}
    for leg in stage.legs:
        swivel, last = next(joint for joint in leg.joints if joint.aim), leg.joints[-1]
        if last.kind == "prismatic":
            marker = gauge
            barrel, piston = _telescope(actuators[last.name], gauge)
            yield last.parent, barrel
            yield last.child, piston
        else:
            # A hinged rod bears bending; one between balls only pushes and pulls.
            marker = gauge if leg.coupling == "hinge" else 0.7 * gauge
            elbows.setdefault(swivel.parent, []).append(swivel.origin[3])
            yield last.child, [_rod(leg.tip, leg.coupling, gauge)]
        yield swivel.child, _marker(ZERO, leg.coupling, marker)
        yield last.child, _marker(leg.tip, stage.top_of(leg), marker)
    for link, points in elbows.items():
        yield link, (_carriage if link in carriages else _crank)(points, gauge)


def _telescope(actuator: Actuator, gauge: float) -> tuple[list[Shape], list[Shape]]:
    """A barrel that stops short of the tip when retracted, and a piston that never leaves it.

    Where the stroke is longer than the barrel, the piston comes out through the foot as it
    retracts, like the screw of a through-shaft actuator.
    """
    shortest = max(actuator.lower, 4 * gauge)  # a limit of zero leaves no room for a barrel
    longest = max(min(actuator.upper, LONGEST_TRAVEL * gauge), shortest)
    reach = shortest - min(2 * gauge, shortest / 4)
    start, overlap = min(1.6 * gauge, reach / 4), min(1.5 * gauge, reach / 4)
    gland = scale(Z, reach - overlap / 2)
    barrel = [
        tube(scale(Z, start), scale(Z, reach - overlap), gauge, "actuator"),
        drum(gland, Z, 1.12 * gauge, overlap, "joint"),
        trim(tube(ZERO, scale(Z, start), 0.6 * gauge, "joint")),
    ]
    return barrel, [tube(scale(Z, reach - overlap - longest), ZERO, 0.5 * gauge, "steel")]


def _rod(tip: Vector, coupling: Coupling, gauge: float) -> Shape:
    if coupling == "hinge":
        return beam(ZERO, tip, X, 0.9 * gauge, 1.5 * gauge, "link")
    return tube(ZERO, tip, 0.4 * gauge, "link")


def _crank(elbows: list[Vector], gauge: float) -> list[Shape]:
    """An arm from the motor, and an axle across its end to the rods."""
    shapes = []
    for end in dict.fromkeys((0.0, y, z) for _, y, z in elbows):
        shapes.append(beam(ZERO, end, X, 1.4 * gauge, 1.8 * gauge, "link"))
        shapes.append(trim(drum(end, X, 0.9 * gauge, 1.4 * gauge, "link")))
    for elbow in elbows:
        end = advance(elbow, X, -elbow[0])
        if distance(elbow, end) > gauge / 10:
            shapes.append(tube(end, elbow, 0.4 * gauge, "steel"))
    return shapes


def _carriage(elbows: list[Vector], gauge: float) -> list[Shape]:
    """A block on the rail, and an axle through it to the rods."""
    block = beam(scale(Z, -2.5 * gauge), scale(Z, 2.5 * gauge), X, 4 * gauge, 4 * gauge, "link")
    return [block, *(tube(ZERO, elbow, 0.4 * gauge, "steel") for elbow in elbows)]


def _marker(center: Vector, coupling: Top, gauge: float) -> list[Shape]:
    if coupling == "weld":
        return []
    if coupling == "hinge":
        return pin(center, X, gauge)
    if coupling == "ball":
        return [trim(ball(center, 1.25 * gauge, "joint"))]
    return [trim(drum(center, axis, 0.75 * gauge, 3.0 * gauge, "joint")) for axis in (X, Y)]
