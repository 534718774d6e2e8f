"""What a general linkage must get right beyond the suite that every mechanism passes."""

import math

import numpy as np
import pytest
from machines import REST, displaced
from sketches import Sketch, X, Z, five_bar, four_legs, head, leg, sketched

import hybrid_kinematics as hk
from hybrid_kinematics.mechanism.results import link_poses


def four_bar(crank=0.1, coupler_end=(0.32, 0.2), **keys):
    """In the XY plane, with its pivots 0.3 m apart and its crank along Y."""
    s, pin = Sketch(), np.array([*coupler_end, 0.0])
    s.joint("coupler", s.joint("crank", "base", (0, 0, 0)), (0, crank, 0))
    s.close("pin", s.joint("rocker", "base", (0.3, 0, 0)), "coupler", pin, Z)
    return s.load(**({"tool": s.frame("tip", "rocker", pin), "joints": ["crank"]} | keys))


def side(configuration):
    """On which side of the line from the crank's end to the rocker's pivot the pin lies."""
    links = link_poses(configuration)
    end, pivot, pin = (links[name][:3, 3] for name in ("coupler", "rocker", "tip"))
    return np.sign(np.cross(pivot - end, pin - end)[2])


def test_a_five_bar_matches_its_circles():
    robot, normal = sketched("five_bar"), np.array([0.0, -0.6, 0.8])
    up = np.cross(normal, X)
    for left, right in ((0.8, -0.8), (1.4, -0.3), (0.2, -1.1)):
        elbows = [
            x * X + 0.2 * (math.cos(angle) * up - math.sin(angle) * X)
            for x, angle in ((-0.05, left), (0.05, right))
        ]
        half = (elbows[1] - elbows[0]) / 2
        height = math.sqrt(0.3**2 - half @ half)
        pen = elbows[0] + half + height * np.cross(normal, half) / np.linalg.norm(half)
        assert robot.fk([left, right])[0].pose[:3, 3] == pytest.approx(pen, abs=1e-12)
        pose = np.eye(4)
        pose[:3, 3] = pen
        assert robot.ik(pose)[0].joints == pytest.approx([left, right], abs=1e-10)


def test_tracking_keeps_the_assembly_over_any_step(rng):
    robot = four_bar()
    here = robot.home
    for angle in rng.uniform(-20, 20, 60):
        (here,) = robot.track([angle], here)
        assert side(here) == side(robot.home)
        assert here.joints[0] == angle
        assert here.residual < 1e-12


def test_tracking_does_not_leap_a_gap_in_the_workspace():
    """This crank can only rock, on either side of the line between the pivots."""
    robot = four_bar(crank=0.25, coupler_end=(0.33, 0.1))
    assert robot.fk([-math.pi], limits=False)
    found = robot.track([-math.pi + 0.01], robot.home)
    assert not found
    assert "another mode" in found.reason


def test_values_that_do_not_close_name_the_loop_and_the_gap():
    robot = four_bar(crank=0.25, coupler_end=(0.33, 0.1))
    found = robot.fk([math.pi / 2])
    gap = 0.55 - math.hypot(0.33, 0.15) - math.hypot(0.03, 0.1)
    assert not found
    assert "the loop at" in found.reason
    assert float(found.reason.split(" m open")[0].split()[-1]) == pytest.approx(gap, rel=0.01)


def test_a_rod_that_is_too_short_is_named():
    robot = sketched("head")
    found = robot.ik(displaced(robot.home.pose, (0, 0, 0.5)))
    assert found.code == "unreachable"
    assert found.reason.startswith("the loop at head_a is 0.36")  # the ball on the first rod's end
    assert found.reason.endswith("too short to close")


def test_a_limit_is_named():
    robot = sketched("head")
    assert "crank0 = 1.1 rad is 0.1 rad above" in robot.fk([0, 1.1, 0, 0, 0, 0, 0]).reason


def test_a_continuous_actuator_takes_the_shortest_way():
    robot = sketched("five_bar")
    turned = robot.home.joints + [4 * math.pi, -2 * math.pi]
    (wound,) = robot.track(turned, robot.home)
    assert np.abs(wound.pose - robot.home.pose).max() < 1e-12
    pose = displaced(robot.home.pose, (0.03, 0, 0))
    step = robot.ik(pose)[0].joints - robot.home.joints
    for seed in (wound, turned):
        assert robot.ik(pose, seed)[0].joints == pytest.approx(turned + step, abs=1e-10)


