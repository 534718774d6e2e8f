"""Run xacro in a process of its own: a macro is a program, and may never end."""

from __future__ import annotations

import contextlib
import importlib.util
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.files.text import read_text
from hybrid_kinematics.linkage.formats.locating import package_folders
from hybrid_kinematics.linkage.formats.xml_tree import MAX_BYTES, Sources, Tag, tidied

MAX_SECONDS = 30.0
_MAX_MEMORY = 2_000_000_000


def uses_xacro(top: Tag) -> bool:
    tags = list(top.walk())
    values = (value for tag in tags for value in tag.attributes.values())
    has_formulas = "xmlns:xacro" in top.attributes and any("${" in value for value in values)
    return has_formulas or any(tag.kind.startswith("xacro:") for tag in tags)


def expand(file: Path, sources: Sources) -> Tag:
    if importlib.util.find_spec("xacro") is None:
        raise FileError(
            f"{file}: reading it needs xacro; add that with "
            "`sudo apt install ros-$ROS_DISTRO-xacro` or `pip install xacro`"
        )
    path = os.pathsep.join([str(Path(__file__).parents[3]), *filter(None, sys.path)])
    try:
        # -c with the working folder taken off the path, so that no file there is imported.
        start = f"import sys; sys.path = sys.argv[2].split({os.pathsep!r}); import {__name__} as m"
        done = subprocess.run(
            [sys.executable, "-c", f"{start}; m._answer()", str(file), path],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=MAX_SECONDS,
        )
        answer = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        raise FileError(f"{file}: xacro did not finish within {MAX_SECONDS:g} s") from None
    except ValueError:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise FileError(f"{file}: xacro stopped: {cause or 'it ran out of memory'}") from None
    if "error" in answer:
        raise FileError(answer["error"])
    sources.files += map(Path, answer["files"])
    return sources.parse(answer["text"], f"{file} (as xacro expands it)")


def _answer() -> None:
    file = Path(sys.argv[1])
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))
    with contextlib.redirect_stdout(sys.stderr):
        answer = _expanded(file)
    print(json.dumps(answer))


def _expanded(file: Path) -> dict[str, Any]:
    import xacro
    from xacro import substitution_args

    sources, parse = Sources(), xacro.parse

    def checked_parse(given: Any, filename: str | None = None) -> Any:
        if given is None and filename and os.path.exists(filename):
            sources.read(Path(filename))
            given = tidied(read_text(filename, MAX_BYTES, legacy=True), filename)
        return parse(given, filename)

    def find(package: str) -> str:
        if folder := next(package_folders(package, file.parent), None):
            return str(folder)
        raise FileError(f"the package '{package}' is not found; source its workspace")

    xacro.parse, substitution_args._eval_find = checked_parse, find
    try:
        text = xacro.process_file(str(file)).toprettyxml(indent=" ")
    except Exception as error:
        cause = " ".join(str(error).replace(f"{FileError}:", "").split())[:500]
        if isinstance(error, RecursionError) or "maximum recursion depth" in cause:
            cause = "a macro or an include calls itself without end"
        where = xacro.filestack[-1] if xacro.filestack else file
        return {"error": f"{where}: xacro: {cause or type(error).__name__}"}
    if len(text) > MAX_BYTES:
        return {"error": f"{file}: xacro expands it to more than {MAX_BYTES / 1e6:g} MB"}
    return {"text": text, "files": [os.path.abspath(path) for path in sources.files]}
