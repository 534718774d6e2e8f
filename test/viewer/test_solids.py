"""Shapes and mesh files become the right triangles."""

import math

import numpy as np
import pytest

import hybrid_kinematics as hk

trimesh = pytest.importorskip("trimesh")

from hybrid_kinematics.viewer.solids import solids_of  # noqa: E402


def volume(solid):
    return trimesh.Trimesh(solid.vertices, solid.faces, process=False).volume


def test_a_shipped_robots_solids_fill_its_shapes():
    robot = hk.load("modak")
    solids, notes = solids_of(robot)
    exact = {
        "box": lambda x, y, z: x * y * z,
        "cylinder": lambda radius, length: math.pi * radius**2 * length,
        "sphere": lambda radius: 4 / 3 * math.pi * radius**3,
    }
    assert notes == []
    for link, shapes in robot.mechanism.shapes().items():
        wanted = sum(exact[shape.kind](*shape.size) for shape in shapes if shape.visible)
        assert sum(volume(s) for s in solids if s.link == link) == pytest.approx(wanted, rel=0.04)


@pytest.mark.parametrize(
    "name", ["part.stl", "PART.STL", "part.obj", "part.dae", "part.glb", "a.ply"]
)
def test_a_mesh_is_scaled_mirrored_and_placed(arm, tmp_path, name):
    trimesh.creation.box((200, 40, 20)).export(tmp_path / name)
    solids, notes = solids_of(arm(name, "0.001 -0.001 0.001"))
    (solid,) = (solid for solid in solids if solid.faceted)
    assert (notes, solid.link) == ([], "../a/b")
    assert solid.vertices.max(axis=0) == pytest.approx([0.2, 0.02, 0.01])
    assert volume(solid) == pytest.approx(0.2 * 0.04 * 0.02)
    assert solid.colour == (1, 0, 0, 0.5) or name == "part.dae"


def test_a_files_own_material_comes_first(arm, tmp_path):
    (tmp_path / "paint.mtl").write_text("newmtl blue\nKd 0 0 1\n")
    corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
    (tmp_path / "part.obj").write_text(f"mtllib paint.mtl\nusemtl blue\n{corners}")
    assert [s.colour for s in solids_of(arm("part.obj"))[0] if s.faceted] == [(0, 0, 1, 1)]


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_a_mesh_may_be_saved_by_any_editor(arm, tmp_path, end):
    lines = ["v 0 0 0", "v 1 0 0", "v 0 2 0", "v 9 9 9", "f 1 2 3", ""]
    (tmp_path / "part.obj").write_bytes(end.join(lines).encode("utf-8-sig"))
    (solid,) = (solid for solid in solids_of(arm("part.obj"))[0] if solid.faceted)
    assert np.ptp(solid.vertices[solid.faces[0]], axis=0) == pytest.approx([1, 2, 0])


def test_a_collada_file_has_its_own_unit(arm, tmp_path):
    text = trimesh.creation.box((200, 40, 20)).export(file_type="dae").decode()
    unit = '<unit name="millimeter" meter="0.001"/></asset>'
    (tmp_path / "part.dae").write_text(text.replace("</asset>", unit))
    (solid,) = (solid for solid in solids_of(arm("part.dae"))[0] if solid.faceted)
    assert np.ptp(solid.vertices, axis=0) == pytest.approx([0.2, 0.04, 0.02])


@pytest.mark.parametrize("name", ["part.stl", "part.dae", "part.step"])
def test_a_mesh_that_cannot_be_read_is_named(arm, tmp_path, name):
    (tmp_path / name).write_text("version of a large file that was never downloaded\n")
    solids, (note,) = solids_of(arm(name))
    assert name in note and not any(solid.faceted for solid in solids)
