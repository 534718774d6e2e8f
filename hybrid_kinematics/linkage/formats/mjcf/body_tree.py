"""The bodies, joints and sites of an MJCF file."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

import numpy as np

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, relative, rotate, transform
from hybrid_kinematics.geometry.vectors import Z
from hybrid_kinematics.linkage.formats.draft import LOSSES, SPRING, Draft, direction
from hybrid_kinematics.linkage.formats.mjcf.copies import attached, expanded
from hybrid_kinematics.linkage.formats.mjcf.equalities import Couplings, reach
from hybrid_kinematics.linkage.formats.mjcf.geoms import Geoms
from hybrid_kinematics.linkage.formats.mjcf.settings import Settings
from hybrid_kinematics.linkage.formats.solids import merged, shifted
from hybrid_kinematics.linkage.formats.spanning import motion
from hybrid_kinematics.linkage.formats.xml_tree import Sources, Tag
from hybrid_kinematics.linkage.model import Model, ModelJoint, ModelLink, Unmodelled
from hybrid_kinematics.tree.bodies import Body

_KINDS: dict[str, Literal["revolute", "prismatic", "ball", "free"]] = {
    "hinge": "revolute",
    "slide": "prismatic",
    "ball": "ball",
    "free": "free",
}

Part = tuple[Tag, Frame, str]
"""An element of a body, the `<frame>` that it lies in, and the class that it inherits."""


@dataclass
class _Found:
    """What equalities, tendons and actuators refer to, in a model and those that it attaches."""

    models: list[Settings]
    sites: list[tuple[Tag, str, Frame]] = field(default_factory=list)
    geom_links: dict[str, str] = field(default_factory=dict)
    mocaps: set[str] = field(default_factory=set)


def read_mjcf(top: Tag, sources: Sources, file: Path) -> Model:
    settings = expanded(top, sources, (file,))
    draft, found = Draft(top, sources, file), _Found([settings])
    tree = _BodyTree(draft, settings, found)
    world = Tag("worldbody", {}, top.file, top.line, settings.section("worldbody"))
    tree.fill(draft.add_link(world, "world"), list(_parts(world, IDENTITY, "main", settings)))
    if len(draft.links) == 1:
        raise top.error("it has no bodies; give the file that includes this one")
    sites = {}
    for tag, link, frame in found.sites:
        if tag.name in sites:
            raise tag.error(f"there is already a site named '{tag.name}'")
        sites[tag.name] = draft.add_frame(tag, tag.name, link, frame)
        if link in found.mocaps:
            found.mocaps.add(sites[tag.name])
    for model in found.models:
        Couplings(draft, model, sites, found.geom_links, found.mocaps).read()
    total = sum(link.body.mass for link in draft.links.values())
    if (wanted := settings.compiler.number("settotalmass")) > 0 and total > 0:
        for weighed in draft.links.values():
            body, factor = weighed.body, wanted / total
            weighed.body = Body(body.mass * factor, body.center, body.inertia * factor)
    gravity = settings.option.vector("gravity", (0.0, 0.0, -9.81))
    if any(flag.get("gravity") == "disable" for flag in settings.section("option")):
        gravity = (0.0, 0.0, 0.0)
    if not any(gravity):
        draft.note("the model switches gravity off")
    return draft.finish(top.get("model"), "world", gravity)


def _parts(holder: Tag, frame: Frame, inherited: str, settings: Settings) -> Iterator[Part]:
    for tag in holder.children:
        if tag.kind == "frame":
            inner = compose(frame, settings.frame(tag))
            yield from _parts(tag, inner, tag.get("childclass", inherited), settings)
        else:
            yield tag, frame, inherited


class _BodyTree:
    def __init__(self, draft: Draft, settings: Settings, found: _Found) -> None:
        self.draft, self.settings, self.geoms = draft, settings, Geoms(draft, settings)
        self.found = found

    def fill(self, link: ModelLink, parts: list[Part]) -> None:
        draft, settings = self.draft, self.settings
        source = settings.compiler.get("inertiafromgeom", "auto")
        stated = any(tag.kind == "inertial" for tag, _, _ in parts)
        weighs_geoms = (
            link.name != "world" and source != "false" and (source == "true" or not stated)
        )
        from_geoms = Body()
        for tag, frame, inherited in parts:
            if tag.kind == "body":
                self._read_body(tag, link.name, frame, tag.get("childclass", inherited))
            elif tag.kind == "inertial":
                moments = tag.numbers("fullinertia", 6) or (*tag.vector("diaginertia"), 0, 0, 0)
                draft.weigh(link, tag.number("mass"), moments, compose(frame, settings.frame(tag)))
            elif tag.kind == "geom":
                geom = settings.filled(tag, "geom", inherited)
                self.found.geom_links[geom.name] = link.name
                link.shapes += self.geoms.shapes(geom, link.name, frame)
                if weighs_geoms:
                    from_geoms += self.geoms.body(geom, link.name, frame)
            elif tag.kind == "site" and tag.name:
                placed = settings.spanning(settings.filled(tag, "site", inherited))[0]
                self.found.sites.append((tag, link.name, compose(frame, placed)))
            elif tag.kind in ("composite", "flexcomp"):
                what = f"the {tag.kind} '{tag.name or tag.get('prefix', tag.get('type'))}'"
                draft.unmodelled.append(Unmodelled(what, (), (link.name,) * (link.name != "world")))
            elif tag.kind == "attach":
                self._attach(tag, link.name, frame)
        link.shapes = merged(
            [replace(shape, collides=True) for shape in link.shapes if shape.visible],
            [replace(shape, visible=True, colour=None) for shape in link.shapes if shape.collides],
        )
        if from_geoms.mass > 0:
            link.body = from_geoms
        least = [settings.compiler.number(key) for key in ("boundmass", "boundinertia")]
        if link.name != "world" and any(least):
            principal, axes = np.linalg.eigh(link.body.inertia)
            inertia = axes * np.maximum(principal, least[1]) @ axes.T
            link.body = Body(max(link.body.mass, least[0]), link.body.center, inertia)

    def _attach(self, tag: Tag, parent: str, frame: Frame) -> None:
        """What lies loose in the attached world gets a link of its own, fixed to `parent`."""
        inner = attached(tag, self.settings, self.draft.sources)
        self.found.models.append(inner)
        self.draft.reserve(inner.top)
        tree = _BodyTree(self.draft, inner, self.found)
        parts = list(_parts(inner.top.part("worldbody"), frame, "main", inner))
        if any(part.kind != "body" for part, _, _ in parts):
            name = self.draft.fresh(f"{tag.get('prefix')}world")
            parent = self.draft.add_frame(tag, name, parent, IDENTITY)
            tree.fill(self.draft.links[parent], parts)
            return
        for part, within, inherited in parts:
            tree._read_body(part, parent, within, part.get("childclass", inherited))

    def _read_body(self, tag: Tag, parent: str, within: Frame, inherited: str) -> None:
        draft = self.draft
        link = draft.add_link(tag, tag.name or draft.fresh(f"body_{len(draft.links)}"))
        if tag.flag("mocap") or parent in self.found.mocaps:
            self.found.mocaps.add(link.name)
        parts = list(_parts(tag, IDENTITY, inherited, self.settings))
        origin = compose(within, self.settings.frame(tag))
        steps, pivot = [], IDENTITY
        for part, frame, name in parts:
            if part.kind in ("joint", "freejoint"):
                part = self.settings.filled(part, "joint", name) if part.kind == "joint" else part
                joint = self._joint(part, parent, link.name, frame)
                point = shifted(transform(frame, part.vector("pos")))
                point = pivot if joint.kind in ("free", "prismatic") else point
                origin = compose(origin, relative(pivot, point))
                origin = compose(origin, motion(joint.kind, joint.axis, -joint.rest))
                steps.append(replace(joint, origin=origin))
                origin, pivot = IDENTITY, point
        if not steps:
            steps = [
                ModelJoint(draft.fresh(f"{link.name}_fixed"), "fixed", parent, link.name, origin)
            ]
        draft.join(tag, steps, pivot)
        self.fill(link, parts)

    def _joint(self, tag: Tag, parent: str, child: str, within: Frame) -> ModelJoint:
        draft = self.draft
        word = "free" if tag.kind == "freejoint" else tag.get("type", "hinge")
        if word not in _KINDS:
            raise tag.error(f"a joint's type is one of {', '.join(_KINDS)}, not '{word}'")
        joint = ModelJoint(tag.name or draft.fresh(f"{child}_joint"), _KINDS[word], parent, child)
        if tag.numbers("stiffness")[:1] not in ((), (0,)):
            draft.note(SPRING, joint.name)
        if any(any(tag.numbers(key)) for key in ("armature", "damping", "frictionloss")):
            draft.note(LOSSES)
        bounds = self.settings.bounds(tag, "range", "limited")
        if word in ("ball", "free"):
            if word == "ball" and bounds:
                draft.note("a ball joint's limit is not enforced", joint.name)
            return joint
        unit = self.settings.radians if word == "hinge" else 1.0
        axis = rotate(within, direction(tag, "axis", Z))
        joint = replace(joint, axis=axis, rest=tag.number("ref") * unit)
        lower, upper = bounds or (-math.inf, math.inf)
        efforts = self.settings.bounds(tag, "actuatorfrcrange", "actuatorfrclimited")
        return draft.limited(joint, lower * unit, upper * unit, math.inf, reach(efforts))
