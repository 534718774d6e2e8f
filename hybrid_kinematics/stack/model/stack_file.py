"""Reading a robot file's `modules`. docs/robot-files.md describes the format."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import Section
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose
from hybrid_kinematics.geometry.vectors import TURN, unwrap
from hybrid_kinematics.mechanism.design import TASKS, Heading
from hybrid_kinematics.mechanism.outcomes import describe_past_limit
from hybrid_kinematics.stack.model.layers import Layer, Solution, solve_module
from hybrid_kinematics.stack.model.masses import Masses
from hybrid_kinematics.stack.model.method import choose_method
from hybrid_kinematics.stack.model.pairing import crosswise
from hybrid_kinematics.stack.model.reasons import describe_miss
from hybrid_kinematics.stack.model.stack import MAX_JOINTS, MAX_MODULES, Stack
from hybrid_kinematics.stack.modules.base import Module
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.stack.modules.registry import OFFSET, module_type, type_name
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.entries import read_body, read_frame, read_name
from hybrid_kinematics.tree.parts import (
    BASE_LINK,
    TOOL_LINK,
    Actuator,
    Joint,
    NameTaken,
    Stage,
    Tree,
)


class Modules(NamedTuple):
    """What `modules:` describes."""

    heading: Heading
    layers: tuple[Layer, ...]
    tree: Tree
    """With geometric joint values."""

    @property
    def linked(self) -> bool:
        """Whether some module has no closed form."""
        return any(isinstance(layer.module, LinkedModule) for layer in self.layers)


def read_modules(document: Section, heading: Heading) -> Modules:
    builder = _Builder()
    for item in document["modules"].items():
        builder.add(Entry(item.node, item.file, item.label))
    notes, inferred = (*builder.notes, *heading.notes), tuple(builder.inferred)
    return Modules(replace(heading, notes=notes, inferred=inferred), *builder.finish(document))


def as_stack(document: Section, modules: Modules) -> Stack:
    heading, layers, tree = modules
    task = document["controls"].choice(TASKS) if "controls" in document else None
    try:
        method = choose_method(layers, task)
    except InputError as error:
        raise document["controls" if task else "modules"].error(str(error)) from None

    notes = [
        f"{layer.name}: this freedom is spare, so IK holds it at its seed value"
        for i, layer in enumerate(layers)
        if i not in method.active
    ]
    if method.name == "numeric":
        notes.append("this stack does not decouple, so IK is numerical and finds one solution")
    return Stack.of(replace(heading, notes=(*notes, *heading.notes)), layers, method, tree)


class _Builder:
    """Stacks the entries of `modules:` from the base up."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.inferred: list[str] = []
        self._tree = Tree()
        self._layers: list[Layer] = []
        self._link = BASE_LINK
        self._mount: Frame = IDENTITY  # where the next module stands, in that link

    def add(self, entry: Entry) -> None:
        registered = type_name(entry["type"])
        if registered == OFFSET:
            self._add_offset(entry)
            return
        kind = module_type(entry["type"])
        entry.allow("type", "name", "joints", "masses", *kind.keys)
        name = entry.label = (
            read_name(entry["name"]) if "name" in entry else self._unused(registered)
        )
        if any(name == layer.name for layer in self._layers):
            raise entry.error("two modules have this name; give each its own 'name'")
        module = kind(entry)
        joints = sum(len(layer.module.actuators) for layer in self._layers) + len(module.actuators)
        if len(self._layers) == MAX_MODULES or joints > MAX_JOINTS:
            raise entry.error(f"the limit is {MAX_MODULES} moving modules and {MAX_JOINTS} joints")
        home, home_joints = _find_home(module, entry)
        self._stack_on_top()
        drives, counts = zip(*(entry.drive_of(actuator) for actuator in module.actuators))
        layer = Layer(name, module, self._mount, IDENTITY, home, home_joints, drives, counts)
        masses = Masses(entry, kind.parts)
        try:
            self._build(layer, masses)
        except NameTaken as name_taken:
            raise entry["joints"].error(f"'{name_taken}' is used twice; rename a joint") from None
        self._layers.append(layer)
        self._link, self._mount = self._tree.stages[-1].platform, module.output
        self.notes += [f"{name}: {note}" for note in module.notes]
        self.inferred += [f"{name}: {line}" for line in entry.inferred]
        feet, anchors = entry.rings.get("feet", ()), entry.rings.get("anchors", ())
        # Legs that only turn a platform are set askew on purpose.
        paired = 1 < len(feet) == len(anchors) <= 6 and module.translations
        if paired and (warning := crosswise(feet, anchors, home)):
            self.notes.append(f"{name}: {warning}")
        if not masses:
            self.notes.append(f"{name}: no masses are given, so dynamics takes it as massless")

    def finish(self, document: Section) -> tuple[tuple[Layer, ...], Tree]:
        if not self._layers:
            raise document["modules"].error("a robot needs at least one module that moves")
        self._stack_on_top()
        payload = read_body(document["payload"], Body()) if "payload" in document else Body()
        try:
            tool = Joint(f"{TOOL_LINK}_joint", "fixed", self._link, TOOL_LINK, self._mount)
            self._tree.attach(tool, "tool", payload)
            self._tree.cut_loops()
        except NameTaken as name_taken:
            raise document["modules"].error(f"'{name_taken}' is reserved; rename it") from None
        return tuple(self._layers), self._tree

    def _unused(self, kind: str) -> str:
        """The first of `hinge`, `hinge_2`, `hinge_3` that is free."""
        names = (kind, *(f"{kind}_{number}" for number in range(2, MAX_MODULES + 2)))
        return next(name for name in names if all(name != layer.name for layer in self._layers))

    def _add_offset(self, entry: Entry) -> None:
        entry.allow("type", "name", "xyz", "rpy", "mass")
        offset = read_frame(entry)
        if "mass" in entry:
            x, y, z = (coordinate / 2 for coordinate in offset[3])
            body = read_body(entry["mass"], Body.plate(((0.0, 0.0, 0.0), (x, y, z), offset[3])))
            self._tree.links[self._link].body += body.seen_from(self._mount)
        self._mount = compose(self._mount, offset)

    def _stack_on_top(self) -> None:
        if self._layers:
            self._layers[-1] = replace(self._layers[-1], onward=self._mount)

    def _build(self, layer: Layer, masses: Masses) -> None:
        module, platform = layer.module, f"{layer.name}_platform"
        freedoms = module.translations, module.rotations
        stage = Stage(layer.name, self._link, layer.mount, platform, module.size, *freedoms)
        self._tree.stages.append(stage)
        values = {a.name: value for a, value in zip(module.actuators, layer.home_joints)}
        module.build(Linkage(self._tree, stage, layer.home, values, masses))
        anchors = tuple(leg.anchor for leg in stage.legs)
        shape = Body.plate(anchors) if len(anchors) > 2 else Body.lump(module.size / 2)
        self._tree.links[platform].body = masses("platform", shape)


