"""IK and FK against MuJoCo, which closes the loops of our URDF with its own constraint solver."""

import numpy as np
import pytest
from machines import configurations, generator, variant
from scipy.spatial.transform import Rotation

mujoco = pytest.importorskip("mujoco")

ROBOTS = [(name, number) for name in ("delta", "stewart") for number in (0, 1)]
STIFF = {"solref": [0.01, 1], "solimp": [0.999, 0.999, 0.001, 0.5, 2]}


class Simulation:
    """A weightless machine, led slowly by its actuators or its tool and then left to settle.

    Of our solutions it is given only home, as its starting state.
    """

    def __init__(self, robot, led_by_tool):
        self.robot = robot
        spec = mujoco.MjSpec.from_string(robot.urdf(mimic=False))
        spec.compiler.fusestatic = False
        spec.option.gravity = [0, 0, 0]
        spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_CONTACT
        spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_LIMIT
        for joint in spec.joints:
            joint.armature = 0.01
        spec.worldbody.add_body(name="hand", mocap=True)
        for body in spec.bodies:
            body.add_site(name=body.name)

        def tie(kind, first, second):
            site = mujoco.mjtObj.mjOBJ_SITE
            spec.add_equality(type=kind, objtype=site, name1=first, name2=second, **STIFF)

        if led_by_tool:
            whole = robot.task == "pose"
            tie(mujoco.mjtEq.mjEQ_WELD if whole else mujoco.mjtEq.mjEQ_CONNECT, "hand", "tool0")
        else:
            for name in robot.joint_names:
                spec.add_equality(type=mujoco.mjtEq.mjEQ_JOINT, name1=name, **STIFF)
        for name in (body.name for body in spec.bodies if body.name.endswith("_cut_a")):
            tie(mujoco.mjtEq.mjEQ_CONNECT, name, name[:-1] + "b")
        self.model = spec.compile()
        self.data = mujoco.MjData(self.model)

    def lead(self, command):
        """`command(share)` sets the targets, from home at 0 to the goal at 1."""
        mujoco.mj_resetData(self.model, self.data)
        for name, value in self.robot.home.all_joints.items():
            self.data.joint(name).qpos = value
        for share in np.linspace(0, 1, 30):
            command(share)
            mujoco.mj_step(self.model, self.data, 10)
        mujoco.mj_step(self.model, self.data, 300)
        mujoco.mj_forward(self.model, self.data)

    def fk(self, joints):
        home = self.robot.home.joints

        def command(share):
            self.model.eq_data[: len(joints), 0] = home + share * (joints - home)

        self.lead(command)
        tool, pose = self.data.site("tool0"), np.eye(4)
        pose[:3, :3], pose[:3, 3] = tool.xmat.reshape(3, 3), tool.xpos
        return pose

    def ik(self, pose):
        home = self.robot.home.pose
        start = Rotation.from_matrix(home[:3, :3])
        turn = (Rotation.from_matrix(pose[:3, :3]) * start.inv()).as_rotvec()

        def command(share):
            self.data.mocap_pos[0] = home[:3, 3] + share * (pose - home)[:3, 3]
            self.data.mocap_quat[0] = np.roll(
                (Rotation.from_rotvec(share * turn) * start).as_quat(), 1
            )

        self.lead(command)
        return np.array([self.data.joint(name).qpos[0] for name in self.robot.joint_names])


@pytest.mark.parametrize(("name", "number"), ROBOTS)
def test_fk_is_where_mujoco_settles(name, number):
    robot, rng = variant(name, number), generator(name, number)
    simulation = Simulation(robot, led_by_tool=False)
    travel = robot.limits.upper - robot.limits.lower
    for _ in range(10):
        joints = robot.home.joints + rng.uniform(-0.15, 0.15, len(travel)) * travel
        assert np.abs(simulation.fk(joints) - robot.fk(joints, limits=False)[0].pose).max() < 1e-9


@pytest.mark.parametrize(("name", "number"), ROBOTS)
def test_ik_is_where_mujoco_settles(name, number):
    robot, rng = variant(name, number), generator(name, number)
    simulation = Simulation(robot, led_by_tool=True)
    for ours in configurations(robot, 10, rng, reach=0.7, every_branch=False):
        assert np.abs(simulation.ik(ours.pose) - ours.joints).max() < 1e-9
