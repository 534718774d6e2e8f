"""An SDF file: its models, nested or included, and the frames that they name."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, invert, relative, unrotate
from hybrid_kinematics.linkage.formats import solids
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.locating import locate
from hybrid_kinematics.linkage.formats.plugins import read_plugins
from hybrid_kinematics.linkage.formats.sdf_joints import pose_of, read_joint, read_mimics
from hybrid_kinematics.linkage.formats.urdf_tree import MOMENTS
from hybrid_kinematics.linkage.formats.xml_tree import MAX_DEPTH, Sources, Tag
from hybrid_kinematics.linkage.model import Model, ModelJoint
from hybrid_kinematics.tree.parts import Loop
from hybrid_kinematics.tree.shapes import Shape

_SCRIPT_COLOURS = {
    "Black": (0.05, 0.05, 0.05),
    "FlatBlack": (0.1, 0.1, 0.1),
    "DarkGrey": (0.2, 0.2, 0.2),
    "Grey": (0.7, 0.7, 0.7),
    "White": (1.0, 1.0, 1.0),
    "Red": (1.0, 0.0, 0.0),
    "Green": (0.0, 1.0, 0.0),
    "Blue": (0.0, 0.0, 1.0),
    "Yellow": (1.0, 1.0, 0.0),
    "Orange": (1.0, 0.5, 0.0),
    "Purple": (1.0, 0.0, 1.0),
}


def read_sdf(top: Tag, sources: Sources, file: Path) -> Model:
    world = top.find("world") or top
    model = _chosen_model(world, sources, file)
    draft = Draft(model, sources, file)
    for other in world.every("model", "include"):
        if other is not model:
            draft.note("only the model with the most joints is read, and not", _label(other))
    frames = _Frames(draft, model)
    for name, (tag, scope) in frames.of_kind("link"):
        _read_link(draft, frames, name, tag, scope)
    if not draft.links:
        raise model.error("it has no links")
    is_old = top.get("version") in ("1.0", "1.2", "1.3", "1.4")
    for name, (tag, scope) in frames.joints.items():
        parent, child = (frames.link(tag, scope, tag.part(k).need()) for k in ("parent", "child"))
        if "world" in (parent, child) and "world" not in draft.links:
            draft.poses[draft.add_link(tag, "world").name] = IDENTITY
        joint = ModelJoint(name, "fixed", parent, child)
        read_joint(draft, tag, joint, frames.place(tag, scope), frames.finder(scope), is_old)
    root = _root(draft, model)
    for name, (tag, scope) in frames.of_kind("frame"):
        link = frames.link(tag, "", name)
        link = link if link in draft.links else root
        draft.add_frame(tag, name, link, relative(draft.poses[link], frames.place(tag, scope)))
    for tag, scope in frames.joints.values():
        read_mimics(draft, tag, scope)
    for scope, (tag, _) in frames.models.items():
        read_plugins(draft, tag, scope)
        for ball in tag.every("drake:ball_constraint"):
            _read_ball(draft, frames, ball, scope)
    gravity = (world.find("gravity") or world.part("physics").part("gravity")).vector(
        default=(0.0, 0.0, -9.81)
    )
    return draft.finish(model.name, root, unrotate(draft.poses[root], gravity))


def _root(draft: Draft, model: Tag) -> str:
    """The world, or else the link that stands on it. SDF lets several links have no parent."""
    if "world" in draft.links:
        return "world"
    children = {edge.joint.child for edge in draft.edges.values()}
    free = [name for name in draft.roots() if name not in children] or draft.roots()
    root = min(free, key=lambda n: (n != model.get("canonical_link"), "base" not in n.lower()))
    if len(free) > 1:
        draft.note("no joint holds the model in the world, so its root is taken to be", root)
    return root


def _label(tag: Tag) -> str:
    return tag.name or tag.part("uri").get()


def _chosen_model(world: Tag, sources: Sources, file: Path) -> Tag:
    """A world's other models are its scenery, which need not be on this machine."""
    _expand(world, sources, (file,), optional=True)
    if not (models := world.every("model")):
        missing = ", ".join(_label(tag) for tag in world.every("include"))
        raise world.error("it holds no model" + (f"; not found: {missing}" if missing else ""))
    return max(models, key=lambda model: sum(tag.kind == "joint" for tag in model.walk()))


