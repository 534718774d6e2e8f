"""Why there is no solution, in words."""

from __future__ import annotations

from collections.abc import Sequence

from hybrid_kinematics.mechanism import outcomes as status
from hybrid_kinematics.stack.modules.solutions import Outcome


def describe_miss(outcome: Outcome, names: Sequence[str], module: str) -> str:
    """A failure other than a limit. `names` are the actuators that the outcome's index counts."""
    _, kind, index, amount = outcome
    if kind == status.LEG_MISSES:
        length = "short" if amount > 0 else "long"
        return f"leg {names[index]} of {module} is {abs(amount):.4g} m too {length} to close"
    if kind == status.NEGATIVE_LENGTH:
        return f"the whole length of {names[index]} = {amount:.6g} m, which cannot be negative"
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
