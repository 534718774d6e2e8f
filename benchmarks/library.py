"""Times the library beside PlaCo, EAIK and Pinocchio, after checking that the answers agree."""

from __future__ import annotations

import argparse
import os
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from importlib.metadata import version
from itertools import pairwise

import numpy as np
from peers import Placo, Rnea, ur5
from scipy.spatial.transform import Rotation
from timing import Job, Row, race

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.vectors import Array

CALLS = 300
BATCH = 100_000
AGREEMENT = 1e-6


def poses_near_home(robot: hk.Robot, count: int) -> Array:
    """Within 3 % of the robot's size and 0.1 rad on each axis, where an iteration does best."""
    rng = np.random.default_rng(0)
    poses = np.tile(robot.home.pose, (count, 1, 1))
    poses[:, :3, :3] = (
        Rotation.from_rotvec(rng.uniform(-0.1, 0.1, (count, 3))).as_matrix() @ poses[:, :3, :3]
    )
    poses[:, :3, 3] += rng.uniform(-0.03, 0.03, (count, 3)) * robot.design.size
    return poses


def steps_to_agree(solve: Callable[..., Array], start: Array, given: Array, ours: Array) -> int:
    """The peer is told how many steps it needs, so it pays for no convergence test."""
    for steps in range(1, 30):
        if np.abs(solve(start, given, steps) - ours).max() < AGREEMENT:
            return steps
    raise SystemExit(f"PlaCo does not agree with us to {AGREEMENT:g} on\n{given}")


def ik_jobs(robot: hk.Robot, repeats: int) -> tuple[Job, Job]:
    """Ours, repeated so that its turn is about as long, and PlaCo's."""
    poses, peer = poses_near_home(robot, CALLS), Placo(robot, forward=False)
    home = peer.state(robot.home)
    calls = [(home, p, steps_to_agree(peer.ik, home, p, robot.ik(p)[0].joints)) for p in poses]
    return (lambda pose: robot.ik(pose)[0].joints, [(p,) for p in poses] * repeats), (
        peer.ik,
        calls,
    )


