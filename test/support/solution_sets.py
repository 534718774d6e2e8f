"""Comparing a stack's closed forms with the search of the same robot as a general linkage.

`python test/support/solution_sets.py [COUNT [ROBOT...]]` runs many more cases than the tests do.
"""

import sys

import numpy as np
from linkages import as_linkage
from machines import configurations, displaced, generator, joint_gap, shipped


def near_singularity(robot, start, rng):
    """From `start` along a straight line of poses, to within 1e-2 to 1e-4 of a singularity."""
    wanted = 10 ** rng.uniform(-4, -2)
    for _ in range(40):
        way, here, stride = rng.normal(size=6), start, 0.1
        for _ in range(60):
            step = stride * way
            pose = displaced(here.pose, step[:3] * robot.design.size / 4, step[3:])
            found = robot.ik(pose, here, limits=False)
            if found and found[0].branch == start.branch:
                here = found[0]
            else:
                stride /= 2
            if (margin := robot.singularity(here).margin) < wanted:
                break
        if 1e-5 < margin < wanted:
            return here
    return start


def cases(name, count):
    """Every fourth is near a singularity."""
    robot, rng = shipped(name), generator("sets", name)
    for k, start in enumerate(configurations(robot, count, rng)):
        yield near_singularity(robot, start, rng) if k % 4 == 3 else start


def differences(name, case):
    """What is wrong with the linkage's FK and IK of this configuration of the stack."""
    stack, linkage, wrong = shipped(name), as_linkage(name), []
    ours, theirs = (r.fk(case.joints, limits=False, exhaustive=True) for r in (linkage, stack))
    gaps = np.abs(ours.poses[:, None] - theirs.poses).max(axis=(2, 3))
    wrong += _unmatched("fk", gaps, ours)
    ours, theirs = (r.ik(case.pose, limits=False, exhaustive=True) for r in (linkage, stack))
    # A model's slide may pass through its pivot, which a stack's strut cannot.
    struts = [j.child.endswith("_piston") for j in _actuated(stack)]
    joints = ours.joints[(ours.joints[:, struts] > 0).all(axis=1)]
    return wrong + _unmatched("ik", joint_gap(stack, joints[:, None], theirs.joints), ours)


def _actuated(robot):
    joints = {joint.name: joint for joint in robot.design.tree.joints}
    return [joints[name] for name in robot.joint_names]


def _unmatched(call, gaps, found):
    same = gaps < 1e-6
    wrong = [] if found.exhaustive else [f"{call} is not exhaustive: {found.reason}"]
    if gaps.shape[0] != gaps.shape[1] or not (same.any(axis=0).all() and same.any(axis=1).all()):
        missed, extra = (~same.any(axis=0)).sum(), (~same.any(axis=1)).sum()
        wrong.append(f"{call} has {len(gaps)} for {gaps.shape[1]}: {missed} missed, {extra} extra")
    return wrong


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    for name in sys.argv[2:] or ("antonov", "modak", "staicu"):
        agreed = near = 0
        for index, case in enumerate(cases(name, count)):
            margin, wrong = shipped(name).singularity(case).margin, differences(name, case)
            agreed, near = agreed + (not wrong), near + (margin < 1e-2)
            for line in wrong:
                print(f"{name}, case {index}, margin {margin:.1g}: {line}", flush=True)
        print(f"{name}: {agreed} of {count} agree; {near} have a margin under 0.01", flush=True)
