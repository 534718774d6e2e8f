import math

import numpy as np
import pytest

pytest.importorskip("rclpy")

from geometry_msgs.msg import Accel, Inertia, Point, Pose, PoseStamped, Quaternion, Twist, Wrench
from geometry_msgs.msg import Vector3 as V
from hybrid_kinematics_interfaces import srv
from hybrid_kinematics_interfaces.action import FollowTrajectory
from hybrid_kinematics_interfaces.msg import PlanOptions
from sensor_msgs.msg import JointState
from std_msgs.msg import Header

import hybrid_kinematics as hk
from hybrid_kinematics.motion import Line, Poses, ToolPath, load_path
from hybrid_kinematics.ros.conversions.messages import seconds
from hybrid_kinematics.ros.conversions.paths import path_message
from hybrid_kinematics.ros.conversions.transformations import pose_matrix, pose_message


@pytest.fixture(scope="module")
def rig(shared_rig):
    return shared_rig("antonov", ["ik_service"], prefix="left_")


@pytest.fixture(scope="module")
def modak(shared_rig):
    return shared_rig("modak", ["ik_service"])


def solve_ik(rig, pose=None, frame="", **request):
    pose = pose or pose_message(rig.robot.home.pose)
    stamped = PoseStamped(header=Header(frame_id=frame), pose=pose)
    return rig.call(srv.SolveIK, "solve_ik", pose=stamped, **request)


def plan(rig, path, **request):
    return rig.call(srv.PlanPath, "plan_path", path=path_message(path), **request)


@pytest.mark.parametrize(
    "kind", [srv.SolveIK, srv.SolveFK, srv.SolveIKBatch, srv.PlanPath, srv.InverseDynamics]
)
def test_an_empty_reply_is_no_success(kind):
    for reply in (kind.Response(), FollowTrajectory.Result()):
        assert not reply.success and reply.code != "ok"


def test_solve_ik_gives_every_branch_with_its_margin(rig):
    pose = rig.raised(0.02).pose
    reply = solve_ik(rig, pose_message(pose), "left_base_link", ignore_limits=True)
    expected = rig.robot.ik(pose, limits=False)
    assert (reply.success, reply.code, reply.exhaustive, reply.continuum) == (
        True,
        "ok",
        True,
        False,
    )
    assert reply.joint_names == [f"left_q{i}" for i in range(1, 7)]
    assert len(reply.solutions) == len(expected) > 1
    for solution in reply.solutions:
        [same] = [c for c in expected if np.allclose(c.joints, solution.positions, atol=1e-9)]
        assert solution.branch == same.branch
        assert solution.margin == pytest.approx(rig.robot.singularity(same).margin)


def test_the_seed_is_the_given_one_else_the_latest_joint_state_else_home(modak):
    def nearest(**request):
        return solve_ik(modak, ignore_limits=True, **request).solutions[0].positions

    home, other = modak.robot.ik(modak.robot.home.pose, limits=False).joints
    assert nearest() == pytest.approx(home)
    assert nearest(seed=JointState(name=["theta2"], position=other[:1])) == pytest.approx(other)
    states = modak.publisher(JointState, "joint_states")
    for joints in (other, home):

        def is_taken_up(joints=joints):
            states.publish(JointState(name=modak.actuators, position=joints))
            return np.allclose(nearest(), joints)

        modak.wait(is_taken_up)


def test_only_a_certain_no_is_exhaustive(rig):
    far = solve_ik(rig, Pose(position=Point(z=5.0)))
    assert (far.code, far.exhaustive) == ("unreachable", True)
    assert not solve_ik(rig, Pose(position=Point(x=math.nan))).exhaustive
    apart = rig.call(srv.SolveFK, "solve_fk", joints=JointState(position=rig.robot.home.joints + 9))
    assert (apart.success, apart.exhaustive) == (False, True)


def test_a_continuum_is_flagged(rig):
    [sideways, *_] = rig.robot.fk([*rig.robot.home.joints[:5], math.pi / 2])
    reply = solve_ik(rig, pose_message(sideways.pose))
    assert reply.success and reply.continuum
    assert reply.solutions[0].margin < 1e-6


def test_a_quaternion_typed_to_three_decimals_is_normalised(rig):
    typed = Pose(position=Point(z=0.155), orientation=Quaternion(y=0.174, w=0.985))
    reply = solve_ik(rig, typed)
    assert reply.solutions[0].positions[5] == pytest.approx(2 * math.atan2(0.174, 0.985), abs=1e-9)


