"""YAML read by asking for typed values, so that every error has a file, a line and a fix.

Scalars stay text until they are asked for. YAML's own guesses (`1e-3` a string, `no` a boolean,
`010` octal) therefore never apply.
"""

from __future__ import annotations

import difflib
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import yaml

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.text import certain, legible, read_text
from hybrid_kinematics.files.units import NUMBER, Dimension, parse_quantity

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MAX_DEPTH = 32
_MAX_ALIASED_VALUES = 100_000
_SYNTAX_FIXES = {
    "\t": "indent with spaces, not tabs",
    "\u00a0": "replace the no-break space near here with a plain one",
    "```": "remove the ``` lines",
}
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def suggest(name: str, known: Iterable[str]) -> str:
    """The end of an error about an unknown name: the closest valid one, or all of them."""
    names = list(known)
    close = difflib.get_close_matches(name.lower()[:80], names, n=1)
    return f"did you mean '{close[0]}'?" if close else f"use one of: {', '.join(names)}"


class Value:
    """One YAML value and where it stands."""

    def __init__(self, node: yaml.Node, file: str, label: str) -> None:
        self.node = node
        self.file = file
        self.label = label

    @property
    def is_list(self) -> bool:
        return isinstance(self.node, yaml.SequenceNode)

    @property
    def is_section(self) -> bool:
        return isinstance(self.node, yaml.MappingNode)

    def error(self, message: str) -> FileError:
        """An error to raise, placed at this value."""
        label = f"{self.label}: " if self.label else ""
        return FileError(f"{self.file}:{self.node.start_mark.line + 1}: {label}{message}")

    def prose(self) -> str:
        """Words that only people read. They may be missing, or have doubtful letters."""
        if not isinstance(self.node, yaml.ScalarNode):
            raise self.error("expected a single value, not a list or a section")
        return "" if self.node.tag.endswith(":null") else str(self.node.value).strip()

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give an error in what is made from this value its place in the file."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode):
            raise self.error("expected a single value, not a list or a section")
        if not self.node.value.strip():
            raise self.error("the value is missing")
        try:
            return certain(self.node.value).strip()
        except InputError as error:
            raise self.error(str(error)) from None

    def choice(self, known: Iterable[str]) -> str:
        """One of `known`, as it is spelled there. The file may have it in any case."""
        text, names = self.text(), list(known)
        if text in names:
            return text
        alike = [name for name in names if name.casefold() == text.casefold()]
        if len(alike) != 1:
            raise self.error(f"'{text[:80]}' is unknown; {suggest(text, names)}")
        return alike[0]

    def flag(self) -> bool:
        if self.text().lower() not in _FLAGS:
            raise self.error("expected true or false")
        return _FLAGS[self.text().lower()]

    def number(self, dimension: Dimension = NUMBER) -> float:
        try:
            return parse_quantity(self.text(), dimension)
        except InputError as error:
            raise self.error(str(error)) from None

    def positive(self, dimension: Dimension = NUMBER) -> float:
        number = self.number(dimension)
        if number <= 0:
            raise self.error(f"must be greater than zero, not {self.text()}")
        return number

    def non_negative(self, dimension: Dimension = NUMBER) -> float:
        number = self.number(dimension)
        if number < 0:
            raise self.error(f"must not be negative, but is {self.text()}")
        return number

    def items(self, count: int | None = None) -> list[Value]:
        if not self.is_list:
            size = "" if count is None else f" of {count} values"
            raise self.error(f"expected a list{size}, in [brackets] or as '- ' lines")
        if count is not None and len(self.node.value) != count:
            raise self.error(f"expected {count} values, found {len(self.node.value)}")
        return [Value(node, self.file, self.label) for node in self.node.value]

    def numbers(self, count: int, dimension: Dimension = NUMBER) -> tuple[float, ...]:
        return tuple(item.number(dimension) for item in self.items(count))

    def vector(self, dimension: Dimension = NUMBER) -> tuple[float, float, float]:
        x, y, z = self.numbers(3, dimension)
        return x, y, z

    def section(self, *keys: str) -> Section:
        """This value as a mapping; given `keys`, any other key is an error."""
        section = Section(self.node, self.file, self.label)
        if keys:
            section.allow(*keys)
        return section