def inverse_rows(robot: hk.Robot) -> Iterator[Row]:
    many, arm = poses_near_home(robot, BATCH), ur5()
    arm_joints = np.random.default_rng(0).uniform(-3, 3, (BATCH // 10, 6))
    arm_poses = [arm.fwdKin(joints) for joints in arm_joints]
    if np.abs(arm.IK(arm_poses[0]).Q - arm_joints[0]).max(axis=1).min() > AGREEMENT:
        raise SystemExit("EAIK does not find the joints that its own FK was given")

    ours, placo, eaik, batch, eaik_batch = race(
        *ik_jobs(robot, repeats=10),
        (lambda pose: arm.IK(pose).Q[0], [(pose,) for pose in arm_poses[: 10 * CALLS]]),
        (robot.ik_batch, [(many,)]),
        (arm.IK_batched, [(arm_poses, 1)]),
    )
    yield Row("one `ik`", robot.name, ours, "PlaCo", placo, 10)
    yield Row("one `ik`", robot.name, ours, "EAIK", eaik, 1 / 1.5)
    target = 200 if robot.name == "staicu" else None
    yield Row("`ik_batch`, a pose", robot.name, batch / BATCH, "PlaCo", placo, target)
    fastest = min(eaik, eaik_batch / len(arm_poses))
    yield Row("`ik_batch`, a pose", robot.name, batch / BATCH, "EAIK", fastest, 10)


def model_rows(robot: hk.Robot) -> Iterator[Row]:
    many = poses_near_home(robot, BATCH // 10)
    ours, placo, batch = race(*ik_jobs(robot, repeats=10), (robot.ik_batch, [(many,)]))
    yield Row("one `ik`", robot.name, ours, "PlaCo", placo, 5)
    yield Row("`ik_batch`, a pose", robot.name, batch / len(many), "PlaCo", placo, 20)
    yield from forward_rows(robot, targets=(None, None, 3))


def is_model(robot: hk.Robot) -> bool:
    return not robot.design.tree.stages


def uncompiled_rows(robot: hk.Robot) -> Iterator[Row]:
    ours, placo = race(*ik_jobs(robot, repeats=1), rounds=30)
    yield Row("one `ik` without Numba", robot.name, ours, "PlaCo", placo, 1 / 2)


def motion(robot: hk.Robot, times: Array) -> tuple[hk.Solutions, Array, Array]:
    """Every coordinate swings at 1 Hz, about one fixed axis so that the twist is exact."""
    amplitude = np.array([0.03, -0.02, 0.025, 0.1, 0.08, -0.06]) * np.repeat(
        [robot.design.size, 1], 3
    )
    phase = 2 * np.pi * times[:, None]
    travel = amplitude * np.sin(phase)
    poses = np.tile(robot.home.pose, (len(times), 1, 1))
    poses[:, :3, :3] = Rotation.from_rotvec(travel[:, 3:]).as_matrix() @ poses[:, :3, :3]
    poses[:, :3, 3] += travel[:, :3]
    path = robot.mechanism.follow_poses(poses, robot.home)
    return path, 2 * np.pi * amplitude * np.cos(phase), -4 * np.pi**2 * travel


def forward_rows(
    robot: hk.Robot, targets: tuple[float | None, ...] = (1, 5, None)
) -> Iterator[Row]:
    peer = Placo(robot, forward=True)
    home = peer.state(robot.home)

    def peer_call(start: Array, goal: hk.Configuration) -> tuple[Array, Array, int]:
        return start, goal.joints, steps_to_agree(peer.fk, start, goal.joints, goal.pose)

    goals = [robot.fk(robot.ik(pose)[0].joints)[0] for pose in poses_near_home(robot, CALLS)]
    path = list(motion(robot, np.arange(CALLS + 1) / 1000)[0])
    now = [robot.home]

    def track(joints: Array) -> Array:
        now[0] = robot.track(joints, now[0])[0]
        return now[0].pose

    ours, placo, tracking, placo_tracking = race(
        (lambda joints: robot.fk(joints)[0].pose, [(goal.joints,) for goal in goals] * 4),
        (peer.fk, [peer_call(home, goal) for goal in goals]),
        (track, [(goal.joints,) for goal in path + path[::-1]] * 2),
        (peer.fk, [peer_call(peer.state(a), b) for a, b in pairwise(path)]),
    )
    yield Row("one `fk`", robot.name, ours, "PlaCo", placo, targets[0])
    yield Row("`track` at 1 kHz", robot.name, tracking, "PlaCo from home", placo, targets[1])
    yield Row(
        "`track` at 1 kHz", robot.name, tracking, "PlaCo tracking", placo_tracking, targets[2]
    )


def dynamics_rows(robot: hk.Robot) -> Iterator[Row]:
    peer, times, step = Rnea(robot), np.linspace(0, 1, CALLS), 1e-4
    path, twists, accelerations = motion(robot, times)
    before, now, after = (
        np.array([list(c.all_joints.values()) for c in motion(robot, times + shift)[0]])[
            :, peer.order
        ]
        for shift in (-step, 0, step)
    )
    calls = list(zip(now, (after - before) / (2 * step), (after - 2 * now + before) / step**2))
    ours = robot.mechanism.from_tool(path.states, twists, accelerations)
    difference = ours.efforts - [peer.efforts(*call) for call in calls]
    if robot.design.redundant:  # the two share the load differently, but must do the same work
        moves = [robot.mechanism.from_tool(path.states, t, np.zeros(6)).rates for t in np.eye(6)]
        difference = (difference * moves).sum(axis=2)
    if not np.abs(difference).max() < 1e-3:
        raise SystemExit(f"Pinocchio differs from us by {np.abs(difference).max():g}")
    whole, rnea = race(
        (robot.mechanism.from_tool, [(path.states, twists, accelerations)] * 10),
        (peer.efforts, calls),
    )
    yield Row("dynamics along a path, a sample", robot.name, whole / CALLS, "Pinocchio", rnea, 10)


def scaling(robot: hk.Robot) -> str:
    poses = np.tile(poses_near_home(robot, BATCH), (10, 1, 1))
    small, large = race(
        (robot.ik_batch, [(poses[:BATCH],)]), (robot.ik_batch, [(poses,)]), rounds=3
    )
    tracemalloc.start()
    batch = robot.ik_batch(poses)
    peak = tracemalloc.get_traced_memory()[1] + poses.nbytes
    tracemalloc.stop()
    memory = peak / (poses.nbytes + batch.joints.nbytes + batch.valid.nbytes)
    return f"| {robot.name} | {large / 1e6:.3g} | {large / small / 10:.2f} | {memory:.2f} |"


def print_rows(rows: Callable[[hk.Robot], Iterator[Row]], robots: list[hk.Robot]) -> None:
    for robot in robots:
        for row in rows(robot):
            print(row, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("robots", nargs="+", help="shipped names or robot files")
    robots, seconds = [], []
    for name in parser.parse_args().robots:
        started = time.perf_counter()
        robots.append(hk.load(name))
        seconds.append(time.perf_counter() - started)
    if not hk.compiled():
        print_rows(uncompiled_rows, [robot for robot in robots if not is_model(robot)])
        return
    packages = ", ".join(f"{name} {version(name)}" for name in ("numba", "placo", "eaik", "pin"))
    print(f"{platform.machine()}, Python {platform.python_version()}, {packages}")
    print("Loading:", ", ".join(f"{r.name} {s:.2f} s" for r, s in zip(robots, seconds)))
    print(f"\n{Row.HEADER}")
    for robot in robots:
        robot.warm_up()
    print_rows(model_rows, list(filter(is_model, robots)))
    robots = [robot for robot in robots if not is_model(robot)]
    if not robots:
        return
    for rows in (inverse_rows, forward_rows, dynamics_rows):
        print_rows(rows, robots)
    without_numba = os.environ | {"HYBRID_KINEMATICS_NUMBA": "0"}
    subprocess.run([sys.executable, *sys.argv], env=without_numba, check=True, timeout=600)
    print("\n| Robot | 1,000,000 poses, s | Time ratio | Memory ratio |")
    print("|---|--:|--:|--:|")
    for robot in robots:
        print(scaling(robot), flush=True)


if __name__ == "__main__":
    main()