@pytest.mark.parametrize(
    ("asked", "code", "cause"),
    [
        ({"pose": Pose(position=Point(x=math.nan))}, "invalid", "position is NaN"),
        ({"pose": Pose(position=Point(x=1e300))}, "invalid", "1e+300"),
        ({"pose": Pose(orientation=Quaternion(w=0.0))}, "invalid", "quaternion is zero"),
        ({"pose": Pose(orientation=Quaternion(x=1.0))}, "invalid", "length 1.414"),
        ({"pose": Pose(position=Point(z=5.0))}, "unreachable", "q1"),
        ({"pose": Pose(position=Point(x=0.5, z=0.15))}, "limits", "q5"),
        ({"frame": "moon"}, "unknown_frame", "'moon'"),
        ({"frame": "base_link"}, "unknown_frame", "'left_base_link'"),
        ({"seed": JointState(name=["q1"], position=[0.0])}, "invalid_joints", "joint 'q1'"),
        ({"seed": JointState(position=[0.0, 1.0])}, "invalid_joints", "2 positions for 6"),
        ({"seed": JointState(name=["left_q1"], position=[math.nan])}, "invalid_joints", "NaN"),
    ],
)
def test_a_failure_names_its_cause_and_the_node_serves_on(rig, asked, code, cause):
    reply = solve_ik(rig, **asked)
    assert (reply.success, reply.code, reply.solutions) == (False, code, [])
    assert cause in reply.message
    assert solve_ik(rig).success


def test_solve_fk_gives_every_assembly_and_takes_joints_in_any_order(modak):
    joints = modak.raised(0.05).joints
    state = JointState(name=modak.actuators[::-1], position=joints[::-1])
    state.header.stamp.sec = 7
    reply = modak.call(srv.SolveFK, "solve_fk", joints=state)
    expected = modak.robot.fk(joints)
    assert reply.success and len(reply.solutions) == len(expected) > 1
    assert (reply.header.stamp.sec, reply.header.frame_id) == (7, "base_link")
    for solution, c in zip(reply.solutions, expected):
        pose = pose_matrix(solution.pose.position, solution.pose.orientation)
        assert pose == pytest.approx(c.pose)
        assert dict(zip(reply.joint_names, solution.positions)) == pytest.approx(c.all_joints)


def test_solve_fk_names_missing_and_disagreeing_actuators(rig):
    joints = rig.robot.home.joints
    lacking = JointState(name=rig.actuators[:5], position=joints[:5])
    assert "left_q6" in rig.call(srv.SolveFK, "solve_fk", joints=lacking).message
    joints[2] += 0.02
    assert (
        rig.call(srv.SolveFK, "solve_fk", joints=JointState(position=joints)).code == "inconsistent"
    )


@pytest.mark.parametrize("nearest_only", [False, True])
def test_a_batch_matches_single_calls(rig, nearest_only):
    poses = [Pose(position=Point(x=0.1, z=z)) for z in (0.14, 5.0, 0.17)]
    reply = rig.call(
        srv.SolveIKBatch,
        "solve_ik_batch",
        poses=poses,
        ignore_limits=True,
        nearest_only=nearest_only,
    )
    most = 1 if nearest_only else None
    singles = [solve_ik(rig, pose, ignore_limits=True).solutions[:most] for pose in poses]
    assert reply.success and list(reply.counts) == [len(found) for found in singles]
    solutions = [solution for found in singles for solution in found]
    assert list(reply.positions) == pytest.approx([x for s in solutions for x in s.positions])
    assert list(reply.margins) == pytest.approx([s.margin for s in solutions])


@pytest.mark.needs_numba
def test_a_batch_has_a_limit_and_names_its_bad_pose(rig):
    def solve(poses):
        return rig.call(srv.SolveIKBatch, "solve_ik_batch", poses=poses, nearest_only=True)

    good = pose_message(rig.robot.home.pose)
    assert list(solve([good] * 100_000).counts) == [1] * 100_000
    refused = solve([good] * 100_001)
    assert refused.code == "too_long" and "100,000" in refused.message
    assert "[1]" in solve([good, Pose(orientation=Quaternion(w=0.0))]).message
    assert solve([]).code == "invalid"


