"""The module types without closed forms, each against its geometry written out here."""

import pickle

import numpy as np
import pytest
from machines import STACKS, build, description, displaced, generator, module, shipped, stacked
from scipy.spatial.transform import Rotation
from urdf_readers import Reader

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import find_workspace
from hybrid_kinematics.linkage.formats.writing import write_model
from hybrid_kinematics.motion import Refusal, demonstration_path, plan

TASKS = {
    "3rps": "height_and_tilt",
    "ankle": "tilt",
    "five_bar": "position",
    "linear_delta": "position",
    "palletiser": "position",
    "rotary_stewart": "pose",
    "tricept": "position",
}
each_type = pytest.mark.parametrize("name", TASKS)
Z = np.array([0.0, 0.0, 1.0])


def level(degrees):
    angles = np.radians(degrees)
    return np.c_[np.cos(angles), np.sin(angles), np.zeros(len(angles))]


THIRDS = level([0, 120, 240])


def joints(count, limits, name="q"):
    return [{"name": f"{name}{k}", "limits": limits} for k in range(count)]


def plain(entry):
    return {key: np.asarray(v).tolist() if key != "joints" else v for key, v in entry.items()}


def machine(**entry):
    return stacked(plain(entry))


def wandering(robot, reach, count=4):
    """Configurations about home by FK. IK must give each of them back."""
    rng = generator(robot.design.source)
    for _ in range(count):
        values = robot.home.joints + rng.uniform(-reach, reach, len(robot.joint_names))
        found = robot.track(values, robot.home)[0]
        assert robot.ik(found.pose)[0].joints == pytest.approx(values, abs=1e-7)
        yield found.pose, values


def placed(pose, points):
    return np.asarray(points) @ pose[:3, :3].T + pose[:3, 3]


def lengths(vectors):
    return np.linalg.norm(vectors, axis=-1)


def risen(directions, angles):
    return directions * np.cos(angles)[:, None] + np.outer(np.sin(angles), Z)


@each_type
def test_the_shipped_example_runs_its_demonstration(name):
    robot = shipped(name)
    assert robot.task == TASKS[name]
    assert [w for w in robot.warnings if not w.startswith("assumed")] == []
    result = plan(robot, demonstration_path(robot), robot.home)
    assert not isinstance(result, Refusal), result
    assert result.margin > 0.05


@each_type
def test_its_urdf_closes_and_has_the_tool_where_we_do(name):
    robot = shipped(name)
    found = robot.track(robot.home.joints + 0.02 * np.cos(range(len(robot.limits[0]))), robot.home)
    reader = Reader(robot.urdf(mimic=False)).place(found[0].all_joints)
    assert reader.pose("tool0") == pytest.approx(found[0].pose, abs=1e-8)
    assert reader.gaps().max(initial=0) < 1e-8


@pytest.mark.parametrize("lean", [0, 25, 50])
def test_linear_delta(lean):
    feet, anchors, forearms = 0.3 * THIRDS, 0.04 * THIRDS, [0.36, 0.37, 0.365]
    rails = np.cos(np.radians(lean)) * Z - np.sin(np.radians(lean)) * THIRDS
    robot = machine(
        type="linear_delta",
        feet=feet,
        anchors=anchors,
        forearm=forearms,
        lean=f"{lean} deg",
        home={"xyz": [0.01, 0, -0.2]},
        joints=joints(3, [-0.3, 0.4]),
    )
    for pose, q in wandering(robot, 0.02):
        assert pose[:3, :3] == pytest.approx(np.eye(3))
        assert lengths(placed(pose, anchors) - feet - q[:, None] * rails) == pytest.approx(forearms)


def test_a_carriage_is_ahead_of_the_tool_unless_its_home_says_otherwise():
    entry = module("linear_delta", "linear_delta", joints=joints(3, [-1, 1]))
    rise = np.sqrt(0.31**2 - 0.15**2)
    assert stacked(entry).home.joints == pytest.approx([0.13 + rise] * 3)
    entry["joints"] = [joint | {"home": 0.2, "reversed": True} for joint in entry["joints"]]
    assert stacked(entry).home.joints == pytest.approx([rise - 0.13] * 3)


@pytest.mark.parametrize("lower", ["linear_delta", "delta"])
def test_a_platform_solved_as_translating_agrees_with_its_six_rods(tmp_path, lower):
    quick, rng = stacked(part(lower), part("ankle")), generator(lower)
    (tmp_path / "rods.urdf").write_text(write_model(quick.design.model))
    rods = hk.load(tmp_path / "rods.urdf", tool="tool0")
    values = quick.home.joints + rng.uniform(-0.03, 0.03, 5)
    motion, found = rng.normal(0, 0.5, (3, 6)), []
    for robot in (quick, rods):
        (here,) = reached = robot.track(values, robot.home)
        kinds = [indicator.kind for indicator in robot.mechanism.indicators]
        firmness = robot.mechanism.measures(reached.states)[0, kinds.index("constraint")]
        efforts = robot.inverse_dynamics(here, *motion)
        found.append(np.r_[here.pose.ravel(), robot.jacobian(here).ravel(), efforts, firmness])
    assert found[0] == pytest.approx(found[1], abs=1e-7)
    missed = quick.ik(displaced(quick.home.pose, (2, 0, 0)))
    assert (missed.code, "too short" in missed.reason) == ("unreachable", True)


