"""`<replicate>`, written out as frames, with the constraints and motors of each copy."""

from __future__ import annotations

from dataclasses import replace

from hybrid_kinematics.geometry.frames import IDENTITY, moved_to, transform
from hybrid_kinematics.linkage.formats.mjcf.settings import Settings
from hybrid_kinematics.linkage.formats.xml_tree import MAX_ELEMENTS, Tag

Names = set[tuple[str, str]]
"""Each kind of element has names of its own."""

_KINDS = ("body", "joint", "site", "geom", "tendon")


def expand_repeats(settings: Settings) -> None:
    tags = list(settings.top.walk())
    room = MAX_ELEMENTS - len(tags)
    # Backwards, so that an inner one comes before the one around it.
    for tag in (tag for tag in reversed(tags) if tag.kind == "replicate"):
        count = tag.number("count")
        if count < 1 or count % 1:
            raise tag.error("count must be a whole number, 1 or more")
        names = {(t.kind.removeprefix("free"), t.name) for t in tag.walk() if t.name}
        referring = _referring(settings, names)
        room -= int(count) * sum(1 for top in (tag, *referring) for _ in top.walk())
        if room < 0:
            raise tag.error(f"the model expands to more than {MAX_ELEMENTS:,} elements")
        digits = len(str(int(count)))
        suffixes = [f"{tag.get('sep')}{index:0{digits}}" for index in range(int(count))]
        tag.children = _frames(settings, tag, suffixes, names)
        tag.kind, tag.attributes = "frame", {"childclass": tag.get("childclass")}
        for section in settings.top.every("tendon", "equality", "actuator"):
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
    for kind in ("tendon", "equality", "actuator"):
        for tag in settings.section(kind):
            if any(_is_among(*item, names) for t in tag.walk() for item in t.attributes.items()):
                found.add(tag)
                names.add((kind, tag.name))
    return found


def _is_among(key: str, value: str, names: Names) -> bool:
    return any(kind in key and (kind, value) in names for kind in _KINDS)


def _copy(tag: Tag, suffix: str, names: Names) -> Tag:
    attributes = {
        key: value + suffix if value and (key == "name" or _is_among(key, value, names)) else value
        for key, value in tag.attributes.items()
    }
    children = [_copy(child, suffix, names) for child in tag.children]
    return replace(tag, attributes=attributes, children=children)
