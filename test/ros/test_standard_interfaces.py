"""The adapters, against the real packages. Their decisions are tested in test/serving."""

import math

import numpy as np
import pytest

from hybrid_kinematics.mechanism.results import link_poses

pytest.importorskip("control_msgs")
pytest.importorskip("moveit_msgs")
pytest.importorskip("tf2_ros")

from action_msgs.msg import GoalStatus
from control_msgs.action import FollowJointTrajectory
from control_msgs.msg import JointTolerance
from geometry_msgs.msg import Point, Pose, PoseStamped, Quaternion, TransformStamped
from hybrid_kinematics_interfaces.srv import SolveIK, SolveIKBatch
from moveit_msgs import msg
from moveit_msgs.action import ExecuteTrajectory
from moveit_msgs.msg import MoveItErrorCodes as Codes
from moveit_msgs.srv import GetCartesianPath, GetPositionFK, GetPositionIK
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import JointState
from std_msgs.msg import Header, String
from tf2_ros import StaticTransformBroadcaster, TransformBroadcaster

from hybrid_kinematics.motion import Line, Poses, ToolPath
from hybrid_kinematics.ros.conversions.messages import duration_message
from hybrid_kinematics.ros.conversions.paths import path_message
from hybrid_kinematics.ros.conversions.transformations import pose_matrix, pose_message
from hybrid_kinematics.serving import standard_codes

Result = FollowJointTrajectory.Result
QUARTER_TURN = Quaternion(z=math.sqrt(0.5), w=math.sqrt(0.5))


@pytest.fixture(scope="module")
def nodes(shared_rig):
    rig = shared_rig("modak", prefix="a_")
    # The table stands 1 m along X from the base, turned a quarter about Z.
    table = TransformStamped(header=Header(frame_id="a_base_link"), child_frame_id="table")
    table.transform.translation.x, table.transform.rotation = 1.0, QUARTER_TURN
    StaticTransformBroadcaster(rig.node).sendTransform(table)
    rig.table = pose_matrix(table.transform.translation, QUARTER_TURN)
    return rig


@pytest.fixture
def rig(nodes):
    nodes.go_home()
    return nodes


def stamped(pose, frame=""):
    return PoseStamped(header=Header(frame_id=frame), pose=pose_message(pose))


def state_of(rig, configuration):
    return msg.RobotState(joint_state=JointState(name=rig.actuators, position=configuration.joints))


def compute_ik(rig, **request):
    request = {"group_name": "arm", "pose_stamped": stamped(rig.robot.home.pose), **request}
    return rig.call(GetPositionIK, "compute_ik", ik_request=msg.PositionIKRequest(**request))


def cartesian_path(rig, *poses, **request):
    request = {"group_name": "arm", "max_step": 0.0025, **request}
    waypoints = [pose_message(pose) for pose in poses]
    return rig.call(GetCartesianPath, "compute_cartesian_path", waypoints=waypoints, **request)


def follow_joints(rig, trajectory, **goal):
    name = "trajectory_follower/follow_joint_trajectory"
    return rig.send(FollowJointTrajectory, name, trajectory=trajectory, **goal)


def execute(rig, trajectory):
    trajectory = msg.RobotTrajectory(joint_trajectory=trajectory)
    return rig.send(ExecuteTrajectory, "execute_trajectory", trajectory=trajectory)


def test_every_constant_that_we_name_exists():
    moveit = {*standard_codes._MOVEIT_REQUESTS.values(), *standard_codes._MOVEIT_EXECUTION.values()}
    assert moveit <= set(dir(Codes))
    assert set(standard_codes._CONTROLLER.values()) <= set(dir(Result))


def test_compute_ik_gives_every_joint_and_warns_once_of_collisions(nodes):
    c = nodes.raised(0.05)
    for targets in ({"pose_stamped": stamped(c.pose)}, {"pose_stamped_vector": [stamped(c.pose)]}):
        reply = compute_ik(nodes, avoid_collisions=True, **targets)
        assert reply.error_code.val == Codes.SUCCESS
        found = dict(zip(reply.solution.joint_state.name, reply.solution.joint_state.position))
        assert found == pytest.approx({"a_" + name: x for name, x in c.all_joints.items()})
    assert nodes.log("ik_service").count("collisions are never checked") == 1