def test_rotary_stewart():
    feet = 0.1 * level([-15, 15, 105, 135, 225, 255])
    anchors = 0.08 * level([-50, 50, 70, 170, 190, 290])
    bearings, rods = [265, 90, 30, 215, 150, 330], np.linspace(0.14, 0.145, 6)
    robot = machine(
        type="rotary_stewart",
        feet=feet,
        anchors=anchors,
        directions=np.radians(bearings),
        crank=0.03,
        rod=rods,
        home={"xyz": [0, 0, 0.135]},
        joints=joints(6, [-1.3, 1.3]),
    )
    for pose, q in wandering(robot, 0.25):
        elbows = feet + 0.03 * risen(level(bearings), q)
        assert lengths(placed(pose, anchors) - elbows) == pytest.approx(rods)


@pytest.mark.parametrize("apart", [0.0, 0.06])
def test_five_bar(apart):
    feet, cranks, couplers = [[-apart, 0, 0], [apart, 0, 0]], np.array([0.15, 0.16]), [0.22, 0.24]
    robot = machine(
        type="five_bar",
        feet=feet,
        crank=cranks,
        coupler=couplers,
        home={"xyz": [0, 0.25, 0]},
        joints=joints(2, [-3.2, 3.2]),
    )
    assert np.cos(robot.home.joints[0]) < 0 < np.cos(robot.home.joints[1])
    for pose, q in wandering(robot, 0.25):
        spans = pose[:3, 3] - feet - cranks[:, None] * level(np.degrees(q))
        assert lengths(spans) == pytest.approx(couplers)
        assert pose[:3, 0] == pytest.approx(spans[0] / couplers[0])


@pytest.mark.parametrize("cranked", [False, True])
def test_3rps(cranked):
    feet, anchors = 0.2 * level([0, 118, 243]), 0.15 * THIRDS + [0.01, 0, 0]
    legs = {"crank": 0.12, "rod": 0.3, "joints": joints(3, [-1, 1.3])}
    robot = machine(
        type="3rps",
        feet=feet,
        anchors=anchors,
        home={"xyz": [0, 0, 0.3], "rpy": [0.05, 0, 0]},
        **(legs if cranked else {"joints": joints(3, [0.2, 0.5])}),
    )
    assert robot.home.pose[2, 2:] == pytest.approx([np.cos(0.05), 0.3])
    for pose, q in wandering(robot, 0.3 if cranked else 0.04):
        spans = placed(pose, anchors) - feet
        assert np.cross(feet, spans)[:, 2] == pytest.approx(np.zeros(3), abs=1e-9)
        if cranked:
            assert lengths(spans - 0.12 * risen(feet / 0.2, q)) == pytest.approx([0.3] * 3)
        else:
            assert lengths(spans) == pytest.approx(q)
        # The drift and the spin follow from the height and the tilt, so IK needs neither.
        rough = displaced(pose, (0.05, -0.02, 0), 0.4 * pose[:3, 2])
        assert robot.ik(rough)[0].pose == pytest.approx(pose, abs=1e-8)


@pytest.mark.parametrize("slides", [0, 2])
def test_a_cranked_3rps_gives_each_elbow_in_and_out(slides):
    drives = joints(3, [-1.5, 4.5])
    drives[1] |= {"zero": 0.3, "reversed": True, "limits": [-1, 1]}
    table = [axis("slide", way, name) for way, name in (([1, 0, 0], "x"), ([0, 1, 0], "y"))]
    robot = stacked(*table[:slides], part("3rps") | {"crank": 0.15, "rod": 0.4, "joints": drives})
    pose = displaced(robot.home.pose, (0, 0, -0.02), (0.15, -0.1, 0))
    found = robot.ik(pose, limits=False)
    assert len({tuple(np.cos(c.joints).round(6)) for c in found}) == len(found) == 8
    for c in found:
        assert c.residual < 1e-9
        reader = Reader(robot.urdf(mimic=False)).place(c.all_joints)
        assert reader.gaps().max() < 1e-9
        assert reader.pose("tool0") == pytest.approx(found[0].pose, abs=1e-9)
        nearby = displaced(pose, (0, 0, 1e-3))
        assert robot.ik(nearby, c, limits=False)[0].joints == pytest.approx(c.joints, abs=0.05)
        assert robot.track(c.joints + 1e-4, c)[0].pose == pytest.approx(c.pose, abs=1e-2)
    within, far = robot.ik(pose), displaced(pose, (0, 0, 2))
    assert len(within) == 4
    batch = pickle.loads(pickle.dumps(robot)).ik_batch([pose, far])
    assert batch.valid.sum(axis=1).tolist() == [4, 0]
    assert batch.joints[0, :4] == pytest.approx(within.joints)
    assert not robot.ik(far) and robot.ik(far).reason


