import ast
import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from hybrid_kinematics import shipped_robots
from hybrid_kinematics.ros.starting.environment import has_module

# Imports whose rosdep key is not their own name. Numba and the extras have none.
ROSDEP_KEYS = {
    "matplotlib": "python3-matplotlib",
    "mpl_toolkits": "python3-matplotlib",
    "numpy": "python3-numpy",
    "scipy": "python3-scipy",
    "tf2_ros": "tf2_ros_py",
    "tqdm": "python3-tqdm",
    "yaml": "python3-yaml",
}
EXTRAS = {"trimesh", "viser"}
NEED_NO_KEY = {*EXTRAS, "hybrid_kinematics", "numba", "llvmlite", *sys.stdlib_module_names}


def test_package_xml_declares_all_that_the_source_imports(pytestconfig):
    root = pytestconfig.rootpath
    imported = set()
    for file in [*root.glob("hybrid_kinematics/**/*.py"), *root.glob("launch/*.py")]:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module.partition(".")[0])
    needed = {ROSDEP_KEYS.get(name, name) for name in imported - NEED_NO_KEY}
    declared = {tag.text for tag in ElementTree.parse(root / "package.xml").iter("exec_depend")}
    assert "rclpy" in needed
    assert needed - declared == set()


def test_an_installed_wheel_carries_its_data_and_finds_it(pytestconfig, tmp_path):
    if not (has_module("pip") and has_module("wheel")):
        pytest.skip("building a wheel offline needs pip and wheel")
    root, target = pytestconfig.rootpath, tmp_path / "installed"
    left_out = shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info", "docs", "test")
    source = shutil.copytree(root, tmp_path / "source", ignore=left_out)
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--no-compile"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", target, source],
        check=True,
        timeout=180,
    )
    shutil.rmtree(source)

    def files(folder):
        found = folder.rglob("*")
        return {f.relative_to(folder) for f in found if f.is_file() and f.parent.name[0] != "_"}

    share = target / "share/hybrid_kinematics"
    for folder in ("config", "interfaces", "launch", "urdf"):
        assert files(share / folder) == files(root / folder) != set()
    assert files(target / "hybrid_kinematics") == files(root / "hybrid_kinematics")

    script = "import hybrid_kinematics as hk\n"
    script += "for name in hk.shipped_robots(): print(hk.load(name).design.file)"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(target), "HYBRID_KINEMATICS_NUMBA": "0"},
        capture_output=True,
        text=True,
        timeout=120,
    )
    expected = [str(share / f"config/{name}.yaml") for name in shipped_robots()]
    assert done.stdout.splitlines() == expected, done.stderr
