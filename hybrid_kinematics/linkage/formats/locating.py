"""From the addresses that models use to files on this machine."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.files.text import read_text

_PACKAGED = re.compile(r"(package://|model://|(?:file://)?\$\(find\s+)/*([^/)]*)\)?/*(.*)", re.S)
_GAZEBO_PATHS = (
    "GZ_SIM_RESOURCE_PATH",
    "IGN_GAZEBO_RESOURCE_PATH",
    "GAZEBO_MODEL_PATH",
    "SDF_PATH",
)


def _listed(variable: str) -> list[Path]:
    return [Path(entry) for entry in os.environ.get(variable, "").split(os.pathsep) if entry]


def installed_package(name: str) -> Path | None:
    """The share folder of a package in the ament index."""
    for prefix in _listed("AMENT_PREFIX_PATH"):
        if os.path.isfile(prefix / "share/ament_index/resource_index/packages" / name):
            return prefix / "share" / name
    return None


def _package_name(folder: Path) -> str:
    if not os.path.isfile(folder / "package.xml"):
        return ""
    try:
        found = re.search(r"<name>\s*([^<\s]+)", read_text(folder / "package.xml", 1_000_000))
    except FileError:
        return ""
    return found[1] if found else ""


def package_folders(name: str, folder: Path) -> Iterator[Path]:
    """Where a package may be: installed, around `folder`, or beside a folder around it."""
    if installed := installed_package(name):
        yield installed
    around = [Path(os.path.abspath(folder)), *Path(os.path.abspath(folder)).parents]
    yield from (above for above in around if name in (above.name, _package_name(above)))
    searched = [path for key in ("ROS_PACKAGE_PATH", *_GAZEBO_PATHS) for path in _listed(key)]
    yield from (above / name for above in around + searched if os.path.isdir(above / name))


def _candidates(address: str, folder: Path) -> Iterator[Path]:
    if packaged := _PACKAGED.fullmatch(address):
        yield from (package / packaged[3] for package in package_folders(packaged[2], folder))
    else:
        yield folder / os.path.expanduser(address.removeprefix("file://"))


def locate(address: str, folder: Path) -> Path | None:
    """The file or folder that an address means, in a file that lies in `folder`."""
    for spelling in dict.fromkeys((address, unquote(address), address.replace("\\", "/"))):
        for path in _candidates(spelling, folder):
            if os.path.exists(path):
                return Path(os.path.abspath(path))
    return None


def find_model(text: str, folder: Path) -> Path:
    """The file that a path from `folder`, a `file://` or a `package://` address means."""
    if found := locate(text, folder):
        return found
    packaged = _PACKAGED.fullmatch(text)
    if (first := next(_candidates(text, folder), None)) is None and packaged:
        raise FileError(
            f"{text}: the package '{packaged[2]}' is not in the ament index, nor in or around "
            f"{folder}; source its workspace, or give the file's path"
        )
    raise FileError(f"{first}: no such model file")


def find_mesh(address: str, folder: Path) -> str:
    """A mesh's absolute path, or its address if ROS resolves that. Empty if it is missing."""
    found = locate(address, folder)
    # A path on the exporter's machine may still end as it does here.
    steps = re.split(r"[/\\]", address)
    is_absolute = re.match(r"file://|/|[A-Za-z]:", address)
    tails = ["/".join(steps[-count:]) for count in (4, 3, 2)] if is_absolute else [address]
    if packaged := _PACKAGED.fullmatch(address):
        installed = installed_package(packaged[2])
        if found and installed and found == installed / packaged[3] and os.path.isfile(found):
            return f"package://{packaged[2]}/{packaged[3]}"
        # Exporters write package://part.stl for a file beside the model, and folders get renamed.
        tails = [f"{packaged[2]}/{packaged[3]}".rstrip("/"), packaged[3]]
    nearby = (base / tail for base in (folder, folder / "..", folder / "../..") for tail in tails)
    path = next((path for path in (found, *nearby) if path and os.path.isfile(path)), None)
    return os.path.abspath(path) if path else ""