def test_a_screw_turns_as_often_as_it_must():
    robot = sketched("finger")
    (there,) = robot.fk([15.0])
    assert there.all_joints["screw"] == pytest.approx(0.03, abs=1e-14)
    assert robot.ik(there.pose)[0].joints == pytest.approx([15.0], abs=1e-8)


def test_a_tool_with_one_freedom_refuses_a_point_off_its_curve():
    robot = sketched("finger")
    found = robot.ik(displaced(robot.home.pose, (0, 0.001, 0)))
    assert found.code == "unreachable"
    assert "0.001 m from its target" in found.reason


def test_a_spare_actuator_is_held_until_it_is_needed():
    robot = sketched("head")
    (turned,) = robot.fk([2.0, 0, 0, 0, 0, 0, 0])
    assert robot.ik(displaced(robot.home.pose, spin=(0, 0, 0.1)))[0].joints[0] == 0
    assert robot.ik(displaced(turned.pose, spin=(0, 0, 0.1)), turned)[0].joints[0] == 2.0
    (found,) = robot.ik(turned.pose)
    assert np.abs(found.pose - turned.pose).max() < 1e-12
    assert abs(found.joints[0] - 2.0) < 1.2


def test_without_a_seed_the_rest_of_the_pose_picks_the_branch():
    robot = sketched("five_bar")
    (other,) = robot.mechanism.follow_joints([[-0.5, -0.8]], robot.home)
    assert other.branch != robot.home.branch
    assert robot.ik(other.pose)[0].joints == pytest.approx(other.joints, abs=1e-9)
    assert robot.ik(other.pose, robot.home)[0].branch == robot.home.branch


def test_redundant_actuators_may_disagree_within_the_tolerance():
    robot = four_legs(tolerance="1 mm")
    (near,) = robot.fk([0.002, 0, 0, 0])
    assert 1e-5 < near.residual < 1e-3
    assert robot.reconcile(near).residual < 1e-12
    far = robot.fk([0.2, 0, 0, 0])
    assert far.code == "inconsistent"
    assert "motor" in far.reason


def test_a_preload_does_no_work():
    robot = sketched("four_legs")
    added = robot.inverse_dynamics(robot.home, REST, REST, preload=30)
    added -= robot.inverse_dynamics(robot.home, REST, REST)
    assert np.abs(added).min() > 1
    for twist in np.eye(6):
        assert added @ robot.joint_rates(robot.home, twist) == pytest.approx(0, abs=1e-9)


def test_each_kind_of_singularity_is_told_from_the_others():
    robot = sketched("five_bar")
    # The left leg lies straight where its pen is 0.5 m from its motor.
    low, high = -0.5, 0.8
    for _ in range(50):
        middle = (low + high) / 2
        (here,) = robot.mechanism.follow_joints([[middle, -0.8]], robot.home)
        low, high = (low, middle) if here.all_joints["left_elbow"] < 0 else (middle, high)
    assert robot.singularity(here).kinds == {"loss"}

    rocking = four_bar(crank=0.25, coupler_end=(0.33, 0.1))
    reach = math.hypot(0.33, 0.15) + math.hypot(0.03, 0.1)
    toggle = math.acos((0.25**2 + 0.3**2 - reach**2) / (2 * 0.25 * 0.3)) - math.pi / 2
    (stretched,) = rocking.fk([toggle - 1e-7])
    assert rocking.singularity(stretched, 1e-2).kinds == {"gain"}

    parallelogram = four_bar(coupler_end=(0.3, 0.1))
    (flat,) = parallelogram.fk([math.pi / 2 - 1e-3])
    assert parallelogram.singularity(flat, 1e-2).kinds == {"constraint"}


def test_rounded_numbers_still_solve_and_the_gap_is_stated():
    s = Sketch()
    s.joint("coupler", s.joint("crank", "base", (0, 0, 0)), (0, 0.1, 0), (3e-5, 0, 1))
    s.close("pin", s.joint("rocker", "base", (0.3, 0, 0)), "coupler", np.array([0.32, 0.2, 0]), Z)
    robot = s.load(tool=s.frame("tip", "rocker", (0.32, 0.2, 0)), joints=["crank"])
    assert any("close only to about" in warning for warning in robot.warnings)
    (found,) = robot.fk([2.0])
    assert 1e-7 < found.residual < 1e-4
    assert np.abs(found.pose - four_bar().fk([2.0])[0].pose).max() < 1e-4


