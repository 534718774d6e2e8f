"""Closing a model at home, and deciding which joints drive it, follow, or stand still."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.model import Model, ModelJoint
from hybrid_kinematics.linkage.structure.chain import CLOSED, Chain, Mask, Stance
from hybrid_kinematics.linkage.structure.homing import best_closing, off_singularity
from hybrid_kinematics.linkage.structure.sets import components, rank
from hybrid_kinematics.tree.entries import with_default_rates
from hybrid_kinematics.tree.parts import Actuator

_MOVES = 1e-3
DRAWN_OPEN = 0.05
_WOBBLE = 3e-3
"""An idle spin about an axis that is slightly off may move the tool by this much, in sizes."""
_RESTARTS = 12
_MOTOR_NAME = re.compile("mot|act|driv|servo", re.IGNORECASE)


@dataclass(frozen=True)
class Choices:
    """What a robot file says about a model's joints."""

    actuators: tuple[Actuator, ...] | None = None
    locked: tuple[str, ...] = ()
    home: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Actuation:
    home: Stance
    actuators: tuple[Actuator, ...]
    still: Mask
    """The joints that stay as at home."""
    notes: tuple[str, ...]


def actuator_of(joint: ModelJoint) -> Actuator:
    """With the limits that the model gives."""
    limits = joint.lower, joint.upper, joint.speed
    return Actuator(
        joint.name, joint.kind == "revolute", *limits, effort=joint.effort, home=joint.rest
    )


def actuate(model: Model, chain: Chain, choices: Choices) -> Actuation:
    joints = [joint for joint in model.joints if joint.kind != "fixed"]
    given = [actuator.name for actuator in choices.actuators or ()]
    named, locked = chain.mask(given), chain.mask(choices.locked)
    driven = chain.mask([joint.name for joint in joints if joint.driven])
    # Some exporters give every joint a motor, which says as little as giving none.
    looped, declared = _union(chain, chain.loops), bool(driven.any() and not driven.all())
    if not declared:  # as in a plain URDF, where every joint outside a loop has a motor
        driven = ~looped & chain.mask([joint.name for joint in joints if not joint.motorless])
    driven = _one_of_each_gearing(chain, driven & ~locked, named) | named

    hints = {a.name: a.home for a in choices.actuators or ()} | dict(choices.home)
    rest = np.array([joint.rest for joint in joints])
    wanted = np.array([hints.get(name, value) for name, value in zip(chain.names, rest)])
    # Passive values choose the assembly. Without any, it is the one that the model is drawn in.
    chosen = (chain.mask(hints) & ~driven & ~locked).any()
    start, found = wanted if chosen else np.where(locked, wanted, rest), None
    if not chosen and chain.at(start).gap > DRAWN_OPEN:
        found = best_closing(chain, wanted, driven, locked)
    home = found or close_loops(chain, start, driven, locked)
    (stance,) = chain.wander(home, ~locked, 1)
    reaching = _reaching(chain, stance, ~locked)
    notes = _check_unmodelled(model, chain, reaching, bool(given))

    actuators = choices.actuators
    if actuators is None:
        if hanging := hanging_ends(chain):
            raise InputError(f"{hanging}. If it is a tree after all, list its 'joints'")
        if not declared:
            driven = _guess_drives(chain, stance, joints, driven, locked)
        named = driven & reaching
        order = [name for name in model.drive_order if name in chain.named(named)]
        by_name = {joint.name: with_default_rates(actuator_of(joint)) for joint in joints}
        actuators = tuple(by_name[name] for name in dict.fromkeys([*order, *chain.named(named)]))
        if not any(joint.driven for joint in joints):
            notes.append(f"the model names no motors, so these are taken: {_listed(chain, named)}")
        elif not declared and looped.any():
            notes.append(f"every joint has a motor, so only these count: {_listed(chain, named)}")
        wanted = np.where(chain.mask(hints) | locked, wanted, home.values)
        for actuator in (a for a in actuators if a.name not in hints):
            at = chain.names.index(actuator.name)
            wanted[at] = _inside(actuator, wanted[at])
    if not actuators:
        raise InputError(f"no driven joint moves the tool '{chain.tree.tool}'; list the 'joints'")
    if (named & ~reaching).any() and (hanging := hanging_ends(chain)):
        raise InputError(hanging)
    if (idle := driven & ~named & reaching).any():
        notes.append(f"these driven joints stay at home: {_listed(chain, idle)}")

    if found:  # its driven joints may have had to move
        wanted = np.where(chain.mask(choices.home), wanted, home.values)
    home = _driven_to(chain, home, wanted, driven, locked)
    held = locked | (driven & ~named)
    if found:
        notes.append("warning: the model is drawn open, so its assembly is a guess; set 'home'")
    if not choices.home and (moved := off_singularity(chain, home, named, held)):
        home = moved
        notes.append("warning: the model is drawn on a singularity, so home is moved; set 'home'")
    actuators = tuple(_at_home(a, home.values[chain.names.index(a.name)]) for a in actuators)
    still = _still(chain, home, named, held)
    return Actuation(home, actuators, still, tuple(notes))


