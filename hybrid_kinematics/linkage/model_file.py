"""Reading a robot file's `model` and the keys that go with it."""

from __future__ import annotations

from dataclasses import replace

from hybrid_kinematics.files.document import Section, Value, parse_document, suggest
from hybrid_kinematics.files.units import ANGLE, LENGTH
from hybrid_kinematics.geometry.frames import IDENTITY
from hybrid_kinematics.linkage.formats.reading import find_model, read_model
from hybrid_kinematics.linkage.model import Model, ModelJoint
from hybrid_kinematics.linkage.recounting import recounted
from hybrid_kinematics.linkage.structure.actuation import Choices, actuator_of
from hybrid_kinematics.linkage.structure.analysis import Linkage, analyse
from hybrid_kinematics.linkage.structure.rooting import Place, link_named, rooted
from hybrid_kinematics.mechanism.design import TASKS, Heading
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.counting import Count
from hybrid_kinematics.tree.entries import (
    JOINT_KEYS,
    read_actuator,
    read_body,
    read_count,
    read_frame,
)
from hybrid_kinematics.tree.parts import Actuator, Loop

_NO_KEYS = parse_document("{}", "")
KEYS = ("model", "tool", "base", "joints", "loops", "locked", "home", "tolerance")


def read_rooted(document: Section, heading: Heading) -> tuple[Model, str]:
    """The model on its base, with the robot file's loops; and the tool's link."""
    with document["model"].blamed():
        model = read_model(find_model(document["model"].text(), heading.file.parent))
    for index, item in enumerate(document["loops"].items() if "loops" in document else ()):
        loop = _loop(model, item, index)
        model.loops = [*(other for other in model.loops if _ends(other) != _ends(loop)), loop]
    tool = _place(model, document["tool"])
    base = _place(model, document["base"]) if "base" in document else None
    with document["base" if base else "tool"].blamed():
        return rooted(model, tool, base)


def read_linkage(document: Section, heading: Heading) -> Linkage:
    model, tool_link = read_rooted(document, heading)
    if "payload" in document:
        link = model.links[tool_link]
        body = link.body + read_body(document["payload"], Body())
        model.links[tool_link] = replace(link, body=body)
    if "gravity" not in document and model.gravity is not None:
        heading = replace(heading, gravity=model.gravity)
    task = document["controls"].choice(TASKS) if "controls" in document else None
    tolerance = document["tolerance"].positive(LENGTH) if "tolerance" in document else None
    model = recounted(model, read_counts(model, document))
    choices = read_choices(model, document)
    with document["model"].blamed():
        return analyse(heading, model, tool_link, choices, task, tolerance)


def _place(model: Model, value: Value) -> Place:
    """A name, or `{link, xyz, rpy}`."""
    section = value.section("link", "xyz", "rpy") if value.is_section else None
    name = section["link"] if section else value
    with name.blamed():
        link = link_named(model, name.text())
    moved = section is not None and ("xyz" in section or "rpy" in section)
    return Place(link, read_frame(section) if section and moved else None)


def _loop(model: Model, item: Value, index: int) -> Loop:
    entry = item.section("name", "type", "between")
    a, b = (_place(model, end) for end in entry["between"].items(2))
    if a.link == b.link:
        raise entry["between"].error(f"both ends are on '{a.link}'; a loop joins two links")
    name = entry["name"].text() if "name" in entry else f"loop_{index + 1}"
    kind = entry["type"].choice(("ball", "hinge", "weld"))
    return Loop(name, kind, (a.link, b.link), (a.offset or IDENTITY, b.offset or IDENTITY))  # type: ignore[arg-type]


def _ends(loop: Loop) -> set[object]:
    """A robot file's loop takes the place of the model's between the same two points."""
    return {(link, frame[3]) for link, frame in zip(loop.links, loop.frames)}


def read_counts(model: Model, document: Section) -> dict[str, Count]:
    turns = {j.name: j.kind == "revolute" for j in model.joints if j.kind != "fixed"}
    items = document["joints"].items() if "joints" in document else []
    entries = (item.section(*JOINT_KEYS) for item in items if item.is_section)
    named = {entry["name"].text(): entry for entry in entries}
    return {name: read_count(entry, turns[name]) for name, entry in named.items() if name in turns}


def read_choices(model: Model, document: Section) -> Choices:
    joints = {joint.name: joint for joint in model.joints if joint.kind != "fixed"}

    def known(name: str, place: Value) -> ModelJoint:
        if name not in joints:
            raise place.error(
                f"the model has no movable joint '{name[:80]}'; {suggest(name, joints)}"
            )
        return joints[name]

    home = {}
    for name in (section := document["home"].section()).keys() if "home" in document else ():
        turns = known(name, section[name]).kind == "revolute"
        home[name] = section[name].number(ANGLE if turns else LENGTH)
    locked = []
    for item in document["locked"].items() if "locked" in document else ():
        hinges = [name for name in joints if joints[name].motorless and name[:-2] == item.text()]
        locked += hinges or [known(item.text(), item).name]
    if "joints" not in document:
        return Choices(None, tuple(locked), home)

    actuators: dict[str, Actuator] = {}
    for item in document["joints"].items():
        entry = item.section(*JOINT_KEYS) if item.is_section else None
        place = entry["name"] if entry else item
        joint = known(place.text(), place)
        if joint.name in actuators or joint.name in locked:
            raise place.error(f"'{joint.name}' is listed twice, or is locked too")
        actuator = replace(actuator_of(joint), home=home.get(joint.name, joint.rest))
        actuators[joint.name] = read_actuator(entry or _NO_KEYS, actuator)
        if entry and "home" in entry:
            home[joint.name] = actuators[joint.name].home
    return Choices(tuple(actuators.values()), tuple(locked), home)
