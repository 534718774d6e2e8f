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
    usual, spare = _usual_cache(), _spare_cache()
    if _make_writable(usual):
        return usual
    if spare is not None and _make_writable(spare) and _is_ours(spare):
        return spare
    raise FileError(f"cannot write to {usual}; set HYBRID_KINEMATICS_CACHE to a writable folder")


def find_cached(name: str) -> Path | None:
    """Return what was put in the cache under this name, even if the cache is read-only now."""
    usual, spare = _usual_cache(), _spare_cache()
    if os.path.exists(usual / name):
        return usual / name
    if spare is not None and os.path.exists(spare / name) and _is_ours(spare):
        return spare / name
    return None


def _usual_cache() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(os.environ.get("HYBRID_KINEMATICS_CACHE") or Path(base, PACKAGE)).absolute()


def _spare_cache() -> Path | None:
    """For a service account or a container that has no home."""
    try:
        return Path(tempfile.gettempdir(), f"{PACKAGE}-{os.getuid()}")
    except (AttributeError, OSError):  # Windows, or no writable folder at all
        return None


def _is_ours(folder: Path) -> bool:
    """Code is loaded from the cache, so a folder that another user has prepared will not do."""
    return folder.lstat().st_uid == os.getuid()


def _make_writable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
