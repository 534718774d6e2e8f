"""What a launch with ros2_control checks and assembles before any process starts."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from ament_index_python.packages import PackageNotFoundError, get_package_prefix
from ament_index_python.resources import get_resource, get_resources

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.ros.starting.control_files import MOCK_PLUGIN
from hybrid_kinematics.ros.starting.environment import SetupError

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_PACKAGES = ("controller_manager", "joint_state_broadcaster", "forward_command_controller")
_PLUGIN_INDEX = "hardware_interface__pluginlib__plugin"


def controlled_description(robot: Robot, prefix: str, plugin: str, hardware_file: str) -> str:
    """The URDF, with a `<ros2_control>` block for `plugin` or with those of `hardware_file`."""
    if plugin and hardware_file:
        raise InputError("give plugin or hardware_file, not both: the file names its own plugins")
    _require_packages()
    if hardware_file:
        root = ElementTree.fromstring(robot.urdf(prefix))
        root.extend(_blocks(Path(hardware_file).expanduser(), prefix))
        _require_actuators(root, [prefix + name for name in robot.joint_names], hardware_file)
    else:
        root = ElementTree.fromstring(robot.urdf(prefix, ros2_control=plugin or MOCK_PLUGIN))
    # With a plugin that it cannot load, the controller manager waits for another description.
    installed = _installed_plugins()
    for named in root.iterfind("ros2_control/hardware/plugin"):
        name = (named.text or "").strip()
        if installed is not None and name not in installed:
            raise SetupError(
                f"the hardware plugin '{name}' is not installed, or its workspace is not sourced; "
                + suggest(name, installed)
            )
    return ElementTree.tostring(root).decode()


def _require_packages() -> None:
    for package in _PACKAGES:
        try:
            get_package_prefix(package)
        except PackageNotFoundError:
            debian = f"ros-{os.environ.get('ROS_DISTRO', 'jazzy')}-{package.replace('_', '-')}"
            raise SetupError(f"{package} is not installed: sudo apt install {debian}") from None


def _blocks(file: Path, prefix: str) -> list[ElementTree.Element]:
    import xacro

    try:
        text = xacro.process_file(str(file), mappings={"prefix": prefix}).toxml()
    except Exception as error:  # xacro passes on whatever a file's expressions raise
        raise FileError(f"hardware_file: {file}: {error}") from None
    return list(ElementTree.fromstring(text).iter("ros2_control"))


def _require_actuators(root: ElementTree.Element, actuators: list[str], file: str) -> None:
    for kind in ("command_interface", "state_interface"):
        joints = root.iterfind(f"ros2_control/joint/{kind}[@name='position']/..")
        offered = {joint.get("name") for joint in joints}
        if missing := [name for name in actuators if name not in offered]:
            raise FileError(
                f"hardware_file: {file} has no <ros2_control> joint with a position <{kind}> "
                f"for {', '.join(missing)}"
            )


def _installed_plugins() -> list[str] | None:
    """None if a list cannot be read here: pluginlib's parser forgives more than ours."""
    names = []
    for package in get_resources(_PLUGIN_INDEX):
        files, prefix = get_resource(_PLUGIN_INDEX, package)
        for file in files.split():
            try:
                classes = ElementTree.parse(Path(prefix, file)).iter("class")
            except (OSError, ElementTree.ParseError):
                return None
            names += [entry.get("name") or entry.get("type", "") for entry in classes]
    return sorted(names)
