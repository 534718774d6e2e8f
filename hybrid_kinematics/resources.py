"""Where the shipped data is, and where this package may write."""

import os
import tempfile
from pathlib import Path
from typing import Literal

from hybrid_kinematics.errors import FileError

PACKAGE = "hybrid_kinematics"


def data_directory(name: Literal["config", "urdf", "launch", "interfaces"]) -> Path:
    """Return a folder of shipped data, in a checkout, a colcon install or a pip install."""
    above = Path(__file__).resolve().parents[1]
    if (above / "package.xml").is_file():
        return above / name
    # colcon and pip both put share/ in a prefix somewhere above the code.
    for prefix in (above, *above.parents):
        folder = prefix / "share" / PACKAGE / name
        if folder.is_dir():
            return folder
    raise FileError(f"share/{PACKAGE}/{name} is not found above {above}; reinstall the package")


def cache_directory() -> Path:
    """Return a writable folder for what can be built again. The installation may be read-only."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder = Path(os.environ.get("HYBRID_KINEMATICS_CACHE") or Path(base, PACKAGE)).absolute()
    if _make_writable(folder):
        return folder
    # A service account or a container may have no home. Code is loaded from the cache, so a
    # folder that another user has prepared will not do.
    if hasattr(os, "getuid"):
        spare = Path(tempfile.gettempdir(), f"{PACKAGE}-{os.getuid()}")
        if _make_writable(spare) and spare.lstat().st_uid == os.getuid():
            return spare
    raise FileError(f"cannot write to {folder}; set HYBRID_KINEMATICS_CACHE to a writable folder")


def _make_writable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
