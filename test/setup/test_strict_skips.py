import os
import re
import subprocess
import sys

import pytest

from hybrid_kinematics.ros.starting.environment import has_module

SKIP_MODULE = "import pytest\npytest.skip({!r}, allow_module_level=True)\n"
SKIP_TEST = "import pytest\n@pytest.mark.skip(reason={!r})\ndef test_it(): pass\n"


@pytest.mark.skipif(not has_module("rclpy"), reason="rclpy is not installed")
def test_only_a_package_that_the_wheels_lack_excuses_a_ros_test(pytestconfig, tmp_path):
    for name, text in {
        "ros/test_module.py": SKIP_MODULE.format("could not import 'rclpy'"),
        "ros/test_vague.py": SKIP_TEST.format("too slow"),
        "core/test_elsewhere.py": SKIP_TEST.format("no hybrid_kinematics_interfaces"),
        "urdf/test_reader.py": SKIP_MODULE.format("could not import 'pinocchio'"),
        "ros/test_excused.py": SKIP_MODULE.format("could not import 'moveit_msgs'"),
        "core/test_unrelated.py": SKIP_TEST.format("Numba is not installed"),
    }.items():
        file = tmp_path / "test" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "scripts.strict_skips"],
        cwd=tmp_path,
        env={
            **os.environ,
            "PYTHONPATH": f"{pytestconfig.rootpath}:{os.environ.get('PYTHONPATH', '')}",
            "PYTEST_ADDOPTS": "--continue-on-collection-errors",
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        },
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert done.returncode == 1
    failed = set(re.findall(r"^ERROR test/\w+/test_(\w+)", done.stdout, re.MULTILINE))
    assert failed == {"module", "vague", "elsewhere", "reader"}