def hanging_ends(chain: Chain) -> str:
    """Why a tree looks like a parallel machine whose loops were left out; empty if it does not."""
    if chain.loops:
        return ""
    paths = {link: frozenset(chain.named(path)) for link, path in chain.paths.items()}
    ends = {path: link for link, path in paths.items() if not any(path < p for p in paths.values())}
    geared = set(chain.named(_union(chain, chain.geared)))
    legs = [link for path, link in ends.items() if len(path - geared - _shared(path, ends)) > 1]
    if len(legs) < 2:
        return ""
    legs = [link for link in legs if paths[link] != paths[chain.tree.tool]]
    return (
        f"the model declares no loops, and these ends hang free: {', '.join(legs)}. Close each in "
        f"the robot file, as in 'loops: [{{type: ball, between: [{legs[0]}, "
        f"{{link: {chain.tree.tool}, xyz: [X, Y, Z]}}]}}]'"
    )


def _shared(path: frozenset[str], ends: Mapping[frozenset[str], str]) -> set[str]:
    return {name for other in ends if other != path for name in path & other}


def _union(chain: Chain, masks: list[Mask]) -> Mask:
    return np.asarray(np.any([chain.mask(()), *masks], axis=0))


def _listed(chain: Chain, mask: Mask) -> str:
    return ", ".join(chain.named(mask))


def _one_of_each_gearing(chain: Chain, driven: Mask, named: Mask) -> Mask:
    """Of joints that are geared together, one is driven: a named one, or else their leader."""
    followers, driven = {gearing.follower for gearing in chain.gearings}, driven.copy()
    for train in components(chain.names, (gearing[:2] for gearing in chain.gearings)):
        members = chain.mask(train)
        motors = sorted(chain.named(members & driven), key=followers.__contains__)
        driven[members] = False if named[members].any() else chain.mask(motors[:1])[members]
    return driven


def _inside(actuator: Actuator, value: float) -> float:
    if actuator.lower <= value <= actuator.upper:
        return value
    middle = (actuator.lower + actuator.upper) / 2
    return middle if np.isfinite(middle) else float(np.clip(value, actuator.lower, actuator.upper))


def _at_home(actuator: Actuator, value: float) -> Actuator:
    if not actuator.lower - 1e-9 <= value <= actuator.upper + 1e-9:
        raise InputError(
            f"at home, {actuator.name} is {value:.6g}, outside its limits {actuator.lower:.6g} to "
            f"{actuator.upper:.6g}; change the limits or 'home'"
        )
    return replace(actuator, home=float(value))


def close_loops(chain: Chain, values: Array, driven: Mask, locked: Mask) -> Stance:
    """With the driven joints where they are, if that can be; from a little way off, if need be."""
    rng, nearest = np.random.default_rng(0), []
    for attempt in range(_RESTARTS):
        for free in (~driven & ~locked, ~locked):
            # A model drawn with its legs stretched out has no side to bend to.
            nudge = 0.02 * attempt**2 * rng.uniform(-1, 1, len(values)) * (free & ~chain.slides)
            stance = chain.closed(values + nudge, free)
            if stance.gap < CLOSED:
                return stance
            nearest.append(stance)
    best = min(nearest, key=lambda stance: stance.gap)
    raise InputError(
        f"{max(best.gaps, key=best.gaps.__getitem__)} does not close: it stays "
        f"{best.gap * chain.size:.4g} m open. Check its frames, or give rough values under 'home'"
    )


