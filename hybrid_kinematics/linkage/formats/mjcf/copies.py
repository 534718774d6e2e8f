"""`<replicate>` and `<attach>`: copies of bodies, with their constraints and motors."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from hybrid_kinematics.geometry.frames import IDENTITY, moved_to, transform
from hybrid_kinematics.linkage.formats.mjcf.settings import Settings, expand_includes
from hybrid_kinematics.linkage.formats.xml_tree import MAX_ELEMENTS, Sources, Tag

Names = set[tuple[str, str]]
"""Each kind of element has names of its own."""

_KINDS = ("body", "joint", "site", "geom", "tendon")
_COUPLINGS = ("tendon", "equality", "actuator")


def expanded(top: Tag, sources: Sources, within: tuple[Path, ...]) -> Settings:
    """The last file of `within`, with its includes and repeats written out."""
    expand_includes(top, sources, within[-1])
    settings = Settings(top, within)
    _expand_repeats(settings, sources)
    return settings


def attached(tag: Tag, outer: Settings, sources: Sources) -> Settings:
    """The model that `tag` attaches, cut down to the body that it names, and renamed."""
    name, body = tag.get("model"), tag.get("body")
    if not name or tag.get("frame"):
        raise tag.error(
            "only another model, or a body of one, is attached here; save it from MuJoCo"
        )
    assets = [asset for asset in outer.section("asset") if asset.kind == "model"]
    for asset in sorted(assets, key=lambda asset: asset.name != name):
        if asset.name in ("", name):
            file = outer.files[-1].parent / asset.need("file")
            top = sources.include(tag, file, outer.files)
            if name in (asset.name, top.get("model")):
                break
    else:
        raise tag.error(f"there is no model '{name}' among the assets")
    if top.kind != "mujoco":
        raise tag.error(f"{file.name} is not MJCF")
    settings = expanded(top, sources, (*outer.files, file))
    world = Tag("worldbody", {}, top.file, top.line, settings.section("worldbody"))
    everything = _names(world)
    if body not in ("", "world"):
        if (found := _body(world, body, "main")) is None:
            raise tag.error(f"'{name}' has no body '{body}'")
        world.children = [found]
    names = _names(world)
    cut_off = _referring(settings, everything - names)
    _referring(settings, names)
    kept = [world, *top.every(*_COUPLINGS)]
    for section in kept:
        section.children = [child for child in section.children if child not in cut_off]
    top.children = top.every("asset", "option", "deformable")
    top.children += [
        _copy(section, tag.get("suffix"), names, tag.get("prefix")) for section in kept
    ]
    return settings


def _body(holder: Tag, name: str, inherited: str) -> Tag | None:
    """The body of that name, which keeps the class that it inherits."""
    for tag in holder.every("body", "frame"):
        own = tag.get("childclass", inherited)
        if (tag.kind, tag.name) == ("body", name):
            return replace(tag, attributes={**tag.attributes, "childclass": own})
        if found := _body(tag, name, own):
            return found
    return None


def _names(holder: Tag) -> Names:
    return {(tag.kind.removeprefix("free"), tag.name) for tag in holder.walk() if tag.name}


def _expand_repeats(settings: Settings, sources: Sources) -> None:
    tags = list(settings.top.walk())
    # Backwards, so that an inner one comes before the one around it.
    for tag in (tag for tag in reversed(tags) if tag.kind == "replicate"):
        count = tag.number("count")
        if count < 1 or count % 1:
            raise tag.error("count must be a whole number, 1 or more")
        names = _names(tag)
        referring = _referring(settings, names)
        sources.elements += int(count) * sum(1 for top in (tag, *referring) for _ in top.walk())
        if sources.elements > MAX_ELEMENTS:
            raise tag.error(f"the model expands to more than {MAX_ELEMENTS:,} elements")
        digits = len(str(int(count)))
        suffixes = [f"{tag.get('sep')}{index:0{digits}}" for index in range(int(count))]
        tag.children = _frames(settings, tag, suffixes, names)
        tag.kind, tag.attributes = "frame", {"childclass": tag.get("childclass")}
        for section in settings.top.every(*_COUPLINGS):
            repeated = [child for child in section.children if child in referring]
            section.children = [child for child in section.children if child not in referring]
            section.children += [_copy(t, suffix, names) for suffix in suffixes for t in repeated]


def _frames(settings: Settings, tag: Tag, suffixes: list[str], names: Names) -> list[Tag]:
    frames, here = [], IDENTITY
    for index, suffix in enumerate(suffixes):
        euler = " ".join(repr(index * angle) for angle in tag.vector("euler"))
        placing = {"pos": " ".join(map(repr, here[3])), "euler": euler}
        copies = [_copy(child, suffix, names) for child in tag.children]
        frames.append(Tag("frame", placing, tag.file, tag.line, copies))
        here = moved_to(IDENTITY, transform(settings.frame(frames[-1]), tag.vector("offset")))
    return frames


def _referring(settings: Settings, names: Names) -> set[Tag]:
    """The elements that use any of `names`, to which the tendons among them are added."""
    found = set()
    for kind in _COUPLINGS:
        for tag in settings.section(kind):
            if any(_is_among(*item, names) for t in tag.walk() for item in t.attributes.items()):
                found.add(tag)
                names.add((kind, tag.name))
    return found


def _is_among(key: str, value: str, names: Names) -> bool:
    return any(kind in key and (kind, value) in names for kind in _KINDS)


def _copy(tag: Tag, suffix: str, names: Names, prefix: str = "") -> Tag:
    attributes = dict(tag.attributes)
    for key, value in tag.attributes.items():
        if value and (key == "name" or _is_among(key, value, names)):
            attributes[key] = prefix + value + suffix
    if tag.kind == "attach":  # What it brings in later is renamed too.
        attributes.update(prefix=prefix + tag.get("prefix"), suffix=tag.get("suffix") + suffix)
    children = [_copy(child, suffix, names, prefix) for child in tag.children]
    return replace(tag, attributes=attributes, children=children)
