"""A solver that shares nothing with the closed forms: damped Newton on the bare link tree.

Every equation says that a point or a direction in one link equals one in another link.
"""

import numpy as np
from scipy.spatial.transform import Rotation

from hybrid_kinematics.geometry.frames import to_matrix

ORIGIN, X, Y, Z = np.eye(4)[[3, 0, 1, 2]]


def _loop_equations(tree):
    cuts = [link[:-1] for link in tree.links if link.endswith("_cut_a")]
    equations = [(f"{cut}a", ORIGIN, f"{cut}b", ORIGIN) for cut in cuts]
    for stage in tree.stages:
        if not stage.rotations:  # the cuts leave out the joints that keep it from turning
            mount = to_matrix(stage.mount)
            equations += [(stage.platform, axis, stage.base, mount @ axis) for axis in (X, Z)]
    return equations


def _place(tree, values):
    frames = {"base_link": np.broadcast_to(np.eye(4), (len(values), 4, 4))}
    columns = iter(values.T)
    for joint in tree.joints:
        step = np.tile(np.eye(4), (len(values), 1, 1))
        if joint.kind == "revolute":
            step[:, :3, :3] = Rotation.from_rotvec(np.outer(next(columns), joint.axis)).as_matrix()
        elif joint.kind == "prismatic":
            step[:, :3, 3] = np.outer(next(columns), joint.axis)
        frames[joint.child] = frames[joint.parent] @ to_matrix(joint.origin) @ step
    return frames


def _linearise(tree, equations, values):
    frames = _place(tree, values)
    above = {"base_link": []}
    for joint in tree.joints:
        above[joint.child] = above[joint.parent] + [joint] * (joint.kind != "fixed")
    column = {joint.name: i for i, joint in enumerate(tree.movable)}
    axes = np.stack([frames[j.child][:, :3, :3] @ j.axis for j in tree.movable], 1)
    origins = np.stack([frames[j.child][:, :3, 3] for j in tree.movable], 1)
    turns = np.array([j.kind == "revolute" for j in tree.movable])[:, None]
    errors = np.zeros((len(values), len(equations), 3))
    slopes = np.zeros((len(values), len(column), len(equations), 3))
    for row, (link_a, a, link_b, b) in enumerate(equations):
        for link, local, sign in ((link_a, a, 1), (link_b, b, -1)):
            world, moving = (frames[link] @ local)[:, :3], [column[j.name] for j in above[link]]
            arms = world[:, None] - local[3] * origins[:, moving]
            speeds = np.where(
                turns[moving], np.cross(axes[:, moving], arms), local[3] * axes[:, moving]
            )
            errors[:, row] += sign * world
            slopes[:, moving, row] += sign * speeds
    return errors.reshape(len(values), -1), slopes.reshape(len(values), len(column), -1)


def _solve(robot, equations, known, rng, starts):
    tree, names = robot.design.tree, robot.all_joint_names
    slides = np.array([joint.kind == "prismatic" for joint in tree.movable])
    values = rng.uniform(-np.pi, np.pi, (starts, len(names)))
    values[:, slides] = rng.uniform(0.1, 1.0, (starts, slides.sum())) * robot.design.size
    for name, value in known.items():
        values[:, names.index(name)] = value
    free = np.array([name not in known for name in names])
    closed = []
    for _ in range(45):
        errors, slopes = _linearise(tree, equations, values)
        sizes = np.linalg.norm(errors, axis=1)
        closed += list(values[sizes < 1e-11])
        values, errors, slopes, sizes = (a[sizes >= 1e-11] for a in (values, errors, slopes, sizes))
        if not len(values):
            break
        slopes = slopes[:, free]
        damping = (0.02 * sizes**2 + 1e-13)[:, None, None] * np.eye(free.sum())
        normal = slopes @ slopes.transpose(0, 2, 1) + damping
        values[:, free] -= np.linalg.solve(normal, slopes @ errors[..., None])[..., 0]
    values = np.reshape(closed, (-1, len(names)))
    struts = [names.index(j.name) for j in tree.movable if j.child.endswith("_piston")]
    return values[(values[:, struts] > 0).all(axis=1)]


def assemblies(robot, joints, rng, starts=100):
    """The tool poses that Newton finds for these actuator values, with repeats."""
    tree = robot.design.tree
    values = _solve(robot, _loop_equations(tree), dict(zip(robot.joint_names, joints)), rng, starts)
    return _place(tree, values)["tool0"] if len(values) else []


def branches(robot, pose, rng, starts=100):
    """The actuator values that Newton finds for this pose, with repeats."""
    parts = {"pointing": (Z, ORIGIN), "position": (ORIGIN,)}.get(robot.task, (X, Z, ORIGIN))
    reach = [("tool0", part, "base_link", pose @ part) for part in parts]
    values = _solve(robot, _loop_equations(robot.design.tree) + reach, {}, rng, starts)
    return values[:, [robot.all_joint_names.index(name) for name in robot.joint_names]]
