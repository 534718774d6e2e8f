"""Why there is no solution, in words."""

from __future__ import annotations

from collections.abc import Sequence

from hybrid_kinematics.stack.modules import solutions as status
from hybrid_kinematics.stack.modules.solutions import Outcome
from hybrid_kinematics.tree.parts import Actuator

CODES = {
    status.SOLVED: "ok",
    status.CONTINUUM: "ok",
    status.ACTUATORS_DISAGREE: "inconsistent",
    status.NOT_CONVERGED: "not_converged",
    status.PAST_LIMIT: "limits",
}
"""Every other status is "unreachable"."""


def describe_past_limit(actuator: Actuator, value: float) -> str:
    unit = "rad" if actuator.revolute else "m"
    side, limit = ("above", actuator.upper) if value > actuator.upper else ("below", actuator.lower)
    return (
        f"{actuator.name} = {value:.6g} {unit} is {abs(value - limit):.4g} {unit} {side} its limit "
        f"of {limit:.6g} {unit}"
    )


def describe_miss(outcome: Outcome, names: Sequence[str], module: str) -> str:
    """A failure other than a limit. `names` are the actuators that the outcome's index counts."""
    _, kind, index, amount = outcome
    if kind == status.LEG_MISSES:
        length = "short" if amount > 0 else "long"
        return f"leg {names[index]} of {module} is {abs(amount):.4g} m too {length} to close"
    if kind == status.NEGATIVE_LENGTH:
        return f"{names[index]} = {amount:.6g} m, but a leg's length cannot be negative"
    return {
        status.NO_ASSEMBLY: f"the legs of {module} cannot all close; they miss by {amount:.4g} m",
        status.ACTUATORS_DISAGREE: (
            f"the redundant actuators of {module} disagree: the best pose leaves a leg "
            f"{amount:.4g} m open, which is past the tolerance in the robot file"
        ),
        status.NO_DIRECTION: f"{module} cannot turn the tool that far, by {amount:.4g} rad",
        status.OTHER_ASSEMBLY: "these values close the loops only in another assembly mode",
        status.NOT_CONVERGED: (
            f"the numerical solve for {module} stopped {amount:.4g} m from closing; there may be "
            "no solution, or none near the seed"
        ),
    }[kind]
