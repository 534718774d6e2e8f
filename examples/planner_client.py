"""A planner in miniature: choose among the IK branches of a pose, plan a move there, execute it.

scripts/run hybrid-kinematics up modak                # in one terminal
scripts/run python examples/planner_client.py 0 0 0.03    # in another: move the tool up 30 mm
"""

import argparse
import sys
import time
from typing import Any

import rclpy
from geometry_msgs.msg import PoseStamped
from hybrid_kinematics_interfaces.action import FollowTrajectory
from hybrid_kinematics_interfaces.srv import PlanPath, SolveIK
from rclpy.action import ActionClient
from rclpy.node import Node
from rclpy.task import Future
from rclpy.utilities import remove_ros_args
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

PATIENCE = 90.0  # s; at their first start the nodes compile


def result_of(node: Node, future: Future) -> Any:
    deadline = time.monotonic() + PATIENCE
    while not future.done():
        if time.monotonic() > deadline:
            sys.exit("No answer. Are the nodes running?")
        rclpy.spin_once(node, timeout_sec=0.1)
    return future.result()


def move_by(node: Node, x: float, y: float, z: float) -> bool:
    solve_ik = node.create_client(SolveIK, "solve_ik")
    plan_path = node.create_client(PlanPath, "plan_path")
    follower = ActionClient(node, FollowTrajectory, "follow_trajectory")
    waits = (solve_ik.wait_for_service, plan_path.wait_for_service, follower.wait_for_server)
    if not all(wait(PATIENCE) for wait in waits):
        sys.exit("The nodes are not running.")

    tool_pose = Future()
    listener = node.create_subscription(PoseStamped, "tool_pose", tool_pose.set_result, 1)
    target = result_of(node, tool_pose)
    node.destroy_subscription(listener)
    target.pose.position.x += x
    target.pose.position.y += y
    target.pose.position.z += z

    found = result_of(node, solve_ik.call_async(SolveIK.Request(pose=target)))
    if not found.success:
        print(f"No solution ({found.code}): {found.message}")
    # Prefer the branch farthest from a singularity. Planning tells whether it can be reached.
    for solution in sorted(found.solutions, key=lambda solution: -solution.margin):
        point = JointTrajectoryPoint(positions=solution.positions)  # no time: it is timed for us
        move = JointTrajectory(joint_names=found.joint_names, points=[point])
        plan = result_of(node, plan_path.call_async(PlanPath.Request(trajectory=move)))
        print(f"Branch {solution.branch}, margin {solution.margin:.3f}: {plan.message}")
        if plan.success:
            goal = FollowTrajectory.Goal(trajectory=plan.trajectory)
            handle = result_of(node, follower.send_goal_async(goal))
            result = result_of(node, handle.get_result_async()).result
            print(f"Result ({result.code}): {result.message}")
            return bool(result.success)
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description="Move the tool by an offset in base_link.")
    parser.add_argument("offset", type=float, nargs=3, help="x, y and z in metres")
    offset = parser.parse_args(remove_ros_args()[1:]).offset
    rclpy.init()
    try:
        return 0 if move_by(Node("planner_client"), *offset) else 1
    finally:
        rclpy.try_shutdown()


if __name__ == "__main__":
    sys.exit(main())