@pytest.mark.parametrize("cranked", [False, True])
def test_ankle(cranked):
    feet = np.array([[0, 0.04, 0.22], [0, -0.04, 0.15]])
    anchors = [[-0.05, 0.03, 0.01], [-0.05, -0.03, 0.01]]
    legs = {"crank": 0.05, "rod": [0.22, 0.15], "directions": [np.pi, np.pi]}
    robot = machine(
        type="ankle",
        feet=feet,
        anchors=anchors,
        cross_offset=[0, 0, -0.015],
        **(legs | {"joints": joints(2, [-1, 1])} if cranked else {"joints": joints(2, [0.1, 0.3])}),
    )
    for roll, pitch in ((0.2, -0.3), (-0.25, 0.1)):
        pose = np.eye(4)
        pose[:3, :3] = Rotation.from_euler("xyz", [roll, pitch, 0]).as_matrix()
        found = robot.ik(pose)[0]
        pose[:3, 3] = Rotation.from_euler("y", pitch).apply([0, 0, -0.015])
        assert found.pose == pytest.approx(pose, abs=1e-8)
        assert (found.all_joints["ankle_inner"], found.all_joints["ankle_outer"]) == pytest.approx(
            (roll, pitch)
        )
        ends = feet + cranked * 0.05 * risen(level([180, 180]), found.joints)
        wanted = legs["rod"] if cranked else found.joints
        assert lengths(placed(pose, anchors) - ends) == pytest.approx(wanted)


def test_palletiser():
    robot = machine(
        type="palletiser",
        shoulder=[0.03, 0.02, 0.1],
        upper_arm=0.25,
        forearm=0.3,
        home={"xyz": [0.3, 0.1, 0.2]},
        joints=joints(3, [-3, 3]),
        masses={"platform": 2},
    )
    assert robot.home.pose[:3, 3] == pytest.approx([0.3, 0.1, 0.2])
    assert robot.home.joints[1] > 0 > robot.home.joints[2]
    arms = np.array([0.25, 0.3])
    for pose, q in wandering(robot, 0.3):
        turret = Rotation.from_euler("z", q[0])
        wrist = [0.03 + arms @ np.cos(q[1:]), 0.02, 0.1 + arms @ np.sin(q[1:])]
        assert pose[:3, 3] == pytest.approx(turret.apply(wrist))
        assert pose[:3, :3] == pytest.approx(turret.as_matrix())
    holding = robot.inverse_dynamics(robot.home, np.zeros(6), np.zeros(6))
    assert holding == pytest.approx([0, *(2 * 9.81 * arms * np.cos(robot.home.joints[1:]))])


def test_a_palletiser_whose_drives_count_otherwise():
    data, zeros, signs = description("palletiser"), np.array([0.2, 1.5, -0.4]), [1, -1, -1]
    for joint, zero, sign in zip(data["modules"][0]["joints"], zeros.tolist(), signs):
        joint |= {"zero": zero, "reversed": sign < 0, "limits": [-2, 2]}
    values = np.array([0.5, 1.0, -0.7])
    found = build(data).fk(signs * (values - zeros))[0]
    assert found.pose == pytest.approx(shipped("palletiser").fk(values)[0].pose)


@pytest.mark.parametrize("height", [0.7, -0.7])
def test_tricept(height):
    feet, anchors, center, axis = 0.3 * THIRDS, 0.1 * THIRDS, [0.01, 0, 0.02], [0.6, 0.8, 0]
    robot = machine(
        type="tricept",
        feet=feet,
        anchors=anchors,
        center=center,
        first_axis=axis,
        home={"xyz": [0.1, 0.05, height]},
        joints=joints(3, [0.5, 1]),
    )
    assert robot.home.pose[:3, 3] == pytest.approx([0.1, 0.05, height])
    for pose, q in wandering(robot, 0.03):
        assert lengths(placed(pose, anchors) - feet) == pytest.approx(q)
        assert np.cross(pose[:3, 3] - center, pose[:3, 2]) == pytest.approx(np.zeros(3), abs=1e-9)
        assert pose[:3, :3] @ np.cross(Z, axis) @ axis == pytest.approx(0, abs=1e-9)


@each_type
def test_a_loop_about_home_is_found_without_a_path_file(name):
    data = description(name)
    del data["demonstration"]
    robot = build(data)
    assert not isinstance(plan(robot, demonstration_path(robot), robot.home), Refusal)


