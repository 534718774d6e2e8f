"""The design whose worst manipulability, or margin, over a motion is best.

The problem is Eq. 99 of Modak and Krishna, doi:10.1017/S0263574723001662, with a floor under the
singularity margin: manipulability alone is greatest next to a gain singularity.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution
from scipy.stats import qmc

from hybrid_kinematics.analysis.grids import Progress, check_size, silent
from hybrid_kinematics.analysis.rating import Rating, rate
from hybrid_kinematics.analysis.search_file import Search
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array

OBJECTIVES = ("manipulability", "margin")

_MEMBERS_PER_PARAMETER = 8
_REPAIRS = 4
_CONFIRMED = 0.02  # the share of its score that a design may lose on the finer grid


@dataclass(frozen=True, eq=False)
class Design:
    values: dict[str, float]
    """Each parameter, in SI units."""
    rating: Rating
    """On the finer grid."""
    text: str
    """Its robot file, for the folder of the original."""


@dataclass(frozen=True, eq=False)
class SearchResult:
    best: Design
    """The best that was found. If none was acceptable, its rating has a `problem`."""
    compared: dict[str, Design]
    evaluations: int


def optimize(
    search: Search,
    objective: str = "manipulability",
    *,
    seed: int = 0,
    generations: int = 80,
    resolution: int = 3,
    check_resolution: int = 7,
    workers: int | None = None,
    progress: Progress = silent,
) -> SearchResult:
    """Search by differential evolution, on all cores unless `workers` says otherwise.

    Designs are scored on a coarse grid over the motion. If the finer one shows the winner to be
    worse than it seemed, its worst points join the coarse grid and the search goes on.
    """
    if objective not in OBJECTIVES:
        raise InputError(f"the objective is {' or '.join(OBJECTIVES)}, not '{objective}'")
    for points in (resolution, check_resolution):
        check_size(points, len(search.motion))
    if check_resolution <= resolution:
        raise InputError(f"the check needs a finer grid than the search's {resolution} points")
    if seed < 0 or generations < 1 or (workers is not None and workers < 1):
        raise InputError("the seed cannot be negative; generations and workers are at least 1")

    rng = np.random.default_rng(seed)
    population, evaluations = _first_population(search, rng), 0
    extra: list[Array] = []
    winners: list[tuple[float, Design]] = []
    with _mapper(min(workers or _cores(), len(population))) as spread:
        for repair in range(_REPAIRS + 1):
            steps = max(generations // 5, 1) if repair else generations
            ticks = iter(progress(range(steps), "repairing" if repair else "searching"))
            next(ticks)
            found = differential_evolution(
                partial(_cost, search, objective, resolution, extra),
                [(parameter.lower, parameter.upper) for parameter in search.parameters],
                maxiter=steps,
                tol=1e-4,
                recombination=0.9,
                seed=rng,
                callback=partial(_advance, ticks),
                polish=False,
                init=population,
                updating="deferred",
                workers=spread,
            )
            list(ticks)
            evaluations += found.nfev
            values = _as_written(search, found.x)
            rating = rate(search, values, check_resolution)
            cost = rating.cost(objective, search.min_margin)
            winners.append((cost, _design(search, values, rating)))
            if found.fun > 0 or cost <= (1 - _CONFIRMED) * found.fun:
                break
            extra = extra + rating.worst
            # The old population has closed in on one spot, and could not leave it.
            population = found.x + 0.2 * (_first_population(search, rng) - found.x)
            population[0] = found.x
        ratings = list(
            spread(
                partial(rate, search, resolution=check_resolution), list(search.designs.values())
            )
        )
    compared = {
        name: _design(search, values, each)
        for (name, values), each in zip(search.designs.items(), ratings)
    }
    return SearchResult(min(winners, key=lambda winner: winner[0])[1], compared, evaluations)


def _cost(search: Search, objective: str, resolution: int, extra: list[Array], x: Array) -> float:
    return rate(search, x.tolist(), resolution, extra).cost(objective, search.min_margin)


def _advance(ticks: Iterator[int], _best: Array, convergence: float = 0.0) -> None:
    next(ticks, None)


def _first_population(search: Search, rng: np.random.Generator) -> Array:
    """Spread over the ranges, and the file's own design first."""
    lower, upper, original = np.array([(p.lower, p.upper, p.original) for p in search.parameters]).T
    count = _MEMBERS_PER_PARAMETER * max(len(lower), 2)
    population = lower + (upper - lower) * qmc.LatinHypercube(len(lower), seed=rng).random(count)
    population[0] = np.clip(original, lower, upper)
    return population


def _as_written(search: Search, values: Array) -> list[float]:
    return [
        float(p.written(value).split()[0]) * p.dimension.scale(p.unit)
        for p, value in zip(search.parameters, values)
    ]


def _design(search: Search, values: Sequence[float], rating: Rating) -> Design:
    named = {parameter.name: value for parameter, value in zip(search.parameters, values)}
    return Design(named, rating, search.text(values))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def _mapper(workers: int) -> Iterator[Callable[..., Any]]:
    """A `map` that uses this many processes."""
    if workers == 1:
        yield map
        return
    # A fork would copy the locks of whatever threads the caller runs.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield lambda work, items: pool.map(work, items, chunksize=-(-len(items) // (4 * workers)))
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end when it does, however that happens."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def outlive_nobody() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=outlive_nobody, daemon=True).start()