def _nearest_first(
    solutions: list[Solution], actuators: tuple[Actuator, ...], entry: Entry
) -> list[Solution]:
    """By the joints that have a `home` in the file. Otherwise the order stays."""
    given = [j for j in range(len(actuators)) if entry.gives_home(j)]

    def unwrapped(joints: tuple[float, ...]) -> tuple[float, ...]:
        pairs = enumerate(zip(actuators, joints))
        return tuple(
            unwrap(q, a.home, TURN) if a.revolute and j in given else q for j, (a, q) in pairs
        )

    found = [(frame, unwrapped(joints)) for frame, joints in solutions]
    return sorted(found, key=lambda each: sum(abs(each[1][j] - actuators[j].home) for j in given))


def _find_home(module: Module, entry: Entry) -> Solution:
    """The IK solution at the module's home that is in limits and nearest its joints' `home`."""
    place = entry.get("home") or entry
    actuators = module.actuators
    if isinstance(module, LinkedModule):
        solutions, outcome = module.postures()
        solutions = _nearest_first(solutions, actuators, entry)
    else:
        solutions, outcome = solve_module(module, module.home, [a.home for a in actuators])
    if not solutions:
        miss = describe_miss(outcome, [a.name for a in actuators], entry.label)
        raise place.error(f"out of reach: {miss}; change the lengths or the home")
    problems = []
    for frame, joints in solutions:
        values = [
            unwrap(value, (a.lower + a.upper) / 2, TURN)
            if a.revolute and not a.lower <= value <= a.upper
            else value
            for a, value in zip(actuators, joints)
        ]
        past = [
            (a, v) for a, v in zip(actuators, values) if not a.lower - 1e-9 <= v <= a.upper + 1e-9
        ]
        if not past:
            return frame, tuple(values)
        problems.append(past[0])
    drive, count = entry.drive_of(problems[0][0])
    raise place.error(
        f"at home, {describe_past_limit(drive, count.value(problems[0][1]))}; change the limits "
        "or the home, or say how its drive counts with 'zero' and 'reversed'"
    )
