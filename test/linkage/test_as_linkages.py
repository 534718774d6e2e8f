"""Each shipped stack, read back from a URDF as a general linkage, against its closed forms."""

import numpy as np
import pytest
from linkages import as_linkage
from machines import STACKS, displaced, generator, joint_gap, shipped, task_gap

from hybrid_kinematics.mechanism.loads import Payload

each_stack = pytest.mark.parametrize("name", STACKS)


def pairs(name, count=4):
    """One configuration in both robots, each reached from home by the same joint motion."""
    stack, linkage, rng = shipped(name), as_linkage(name), generator(name)
    at_home = stack.mechanism.measures(stack.design.home_state())
    while count:
        shift = rng.uniform(-0.06, 0.06, 3) * stack.design.size
        found = stack.ik(displaced(stack.home.pose, shift, rng.uniform(-0.25, 0.25, 3)))
        if found and (stack.mechanism.measures(found.states[0]) * at_home > 0).all():
            count -= 1
            yield found[0], linkage.track(found[0].joints, linkage.home)[0]


@each_stack
def test_it_is_the_same_robot(name):
    stack, linkage = shipped(name), as_linkage(name)
    assert (linkage.joint_names, linkage.task) == (stack.joint_names, stack.task)
    assert np.array(linkage.limits) == pytest.approx(np.array(stack.limits))
    assert linkage.home.pose == pytest.approx(stack.home.pose, abs=1e-9)
    assert linkage.design.redundant == stack.design.redundant
    assert all(linkage.mechanism.shapes()[link] for link in stack.mechanism.shapes())


@each_stack
def test_poses(name):
    stack, linkage = shipped(name), as_linkage(name)
    for closed, general in pairs(name):
        assert general.pose == pytest.approx(closed.pose, abs=1e-8)
        for joint, value in closed.all_joints.items():
            assert np.exp(1j * general.all_joints[joint]) == pytest.approx(np.exp(1j * value)), (
                joint
            )
        found = linkage.ik(closed.pose)[0]
        assert joint_gap(stack, found.joints, closed.joints) < 1e-8
        assert task_gap(stack, found.pose, closed.pose) < 1e-8


@each_stack
def test_jacobians(name):
    stack, linkage = shipped(name), as_linkage(name)
    for closed, general in pairs(name):
        # Redundant actuators have rates that they can agree on; others mean nothing.
        rates = np.array([stack.joint_rates(closed, twist) for twist in np.eye(6)]).T
        wanted = stack.jacobian(closed) @ rates
        assert linkage.jacobian(general) @ rates == pytest.approx(wanted, abs=1e-7)
        for twist, column in zip(np.eye(6), rates.T):
            assert linkage.joint_rates(general, twist) == pytest.approx(column, abs=1e-6)
        if not stack.design.redundant:
            assert linkage.manipulability(general) == pytest.approx(stack.manipulability(closed))


@each_stack
def test_efforts(name):
    stack, linkage, rng = shipped(name), as_linkage(name), generator(name, "efforts")
    for closed, general in pairs(name):
        twist, change, wrench = rng.normal(0, [[0.3], [2], [10]], (3, 6))
        wanted = stack.joint_accelerations(closed, twist, change)
        found = linkage.joint_accelerations(general, twist, change)
        assert found == pytest.approx(wanted, rel=1e-6, abs=1e-6)
        load = {"wrench": wrench, "payload": Payload(1.5, (0.02, -0.01, 0.05))}
        wanted = stack.inverse_dynamics(closed, twist, change, **load)
        found = linkage.inverse_dynamics(general, twist, change, **load)
        assert found == pytest.approx(wanted, rel=1e-6, abs=1e-6)


def moved(shift=(0, 0, 0), spin=(0, 0, 0)):
    return lambda robot, share: displaced(
        robot.home.pose, share * np.array(shift), share * np.array(spin)
    )


def driven(**values):
    def pose(robot, share):
        end = [values.get(name, home) for name, home in zip(robot.joint_names, robot.home.joints)]
        joints = robot.home.joints + share * (end - robot.home.joints)
        return robot.track(joints, robot.home)[0].pose

    return pose


SINGULAR = [
    ("antonov", "loss gain", moved((0, 0, 0.15))),
    ("antonov", "loss", driven(q6=np.pi / 2)),
    ("delta", "loss", moved((0, 0, 0.6 - np.sqrt(0.85**2 - 0.1**2)))),
    ("delta_wrist", "loss", driven(pitch=np.pi / 2)),
    ("modak", "constraint", moved((0.2, 0, 0))),
    ("staicu", "gain", moved(spin=(0, 0, -np.pi / 6))),
    ("stewart", "gain", moved(spin=(0, 0, np.pi / 2))),
    ("upu_tripod", "constraint", moved((0, 0.7, 0))),
]


@pytest.mark.parametrize(("name", "kinds", "way"), SINGULAR)
def test_kinds_of_singularity(name, kinds, way):
    """Just short of each singularity, which a numerical solve cannot stand on."""
    digits = 7 if "loss" in kinds else 4  # a stretched leg's measure falls as a square root
    for robot in (shipped(name), as_linkage(name)):
        here = robot.home
        assert robot.singularity(here, 5e-3).kinds == set()
        for share in (*np.linspace(0.2, 0.8, 4), *(1 - np.logspace(-1, -digits, digits))):
            here = robot.ik(way(shipped(name), share), here, limits=False)[0]
        assert robot.singularity(here, 5e-3).kinds == set(kinds.split())
