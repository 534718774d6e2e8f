"""Finding a home for a model that gives none fit to start from: one open or singular as drawn."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.structure.chain import CLOSED, Chain, Mask, Stance
from hybrid_kinematics.linkage.structure.sets import rank_of

_RESTARTS = 16
_FIRM = 0.01


class Fitness(NamedTuple):
    """More is better, in this order."""

    ranks: int
    """Of the loops, of the loops with the drives held, and of the tool's motions."""
    within_limits: int
    firmness: float
    """The least singular value of those three."""


def fitness(chain: Chain, stance: Stance, driven: Mask, locked: Mask) -> Fitness:
    tool = chain.twists(stance, chain.tree.tool) @ chain.motions(stance, ~locked)
    kept: list[Array] = [np.ones(1)]
    for matrix in (stance.slopes[:, ~locked], stance.slopes[:, ~locked & ~driven], tool):
        values = np.linalg.svd(matrix, compute_uv=False) if matrix.size else np.zeros(0)
        kept.append(np.asarray(values[: rank_of(values)], dtype=float))
    lower, upper = np.transpose([joint.travel for joint in chain.joints])
    within = (lower - 1e-9 <= stance.values) & (stance.values <= upper + 1e-9)
    every = np.concatenate(kept)
    return Fitness(len(every), int(within.sum()), float(every.min()))


def best_closing(chain: Chain, values: Array, driven: Mask, locked: Mask) -> Stance | None:
    """Of the assemblies that starts about `values` lead to, the first good one, or the best."""
    rng, found = np.random.default_rng(0), []
    lower, upper = np.transpose([joint.travel for joint in chain.joints])
    for attempt in range(_RESTARTS):
        # Later starts lie further off, and then move the driven joints too.
        free = ~locked & (~driven | (attempt >= _RESTARTS // 2))
        nudge = min(0.4 * attempt, np.pi) * rng.uniform(-1, 1, len(values)) * (free & ~chain.slides)
        stance = chain.closed(np.clip(values + nudge, lower, upper), free)
        if stance.gap < CLOSED:
            found.append((fitness(chain, stance, driven, locked), -attempt, stance))
            best = max(found)[0]
            if len(found) > 2 and best.firmness > _FIRM and best.within_limits == len(values):
                break
    good = [entry for entry in found if entry[0][:2] == max(found)[0][:2]]
    firm = [stance for score, _, stance in good if score.firmness > _FIRM]
    return firm[0] if firm else (max(good)[2] if good else None)


def off_singularity(chain: Chain, home: Stance, driven: Mask, locked: Mask) -> Stance | None:
    """A stance near a singular home that is not singular; None if home is as good as any."""
    here = fitness(chain, home, driven, locked)
    motions = chain.motions(home, ~locked & ~driven)
    loose = np.abs(chain.twists(home, chain.tree.tool) @ motions).max(initial=0.0) > _FIRM
    if (
        not loose
        and here.ranks >= fitness(chain, chain.wander(home, ~locked, 1)[0], driven, locked).ranks
    ):
        return None
    nearby = [
        far for near in chain.wander(home, ~locked, 6) for far in chain.wander(near, ~locked, 2)
    ]
    scored = [(fitness(chain, stance, driven, locked), k) for k, stance in enumerate(nearby)]
    best, index = max(scored)
    return nearby[index] if best.ranks > here.ranks else None
