"""A pytest plugin for scripts/test: a test that skips for want of what it installs has failed."""

import re
from collections.abc import Generator

import pytest

from hybrid_kinematics.ros.starting.environment import has_module, why_no_wheels

ROS_FOLDERS = ("test/launch", "test/ros", "test/setup")
ALWAYS_THERE = re.compile(r"rclpy|hybrid_kinematics_interfaces")
TEST_TOOLS = re.compile(r"pinocchio|yourdfpy|mujoco|xacro|viser|trimesh|playwright")
NOT_IN_THE_WHEELS = re.compile(
    r"launch_ros|control_msgs|moveit_msgs|tf2_ros|tf2_msgs|tf_transformations|pymoveit2"
    r"|controller_manager|interactive_markers"
)


def fail_if_unexcused(report: pytest.TestReport | pytest.CollectReport) -> None:
    if not report.skipped or not isinstance(report.longrepr, tuple):
        return
    reason = report.longrepr[2]
    is_ros_test = report.nodeid.startswith(ROS_FOLDERS) or ALWAYS_THERE.search(reason)
    ros_can_be_had = has_module("rclpy") or why_no_wheels() is None
    must_run = (is_ros_test and ros_can_be_had) or TEST_TOOLS.search(reason)
    if must_run and not NOT_IN_THE_WHEELS.search(reason):
        report.outcome = "failed"
        report.longrepr = f"Under scripts/test this test may not skip. {reason}"


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport() -> Generator:
    fail_if_unexcused((yield).get_result())


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report() -> Generator:
    fail_if_unexcused((yield).get_result())