@pytest.mark.parametrize(
    ("asked", "code", "cause"),
    [
        ({"group_name": ""}, Codes.INVALID_GROUP_NAME, "'arm'"),
        ({"ik_link_name": "hand"}, Codes.NO_IK_SOLUTION, "'hand'"),
        (
            {"pose_stamped": PoseStamped(pose=Pose(position=Point(z=9.0)))},
            Codes.NO_IK_SOLUTION,
            "l",
        ),
        ({"pose_stamped": stamped(np.eye(4), "moon")}, Codes.FRAME_TRANSFORM_FAILURE, "'moon'"),
        ({"pose_stamped_vector": [PoseStamped()] * 2}, Codes.INVALID_LINK_NAME, "ik_link_names"),
        (
            {"robot_state": msg.RobotState(joint_state=JointState(name=["x"], position=[0.0]))},
            Codes.INVALID_ROBOT_STATE,
            "'x'",
        ),
        (
            {
                "constraints": msg.Constraints(
                    joint_constraints=[msg.JointConstraint(joint_name="a_l2")]
                )
            },
            Codes.NO_IK_SOLUTION,
            "a_l2 is",
        ),
        (
            {"constraints": msg.Constraints(position_constraints=[msg.PositionConstraint()])},
            Codes.INVALID_GOAL_CONSTRAINTS,
            "position",
        ),
    ],
)
def test_compute_ik_fails_with_moveits_code_and_a_message(nodes, asked, code, cause):
    reply = compute_ik(nodes, **asked)
    assert (reply.error_code.val, reply.solution.joint_state.name) == (code, [])
    assert cause in reply.error_code.message


def test_compute_fk_gives_the_known_links_in_the_frame_asked_for(nodes):
    c = nodes.raised(-0.03)
    reply = nodes.call(
        GetPositionFK,
        "compute_fk",
        header=Header(frame_id="table"),
        fk_link_names=["a_tool0", "hand", "a_l2_piston"],
        robot_state=state_of(nodes, c),
    )
    assert reply.error_code.val == Codes.INVALID_LINK_NAME
    assert reply.fk_link_names == ["a_tool0", "a_l2_piston"]
    for link, found in zip(("tool0", "l2_piston"), reply.pose_stamped, strict=True):
        assert found.header.frame_id == "table"
        pose = nodes.table @ pose_matrix(found.pose.position, found.pose.orientation)
        assert pose == pytest.approx(link_poses(c)[link], abs=1e-9)


def test_our_own_interfaces_take_other_frames(rig):
    c = rig.raised(0.03)
    on_table = np.linalg.inv(rig.table) @ c.pose
    moving = TransformStamped(header=Header(frame_id="table"), child_frame_id="cart")
    broadcaster = TransformBroadcaster(rig.node)

    def solve_from_the_cart():
        moving.header.stamp = rig.node.get_clock().now().to_msg()
        broadcaster.sendTransform(moving)
        return rig.call(SolveIK, "solve_ik", pose=stamped(on_table, "cart")).solutions

    assert rig.wait(solve_from_the_cart)[0].positions == pytest.approx(c.joints)
    header, poses = Header(frame_id="table"), [pose_message(on_table)]
    batch = rig.call(SolveIKBatch, "solve_ik_batch", header=header, poses=poses)
    assert batch.positions[:6] == pytest.approx(c.joints)
    path = path_message(ToolPath(Line(on_table)))
    path.header = header
    assert rig.result(rig.follow(path=path)).success
    assert rig.measured() == pytest.approx(c.joints, abs=5e-3)


def test_frames_are_forgotten_when_a_simulator_is_reset(new_rig):
    rig = new_rig("modak", ["ik_service"], use_sim_time=True)
    clock, broadcaster = rig.publisher(Clock, "/clock"), TransformBroadcaster(rig.node)
    fixed = TransformStamped(header=Header(frame_id="base_link"), child_frame_id="rail")
    StaticTransformBroadcaster(rig.node).sendTransform(fixed)
    wagon = TransformStamped(header=Header(frame_id="rail"), child_frame_id="wagon")

    def has_seen(second, height):
        wagon.header.stamp.sec, wagon.transform.translation.z = second, height
        clock.publish(Clock(clock=wagon.header.stamp))
        broadcaster.sendTransform(wagon)
        found = rig.call(SolveIK, "solve_ik", pose=stamped(rig.robot.home.pose, "wagon")).solutions
        return found and np.allclose(found[0].positions, rig.raised(height).joints)

    rig.wait(lambda: has_seen(100, 0.02))
    rig.wait(lambda: has_seen(1, 0.04))


def test_a_cartesian_path_is_planned_and_executed(rig):
    target = rig.raised(0.06)
    reply = cartesian_path(rig, target.pose, max_velocity_scaling_factor=0.5)
    assert (reply.error_code.val, reply.fraction) == (Codes.SUCCESS, 1.0)
    goal = execute(rig, reply.solution.joint_trajectory)
    ending = rig.finish(goal.ending)
    assert ending.status == GoalStatus.STATUS_SUCCEEDED, ending.result
    assert ending.result.error_code.val == Codes.SUCCESS
    assert rig.measured() == pytest.approx(target.joints, abs=5e-3)


