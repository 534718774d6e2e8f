"""Our URDF as Pinocchio reads it, and the motions over which its loops are measured.

Run as a program, it prints the table of loop gaps in docs/models.md.
"""

import functools
from xml.etree import ElementTree

import numpy as np
import pytest
from machines import STACKS, shipped

from hybrid_kinematics.motion import demonstration_path, plan

pinocchio = pytest.importorskip("pinocchio")


class Reader:
    def __init__(self, text):
        self.model = pinocchio.buildModelFromXML(text)
        self.data = self.model.createData()
        root = ElementTree.fromstring(text)
        links = [link.get("name") for link in root.findall("link")]
        self.links = {name: self.model.getFrameId(name, pinocchio.BODY) for name in links}
        self.loops = [name.removesuffix("_cut_a") for name in links if name.endswith("_cut_a")]
        self.mimics = {
            joint.get("name"): tag.attrib
            for joint in root.findall("joint")
            if (tag := joint.find("mimic")) is not None
        }

    def place(self, values):
        """Set every movable joint."""
        assert len(values) == self.model.nv
        q = np.zeros(self.model.nq)
        for name, value in values.items():
            joint = self.model.joints[self.model.getJointId(name)]
            pair = [np.cos(value), np.sin(value)]  # how Pinocchio holds a continuous joint
            q[joint.idx_q : joint.idx_q + joint.nq] = pair if joint.nq == 2 else value
        pinocchio.framesForwardKinematics(self.model, self.data, q)
        return self

    def follow(self, values):
        """Set the actuators, and the rest from their mimic tags."""
        rest = {
            name: float(tag["multiplier"]) * values[tag["joint"]] + float(tag["offset"])
            for name, tag in self.mimics.items()
        }
        return self.place(values | rest)

    def pose(self, link):
        return self.data.oMf[self.links[link]].homogeneous

    def gaps(self):
        ends = [[self.pose(f"{loop}_cut_{side}")[:3, 3] for loop in self.loops] for side in "ab"]
        return np.linalg.norm(np.subtract(*ends).reshape(-1, 3), axis=1)


def one_slider(robot, share):
    """Each actuator in turn, a share of its travel either side of home."""
    steps = np.diag(share * (robot.limits.upper - robot.limits.lower))
    return [dict(zip(robot.joint_names, robot.home.joints + step)) for step in (*steps, *-steps)]


def tracked(robot, rows, start):
    """What fk_publisher makes of a stream of actuator values."""
    motion = [start]
    for joints in rows:
        motion.append(robot.track(joints, motion[-1])[0])
    return motion


@functools.cache
def demonstration(name, count=400):
    """A shipped robot's configurations from home and along its path."""
    robot = shipped(name)
    trajectory = plan(robot, demonstration_path(robot), robot.home)
    samples = trajectory.sample(np.linspace(0, trajectory.duration, count))
    return tracked(robot, samples.positions, robot.home)


if __name__ == "__main__":
    print("| Robot | Mimic, home | Mimic, 5% | Mimic, 20% | Mimic, path | Exact, path |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in STACKS:
        reader = Reader(shipped(name).urdf())
        path = [configuration.all_joints for configuration in demonstration(name)]
        motions = [*(one_slider(shipped(name), share) for share in (0, 0.05, 0.2)), path]
        gaps = [max(reader.follow(row).gaps().max() for row in rows) for rows in motions]
        gaps.append(max(reader.place(row).gaps().max() for row in path))
        cells = (f"{1e3 * gap:.0f}" if gap > 1e-3 else f"{1e3 * gap:.0e}" for gap in gaps)
        print(f"| `{name}` | {' | '.join(cells)} |")