def test_the_workspace_of_a_five_bar_is_an_area():
    entry = part("five_bar") | {"feet": [[0, 0, 0]] * 2, "joints": joints(2, [-7, 7])}
    space = find_workspace(stacked(entry), resolution=50, all_modes=True)
    assert space.names == ("x", "y")
    assert space.volume() == pytest.approx(np.pi * (0.38**2 - 0.08**2), rel=0.05)


@pytest.mark.parametrize("name", ["ankle", "3rps"])
def test_the_workspace_of_a_platform_that_tilts_is_in_roll_and_pitch(name):
    robot = shipped(name)
    space = find_workspace(robot, resolution=12)
    assert space.names == ("roll", "pitch")
    assert 10 < np.isfinite(space.margin).sum() < 144
    for i, k in np.argwhere(space.margin > 0.05)[::7]:
        pose = robot.home.pose.copy()
        pose[:3, :3] = Rotation.from_euler("xy", [space.axes[0][i], space.axes[1][k]]).as_matrix()
        assert robot.ik(pose)[0].pose[:3, 2] == pytest.approx(pose[:3, 2])


def axis(kind, direction, name):
    return {"type": kind, "axis": direction, "joints": joints(1, [-0.8, 0.8], name)}


def part(name):
    return module(name, name)


def wrist():
    return module("delta_wrist", "wrist")


@pytest.mark.parametrize(
    ("task", "modules"),
    [
        ("pose", lambda: [part("linear_delta"), wrist()]),
        ("pose", lambda: [part("tricept"), wrist()]),
        ("pose", lambda: [axis("slide", [1, 0, 0], "x"), part("rotary_stewart")]),
        ("pose", lambda: [part("palletiser"), axis("hinge", [0, 0, 1], "c")]),
        (
            "pose",
            lambda: [module("upu_tripod", "3upu"), part("ankle"), axis("hinge", Z.tolist(), "c")],
        ),
        ("position", lambda: [part("five_bar"), axis("slide", [0, 0, 1], "z")]),
        ("pointing", lambda: [part("linear_delta"), part("ankle")]),
        (
            "pointing",
            lambda: [axis("slide", [1, 0, 0], "x"), axis("slide", [0, 1, 0], "y"), part("3rps")],
        ),
    ],
)
def test_each_stacks_with_others(uncompiled, task, modules):
    modules = modules()
    robot = stacked(*modules)
    assert robot.task == task
    values = robot.home.joints + 0.015 * np.sin(np.arange(len(robot.joint_names)))
    pose, rest = np.eye(4), list(values)
    for alone in map(stacked, modules):
        own = [rest.pop(0) for _ in alone.joint_names]
        pose = pose @ alone.track(own, alone.home)[0].pose
    found = robot.track(values, robot.home)[0]
    assert found.pose == pytest.approx(pose, abs=1e-8)
    slow = robot.design.exhaustive_ik  # uncompiled; test_every_solution.py has such a stack
    back = robot.mechanism.follow_poses([pose], robot.home) if slow else robot.ik(pose)
    assert back[0].joints == pytest.approx(values, abs=1e-7)


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("linear_delta", {"forearm": 0.1}, "tower_a of linear_delta is 0.05 m too short"),
        ("linear_delta", {"lean": 20}, "add 'deg'"),
        ("linear_delta", {"lean": 0.1, "rails": [[0, 0, 1]] * 3}, "not both"),
        ("linear_delta", {"forearm": [0.3, 0.3]}, "expected 3 values"),
        ("rotary_stewart", {"directions": [270, 90, 30, 210, 150, 330]}, "add 'deg'"),
        ("rotary_stewart", {"motor_axes": [[0, 1, 0]] * 6}, "along its motor's axis"),
        ("five_bar", {"home": {"xyz": [0, 1, 0]}}, "out of reach"),
        (
            "3rps",
            {"anchors": {"radius": 0.2, "angles": [0, 4.189, 2.094]}, "directions": [0, 0, 0]},
            "planes",
        ),
        ("ankle", {"axes": [[0, 0, 1], [1, 0, 0]]}, "cannot tilt"),
        ("palletiser", {"home": {"xyz": [2, 0, 0]}}, "too short"),
        ("tricept", {"home": {"xyz": [0.7, 0, 0]}}, "above or below"),
    ],
)
def test_a_mistake_is_named_with_its_line(name, change, cause):
    with pytest.raises(hk.FileError, match=rf"robot.yaml:\d+: .*{cause}"):
        stacked(part(name) | change)


def test_a_stack_refuses_the_tasks_of_linkages():
    with pytest.raises(hk.FileError, match="cannot control 'tilt'"):
        build(description(STACKS[1]) | {"controls": "tilt"})
