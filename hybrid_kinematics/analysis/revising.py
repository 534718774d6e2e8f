"""Bringing a robot file's text to a new content, with as few edits as keep its comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from hybrid_kinematics.analysis.editing import as_scalar
from hybrid_kinematics.dimensions.interface import Added, content_of
from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.files.text import legible

_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")
_MOST_EDITS = 2000
Address = tuple[Any, ...]


@dataclass
class _Node:
    """As it is written: an alias is not followed, and a mapping's keys and values alternate."""

    event: Any
    start: int
    end: int
    parts: list[_Node] = field(default_factory=list)

    def key(self, name: str) -> int | None:
        names = [getattr(part.event, "value", None) for part in self.parts[::2]]
        return 2 * names.index(name) if name in names else None

    def walk(self) -> Iterator[_Node]:
        yield self
        for part in self.parts:
            yield from part.walk()


def with_content(text: str, wanted: dict[str, Any]) -> str:
    """`wanted` is as `content_of` gives it. An alias whose value changes is written out."""
    text += "\n" * (not text.endswith("\n"))
    for _ in range(_MOST_EDITS):
        found = _differences(content_of(parse_document(text, "the fitted file")), wanted, ())
        if (address := next(found, None)) is None:
            return text
        text = _edited(text, _parsed(text), wanted, address)
    raise HybridKinematicsError("the robot file cannot be edited; write out its aliases")


def _differences(has: Any, wanted: Any, address: Address) -> Iterator[Address]:
    if has == wanted:
        return
    if isinstance(has, dict) and isinstance(wanted, dict):
        for key in wanted | has:
            yield from _differences(has.get(key), wanted.get(key), (*address, key))
    elif not (isinstance(has, list) and isinstance(wanted, list)) or _are_plain(wanted):
        yield address
    elif len(has) == len(wanted):
        for index, pair in enumerate(zip(has, wanted)):
            yield from _differences(*pair, (*address, index))
    else:
        new = (i for i, x in enumerate(wanted) if isinstance(x, Added) and has[i : i + 1] != [x])
        yield (*address, slice(index, index)) if (index := next(new, -1)) >= 0 else address


def _are_plain(items: list[Any]) -> bool:
    return all(isinstance(item, str) for item in items)


def _edited(text: str, root: _Node, wanted: Any, address: Address) -> str:
    node = root
    for step in address:
        if isinstance(node.event, yaml.AliasEvent):
            break
        if isinstance(step, slice):
            return _inserted(text, node, step.start, _flow(wanted[step.start]))
        if isinstance(step, int):
            node, wanted = node.parts[step], wanted[step]
        elif (index := node.key(step)) is None:  # it may come from a merge
            if step not in wanted:
                break
            return _inserted(text, node, len(node.parts), f"{step}: {_flow(wanted[step])}")
        elif step not in wanted:
            key, value = node.parts[index : index + 2]
            if freed := _without_alias(text, root, list(value.walk())):
                return freed
            after = re.sub(
                r"^\s*," if node.event.flow_style else r"^[^\n]*\n *", "", text[value.end :]
            )
            return text[: key.start] + after
        else:
            node, wanted = node.parts[index + 1], wanted[step]
    if freed := _without_alias(text, root, list(node.walk())[1:]):
        return freed
    start = _PROPERTIES.match(text, node.start, node.end).end()  # type: ignore[union-attr]
    lead = "  " * text.startswith("- ", start)  # a block list may stand under its key
    comments = re.findall(r"\s(#.*)", text[start : node.end]) if node.parts else []
    new = _flow(wanted, _column(text, start) + len(lead))
    kept = "".join(f"  {comment}\n{' ' * (_column(text, start) + 2)}" for comment in comments)
    return text[:start] + lead + new[:-1] + kept + new[-1] + text[node.end :]


def _without_alias(text: str, root: _Node, doomed: list[_Node]) -> str:
    """With one alias of these nodes written out; empty if there is none."""
    anchors = {x.event.anchor: x for x in doomed if not isinstance(x.event, yaml.AliasEvent)}
    for alias in root.walk():
        if isinstance(alias.event, yaml.AliasEvent) and alias.event.anchor in anchors:
            value = _spelled(anchors[alias.event.anchor], root)
            return text[: alias.start] + _flow(value) + text[alias.end :]
    return ""


def _spelled(node: _Node, root: _Node) -> Any:
    if isinstance(node.event, yaml.AliasEvent):
        return _spelled(next(x for x in root.walk() if x.event.anchor == node.event.anchor), root)
    if isinstance(node.event, yaml.ScalarEvent):
        return node.event.value
    parts = [_spelled(part, root) for part in node.parts]
    is_list = isinstance(node.event, yaml.SequenceStartEvent)
    return parts if is_list else dict(zip(parts[::2], parts[1::2]))


def _inserted(text: str, node: _Node, index: int, item: str) -> str:
    if node.event.flow_style:
        if index < len(node.parts):
            return f"{text[: node.parts[index].start]}{item}, {text[node.parts[index].start :]}"
        at = node.parts[-1].end if node.parts else node.end - 1
        return f"{text[:at]}{', ' * bool(node.parts)}{item}{text[at:]}"
    first = _PROPERTIES.match(text, node.start).end()  # type: ignore[union-attr]
    dash = "- " * isinstance(node.event, yaml.SequenceStartEvent)
    if index == 0:
        return f"{text[:first]}{dash}{item}\n{' ' * _column(text, first)}{text[first:]}"
    at = text.index("\n", node.parts[index - 1].end - 1)
    return f"{text[:at]}\n{' ' * _column(text, first)}{dash}{item}{text[at:]}"


def _column(text: str, index: int) -> int:
    return index - text.rfind("\n", 0, index) - 1


def _flow(content: Any, column: int | None = None) -> str:
    """Given its `column`, a list of lists takes a line for each."""
    if isinstance(content, dict):
        return (
            "{"
            + ", ".join(
                f"{k if k == '<<' else as_scalar(k)}: {_flow(v)}" for k, v in content.items()
            )
            + "}"
        )
    if isinstance(content, list):
        gap = " " if column is None or _are_plain(content) else "\n" + " " * (column + 1)
        return "[" + f",{gap}".join(map(_flow, content)) + "]"
    return as_scalar(content)


def _parsed(text: str) -> _Node:
    """By the pure Python parser, whose marks count letters."""
    opened = [_Node(None, 0, 0)]
    events: Iterator[Any] = yaml.parse(legible(text), yaml.SafeLoader)
    for event in events:
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, yaml.CollectionEndEvent):
            node = opened.pop()
            node.end = end if node.event.flow_style else node.parts[-1].end
        elif isinstance(event, yaml.NodeEvent):
            opened[-1].parts.append(node := _Node(event, start, end))
            if isinstance(event, yaml.CollectionStartEvent):
                opened.append(node)
    return opened[0].parts[0]
