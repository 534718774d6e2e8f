"""What the stack's kernels know of a robot, and the steps that they share.

Their `scratch` array starts with a table of candidate states, each followed by its distance from
the seed. After it come ROWS rows for each module's solutions, and two such blocks of working space.
The last row holds the seed or the input in geometric values, which are all that modules know.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from hybrid_kinematics.geometry.frames import (
    FRAME_SIZE,
    IDENTITY,
    Frame,
    compose,
    frame,
    load_frame,
)
from hybrid_kinematics.geometry.kernels import compiled_as, from_start, kernel
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Array, Vector
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.outcomes import LEG_MISSES, LIMIT_SLACK
from hybrid_kinematics.stack.model.layers import counts_of
from hybrid_kinematics.stack.model.method import freedoms_of
from hybrid_kinematics.stack.model.stack import MAX_JOINTS, MAX_MODULES, Stack
from hybrid_kinematics.stack.modules.base import Role
from hybrid_kinematics.stack.modules.solutions import JOINTS, ROWS, Outcome
from hybrid_kinematics.tree.counting import PLAIN

# Options of a search, as bits.
LIMITS = 1
PRUNE = 2  # drop a branch at its first joint past a limit; quicker, but the reason is lost
FOLLOW = 4  # seed each input with the one before, and stop at the first failure
JOINTS_ONLY = 8
TRAVEL = 16  # report how far the nearest solution is from the seed
NEARBY = 32  # FK may give only the assembly next to the seed
ROUGH_SEED = 64  # the seed has actuator values alone; give up, as a CONTINUUM, if more is needed

T = TypeVar("T")
Kernel = Callable[..., Outcome]


class Plan(NamedTuple):
    """Tuples are padded, so that every robot's plan has one compiled type."""

    modules: int
    joints: int
    width: int
    """Of a state."""
    table_rows: int
    input_length: int
    """Inputs lie end to end: a pose takes four rows, and a joint vector its length."""
    length: float
    mounts: tuple[Frame, ...]
    """Each module's base in the platform below, and then the tool's frame."""
    first_joints: tuple[int, ...]
    lower: tuple[float, ...]
    upper: tuple[float, ...]
    revolute: tuple[int, ...]
    scales: tuple[float, ...]
    """What makes each joint's travel comparable to an angle."""
    strut: tuple[int, ...]
    counted: bool
    """Some drive's value is not the geometric one, but sign · (that − zero)."""
    zeros: tuple[float, ...]
    signs: tuple[float, ...]
    active: tuple[int, ...]
    """The modules that IK moves; a decoupled stack's orienting one comes first."""
    actives: int
    translates: bool
    planar: bool
    """The role of the first of those."""
    hinged: bool
    hinge: Vector
    """Whether it turns about one axis alone, and that axis."""
    sizes: tuple[float, ...]
    """Each module's, or zero if it has no legs."""
    pivot: Vector
    """The origin of the last active module's platform at home."""
    freedoms: int
    freedom_modules: tuple[int, ...]
    shifts: tuple[Vector, ...]
    spins: tuple[Vector, ...]
    weights: tuple[float, ...]
    """1 for each of the tool's X, Y, Z and origin that IK controls."""


def _padded(values: Sequence[T], length: int, filler: T) -> tuple[T, ...]:
    return (*values, *[filler] * (length - len(values)))


def make_plan(stack: Stack, table_rows: int, input_length: int) -> Plan:
    layers, actuators, method = stack.layers, stack.actuators, stack.method
    active = list(method.active)
    if method.name == "decoupled":
        active.sort(key=lambda i: layers[i].module.role is Role.TRANSLATES)
    owners = [i for i in method.active for _ in range(layers[i].module.freedoms)]
    shifts, spins = zip(*(f for i in method.active for f in freedoms_of(layers[i].module)))
    legs = [leg for stage in stack.tree.stages for leg in stage.legs]
    struts = {leg.joints[-1].name for leg in legs if leg.joints[-1].kind == "prismatic"}
    weights = {
        "pointing": (0.0, 0.0, 1.0, 1.0),
        "position": (0.0, 0.0, 0.0, 1.0),
        "orientation": (1.0, 1.0, 1.0, 0.0),
    }
    counts, first = list(counts_of(layers).values()), layers[active[0]].module
    return Plan(
        modules=len(layers),
        joints=len(actuators),
        width=stack.state_size,
        table_rows=table_rows,
        input_length=input_length,
        length=stack.size,
        mounts=_padded([layers[0].mount, *(x.onward for x in layers)], MAX_MODULES + 1, IDENTITY),
        first_joints=_padded(stack.first_joints, MAX_MODULES + 1, 0),
        lower=_padded([a.lower for a in actuators], MAX_JOINTS, -math.inf),
        upper=_padded([a.upper for a in actuators], MAX_JOINTS, math.inf),
        revolute=_padded([int(a.revolute) for a in actuators], MAX_JOINTS, 0),
        scales=_padded([1.0 if a.revolute else 1 / stack.size for a in actuators], MAX_JOINTS, 1.0),
        strut=_padded([int(a.name in struts) for a in actuators], MAX_JOINTS, 0),
        counted=any(count != PLAIN for count in counts),
        zeros=_padded([count.zero for count in counts], MAX_JOINTS, 0.0),
        signs=_padded([count.sign for count in counts], MAX_JOINTS, 1.0),
        active=_padded(active, MAX_MODULES, 0),
        actives=len(active),
        translates=first.role is Role.TRANSLATES,
        planar=first.role is Role.PLANAR,
        hinged=len(first.rotations) == 1,
        hinge=(*first.rotations, ZERO)[0],
        sizes=_padded([s.size if s.legs else 0.0 for s in stack.tree.stages], MAX_MODULES, 0.0),
        pivot=layers[active[-1]].home[3],
        freedoms=len(owners),
        freedom_modules=_padded(owners, 6, 0),
        shifts=_padded(shifts, 6, ZERO),
        spins=_padded(spins, 6, ZERO),
        weights=weights.get(method.task, (1.0, 1.0, 1.0, 1.0)),
    )


