"""Our efforts against Pinocchio's RNEA on our URDF. All that we give it is positions."""

import numpy as np
import pytest
from machines import STACKS, configurations, generator, shipped

import hybrid_kinematics as hk

pinocchio = pytest.importorskip("pinocchio")

PAYLOAD = hk.Payload(1.3, (0.02, -0.03, 0.05), [[0.02, 0.002, 0], [0.002, 0.03, 0], [0, 0, 0.025]])
WRENCH = np.array([12.0, -7.0, 20.0, 1.5, -0.8, 0.6])
STEP = 1e-3


def differences(values_at):
    """The first and second derivatives at zero, by five-point central differences."""
    values = np.array([values_at(STEP * k) for k in range(-2, 3)])
    first = np.tensordot([1, -8, 0, 8, -1], values, 1) / (12 * STEP)
    return first, np.tensordot([-1, 16, -30, 16, -1], values, 1) / (12 * STEP**2)


class Motion:
    """The actuators move at a rate and an acceleration; redundant ones are made to agree."""

    def __init__(self, robot, start, rate, change):
        self.robot, self.start, self.rate, self.change = robot, start, rate, change

    def at(self, time):
        joints = self.start.joints + self.rate * time + self.change * time**2 / 2
        found = self.robot.mechanism.follow_joints([joints], self.start, tolerance=np.inf)
        return self.robot.reconcile(found[0])

    def joints(self, names):
        return differences(lambda time: [self.at(time).all_joints[name] for name in names])

    def tool(self):
        """The twist and its derivative. At a zero turn, the rotation vector's are the same."""

        def coordinates(time):
            pose = self.at(time).pose
            return np.r_[pose[:3, 3], pinocchio.log3(pose[:3, :3] @ self.start.pose[:3, :3].T)]

        return differences(coordinates)


def tree_efforts(robot, motion, payload, wrench):
    """The names of the open tree's joints, and what each would have to give."""
    model = pinocchio.buildModelFromXML(robot.urdf(mimic=False))
    model.gravity.linear = np.array(robot.design.gravity)
    tool = model.getFrameId("tool0", pinocchio.BODY)
    if payload:
        body = pinocchio.Inertia(payload.mass, np.array(payload.center), np.array(payload.inertia))
        frame = model.frames[tool]
        joint = frame.parentJoint if hasattr(frame, "parentJoint") else frame.parent  # Pinocchio 2
        model.appendBodyToJoint(joint, body, frame.placement)
    data, names = model.createData(), list(model.names)[1:]
    values = np.array([motion.start.all_joints[name] for name in names])
    q = pinocchio.integrate(model, pinocchio.neutral(model), values)
    efforts = pinocchio.rnea(model, data, q, *motion.joints(names)).copy()
    jacobian = pinocchio.computeFrameJacobian(model, data, q, tool, pinocchio.LOCAL_WORLD_ALIGNED)
    return names, efforts - jacobian.T @ wrench


@pytest.mark.parametrize("loaded", [False, True], ids=["bare", "loaded"])
@pytest.mark.parametrize("name", STACKS)
def test_efforts_agree_with_rnea(name, loaded):
    robot, rng = shipped(name), generator("rnea", name, loaded)
    payload, wrench = (PAYLOAD, WRENCH) if loaded else (None, np.zeros(6))
    count = len(robot.joint_names)
    scale = np.where(robot.design.revolute, 1.0, 0.1 * robot.design.size)
    for start in configurations(robot, 3, rng, reach=0.3, every_branch=False, margin=0.1):
        motion = Motion(robot, start, *(scale * rng.uniform(-1, 1, (2, count)) * [[0.5], [3]]))
        names, efforts = tree_efforts(robot, motion, payload, wrench)
        ours = robot.inverse_dynamics(start, *motion.tool(), wrench, payload=payload)

        # Virtual work: along every possible motion, the actuators do what the tree's joints would.
        ways = np.array([Motion(robot, start, way, 0).joints(names)[0] for way in np.diag(scale)])
        driven = ways[:, [names.index(joint) for joint in robot.joint_names]]
        # Of the efforts that do so, a redundant robot's are the least over their limits.
        limits = robot.limits.effort
        theirs = limits * (np.linalg.pinv(driven * limits, 1e-7) @ (ways @ efforts))
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-6 * np.abs(theirs).max())