class Section(Value):
    """A YAML mapping."""

    def __init__(self, node: yaml.Node, file: str, label: str) -> None:
        super().__init__(node, file, label)
        if not self.is_section:
            raise self.error("expected 'key: value' entries")
        self._keys: dict[str, Value] = {}
        self._values: dict[str, Value] = {}
        merged = []
        for key_node, value_node in node.value:
            key = Value(key_node, file, label)
            name = key.text()
            value = Value(value_node, file, name)
            if name == "<<":
                merged += value.items() if value.is_list else [value]
            elif name in self._keys:
                first = self._keys[name].node.start_mark.line + 1
                raise key.error(f"'{name}' is repeated from line {first}; keep one of them")
            else:
                self._keys[name], self._values[name] = key, value
        for inherited in (value.section() for value in merged):
            self._keys = inherited._keys | self._keys
            self._values = inherited._values | self._values

    def allow(self, *keys: str) -> None:
        """Refuse every key but these."""
        for name, key in self._keys.items():
            if name not in keys:
                raise key.error(f"unknown key '{name[:80]}'; {suggest(name, keys)}")

    def keys(self) -> list[str]:
        return list(self._values)

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def __getitem__(self, key: str) -> Value:
        if key not in self._values:
            typed = [name for name in self._keys if difflib.get_close_matches(name.lower(), [key])]
            hint = f"; is '{typed[0]}' meant to be it?" if typed else ""
            raise self.error(f"'{key}' is missing{hint}")
        return self._values[key]

    def get(self, key: str) -> Value | None:
        return self._values.get(key)


def read_document(path: str | os.PathLike[str], max_bytes: int) -> Section:
    """The top-level mapping of a YAML file."""
    return parse_document(read_text(path, max_bytes, legacy=True), str(path))


def parse_document(text: str, file: str) -> Section:
    """The top-level mapping of YAML text; `file` names it in errors."""
    text = legible(text)
    try:
        _check_size(text, file)
        root = yaml.compose(text, _LOADER)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        nearby = "".join(text.split("\n")[max(line - 1, 0) : line + 1])
        hint = next((f"; {fix}" for mark, fix in _SYNTAX_FIXES.items() if mark in nearby), "")
        raise FileError(f"{file}:{line + 1}: not valid YAML: {error.problem}{hint}") from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, max(text.find(chr(max(error.character, 0))), 0)) + 1
        raise FileError(f"{file}:{line}: not valid YAML: {error.reason}") from None
    if root is None:
        raise FileError(f"{file}: the file is empty")
    return Section(root, file, "")


def check_format(document: Section, newest: int) -> int:
    """The file's `format:` number, refused if a later release wrote it."""
    if "format" not in document:
        raise document.error(f"'format' is missing; begin the file with 'format: {newest}'")
    version = document["format"].number()
    if version not in range(1, newest + 1):
        raise document["format"].error(
            f"this release reads formats up to {newest}, not {version:g}; upgrade hybrid_kinematics"
        )
    return int(version)


def _check_size(text: str, file: str) -> None:
    """Bound the nesting and what aliases expand to, before any tree is built."""
    anchored: dict[str, tuple[int, int]] = {}  # anchor -> (values, depth)
    opened: list[tuple[str | None, int]] = []
    depths = [0]
    written = aliased = 0
    for event in yaml.parse(text, _LOADER):
        problem = ""
        if isinstance(event, yaml.ScalarEvent):
            written += 1
            if event.anchor:
                anchored[event.anchor] = (1, 0)
        elif isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, written + aliased))
            depths.append(0)
            written += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            depth = depths.pop() + 1
            depths[-1] = max(depths[-1], depth)
            if anchor:
                anchored[anchor] = (written + aliased - before, depth)
        elif isinstance(event, yaml.AliasEvent):
            values, depth = anchored.get(event.anchor or "", (0, 0))
            aliased += values
            depths[-1] = max(depths[-1], depth)
            if not values:
                problem = f"'*{event.anchor}' refers to no finished '&{event.anchor}' above it"
            elif aliased > _MAX_ALIASED_VALUES:
                problem = f"aliases expand to more than {_MAX_ALIASED_VALUES:,} values"
        if len(opened) + depths[-1] > _MAX_DEPTH:
            problem = f"nested more than {_MAX_DEPTH} levels deep"
        if problem:
            line = event.start_mark.line if event.start_mark else 0
            raise FileError(f"{file}:{line + 1}: {problem}")
