"""The shapes: a machine in one piece, whatever the stack."""

from xml.etree import ElementTree

import numpy as np
import pytest
from machines import build, description
from scipy.sparse.csgraph import connected_components

from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.mechanism.results import link_poses


def half_sides(shape):
    if shape.kind == "box":
        return np.array(shape.size) / 2
    radius = shape.size[0]
    return np.array([radius, radius, radius if shape.kind == "sphere" else shape.size[1] / 2])


def contains(shape, pose, points):
    x, y, z = ((points - pose[:3, 3]) @ pose[:3, :3] / (half_sides(shape) + 1e-9)).T
    if shape.kind == "sphere":
        return x**2 + y**2 + z**2 <= 1
    across = np.hypot(x, y) if shape.kind == "cylinder" else np.maximum(abs(x), abs(y))
    return np.maximum(across, abs(z)) <= 1


def spine(shape, pose):
    """Points along the shape's own Z axis."""
    return pose[:3, 3] + np.linspace(-1, 1, 101)[:, None] * half_sides(shape)[2] * pose[:3, 2]


def test_nothing_floats(any_robot):
    poses = link_poses(any_robot.home)
    solids = [
        (shape, poses[link] @ to_matrix(shape.frame))
        for link, shapes in any_robot.mechanism.shapes().items()
        for shape in shapes
    ]
    points = np.concatenate([spine(*solid) for solid in solids])
    touches = [contains(*solid, points).reshape(len(solids), -1).any(axis=1) for solid in solids]
    assert connected_components(np.array(touches), directed=False)[0] == 1


def test_every_solid_has_a_size_and_a_frame(any_robot):
    for shape in (shape for shapes in any_robot.mechanism.shapes().values() for shape in shapes):
        axes = to_matrix(shape.frame)[:3, :3]
        assert 1e-4 < min(shape.size) <= max(shape.size) < 3
        assert np.allclose(axes @ axes.T, np.eye(3)) and np.linalg.det(axes) > 0


def test_a_link_has_one_colour_since_rviz_2_shows_only_the_first(any_robot):
    links = any_robot.design.tree.links
    by_role = {"base": "base", "platform": "platform", "cylinder": "actuator", "crank": "actuator"}
    for link in ElementTree.fromstring(any_robot.urdf()).findall("link[visual]"):
        [colour] = {material.get("name") for material in link.iterfind("visual/material")}
        if expected := by_role.get(links[link.get("name")].role):
            assert colour == f"hk_{expected}"


def test_the_bodies_have_collision_shapes(robot):
    root = ElementTree.fromstring(robot.urdf())
    solid = {link.get("name") for link in root.findall("link[collision]")}
    roles = ("base", "platform", "cylinder", "piston", "crank", "rod", "tool")
    links = robot.design.tree.links.values()
    assert {link.name for link in links if link.role in roles} <= solid


def extent(shapes):
    chosen = [s for s in shapes if s.collides]
    ends = [s.frame[3][2] + way * s.size[1] / 2 for s in chosen for way in (-1, 1)]
    return min(ends), max(ends)


@pytest.mark.parametrize("limits", [(0.42, 0.72), (0.5, 0.6), (0.3, 1.5), (0.1, 0.7), (0, 5)])
def test_a_piston_stays_in_its_barrel_over_the_whole_stroke(limits):
    data = description("stewart")
    data["modules"][0]["joints"][0]["limits"] = list(limits)
    robot = build(data)
    shapes, (shortest, longest) = robot.mechanism.shapes(), limits
    _, mouth = extent(shapes["strut_1_cylinder"])
    tail, tip = extent(shapes["strut_1_piston"])
    assert tip == pytest.approx(0)
    assert longest + tail < mouth - 0.005
    assert mouth < (shortest or robot.home.joints[0])
    if longest < 1.75 * shortest:
        assert shortest + tail > 0  # and does not come out through the foot
