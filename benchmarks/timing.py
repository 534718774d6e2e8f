"""Timing that is fair between solvers, and the table of ratios."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

ROUNDS = 60

Job = tuple[Callable[..., Any], Sequence[tuple[Any, ...]]]
"""A function, and the arguments of each call."""


def race(*jobs: Job, rounds: int = ROUNDS) -> list[float]:
    """Each job's mean processor time for a call, in µs.

    Many short rounds take the jobs in turn, so that a machine whose speed varies treats all alike.
    """
    totals = [0.0] * len(jobs)
    for _ in range(rounds):
        for i, (function, calls) in enumerate(jobs):
            started = time.process_time()
            for arguments in calls:
                function(*arguments)
            totals[i] += (time.process_time() - started) / len(calls)
    return [total / rounds * 1e6 for total in totals]


@dataclass(frozen=True)
class Row:
    work: str
    robot: str
    ours: float
    peer: str
    theirs: float
    target: float | None
    """The least speed-up that we aim for."""

    HEADER = (
        "| Work | Robot | Ours, µs | Peer | Theirs, µs | Speed-up | Target |\n"
        "|---|---|--:|---|--:|--:|---|"
    )

    def __str__(self) -> str:
        ratio, verdict = self.theirs / self.ours, ""
        if self.target is not None:
            verdict = f"{self.target:.3g}, {'met' if ratio >= self.target else 'missed'}"
        figures = f"{self.ours:.3g} | {self.peer} | {self.theirs:.4g} | {ratio:.4g}"
        return f"| {self.work} | {self.robot} | {figures} | {verdict} |"
