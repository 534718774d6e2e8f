"""XML elements that know their file and line, read within bounds."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.parsers import expat

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.files.text import DOUBTFUL, read_text

MAX_BYTES = 20_000_000
MAX_ELEMENTS = 200_000
MAX_DEPTH = 200
MAX_INCLUDE_DEPTH = 16
MAX_FILES = 1000

_OPENINGS = re.compile(r"<!--|<!\[CDATA\[")
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


@dataclass(eq=False)
class Tag:
    """An element. Its values are attributes, or in SDF the texts of its children."""

    kind: str
    attributes: dict[str, str] = field(default_factory=dict)
    file: str = ""
    line: int = 0
    children: list[Tag] = field(default_factory=list)
    text: str = ""

    @property
    def name(self) -> str:
        return self.get("name")

    def error(self, message: str) -> FileError:
        label = f'{self.kind} name="{self.name[:80]}"' if self.name else self.kind
        return FileError(f"{self.file}:{self.line}: <{label}>: {message}")

    def every(self, *kinds: str) -> list[Tag]:
        return [child for child in self.children if child.kind in kinds]

    def find(self, kind: str) -> Tag | None:
        return next((child for child in self.children if child.kind == kind), None)

    def part(self, kind: str) -> Tag:
        """The first such child, or an empty one, in which every value has its default."""
        return self.find(kind) or Tag(kind, file=self.file, line=self.line)

    def walk(self) -> Iterator[Tag]:
        waiting = [self]
        while waiting:
            yield (tag := waiting.pop())
            waiting.extend(reversed(tag.children))

    def get(self, key: str = "", default: str = "") -> str:
        """An attribute, or without a key the element's text. A blank one counts as absent."""
        return (self.attributes.get(key, "") if key else self.text).strip() or default

    def need(self, key: str = "") -> str:
        if not (value := self.get(key)):
            raise self.error(f"'{key}' is missing" if key else "it is missing or empty")
        return value

    def flag(self, key: str = "", default: bool = False) -> bool:
        if (word := self.get(key).lower()) and word not in _FLAGS:
            raise self.error(f"{key or 'it'} must be true or false, not '{word[:40]}'")
        return _FLAGS.get(word, default)

    def numbers(self, key: str = "", *counts: int, infinite: bool = False) -> tuple[float, ...]:
        """As many numbers as one of `counts` says, or none if the value is absent."""
        text = self.get(key)
        shown = f'{key}="{text[:80]}"' if key else f"'{text[:80]}'"
        try:
            values = tuple(map(float, text.replace("−", "-").split()))
        except ValueError:
            hint = "; use a decimal point, and spaces between numbers" if "," in text else ""
            hint = "; expand it with xacro first" if "$" in text else hint
            raise self.error(f"{shown} is not made of numbers{hint}") from None
        if any(math.isnan(value) or (abs(value) > 1e30 and not infinite) for value in values):
            raise self.error(f"{shown} must be finite")
        if values and counts and len(values) not in counts:
            wanted = " or ".join(map(str, counts))
            raise self.error(f"{shown} must have {wanted} number(s), not {len(values)}")
        return values

    def number(self, key: str = "", default: float = 0.0, infinite: bool = False) -> float:
        return (self.numbers(key, 1, infinite=infinite) or (default,))[0]

    def vector(
        self, key: str = "", default: tuple[float, float, float] = (0.0, 0.0, 0.0)
    ) -> tuple[float, float, float]:
        x, y, z = self.numbers(key, 3) or default
        return x, y, z


class Sources:
    """The files of one model. They share one allowance, however they include each other."""

    def __init__(self) -> None:
        self.files: list[Path] = []
        self._characters = self.elements = 0

    def read(self, file: Path) -> Tag:
        self.files.append(file)
        if len(self.files) > MAX_FILES:
            raise FileError(f"{self.files[0]}: includes more than {MAX_FILES} files")
        return self.parse(read_text(file, MAX_BYTES, legacy=True), str(file))

    def include(self, tag: Tag, file: Path, within: tuple[Path, ...]) -> Tag:
        """Read the file that `tag` asks for, from inside the files `within`."""
        if file.resolve() in (outer.resolve() for outer in within):
            raise tag.error(f"{file.name} includes itself")
        if len(within) > MAX_INCLUDE_DEPTH:
            raise tag.error(f"includes are nested more than {MAX_INCLUDE_DEPTH} deep")
        return self.read(file)

    def parse(self, text: str, file: str) -> Tag:
        text = tidied(text, file)
        top = Tag("")
        opened = [top]
        texts: list[list[str]] = [[]]
        # Without namespaces, since `drake:` and the like are often used undeclared.
        parser = expat.ParserCreate()
        parser.buffer_text = True

        def refuse(problem: str) -> FileError:
            return FileError(f"{file}:{parser.CurrentLineNumber}: {problem}")

        def spend(characters: int) -> None:
            self._characters += characters
            if self._characters > MAX_BYTES:
                raise refuse(f"the model expands to more than {MAX_BYTES / 1e6:g} MB")

        def start(kind: str, attributes: dict[str, str]) -> None:
            self.elements += 1
            if self.elements > MAX_ELEMENTS:
                raise refuse(f"the model has more than {MAX_ELEMENTS:,} elements")
            if len(opened) > MAX_DEPTH:
                raise refuse(f"nested more than {MAX_DEPTH} levels deep")
            tag = Tag(kind, attributes, file, parser.CurrentLineNumber)
            opened[-1].children.append(tag)
            opened.append(tag)
            texts.append([])

        def end(kind: str) -> None:
            opened.pop().text = "".join(texts.pop())

        def entity(name: str, is_parameter: bool, value: str | None, *_: Any) -> None:
            if is_parameter or value is None or "&" in value:
                raise refuse(f"the entity '{name}' refers to another entity or to a file")
            spend(len(value) * text.count(f"&{name};") + len(text) // 100)

        def attribute(element: str, name: str, kind: str, default: str | None, *_: Any) -> None:
            spend(len(default or "") * text.count(f"<{element}") + len(text) // 100)

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = lambda data: texts[-1].append(data)
        parser.EntityDeclHandler, parser.AttlistDeclHandler = entity, attribute
        spend(len(text))
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if len(opened) > 1 and cause in ("mismatched tag", "no element found"):
                cause = f"<{opened[-1].kind}> of line {opened[-1].line} is not closed"
            raise FileError(f"{file}:{error.lineno}: not valid XML: {cause}") from None
        return top.children[0]


def tidied(text: str, file: str) -> str:
    """The same lines without declaration and comments, where strict XML is most often broken."""
    if not text.strip():
        raise FileError(f"{file}: the file is empty")
    kept, at = [], 0
    while opening := _OPENINGS.search(text, at):
        is_comment = opening[0] == "<!--"
        close = text.find("-->" if is_comment else "]]>", opening.end())
        if close < 0:
            line = text.count("\n", 0, opening.start()) + 1
            raise FileError(f"{file}:{line}: not valid XML: '{opening[0]}' is not closed")
        inside = text[opening.start() : close + 3]
        kept += [text[at : opening.start()], "\n" * inside.count("\n") if is_comment else inside]
        at = close + 3
    text = "".join(kept) + text[at:]
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    if DOUBTFUL in text:
        line = text.count("\n", 0, text.index(DOUBTFUL)) + 1
        raise FileError(f"{file}:{line}: a letter depends on the code page; save the file as UTF-8")
    return text
