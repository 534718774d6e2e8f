"""Giving a command's result as text, JSON, CSV and a plot, with all files written or none."""

from __future__ import annotations

import csv
import io
import json
import math
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.text import encoded, replacing

_PICTURES = (".png", ".svg", ".pdf")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class Report:
    text: str
    data: dict[str, Any]
    header: Sequence[str]
    rows: Iterable[Sequence[Any]]
    draw: Callable[[], Any] | None = None
    """Makes the Matplotlib figure."""
    document: str = ""
    """What --output gets."""
    beside: dict[Path, str] = field(default_factory=dict)
    """Files that go with it."""


def progress(steps: Sequence[Any], name: str) -> Iterable[Any]:
    """A bar on a terminal, once the work has taken half a second."""
    from tqdm import tqdm

    bar = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    return tqdm(steps, name, leave=False, disable=None, delay=0.5, bar_format=bar)


@contextmanager
def pulse(name: str) -> Iterator[Callable[[], bool]]:
    """For work of unknown length: shows the time while it polls the function, which says no."""
    from tqdm import tqdm

    form = "{desc}: {elapsed}"
    with tqdm(desc=name, leave=False, disable=None, delay=0.5, bar_format=form) as bar:

        def beat() -> bool:
            bar.update()
            return False

        yield beat


def check_outputs(arguments: Namespace, *inputs: str | Path | None) -> None:
    """Refuse now what could not be written after the work, or would replace an input."""
    if arguments.json and arguments.csv == "-":
        raise InputError("--json and '--csv -' both print; give --csv a file")
    if arguments.plot and arguments.plot.suffix.lower() not in _PICTURES:
        raise InputError(f"--plot: end the name in {', '.join(_PICTURES)}")
    taken = {os.path.realpath(os.path.expanduser(file)): "an input" for file in inputs if file}
    for flag in ("csv", "plot", "output"):
        file = getattr(arguments, flag)
        if file is None or file == "-":
            continue
        real = os.path.realpath(file)
        if real in taken:
            raise InputError(f"--{flag}: {file} is {taken[real]}; write somewhere else")
        taken[real] = f"also given to --{flag}"
        if os.path.isdir(real):
            raise FileError(f"{file}: cannot be written: it is a folder")
        if not os.path.exists(file) and not os.access(os.path.dirname(real), os.W_OK):
            raise FileError(f"{file}: cannot be written: its folder is missing or read-only")


def succeed(arguments: Namespace, report: Report) -> int:
    with ExitStack() as drafts:
        if arguments.csv not in (None, "-"):
            draft = drafts.enter_context(replacing(arguments.csv))
            with draft.open("w", encoding="utf-8", newline="") as stream:
                _write_csv(stream, report)
        if arguments.plot and report.draw:
            draft = drafts.enter_context(replacing(arguments.plot))
            report.draw().savefig(draft, format=arguments.plot.suffix[1:].lower())
        if arguments.output:
            for file, text in ({arguments.output: report.document} | report.beside).items():
                drafts.enter_context(replacing(file)).write_bytes(encoded(text))
    if arguments.csv == "-":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")  # as in a file, whatever the locale
        _write_csv(sys.stdout, report)
    elif arguments.json:
        _print_json({"success": True, "code": "ok", "message": ""} | report.data)
    else:
        _print(report.text)
    return 0


def fail(arguments: Namespace, code: str, message: str, text: str = "", **data: Any) -> int:
    """The answer is no. No file is touched."""
    if arguments.json:
        _print_json({"success": False, "code": code, "message": message} | data)
    elif text and arguments.csv != "-":
        _print(text)
    sys.stdout.flush()
    print(f"hybrid-kinematics: {code}: {message}", file=sys.stderr)
    return 1


def _print(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))


def _print_json(data: dict[str, Any]) -> None:
    print(json.dumps({"format": 1} | _plain(data), allow_nan=False))


def _plain(value: Any) -> Any:
    """What JSON can hold; a number that is not finite becomes null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _write_csv(stream: TextIO, report: Report) -> None:
    writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(map(_csv_cell, report.header))
    writer.writerows(map(_csv_cell, _plain(row)) for row in report.rows)


def _csv_cell(value: Any) -> Any:
    """A spreadsheet runs text that begins like a formula, quoted or not, unless ' comes first."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