def test_bennetts_linkage_moves():
    """Four skew hinges that count as rigid, and move only because of their proportions."""
    twists, s = (0.6, 1.1, 0.6, 1.1), Sketch()
    first = 1.0
    ratio = math.sin((1.1 + 0.6) / 2) / math.sin((1.1 - 0.6) / 2)
    second = 2 * math.atan(ratio / math.tan(first / 2))
    frame, parent = np.eye(4), "base"
    for k, (twist, angle) in enumerate(zip(twists, (first, second, -first, -second))):
        if k < 3:
            parent = s.joint(f"j{k}", parent, frame[:3, 3], frame[:3, 2])
        else:
            s.close("j3", parent, "base", frame[:3, 3].copy(), frame[:3, 2].copy())
        link = displaced(np.eye(4), 0.3 * math.sin(twist) * X, twist * X)
        frame = frame @ displaced(np.eye(4), spin=angle * Z) @ link
    robot = s.load(tool="j2", joints=["j0"])
    (moved,) = robot.track([0.7], robot.home)
    expected = 2 * math.atan(ratio / math.tan((first + 0.7) / 2)) - second
    assert moved.all_joints["j1"] == pytest.approx(expected, abs=1e-10)


def test_any_link_can_be_the_base():
    upright = sketched("leg")
    standing = leg(base={"link": "sole", "xyz": [0.05, 0, -0.04]}, tool="base")
    values = [0.2, -0.1, 0.3, 0.03, -0.2]
    assert standing.joint_names == upright.joint_names
    product = standing.fk(values)[0].pose @ upright.fk(values)[0].pose
    assert np.abs(product - np.eye(4)).max() < 1e-12


def test_the_structure_is_found():
    design = sketched("head").design
    assert (design.idle_spins, design.still) == (6, ("aerial",))
    tasks = {"five_bar": "position", "four_legs": "planar", "eye": "orientation", "head": "pose"}
    assert {name: sketched(name).task for name in tasks} == tasks
    assert sketched("palletiser").joint_names == ("waist", "shoulder", "elbow")


def test_home_picks_the_assembly():
    crossed = five_bar(home={"left": 0.8, "right": -0.8, "left_elbow": -3.1, "right_elbow": 3.1})
    heights = [np.linalg.norm(robot.home.pose[:3, 3]) for robot in (crossed, sketched("five_bar"))]
    rise, reach = 0.2 * math.cos(0.8), math.sqrt(0.09 - (0.05 + 0.2 * math.sin(0.8)) ** 2)
    assert heights == pytest.approx([abs(rise - reach), rise + reach])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"joints": ["left"]}, "can still move in 1 way"),
        ({"joints": ["left", "rihgt"]}, "did you mean 'right'"),
        ({"joints": ["left", "left"]}, "listed twice"),
        ({"tool": "pin"}, "no link, body or site 'pin'; did you mean 'pen'"),
        ({"locked": ["left_elbow", "right_elbow", "right"], "joints": ["left"]}, "close|move"),
        ({"joints": [{"name": "left", "limits": [1, 2]}, "right"]}, "outside its limits"),
        ({"controls": "planar"}, "cannot control 'planar'"),
        ({"toll": "pen"}, "unknown key 'toll'"),
        (
            {"loops": [{"type": "ball", "between": ["pen", {"link": "base", "xyz": [9, 0, 0]}]}]},
            "m open",
        ),
    ],
)
def test_a_wrong_key_names_its_cause(keys, cause):
    with pytest.raises(hk.FileError, match=cause):
        five_bar(**keys)


def test_legs_without_loops_do_not_pass_for_a_serial_arm():
    for joints in (None, ["crank0", "crank1"]):
        with pytest.raises(hk.FileError, match=r"hang free: .*rod1.*'loops: "):
            head(loops=[], joints=joints)


def test_a_model_drawn_open_is_closed_somehow_and_says_so():
    robot = five_bar(home=None)
    assert robot.home.residual < 1e-12
    assert robot.singularity(robot.home).margin > 0.01
    assert any("its assembly is a guess" in warning for warning in robot.warnings)


def test_a_leg_drawn_straight_gets_a_home_that_it_can_start_from():
    s = Sketch()
    s.joint("knee", s.joint("hip", "base", (0, 0, 0), X), (0, 0, -0.3), X, limits=(0, 2))
    robot = s.load(tool=s.joint("foot", "knee", (0, 0, -0.6), X))
    assert 0.1 < robot.home.joints[1] < 1
    assert any("home is moved" in warning for warning in robot.warnings)
    assert s.load(tool="foot", home={"knee": 0}).home.joints[1] == 0
