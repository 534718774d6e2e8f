"""The other solvers, each set up for its best case on our own URDF."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pinocchio
import placo
from eaik.IK_DH import DhRobot

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.geometry.vectors import Array


def _bare_urdf(robot: hk.Robot) -> str:
    """No shapes to load, and one coordinate for each joint."""
    text = re.sub(r"<(visual|collision)\b.*?</\1>", "", robot.urdf(mimic=False), flags=re.DOTALL)
    text = text.replace("</robot>", "".join(_loop_ends(robot)) + "</robot>")
    limit = '<limit lower="-99" upper="99" effort="1" velocity="1"/>'
    text = re.sub(r"<limit\b[^>]*/>", "", text).replace('"continuous"', '"revolute"')
    return re.sub(r'(<joint [^>]*type="(?:revolute|prismatic)"[^>]*>)', rf"\1{limit}", text)


def _cuts(robot: hk.Robot) -> list[tuple[str, str]]:
    return [(f"end_{k}_0", f"end_{k}_1") for k in range(len(robot.design.tree.loops))]


def _loop_ends(robot: hk.Robot) -> Iterator[str]:
    for loop, names in zip(robot.design.tree.loops, _cuts(robot)):
        if loop.kind != "ball":
            raise SystemExit(f"the peers are set up for ball joints, and {loop.name} is none")
        for link, frame, name in zip(loop.links, loop.frames, names):
            yield (
                f'<link name="{name}"/><joint name="{name}_joint" type="fixed">'
                f'<parent link="{link}"/><child link="{name}"/>'
                f'<origin xyz="{" ".join(map(repr, frame[3]))}"/></joint>'
            )


class Placo:
    """PlaCo's QP solver with the loops closed. It is built once, and reused warm."""

    def __init__(self, robot: hk.Robot, forward: bool) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "robot.urdf")
            file.write_text(_bare_urdf(robot))
            self.model = placo.RobotWrapper(str(file), placo.Flags.ignore_collisions)
        self.solver = solver = placo.KinematicsSolver(self.model)
        solver.mask_fbase(True)
        solver.enable_joint_limits(False)
        for a, b in _cuts(robot):
            solver.add_relative_position_task(a, b, np.zeros(3)).configure(a, "soft", 1.0)
        for stage in robot.design.tree.stages:
            if stage.legs and not stage.rotations:  # the cuts leave out what stops it turning
                mount = to_matrix(stage.mount)[:3, :3]
                level = solver.add_relative_orientation_task(stage.base, stage.platform, mount)
                level.configure(stage.name, "soft", 1.0)
        self._pointing, self._tool = robot.task == "pointing", robot.design.tree.tool
        held = [robot.joint_names[j] for g in robot.design.groups if g.held for j in g.actuators]
        for name in (*held, *getattr(robot.design, "still", ())):
            solver.mask_dof(name)
        if forward:
            for name in robot.joint_names:
                solver.mask_dof(name)
        elif self._pointing:
            z = np.array([0.0, 0.0, 1.0])
            self._position = solver.add_position_task(self._tool, np.zeros(3))
            self._axis = solver.add_axisalign_task(self._tool, z, z)
        else:
            self._frame = solver.add_frame_task(self._tool, np.eye(4))
        self._offsets = [self.model.get_joint_offset(name) for name in robot.all_joint_names]
        self._actuators = np.array([self.model.get_joint_offset(n) for n in robot.joint_names])

    def state(self, configuration: hk.Configuration) -> Array:
        q = np.array(self.model.state.q)
        q[self._offsets] = list(configuration.all_joints.values())
        return q

    def ik(self, start: Array, pose: Array, steps: int) -> Array:
        if self._pointing:
            self._position.target_world, self._axis.targetAxis_world = pose[:3, 3], pose[:3, 2]
        else:
            self._frame.T_world_frame = pose
        self._iterate(start, steps)
        return self.model.state.q[self._actuators]

    def fk(self, start: Array, joints: Array, steps: int) -> Array:
        start = start.copy()
        start[self._actuators] = joints
        self._iterate(start, steps)
        self.model.update_kinematics()
        return self.model.get_T_world_frame(self._tool)

    def _iterate(self, start: Array, steps: int) -> None:
        self.model.state.q = start
        for _ in range(steps):
            self.model.update_kinematics()
            self.solver.solve(True)


def ur5() -> DhRobot:
    """EAIK solves serial arms only, so it gets the one that it is best known for."""
    alpha = np.array([1, 0, 0, 1, -1, 0]) * np.pi / 2
    a = np.array([0, -0.425, -0.39225, 0, 0, 0])
    return DhRobot(alpha, a, np.array([0.089159, 0, 0, 0.10915, 0.09465, 0.0823]))


class Rnea:
    """Pinocchio's RNEA on the cut tree, projected onto the actuators through the loops.

    It is handed every joint's position, rate and acceleration, which ours has to find.
    """

    def __init__(self, robot: hk.Robot) -> None:
        self.model = model = pinocchio.buildModelFromXML(_bare_urdf(robot))
        model.gravity.linear = np.array(robot.design.gravity)
        self.data = model.createData()
        index = {name: model.joints[model.getJointId(name)].idx_v for name in robot.all_joint_names}
        self.order = np.argsort([index[name] for name in robot.all_joint_names])
        self._actuators = [index[name] for name in robot.joint_names]
        pairs = [(a, b, slice(0, 3)) for a, b in _cuts(robot)]
        for stage in robot.design.tree.stages:
            if stage.legs and not stage.rotations:
                pairs.append((stage.platform, stage.base, slice(3, 6)))
        self._pairs = [(model.getFrameId(a), model.getFrameId(b), rows) for a, b, rows in pairs]
        self._selection = np.eye(model.nv)[self._actuators]

    def efforts(self, q: Array, rates: Array, accelerations: Array) -> Array:
        model, data, axes = self.model, self.data, pinocchio.LOCAL_WORLD_ALIGNED
        torques = pinocchio.rnea(model, data, q, rates, accelerations)
        pinocchio.computeJointJacobians(model, data, q)
        jacobian = pinocchio.getFrameJacobian
        loops = [
            (jacobian(model, data, a, axes) - jacobian(model, data, b, axes))[rows]
            for a, b, rows in self._pairs
        ]
        # Actuators and loop forces together balance the torques. The normal equations are the
        # fastest way to the least-norm solution.
        forces = np.vstack([self._selection, *loops])
        normal = forces.T @ forces
        return self._selection @ np.linalg.solve(normal, torques)