def _driven_to(chain: Chain, stance: Stance, wanted: Array, driven: Mask, locked: Mask) -> Stance:
    """Move the driven joints in short steps, which keep the assembly, as far as they will go."""
    start, way = stance.values, np.where(driven, wanted - stance.values, 0.0)
    steps = min(int(np.ceil(np.abs(way / chain.scales).max() / 0.1 - 1e-9)), 100)
    for share in np.linspace(0.0, 1.0, steps + 1)[1:]:
        values = np.where(driven, start + share * way, stance.values)
        moved = chain.closed(values, ~driven & ~locked)
        if moved.gap > max(10 * stance.gap, 1e-9):  # redundant actuators, or out of reach
            moved = chain.closed(values, ~locked)
        stance = moved if moved.gap < CLOSED else stance
    return stance


def _reaching(chain: Chain, stance: Stance, free: Mask, least: float = _MOVES / 10) -> Mask:
    """The free joints whose motion can move the tool."""
    motions = chain.motions(stance, free)
    moved = chain.twists(stance, chain.tree.tool) @ motions @ motions.T
    return np.asarray(np.abs(moved).max(axis=0) > least)


def _guess_drives(
    chain: Chain, stance: Stance, joints: list[ModelJoint], driven: Mask, locked: Mask
) -> Mask:
    """Add likely joints until the tool is held: by name, then slides, then those near the base."""

    def loose(mask: Mask) -> int:
        return rank(chain.twists(stance, chain.tree.tool) @ chain.motions(stance, ~mask & ~locked))

    def unlikeliness(joint: ModelJoint) -> tuple[bool, bool, int]:
        depth = int(chain.paths[joint.child].sum())
        return not _MOTOR_NAME.search(joint.name), joint.kind != "prismatic", depth

    left = loose(driven)
    for joint in sorted((joint for joint in joints if not joint.motorless), key=unlikeliness):
        more = driven | (chain.mask([joint.name]) & ~locked)
        if left and loose(more) < left:
            driven, left = more, loose(more)
    return driven


def _check_unmodelled(model: Model, chain: Chain, reaching: Mask, named: bool) -> list[str]:
    notes = []
    for what, joints, links, only_drives in model.unmodelled:
        paths = [chain.paths[link] for link in links if link in chain.paths]
        between = _union(chain, paths) & ~(np.all(paths, axis=0) if len(paths) > 1 else np.False_)
        touched = (chain.mask(joints) | between) & reaching
        if touched.any() and not (only_drives and named):
            fix = "list the actuators under 'joints'" if only_drives else "lock its joints"
            raise InputError(
                f"{what} cannot be modelled, and it acts on the tool through "
                f"{_listed(chain, touched)}; {fix}, or take it out of the model"
            )
        why = "'joints' names the actuators" if touched.any() else "it does not act on the tool"
        notes.append(f"{what} is left out: {why}")
    return notes


def _still(chain: Chain, home: Stance, named: Mask, held: Mask) -> Mask:
    """The held joints, and all that no actuator moves. Refuses what the actuators do not hold."""
    (stance,) = chain.wander(home, ~held, 1)
    if (loose := _reaching(chain, stance, ~held & ~named, _WOBBLE)).any():
        motions = chain.motions(stance, ~held & ~named)
        count = rank(chain.twists(stance, chain.tree.tool) @ motions)
        hanging = hanging_ends(chain)
        raise InputError(
            hanging
            or f"with the actuators held, the tool can still move in {count} way(s), by "
            f"{_listed(chain, loose)}; add to 'joints', or put springs under 'locked'"
        )
    if (stuck := named & (np.linalg.norm(chain.motions(stance, ~held), axis=1) < _MOVES)).any():
        raise InputError(
            f"{_listed(chain, stuck)} cannot move: a loop holds it. Is a joint of that loop "
            "locked, or driven but not under 'joints'?"
        )
    ties = [np.flatnonzero(mask & ~held).tolist() for mask in (*chain.loops, *chain.geared)]
    still = np.ones_like(held)
    for cluster in components(range(len(held)), ties):
        still[cluster] = not named[cluster].any()
    return still
