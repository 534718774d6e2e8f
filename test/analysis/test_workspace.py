import numpy as np
import pytest
from machines import STACKS, generator, module, shipped, stacked

from hybrid_kinematics.analysis import find_workspace


def test_a_3upu_reaches_half_the_overlap_of_three_shells():
    robot, rng = shipped("modak"), generator("shells")
    angles = np.radians([0, 120, 240]) + np.pi
    centres = 0.1 * np.c_[np.cos(angles), np.sin(angles), np.zeros(3)]
    points = rng.uniform([-1, -1, 0], [1, 1, 1], (400_000, 3))
    lengths = np.linalg.norm(points[:, None] - centres, axis=2)
    inside = ((lengths >= 0.4) & (lengths <= 0.85)).all(axis=1)
    in_cylinder = np.hypot(points[:, 0], points[:, 1]) < 0.2

    space = find_workspace(robot, resolution=44)
    assert space.volume() == pytest.approx(4 * inside.mean(), rel=0.03)
    assert space.volume(0.0) == pytest.approx(4 * (inside & in_cylinder).mean(), rel=0.1)
    both_sides = find_workspace(robot, resolution=44, all_modes=True)
    assert both_sides.volume() == pytest.approx(8 * inside.mean(), rel=0.03)


@pytest.mark.parametrize("name", STACKS)
def test_the_box_holds_it_all_and_slices_agree_with_single_calls(name):
    robot = shipped(name)
    space = find_workspace(robot, resolution=16)
    reached = ~np.isnan(space.margin)
    assert reached.mean() > 0.02
    for axis, name in enumerate(space.names):
        for face in space.bounds[axis]:
            assert np.isnan(space.slice(name, face, 30)[1]).all()

    pose = robot.home.pose
    (xs, ys), margins = space.slice("z", pose[2, 3], 9)
    assert (~np.isnan(margins)).any()
    for i, j in np.argwhere(~np.isnan(margins)):
        pose[:2, 3] = xs[i], ys[j]
        single = [robot.singularity(c).margin for c in robot.ik(pose)]
        assert np.abs(np.subtract(single, abs(margins[i, j]))).min() < 1e-9


def test_the_measure_of_orientations_does_not_depend_on_the_angles_used():
    robot = shipped("delta_wrist")
    pose = robot.home.pose
    pose[2, 3] += 0.02
    # Roll and pitch of ±70° about moving axes, and any yaw.
    expected = np.radians(140) * 2 * np.sin(np.radians(70)) * 2 * np.pi
    space = find_workspace(robot, pose, turning=True, resolution=30)
    assert space.names == ("roll", "pitch", "yaw")
    assert space.volume() == pytest.approx(expected, rel=0.05)


def test_a_planar_robot_has_the_same_area_however_it_is_mounted():
    platform = module("antonov", "planar")
    upright = find_workspace(stacked(platform), resolution=80)
    tilted = find_workspace(
        stacked({"type": "offset", "rpy": [0.3, 0.5, 0.2]}, platform), resolution=80
    )
    assert (upright.names, tilted.names) == (("y", "z"), ("u", "v"))
    assert upright.volume() > 0.1
    assert tilted.volume() == pytest.approx(upright.volume(), rel=0.02)
