"""The one-off work for a block: every solution of a few general members of its family.

One of the robot's own stances is carried from one random member to the next, and each member also
gets the solutions of the one before the last. Each such triangle permutes the solutions, so new
ones appear until the set is whole (Duff et al., doi:10.1093/imanum/dry017).
"""

from __future__ import annotations

import logging
import os
import tempfile
import time
import zipfile
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.solutions.duals import Complexes
from hybrid_kinematics.linkage.solutions.family import Family
from hybrid_kinematics.linkage.solutions.homotopy import (
    END,
    FAR,
    FINITENESS,
    PRINT,
    REGULAR,
    REMOTE,
    STEPS,
)
from hybrid_kinematics.mechanism.progress import Progress
from hybrid_kinematics.resources import cache_directory, find_cached

MOST_PATHS = 512
STRAIN = 0.03
WHOLE, TOO_MANY, UNSETTLED = range(3)

_VERSION = 1
_KEPT = 4
_WIDEST = 12.0
_SETBACKS = 40
_WORTH_SAVING = 0.1
"""Seconds."""


class Starts(NamedTuple):
    settings: Complexes
    """Of the members, the quickest to start from first."""
    points: Complexes
    verdict: int
    remote: int = 0
    """How many paths to an ordinary stance end at infinity, or almost."""


def starts_of(family: Family, subject: str) -> Starts:
    """From the cache, or else found and put there."""
    name = f"solutions/{family.key}-{_VERSION}.npz"
    if file := find_cached(name):
        with (
            suppress(OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile),
            np.load(file) as saved,
        ):
            return Starts(saved["settings"], saved["points"], *map(int, saved["numbers"]))
    began = time.process_time()
    starts = _discover(family, Progress(subject))
    if time.process_time() - began > _WORTH_SAVING:
        try:
            _save(name, starts)
        except (OSError, FileError) as error:
            logging.getLogger(__name__).warning("%s: this work is not kept: %s", subject, error)
    return starts


def count_remote(results: Array) -> NDArray[np.intp]:
    return np.asarray(
        ((results[..., END] == FAR) | (results[..., FINITENESS] < REMOTE)).sum(axis=-1)
    )


def _save(name: str, starts: Starts) -> None:
    file = cache_directory() / name
    file.parent.mkdir(exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=file.parent, delete=False) as out:
        np.savez(out, settings=starts.settings, points=starts.points, numbers=starts[2:])
    os.replace(out.name, file)


def _patience(count: int) -> int:
    """How many triangles in a row must add nothing. A small set is permuted less often."""
    return max(20, 160 // count)


def _discover(family: Family, progress: Progress) -> Starts:
    rng = np.random.default_rng(0)
    members = [(family.seed[0], family.seed[1][None])]
    kept: list[tuple[Complexes, Complexes]] = []
    count, calm, setbacks = 1, 0, 0
    while len(kept) < _KEPT + 2:
        # Wide triangles enclose more of the places where solutions meet; near members are quicker.
        settled = count == family.proved or calm >= _patience(count)
        setting = family.random(rng, 1.0 if settled else _WIDEST ** rng.uniform(0.2, 1.0))
        arrivals = [_arrive(family, *member, setting) for member in members]
        points = _distinct(*map(np.concatenate, zip(*arrivals)))
        if len(points) > count:
            count, calm, setbacks, kept = len(points), 0, 0, []
        elif len(points) == count and min(len(ends) for ends, _ in arrivals) > 0.9 * count:
            calm += 1
            kept += [(setting, points)] if settled else []
        else:
            setbacks += 1
        if len(points) == count:
            members = [members[-1], (setting, points)]
        progress.say(f"{count} complex solutions, unchanged by the last {calm} loops")
        if count > MOST_PATHS or setbacks > _SETBACKS or count > family.proved > 0:
            nothing = np.zeros(0, complex)
            return Starts(nothing, nothing, TOO_MANY if count > MOST_PATHS else UNSETTLED)

    trials = np.array([family.follow(*each, family.examples[1:3], STRAIN)[1] for each in kept])
    order = np.argsort(trials[..., STEPS].sum(axis=(1, 2)))[:_KEPT]
    settings, points = (np.array([kept[k][part] for k in order]) for part in (0, 1))
    progress.finish(f"{count} complex solutions")
    verdict = WHOLE if family.proved in (0, count) else UNSETTLED
    return Starts(settings, points, verdict, int(count_remote(trials).min()))


def _arrive(
    family: Family, start: Complexes, points: Complexes, setting: Complexes
) -> tuple[Complexes, Array]:
    (ends,), (results,) = family.follow(start, points, setting[None], STRAIN)
    arrived = (results[:, END] == REGULAR) & (results[:, FINITENESS] > 1e-10)
    return ends[arrived], results[arrived, PRINT:]


def _distinct(points: Complexes, prints: Array) -> Complexes:
    same = np.abs(prints[:, None] - prints).max(axis=2) < 1e-7
    return np.asarray(points[~np.tril(same, -1).any(axis=1)])
