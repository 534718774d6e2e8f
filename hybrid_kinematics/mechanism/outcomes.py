"""How a solver's kernel says what it found, and the words for what every solver may say."""

from __future__ import annotations

from hybrid_kinematics.errors import told_apart
from hybrid_kinematics.tree.parts import Actuator

Report = tuple[int, int, int, int, float]
"""The inputs done; and the last one's count of solutions, status, culprit and amount."""

LIMIT_SLACK = 1e-9

SOLVED = 0
CONTINUUM = 1
LEG_MISSES = 2
NO_ASSEMBLY = 3
ACTUATORS_DISAGREE = 4
NO_DIRECTION = 5
NOT_CONVERGED = 6
PAST_LIMIT = 7
NEGATIVE_LENGTH = 8
OTHER_ASSEMBLY = 9
NOT_FINITE = 10  # from here on, the input is malformed
NOT_RIGID = 11

CODES = {
    SOLVED: "ok",
    CONTINUUM: "ok",
    ACTUATORS_DISAGREE: "inconsistent",
    NOT_CONVERGED: "not_converged",
    PAST_LIMIT: "limits",
}
"""Every other status is "unreachable"."""


def describe_past_limit(actuator: Actuator, value: float) -> str:
    unit = "rad" if actuator.revolute else "m"
    side, limit = ("above", actuator.upper) if value > actuator.upper else ("below", actuator.lower)
    shown, bound = told_apart(value, limit)
    return (
        f"{actuator.name} = {shown} {unit} is {abs(value - limit):.4g} {unit} {side} its limit "
        f"of {bound} {unit}"
    )
