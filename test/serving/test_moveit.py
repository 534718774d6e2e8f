import numpy as np
import pytest
from motions import distance_to_polyline, planned

from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.mechanism.results import link_poses
from hybrid_kinematics.serving.failure import RequestError, code_of
from hybrid_kinematics.serving.moveit import JointConstraint, MoveIt
from hybrid_kinematics.serving.standard_codes import (
    controller_code,
    moveit_execution_code,
    moveit_request_code,
)


def shift(x=0.0, y=0.0, z=0.0):
    pose = np.eye(4)
    pose[:3, 3] = x, y, z
    return pose


def base_from(frame):
    if frame not in ("", "a_base_link", "table"):
        raise RequestError("unknown_frame", frame)
    return shift(x=1.0) if frame == "table" else None


@pytest.fixture
def moveit(queries_for):
    return MoveIt(queries_for("antonov", "a_"), "arm", base_from, {})


@pytest.fixture
def robot(moveit):
    return moveit.queries.robot


def ik(moveit, pose, frame="", link="", group="arm", **options):
    return moveit.ik(group, [link], [(frame, pose)], {}, **options)


def path(moveit, *poses, frame="", link="", **options):
    options = {"max_step": 0.002, **options}
    return moveit.cartesian_path("arm", link, frame, np.array(poses), {}, **options)


def end_of(robot, found):
    return robot.track(found.path.positions[-1], robot.home)[0].pose


def test_ik_takes_other_frames_and_any_link_of_the_tools_body(moveit, robot):
    wanted = robot.fk([*robot.home.joints[:4], 0.1, 0.3])[0]
    assert ik(moveit, shift(x=-1.0) @ wanted.pose, "table").joints == pytest.approx(wanted.joints)
    relative = np.linalg.inv(robot.home.pose) @ wanted.pose
    assert ik(moveit, relative, "a_tool0").joints == pytest.approx(wanted.joints)
    head = link_poses(wanted)["q6_link"]
    assert not np.allclose(head, wanted.pose)
    assert ik(moveit, head, link="a_q6_link").joints == pytest.approx(wanted.joints)


def test_joint_constraints_choose_among_the_branches(moveit, robot):
    found = robot.ik(robot.home.pose)
    other = next(c for c in found if abs(c.joints[0] - robot.home.joints[0]) > 1)
    passive = next(name for name in robot.all_joint_names if name.startswith("q1_"))
    for name, position in (
        ("q1", other.joints[0]),
        (passive, other.all_joints[passive] + 2 * np.pi),
    ):
        constraints = [JointConstraint("a_" + name, position + 0.05, 0.0, 0.1)]
        chosen = ik(moveit, robot.home.pose, constraints=constraints)
        assert chosen.joints[0] == pytest.approx(other.joints[0])


@pytest.mark.parametrize(
    ("asked", "constant", "cause"),
    [
        ({"group": "hand"}, "INVALID_GROUP_NAME", "'arm'"),
        ({"link": "a_q5_link"}, "NO_IK_SOLUTION", "a_tool0"),
        ({"frame": "moon"}, "FRAME_TRANSFORM_FAILURE", "moon"),
        ({"frame": "table"}, "NO_IK_SOLUTION", "q5"),
        ({"constraints": [JointConstraint("a_q5", 1, 0, 0)]}, "NO_IK_SOLUTION", "a_q5 is"),
        ({"constraints": [JointConstraint("q5", 0, 1, 1)]}, "INVALID_GOAL_CONSTRAINTS", "'q5'"),
        ({"constraints": [JointConstraint("a_q5", 0, -1, 1)]}, "INVALID_GOAL_CONSTRAINTS", "zero"),
    ],
)
def test_ik_failures_have_moveits_codes(moveit, robot, asked, constant, cause):
    with pytest.raises(RequestError, match=cause) as failure:
        ik(moveit, robot.home.pose, **asked)
    assert moveit_request_code(failure.value.code, inverse=True) == constant


def test_fk_knows_every_link_and_complains_of_others(moveit, robot):
    links = ["a_" + link for link in robot.design.tree.links]
    known, complaint = moveit.fk("table", links, {"q5": 0.1})
    assert [link for link, _ in known] == links and not complaint
    assert dict(known)["a_tool0"] == pytest.approx(shift(-0.9, 0.0, 0.15))
    known, complaint = moveit.fk("", ["tool0", "a_tool0"], {})
    assert len(known) == 1 and "did you mean 'a_tool0'" in complaint
    assert moveit.fk("", [], {}) == ([], "fk_link_names is empty")