def test_a_partial_cartesian_path_is_a_success_that_runs(rig):
    beyond = rig.robot.home.pose
    beyond[2, 3] += 1.0
    reply = cartesian_path(rig, beyond)
    assert reply.error_code.val == Codes.SUCCESS and "limit" in reply.error_code.message
    assert 0.2 < reply.fraction < 0.4
    assert rig.result(execute(rig, reply.solution.joint_trajectory)).error_code.val == Codes.SUCCESS
    nothing = cartesian_path(rig)
    assert (nothing.error_code.val, nothing.fraction) == (Codes.SUCCESS, 0.0)
    assert not nothing.solution.joint_trajectory.points
    assert cartesian_path(rig, beyond, max_step=0.0).error_code.val == Codes.FAILURE


@pytest.mark.parametrize("topic", ["trajectory_execution_event", "/trajectory_execution_event"])
def test_the_stop_event_ends_an_execution(rig, topic):
    events = rig.publisher(String, topic)
    goal = execute(rig, rig.trajectory(rig.raised(0.1).joints, 30.0))
    rig.wait_until_under_way(goal)
    events.publish(String(data="stop"))
    ending = rig.finish(goal.ending)
    assert ending.status == GoalStatus.STATUS_ABORTED
    assert ending.result.error_code.val == Codes.PREEMPTED


def test_follow_joint_trajectory_succeeds_with_feedback(rig):
    target = rig.raised(0.04).joints
    goal = follow_joints(rig, rig.trajectory(target, 1.0))
    ending = rig.finish(goal.ending)
    assert (ending.status, ending.result.error_code) == (GoalStatus.STATUS_SUCCEEDED, 0)
    assert goal.feedback[-1].joint_names == rig.actuators
    assert goal.feedback[-1].actual.positions == pytest.approx(target, abs=5e-3)


def test_follow_joint_trajectory_fails_with_the_controllers_codes(rig):
    def move(seconds=0.6):
        return rig.trajectory(rig.raised(0.04).joints, seconds)

    def code(trajectory, **goal):
        ending = rig.finish(follow_joints(rig, trajectory, **goal).ending)
        assert ending.status == GoalStatus.STATUS_ABORTED and ending.result.error_string
        return ending.result.error_code

    stranger, old, untimed = move(), move(), move(0.0)
    stranger.joint_names[0], old.header.stamp.sec = "elbow", 1
    untimed.points *= 2
    exact = [JointTolerance(name="a_l4", position=1e-14)]
    assert code(stranger) == Result.INVALID_JOINTS
    assert code(old) == Result.OLD_HEADER_TIMESTAMP
    assert code(untimed) == code(move(0.01)) == Result.INVALID_GOAL
    assert code(move(), path_tolerance=exact) == Result.PATH_TOLERANCE_VIOLATED
    late = {"goal_tolerance": exact, "goal_time_tolerance": duration_message(0.01)}
    assert code(move(), **late) == Result.GOAL_TOLERANCE_VIOLATED


def test_a_goal_on_any_interface_preempts_one_on_another(rig):
    slow = rig.trajectory(rig.raised(0.1).joints, 30.0)
    upwards = ToolPath(Line(Poses(rig.raised(0.1).pose[:3, 3]), 30.0))
    goals = []
    with rig.checked_commands():
        for send in (
            lambda: follow_joints(rig, slow),
            lambda: execute(rig, slow),
            lambda: rig.follow(path=path_message(upwards)),
            lambda: follow_joints(rig, slow),
        ):
            goals.append(send())
            rig.wait_until_under_way(goals[-1])
        goals[-1].cancel_goal_async()
        endings = [rig.finish(goal.ending) for goal in goals]
    statuses = [ending.status for ending in endings]
    assert statuses == [GoalStatus.STATUS_ABORTED] * 3 + [GoalStatus.STATUS_CANCELED]
    joints, moveit, ours, canceled = (ending.result for ending in endings)
    assert (joints.error_code, moveit.error_code.val) == (Result.INVALID_GOAL, Codes.PREEMPTED)
    assert (ours.code, canceled.error_code) == ("preempted", Result.SUCCESSFUL)


def test_beside_move_group_its_names_are_left_to_it(new_rig, request):
    rig = new_rig("modak", [])
    file = request.config.rootpath / "config" / "moveit" / "beside_move_group.yaml"
    for node in ("ik_service", "trajectory_follower"):
        rig.start(node, "--params-file", str(file))
    rig.wait_until_ready()
    rig.client(SolveIK, "solve_ik")
    rig.action(FollowJointTrajectory, "trajectory_follower/follow_joint_trajectory")
    offered = [name for name, _ in rig.node.get_service_names_and_types() if rig.namespace in name]
    assert not [name for name in offered if "compute_" in name or "execute_" in name]
