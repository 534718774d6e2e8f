"""The follower's faults in front of the real controller manager, where that is installed."""

import numpy as np
import pytest
import yaml

pytest.importorskip("controller_manager_msgs")

from ament_index_python import get_package_prefix
from controller_manager_msgs.srv import ConfigureController, LoadController, SwitchController
from std_msgs.msg import String

from hybrid_kinematics.ros.plumbing.node import LATCHED

STATES, POSITIONS = "joint_state_broadcaster", "forward_position_controller"


@pytest.fixture(scope="module")
def nodes(shared_rig):
    rig = shared_rig("modak", [])
    rig.start("trajectory_follower", "-r", f"commands:={POSITIONS}/commands")
    rig.wait_until_ready()
    description = rig.robot.urdf(ros2_control="mock_components/GenericSystem")
    rig.publisher(String, "robot_description", LATCHED, readers=0).publish(String(data=description))
    return rig


def start_manager(rig, folder, joints):
    """In place of the one before. Its hardware is at home, and its position controller inactive."""
    if old := rig.processes.get("manager"):
        old.terminate()
        old.wait(20)
        rig.wait(lambda: not rig.node.count_subscribers(f"{rig.namespace}/{POSITIONS}/commands"))
    types = {
        STATES: {"type": "joint_state_broadcaster/JointStateBroadcaster"},
        POSITIONS: {"type": "forward_command_controller/ForwardCommandController"},
    }
    parameters = {
        "controller_manager": {"update_rate": 100, **types},
        POSITIONS: {"interface_name": "position", "joints": joints},
    }
    file = folder / "controllers.yaml"
    file.write_text(yaml.dump({f"/**/{k}": {"ros__parameters": v} for k, v in parameters.items()}))
    program = f"{get_package_prefix('controller_manager')}/lib/controller_manager/ros2_control_node"
    options = ["--params-file", file, "-r", f"__ns:={rig.namespace}"]
    rig.run("manager", [program, "--ros-args", *options])
    for name in types:
        assert ask(rig, LoadController, "load_controller", name=name)
        assert ask(rig, ConfigureController, "configure_controller", name=name)
    activate(rig, STATES)


def ask(rig, kind, service, **request):
    client = rig.client(kind, f"controller_manager/{service}")
    rig.wait(client.service_is_ready)
    rig.pause(0.3)  # the manager does not send again a reply that discovery loses
    return rig.finish(client.call_async(kind.Request(**request))).ok


def activate(rig, name):
    strict = SwitchController.Request.STRICT
    request = {"activate_controllers": [name], "strictness": strict}
    assert ask(rig, SwitchController, "switch_controller", **request)


def lift(rig, seconds=1.0):
    return rig.follow(trajectory=rig.trajectory(rig.raised(0.1).joints, seconds))


def says(rig, text):
    rig.diagnosis("trajectory_follower", lambda status: text in status.message)


def assert_stays_home(rig):
    rig.pause(0.5)
    assert rig.measured() == pytest.approx(rig.robot.home.joints, abs=1e-6)


def test_an_inactive_controller_and_a_restart_in_mid_goal_move_nothing(nodes, tmp_path):
    rig = nodes
    start_manager(rig, tmp_path, rig.actuators)
    says(rig, "is inactive")
    result = rig.result(lift(rig))
    assert result.code == "wrong_controller" and "is inactive" in result.message
    activate(rig, POSITIONS)
    assert_stays_home(rig)

    goal = lift(rig, 4.0)
    rig.wait(lambda: goal.ending.done() or (goal.feedback and goal.feedback[-1].fraction > 0.5))
    assert np.abs(rig.measured() - rig.robot.home.joints).max() > 0.02
    start_manager(rig, tmp_path, rig.actuators)
    assert rig.result(goal).code in ("stale_feedback", "no_drives")
    activate(rig, POSITIONS)
    assert_stays_home(rig)
    assert rig.result(lift(rig)).success


def test_another_joint_order_is_refused_before_anything_moves(nodes, tmp_path):
    rig = nodes
    start_manager(rig, tmp_path, sorted(rig.actuators))
    activate(rig, POSITIONS)
    says(rig, "in this order")
    result = rig.result(lift(rig))
    assert result.code == "wrong_controller" and "[theta2, l2, l3, l4, l5, l6]" in result.message
    assert_stays_home(rig)