def _expand(holder: Tag, sources: Sources, within: tuple[Path, ...], optional: bool) -> None:
    """Put each included model in the place of its `<include>`."""
    for index, tag in enumerate(holder.children):
        if tag.kind == "model":
            _expand(tag, sources, within, False)
        elif tag.kind == "include":
            uri = tag.part("uri").need()
            if (file := locate(uri, within[-1].parent)) is None:
                if optional:
                    continue
                raise tag.error(f"'{uri}' is not found; add its folder to GZ_SIM_RESOURCE_PATH")
            if os.path.isfile(file / "model.config"):
                listed = sources.read(file / "model.config").every("sdf")
                file /= listed[-1].need() if listed else "model.sdf"
            elif file.is_dir():
                file /= "model.sdf"
            if not os.path.isfile(file):
                raise tag.error(f"{file} is not a file")
            if (model := sources.include(tag, file, within).find("model")) is None:
                raise tag.error(f"{file.name} holds no SDF model")
            _expand(model, sources, (*within, file), False)
            model.attributes["name"] = tag.part("name").get(default=model.name)
            model.attributes["merge"] = tag.get("merge")
            if placement := tag.part("placement_frame").get():
                model.attributes["placement_frame"] = placement
            model.children = tag.every("pose") + model.children + tag.every("plugin")
            holder.children[index] = model


class _Frames:
    """Every named frame, as drawn in the world. A scope is a nested model's prefix."""

    def __init__(self, draft: Draft, model: Tag) -> None:
        self.draft = draft
        self.named: dict[str, tuple[Tag, str]] = {}
        self.joints: dict[str, tuple[Tag, str]] = {}
        self.models: dict[str, tuple[Tag, str]] = {}
        self._placed: dict[Tag, Frame] = {}
        self._anchors: dict[Tag, Frame] = {}
        """Each model's placement frame, in that model."""
        self._open: list[Tag] = []
        self._collect(model, "", "")

    def _collect(self, model: Tag, scope: str, outer: str) -> None:
        if scope.count("::") > MAX_DEPTH // 4:
            raise model.error(f"models are nested more than {MAX_DEPTH // 4} deep")
        if model.flag("merge"):
            self.draft.note("a merged model's names keep its own as their prefix", model.name)
        self.models[scope] = model, outer
        for tag in model.every("link", "frame", "model", "joint", "drake:joint"):
            name = scope + tag.need("name")
            table = self.joints if tag.kind.endswith("joint") else self.named
            if name in table:
                raise tag.error(f"there is already a {table[name][0].kind} named '{name}'")
            table[name] = tag, scope
            if tag.kind == "model":
                self._collect(tag, f"{name}::", scope)

    def of_kind(self, kind: str) -> list[tuple[str, tuple[Tag, str]]]:
        return [(name, entry) for name, entry in self.named.items() if entry[0].kind == kind]

    def _entry(self, asker: Tag, scope: str, name: str) -> tuple[Tag, str]:
        full = scope + name
        if full.endswith("__model__") and full.removesuffix("__model__") in self.models:
            return self.models[full.removesuffix("__model__")]
        merged = (s for s, (m, outer) in self.models.items() if outer == scope and m.flag("merge"))
        own = name.removeprefix(f"{self.models[scope][0].name}::")
        for known in (full, scope + own, *(inner + name for inner in merged)):
            if entry := self.named.get(known) or self.joints.get(known):
                return entry
        raise asker.error(f"there is no link or frame '{full}'; {suggest(full, self.named)}")

    def _inner(self, model: Tag, scope: str) -> str:
        return "" if model is self.models[""][0] else f"{scope}{model.name}::"

    def finder(self, scope: str) -> partial[Frame]:
        return partial(self.find, scope=scope)

    def find(self, asker: Tag, name: str, scope: str) -> Frame:
        if name == "world" and scope + name not in self.named:
            return IDENTITY
        return self.place(*self._entry(asker, scope, name))

    def place(self, tag: Tag, scope: str) -> Frame:
        if tag not in self._placed:
            if tag in self._open or len(self._open) > MAX_DEPTH // 2:
                raise tag.error("its pose is given from itself, or through too many frames")
            self._open.append(tag)
            self._placed[tag] = self._placing(tag, scope)
            self._open.pop()
        return self._placed[tag]

    def _placing(self, tag: Tag, scope: str) -> Frame:
        if tag is self.models[""][0]:
            frame = pose_of(tag, IDENTITY, lambda *_: IDENTITY)
        else:
            base = tag.part("child").need() if tag.kind.endswith("joint") else "__model__"
            base = tag.part("pose").get("relative_to") or tag.get("attached_to", base)
            frame = pose_of(tag, self.find(tag, base, scope), self.finder(scope))
        if tag.kind == "model" and (name := tag.get("placement_frame")):
            if tag not in self._anchors:
                alone = _Frames(self.draft, tag)
                alone._placed[tag], alone._anchors = IDENTITY, self._anchors
                self._anchors[tag] = alone.find(tag, name, "")
            frame = compose(frame, invert(self._anchors[tag]))
        return frame

    def link(self, asker: Tag, scope: str, name: str) -> str:
        """The link that a frame moves with."""
        for _ in range(MAX_DEPTH):
            if name == "world" and scope + name not in self.named:
                return name
            tag, scope = self._entry(asker, scope, name)
            if tag.kind == "link":
                return scope + tag.name
            if tag.kind == "model":
                scope, parts = self._inner(tag, scope), tag.every("link") + tag.every("model")
                name = tag.get("canonical_link", parts[0].name if parts else "world")
            elif tag.kind == "frame":
                name = tag.get("attached_to", "__model__")
            else:
                name = tag.part("child").need()
        raise asker.error(f"the frame '{name}' is attached to itself")


