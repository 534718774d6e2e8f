"""A client that we did not write drives each robot, unchanged."""

import json
import sys

import pytest

pytest.importorskip("pymoveit2")

from machines import STACKS

CLIENT = """
import json, sys, time
import rclpy
from pymoveit2 import MoveIt2, MoveIt2State

joints, height = json.loads(sys.argv[2])
rclpy.init()
node = rclpy.create_node("pymoveit2_user", namespace=sys.argv[1])
arm = MoveIt2(node, joints, base_link_name="base_link", end_effector_name="tool0")

def spin(until):
    while not until():
        rclpy.spin_once(node, timeout_sec=0.05)

def pause(seconds):
    end = time.monotonic() + seconds
    spin(lambda: time.monotonic() > end)

def patiently(call):
    while (answer := call()) is None:
        pause(0.1)
    return answer

spin(lambda: arm.joint_state is not None)
spin(arm._execute_trajectory_action_client.server_is_ready)  # it would not wait by itself
home = patiently(arm.compute_fk).pose
low, turn = [home.position.x, home.position.y, home.position.z], home.orientation
high = [*low[:2], low[2] + height]
solution = patiently(lambda: arm.compute_ik(high, turn))
seen = {"home": low, "solved": arm.compute_fk(solution).pose.position.z - low[2]}

arm.move_to_pose(position=high, quat_xyzw=turn, cartesian=True, cartesian_fraction_threshold=1.0)
arm.wait_until_executed()
spin(lambda: arm.query_state() == MoveIt2State.IDLE)
pause(0.2)
seen["code"] = arm.get_last_execution_error_code().val
seen["moved"] = arm.compute_fk().pose.position.z - low[2]

arm.max_velocity = 0.005
arm.move_to_pose(position=low, quat_xyzw=turn, cartesian=True)
spin(lambda: arm.query_state() == MoveIt2State.EXECUTING)
spin(lambda: arm.compute_fk().pose.position.z - low[2] < 0.95 * height)
arm.cancel_execution()
spin(lambda: arm.query_state() == MoveIt2State.IDLE)
seen["stop_code"] = arm.get_last_execution_error_code().val
seen["stopped"] = arm.compute_fk().pose.position.z - low[2]
print("SEEN", json.dumps(seen))
"""


@pytest.mark.parametrize("robot", STACKS)
def test_ik_fk_a_cartesian_move_and_cancel(new_rig, robot):
    rig, height = new_rig(robot, ["mock_hardware", "trajectory_follower", "ik_service"]), 0.03
    arguments = [rig.namespace, json.dumps([rig.actuators, height])]
    client = rig.run("client", [sys.executable, "-c", CLIENT, *arguments])
    rig.wait(lambda: client.poll() is not None, 120)
    assert client.returncode == 0, rig.log("client")
    seen = json.loads(rig.log("client").split("SEEN")[1].splitlines()[0])
    assert seen["home"] == pytest.approx(rig.robot.home.pose[:3, 3])
    assert seen["solved"] == pytest.approx(height)
    assert seen["code"] == 1 and seen["moved"] == pytest.approx(height, abs=1e-3)
    assert seen["stop_code"] == -7 and 0.3 * height < seen["stopped"] < 0.96 * height
