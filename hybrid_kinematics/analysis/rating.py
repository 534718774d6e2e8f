"""How good one design is over a range of motion."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace
from hybrid_kinematics.analysis.editing import build
from hybrid_kinematics.analysis.grids import chunks
from hybrid_kinematics.analysis.search_file import Search
from hybrid_kinematics.errors import FileError
from hybrid_kinematics.geometry.vectors import Array


@dataclass(frozen=True)
class Rating:
    """The least values that a design has on a grid over the motion."""

    manipulability: float = math.nan
    margin: float = math.nan
    """Negative if the motion crosses a singularity."""
    assembled: float = 0.0
    """The share of the grid that home's assembly mode reaches."""
    problem: str = ""
    """Why the design is not acceptable; empty if it is."""
    worst: list[Array] = field(default_factory=list, repr=False, compare=False)
    """The actuator values at which it does worst."""

    def cost(self, objective: str, min_margin: float) -> float:
        """Less is better. Faults rank by how bad they are, which leads a search out of them."""
        if self.assembled < 1:
            return 3 - self.assembled if self.worst else 4.0
        if self.margin < min_margin:
            return min_margin - self.margin
        return -min(float(getattr(self, objective)), 1e300)


def rate(
    search: Search, values: Sequence[float], resolution: int, extra: Iterable[Array] = ()
) -> Rating:
    """Rate a design on a grid with `resolution` values of each actuator, and at `extra` points."""
    try:
        robot = build(search.text(values), search.robot_file)
    except FileError as error:
        return Rating(problem=f"it does not load: {error}")
    space = ActuatorSpace(robot, search.motion, None)
    least = {"manipulability": math.inf, "margin": math.inf}
    worst, count, missed, nearest = {}, 0, 0, 0
    for points in _with_extra(chunks(space.axes(resolution)), list(extra)):
        states, measures = space.home_mode(points)
        lost = np.isnan(states[:, 0])
        count, missed = count + len(points), missed + int(lost.sum())
        if lost.any():
            worst["assembly"] = points[lost.argmax()]
        columns = robot.mechanism.manipulability(states), measures.min(axis=1)
        for name, column in zip(least, columns):
            row = np.where(np.isnan(column), math.inf, column).argmin()
            if column[row] < least[name]:
                least[name], worst[name] = float(column[row]), points[row]
                nearest = int(measures[row].argmin()) if name == "margin" else nearest

    indicator, problem = robot.mechanism.indicators[nearest], ""
    if missed:
        problem = f"it does not assemble at {missed:,} of {count:,} points"
    elif least["margin"] < 0:
        problem = f"it crosses the {indicator}"
    elif least["margin"] < search.min_margin:
        problem = f"its margin to the {indicator} is under {search.min_margin:g}"
    manipulability, margin = (math.nan if missed == count else v for v in least.values())
    return Rating(manipulability, margin, 1 - missed / count, problem, list(worst.values()))


def _with_extra(grid: Iterable[Array], extra: list[Array]) -> Iterable[Array]:
    for points in grid:
        yield np.vstack([points, *extra])
        extra = []