def by_module(kernels: Sequence[Kernel], position: int = 0) -> Kernel:
    """One kernel that calls the given module's own, with that module's geometry."""
    own = kernels[position]
    if position == len(kernels) - 1:

        def last(module: int, geometries: Any, a: Any, b: Any, c: Array, d: Array) -> Outcome:
            return own(geometries[position], a, b, c, d)

        return kernel(last)
    others = by_module(kernels, position + 1)

    def either(module: int, geometries: Any, a: Any, b: Any, c: Array, d: Array) -> Outcome:
        if module == position:
            return own(geometries[position], a, b, c, d)
        return others(module, geometries, a, b, c, d)

    return kernel(either)


@compiled_as(lambda row: row)
def readable(row: Array) -> Any:
    """Plain Python computes faster with its own floats than with NumPy's."""
    return row.tolist()


def _copy_values(to: Array, at: int, source: Array, start: int, count: int) -> None:
    at, start = from_start(at), from_start(start)
    for i in range(count):
        to[at + i] = source[start + i]


@compiled_as(_copy_values)
def copy_values(to: Array, at: int, source: Array, start: int, count: int) -> None:
    to[at : at + count] = source[start : start + count]


@kernel
def block(plan: Plan, index: int) -> int:
    """The first row of module `index`; the two blocks after the last module's are working space."""
    return plan.table_rows + ROWS * index


@kernel
def frame_at(plan: Plan, module: int) -> int:
    return STATE_JOINTS + plan.joints + FRAME_SIZE * module


@kernel
def between(plan: Plan, state: Array, start: int, stop: int) -> Frame:
    """The base of module `stop`, or the tool, in the platform under module `start`."""
    joined = frame(plan.mounts[start])
    for module in range(start, stop):
        joined = compose(joined, load_frame(state, frame_at(plan, module)))
        joined = compose(joined, frame(plan.mounts[module + 1]))
    return joined


@kernel
def take_solution(plan: Plan, state: Array, module: int, solution: Array, options: int) -> None:
    """Copy a module's IK solution into a state; its frame too, unless JOINTS_ONLY."""
    first = plan.first_joints[module]
    copy_values(
        state, STATE_JOINTS + first, solution, JOINTS, plan.first_joints[module + 1] - first
    )
    if not options & JOINTS_ONLY:
        copy_values(state, frame_at(plan, module), solution, 0, FRAME_SIZE)


@kernel
def to_geometric(plan: Plan, joints: Array) -> None:
    for j in range(plan.joints):
        joints[j] = plan.zeros[j] + plan.signs[j] * joints[j]


@kernel
def to_counted(plan: Plan, joints: Array) -> None:
    for j in range(plan.joints):
        joints[j] = plan.signs[j] * (joints[j] - plan.zeros[j])


@kernel
def can_fit(plan: Plan, joint: int, value: float) -> bool:
    """Whether a geometric value, or an angle any whole turn from it, is within the limits."""
    if plan.counted:
        value = plan.signs[joint] * (value - plan.zeros[joint])
    lower = plan.lower[joint] - LIMIT_SLACK
    if plan.revolute[joint] and not lower <= value < lower + TURN:
        value -= TURN * math.floor((value - lower) / TURN)
    return lower <= value <= plan.upper[joint] + LIMIT_SLACK


@kernel
def blame(plan: Plan, module: int, outcome: Outcome) -> Outcome:
    """A module's outcome, with its index now one of the whole robot's actuators."""
    count, status, index, amount = outcome
    return count, status, plan.first_joints[module] + (index if status == LEG_MISSES else 0), amount


@kernel
def nearer_miss(a: Outcome, b: Outcome) -> Outcome:
    return b if abs(b[3]) < abs(a[3]) else a