def test_plan_path_times_a_line_within_the_limits(rig):
    reply = plan(rig, ToolPath(Line(Poses([0.1, 0.02, 0.16]))))
    assert reply.success and reply.margin > 0 and not reply.refusal
    assert reply.trajectory.joint_names == rig.actuators
    points = reply.trajectory.points
    assert points[0].positions == pytest.approx(rig.robot.home.joints)
    assert rig.robot.fk(points[-1].positions)[0].pose[:3, 3] == pytest.approx([0.1, 0.02, 0.16])
    assert (np.abs([point.velocities for point in points]) <= rig.robot.limits.speed).all()


def test_a_path_that_is_too_fast_is_refused_with_a_slowdown_that_passes(rig):
    path = ToolPath(Line(Poses([0.2, 0.0, 0.15]), 0.1))
    reply = plan(rig, path)
    [refusal] = reply.refusal
    assert not reply.success and refusal.part == "left_q5" and refusal.value > refusal.limit
    slower = plan(rig, path, options=PlanOptions(slowdown=refusal.slowdown))
    duration = seconds(slower.trajectory.points[-1].time_from_start)
    assert duration == pytest.approx(0.1 * refusal.slowdown)


def test_a_constraint_singularity_is_crossed_only_with_permission(modak):
    stroke = load_path("modak_stroke")
    refused = plan(modak, stroke, skip_approach=True)
    assert refused.code == "singularity" and "constraint" in refused.refusal[0].part
    assert refused.refusal[0].fraction == pytest.approx(0.2 / 1.5, abs=0.001)
    allowed = PlanOptions(allow_constraint_singularity=True)
    assert plan(modak, stroke, options=allowed).approach_duration > 0
    assert plan(modak, stroke, options=allowed, skip_approach=True).approach_duration == 0


def test_inverse_dynamics_matches_the_library(modak):
    c = modak.raised(0.04)
    twist, acceleration = [0.1, 0, 0.05, 0, 0.2, 0], [0, 0.5, 1, 0.3, 0, 0]
    reply = modak.call(
        srv.InverseDynamics,
        "inverse_dynamics",
        joints=JointState(position=c.joints),
        twist=Twist(linear=V(x=0.1, z=0.05), angular=V(y=0.2)),
        acceleration=Accel(linear=V(y=0.5, z=1.0), angular=V(x=0.3)),
        wrench=Wrench(force=V(x=4.0), torque=V(z=2.0)),
        payload=Inertia(m=2.0, com=V(x=0.1), ixx=0.2, iyy=0.3, izz=0.4, ixy=0.01, iyz=0.02),
    )
    payload = hk.Payload(2.0, (0.1, 0, 0), [[0.2, 0.01, 0], [0.01, 0.3, 0.02], [0, 0.02, 0.4]])
    wrench = [4, 0, 0, 0, 0, 2]
    efforts = modak.robot.inverse_dynamics(c, twist, acceleration, wrench, payload=payload)
    assert reply.success and reply.within_limits
    assert reply.efforts == pytest.approx(efforts)
    assert reply.powers == pytest.approx(efforts * modak.robot.joint_rates(c, twist))


def test_inverse_dynamics_names_an_overload_and_a_bad_request(modak):
    def call(**request):
        return modak.call(srv.InverseDynamics, "inverse_dynamics", **request)

    heavy = call(payload=Inertia(m=500.0))
    assert heavy.success and not heavy.within_limits and "l4 needs" in heavy.message
    assert "negative" in call(payload=Inertia(m=-1.0)).message
    assert "twist contains NaN" in call(twist=Twist(linear=V(x=math.nan))).message


@pytest.mark.needs_numba
def test_exhaustive_requests_give_every_assembly_and_hold_up_no_others(new_rig):
    rig = new_rig("stewart", ["ik_service"])
    joints = JointState(position=rig.robot.home.joints)
    client, order = rig.client(srv.SolveFK, "solve_fk"), []
    search = client.call_async(srv.SolveFK.Request(joints=joints, exhaustive=True))
    plain = client.call_async(srv.SolveFK.Request(joints=joints))
    for future in (search, plain):
        future.add_done_callback(order.append)
    reply, expected = rig.finish(search), rig.robot.fk(rig.robot.home.joints, exhaustive=True)
    assert order[0] is plain  # the search has a robot's one-off work to do first
    assert (len(plain.result().solutions), plain.result().exhaustive) == (1, False)
    assert (len(reply.solutions), reply.exhaustive) == (len(expected), True) and len(expected) > 1
    assert len(solve_ik(rig, exhaustive=True).solutions) == 1
    assert rig.call(srv.SolveFK, "solve_fk", exhaustive=True).code == "invalid_joints"