def test_waypoints_in_the_links_own_frame_are_relative_to_each_other(moveit, robot):
    found = path(moveit, shift(x=0.05), shift(y=0.02), frame="a_tool0")
    assert found.fraction == 1 and end_of(robot, found) == pytest.approx(shift(0.05, 0.02, 0.15))


def test_a_path_stops_short_of_a_limit_and_says_so(moveit, robot):
    found = path(moveit, shift(0.56, 0.0, 0.15))
    assert found.fraction == pytest.approx(0.5, abs=0.02) and "q5" in found.message
    assert end_of(robot, found)[0, 3] == pytest.approx(0.56 * found.fraction, abs=0.002)
    assert not found.path.velocities[-1].any()


def test_the_fraction_counts_waypoints(moveit, robot):
    here, near, far = robot.home.pose, shift(0.01, 0.0, 0.15), shift(0.55, 0.0, 0.15)
    assert path(moveit, near, far).fraction == pytest.approx(1.5 / 2, abs=1e-4)
    assert path(moveit, here, near, near, far, here).fraction == pytest.approx(3.5 / 5, abs=1e-4)
    nothing = path(moveit)
    assert (nothing.fraction, nothing.path) == (0, None)


def test_a_path_stops_where_it_would_break_a_joint_constraint(moveit, robot):
    corners = shift(0.1, 0.0, 0.15), shift(0.0, 0.01, 0.15)
    found = path(moveit, *corners, constraints=[JointConstraint("a_q5", 0, 0.05, 1)])
    assert found.fraction == pytest.approx(0.25, abs=1e-4) and "a_q5" in found.message
    assert found.path.positions[:, 4].max() == pytest.approx(0.05, abs=1e-6)
    assert path(moveit, *corners, constraints=[JointConstraint("a_q5", 1, 0.1, 0.1)]).fraction == 0


def test_corners_are_not_cut_and_slight_ones_cost_no_stop(moveit, robot):
    def followed(corners):
        found = path(moveit, *(shift(*corner) for corner in corners), max_step=0.05)
        samples = planned(robot, found.path, robot.home).sample(step=0.0005)
        lines = np.r_[[robot.home.pose[:3, 3]], corners]
        assert distance_to_polyline(samples.poses[:, :3, 3], lines).max() < 1.1e-5
        return samples.times[-1]

    followed([(0.05, 0, 0.15), (0.05, 0.03, 0.15), (0, 0.03, 0.17)])
    angles = np.linspace(0, np.pi, 61)[1:]
    arc = np.c_[0.03 * (1 - np.cos(angles)), 0.03 * np.sin(angles), np.full(60, 0.15)]
    assert followed(arc) < 1.2  # stopping at each takes more than twice that


def test_a_path_that_cannot_begin_stands_still(moveit, robot):
    found = moveit.cartesian_path("arm", "", "", shift(0.4, 0, 0.15)[None], {"q5": 0.3}, max_step=1)
    assert found.fraction == 0 and found.path.positions[:, 4] == pytest.approx([0.3])


def test_scaling_factors_slow_a_path_and_odd_ones_mean_one(moveit):
    def top_speed(**options):
        return path(moveit, shift(0.25, 0.0, 0.15), **options).path.velocities[:, 4].max()

    full = top_speed()
    assert top_speed(speed_scale=7.0, acceleration_scale=-1.0) == full
    assert top_speed(speed_scale=0.5) == pytest.approx(full / 2, rel=0.02)
    assert top_speed(speed=0.1) == pytest.approx(0.1, rel=0.02)


@pytest.mark.parametrize(
    ("asked", "constant"),
    [
        ({"max_step": 0.0}, "FAILURE"),
        ({"link": "hand"}, "INVALID_LINK_NAME"),
    ],
)
def test_path_failures_have_moveits_codes(moveit, asked, constant):
    with pytest.raises(HybridKinematicsError) as failure:
        path(moveit, shift(0.1, 0.0, 0.15), shift(0.0, 0.01, 0.15), **asked)
    assert moveit_request_code(code_of(failure.value), inverse=False) == constant


def test_an_unforeseen_outcome_is_never_a_success():
    assert controller_code("singularity") == "INVALID_GOAL"
    assert moveit_execution_code("singularity") == "INVALID_MOTION_PLAN"
    assert moveit_request_code("error", inverse=True) == "FAILURE"
