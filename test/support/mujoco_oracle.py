"""Compare what we read from an MJCF file with what MuJoCo compiles from it."""

import mujoco
import numpy as np
from model_files import ends, joints_of, placed
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from hybrid_kinematics.geometry.frames import to_matrix


def _matrix(rotation, position=(0, 0, 0)):
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = np.reshape(rotation, (3, 3)), position
    return matrix


def _scatter(model, theirs, data):
    """Put every named joint somewhere, in both models."""
    random, values, ours = np.random.default_rng(1), {}, joints_of(model)
    for joint in (theirs.joint(index) for index in range(theirs.njnt)):
        if not joint.name or ours[joint.name].kind == "free":
            continue
        if ours[joint.name].kind == "ball":
            turn = Rotation.from_rotvec(random.normal(size=3))
            values[joint.name] = _matrix(turn.as_matrix())
            data.joint(joint.name).qpos = np.roll(turn.as_quat(), 1)
            continue
        values[joint.name] = data.joint(joint.name).qpos = random.uniform(-1, 1)
        limits = joint.range if joint.limited[0] else (-np.inf, np.inf)
        assert_allclose(
            (ours[joint.name].lower, ours[joint.name].upper), limits, err_msg=joint.name
        )
        assert_allclose(ours[joint.name].rest, joint.qpos0[0])
    return values


def assert_as_mujoco(model, theirs, mass_tolerance=1e-6):
    """Frames, limits, masses and each equality's residual, at a random configuration."""
    data = mujoco.MjData(theirs)
    values = _scatter(model, theirs, data)
    frames = placed(model, values)
    for step in (
        mujoco.mj_kinematics,
        mujoco.mj_comPos,
        mujoco.mj_tendon,
        mujoco.mj_makeConstraint,
    ):
        step(theirs, data)
    for index in range(1, theirs.nbody):
        if not (name := theirs.body(index).name):
            continue
        there = _matrix(data.xmat[index], data.xpos[index])
        assert_allclose(frames[name], there, atol=1e-9, err_msg=name)
        body, axes = model.links[name].body, data.ximat[index].reshape(3, 3)
        assert_allclose(body.mass, theirs.body_mass[index], mass_tolerance, 1e-12, err_msg=name)
        if body.mass > 1e-8:
            inertia = axes * theirs.body_inertia[index] @ axes.T
            centre = (there @ (*body.center, 1))[:3]
            assert_allclose(centre, data.xipos[index], atol=mass_tolerance, err_msg=name)
            ours = there[:3, :3] @ body.inertia @ there[:3, :3].T
            slack = 10 * mass_tolerance * abs(inertia).max() + 1e-12
            assert_allclose(ours, inertia, atol=slack, err_msg=name)
    for site in (data.site(index) for index in range(theirs.nsite)):
        if site.name:
            ours = frames.get(f"{site.name}_site", frames[site.name])
            assert_allclose(ours, _matrix(site.xmat, site.xpos), atol=1e-9, err_msg=site.name)
    _assert_same_equalities(model, theirs, data, values, frames)
    return data, frames


def _assert_same_equalities(model, theirs, data, values, frames):
    loops = iter(loop for loop in model.loops if not loop.name.endswith("_held"))
    gearings = iter(model.gearings)
    for index in np.flatnonzero(theirs.eq_active0):
        is_row = (data.efc_type == mujoco.mjtConstraint.mjCNSTR_EQUALITY) & (data.efc_id == index)
        residual, kind = data.efc_pos[is_row], theirs.eq_type[index]
        if kind in (mujoco.mjtEq.mjEQ_CONNECT, mujoco.mjtEq.mjEQ_WELD):
            a, b = ends(loop := next(loops), frames)
            assert_allclose((a - b)[:3, 3], residual[:3], atol=1e-9, err_msg=loop.name)
            if loop.kind == "weld":
                turn = Rotation.from_matrix(b[:3, :3].T @ a[:3, :3]).as_quat()[:3]
                assert_allclose(abs(turn), abs(residual[3:]) / theirs.eq_data[index, 10], atol=1e-9)
        elif kind == mujoco.mjtEq.mjEQ_JOINT and theirs.eq_obj2id[index] >= 0:
            follower, leader, law = next(gearings)
            assert_allclose(values[follower] - Polynomial(law)(values[leader]), residual[0])


def shape_frames(model, frames, link):
    return [frames[link] @ to_matrix(shape.frame) for shape in model.links[link].shapes]