def _read_link(draft: Draft, frames: _Frames, name: str, tag: Tag, scope: str) -> None:
    link = draft.add_link(tag, name)
    here = draft.poses[name] = frames.place(tag, scope)

    def placed(part: Tag) -> Frame:
        return pose_of(part, IDENTITY, lambda t, n: relative(here, frames.find(t, n, scope)))

    inertial = tag.part("inertial")
    if inertial.flag("auto"):
        draft.note("warning: an automatic inertia is not computed, so there is no mass", name)
    else:
        if not inertial.find("mass"):
            draft.note("a link without a mass has SDF's default, 1 kg", name)
        moments = [
            inertial.part("inertia").part(key).number(default=float(key[1] == key[2]))
            for key in MOMENTS
        ]
        draft.weigh(link, inertial.part("mass").number(default=1.0), moments, placed(inertial))
    visuals = [
        replace(shape, colour=_colour(part.part("material")))
        for part in tag.every("visual")
        for shape in _shapes(draft, name, part, placed(part))
    ]
    solid = [s for part in tag.every("collision") for s in _shapes(draft, name, part, placed(part))]
    link.shapes = solids.merged(visuals, solid)


def _colour(material: Tag) -> solids.Colour | None:
    named = _SCRIPT_COLOURS.get(material.part("script").part("name").get().removeprefix("Gazebo/"))
    given = solids.colour_of(material.part("diffuse")) or solids.colour_of(material.part("ambient"))
    return given or ((*named, 1.0) if named else None)


def _shapes(draft: Draft, link: str, tag: Tag, frame: Frame) -> list[Shape]:
    for solid in tag.part("geometry").children:
        kind = solid.kind.removeprefix("drake:")
        if kind == "mesh":
            scales = solid.part("scale").vector(default=(1.0, 1.0, 1.0))
            return solids.mesh(draft, solid.part("uri").get(), Path(tag.file).parent, scales, frame)
        if kind in ("box", "ellipsoid"):
            sides = solid.part("size" if kind == "box" else "radii").vector(default=(1.0, 1.0, 1.0))
            return solids.primitive(draft, link, kind, sides, frame)
        size = [solid.part(key).number(default=1.0) for key in ("radius", "length")]
        return solids.primitive(draft, link, kind, size, frame)
    return []


def _read_ball(draft: Draft, frames: _Frames, tag: Tag, scope: str) -> None:
    a, b = (frames.link(tag, scope, tag.part(f"{tag.kind}_body_{side}").need()) for side in "AB")
    p, q = (solids.shifted(tag.part(f"{tag.kind}_p_{point}").vector()) for point in ("AP", "BQ"))
    links = draft.link(tag, a), draft.link(tag, b)
    draft.loops.append(Loop(tag.name or draft.fresh(f"{a}-{b}"), "ball", links, (p, q)))
