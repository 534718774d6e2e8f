"""Install Numba into our cache folder, without root and without touching Python's packages."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import numpy as np

from hybrid_kinematics.geometry.compiler import OLDEST_NUMBA, private_folder_name
from hybrid_kinematics.resources import cache_directory
from hybrid_kinematics.ros.starting.environment import SetupError, has_module

DOWNLOAD_DEADLINE = 3600.0  # s
TRIAL_DEADLINE = 600.0  # s

_TRIAL = """\
import hybrid_kinematics
assert hybrid_kinematics.compiled(), "Numba is too old, or does not import"
import numba
assert numba.njit(lambda x: x + 1)(1) == 2
"""


def numba_works() -> bool:
    """Asked of another process, since a Numba that fails halfway cannot be imported again."""
    return _trial().returncode == 0


def install_numba() -> Path:
    """Return the new folder. It appears whole, and only once it has compiled something."""
    folder = cache_directory() / private_folder_name()
    try:
        with tempfile.TemporaryDirectory(prefix=".numba-", dir=folder.parent) as scratch:
            draft = Path(scratch, folder.name)
            _download(draft)
            trial = _trial(HYBRID_KINEMATICS_CACHE=scratch)
            if trial.returncode != 0:
                raise SetupError(f"the downloaded Numba does not work here:\n{trial.stdout[-800:]}")
            if folder.exists():
                if numba_works():  # another process was quicker, and may be using it
                    return folder
                folder.rename(Path(scratch, "broken"))
            draft.rename(folder)
    except OSError as error:
        if not numba_works():
            raise SetupError(f"cannot install Numba in {folder}: {error}") from None
    return folder


def _download(target: Path) -> None:
    numpy = _stand_in_for_numpy(target.parent)
    wanted = "numba>={}.{}".format(*OLDEST_NUMBA)
    # With --target, pip agrees to run in an externally managed Python.
    options = ["--no-user", "--only-binary", ":all:", "--disable-pip-version-check"]
    command = [*_pip(), "install", *options, "--target", str(target), str(numpy), wanted]
    variables = {"PIP_ROOT_USER_ACTION": "ignore", "PIP_REQUIRE_VIRTUALENV": "0"}
    try:
        subprocess.run(command, env=os.environ | variables, timeout=DOWNLOAD_DEADLINE, check=True)
    except subprocess.SubprocessError:
        raise SetupError(
            f"pip got no Numba for Python {sys.version.split()[0]} and NumPy {np.__version__} on "
            f"{sysconfig.get_platform()}; its reason is above. Nothing was changed. Without a "
            "network, set PIP_NO_INDEX=1 and PIP_FIND_LINKS to a folder with the wheels of numba "
            "and llvmlite."
        ) from None
    for record in target.glob("numpy-*.dist-info"):
        shutil.rmtree(record)


def _stand_in_for_numpy(folder: Path) -> Path:
    """An empty wheel with our NumPy's version: pip picks a Numba to suit it, and gets no NumPy."""
    name = f"numpy-{np.__version__}"
    records = {
        "METADATA": f"Metadata-Version: 2.1\nName: numpy\nVersion: {np.__version__}\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    wheel = folder / f"{name}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for file, text in records.items():
            archive.writestr(f"{name}.dist-info/{file}", text)
    return wheel


def _pip() -> list[str]:
    """This Python's pip, or else the wheel from which `venv` would install one."""
    if has_module("pip"):
        return [sys.executable, "-m", "pip"]
    bundled = Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
    for folder in filter(None, (sysconfig.get_config_var("WHEEL_PKG_DIR"), bundled)):
        for wheel in Path(folder).glob("pip-*.whl"):
            return [sys.executable, str(wheel / "pip")]
    raise SetupError(
        "installing Numba needs pip. `rosdep install` adds it, and so does, on Debian or Ubuntu: "
        "sudo apt install python3-pip"
    )


def _trial(**variables: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-c", _TRIAL]
    try:
        return subprocess.run(
            command,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=TRIAL_DEADLINE,
        )
    except subprocess.TimeoutExpired:
        raise SetupError(f"importing Numba did not end within {TRIAL_DEADLINE:g} s") from None
