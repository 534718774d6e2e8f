"""What `plan` and `dynamics` share: planning from arguments, and a motion's columns."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hybrid_kinematics.cli import output, reading
from hybrid_kinematics.cli.solutions import POSE_COLUMNS, joint_units, pose_rows
from hybrid_kinematics.files.units import TIME
from hybrid_kinematics.motion import Refusal, Trajectory, demonstration_path, load_path, plan
from hybrid_kinematics.motion.timing.trajectory import Samples
from hybrid_kinematics.robot import Robot

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def planned(robot: Robot, arguments: Namespace) -> Trajectory | Refusal:
    output.check_outputs(arguments, *robot.design.files, arguments.path, robot.design.demonstration)
    load, seed = reading.read_load(arguments), reading.read_seed(robot, arguments)
    path = demonstration_path(robot) if arguments.path is None else load_path(arguments.path)
    start = None
    if arguments.approach:
        start = list((dict(zip(robot.joint_names, robot.home.joints)) | (seed or {})).values())
    with output.pulse("planning") as beat:
        return plan(
            robot,
            path,
            start,
            seed=seed,
            allow=arguments.allow,
            min_margin=arguments.min_margin,
            speed_scale=arguments.speed_scale,
            acceleration_scale=arguments.acceleration_scale,
            slowdown=arguments.slowdown,
            payload=load.payload,
            wrench=load.wrench,
            preload=load.preload,
            cancelled=beat,
        )


def sampled(trajectory: Trajectory, arguments: Namespace) -> Samples:
    return trajectory.sample(step=reading.quantity(arguments.step, TIME, "--step"))


def refuse(arguments: Namespace, refusal: Refusal, text: str = "", **data: Any) -> int:
    told = ("code", "message", "partial")
    data |= {f.name: getattr(refusal, f.name) for f in fields(refusal) if f.name not in told}
    return output.fail(arguments, refusal.code, refusal.message, text, **data)


def title(robot: Robot, arguments: Namespace) -> str:
    return f"{robot.name}: {Path(arguments.path).stem if arguments.path else 'demonstration'}"


def motion_report(
    robot: Robot,
    arguments: Namespace,
    samples: Samples,
    text: str,
    data: dict[str, Any],
    show: Sequence[str],
) -> output.Report:
    units, poses = joint_units(robot), pose_rows(samples.poses)
    forms = {
        "positions": "{0} ({1.si})",
        "velocities": "{0} velocity ({1.si}/s)",
        "accelerations": "{0} acceleration ({1.si}/s2)",
        "efforts": "{0} effort ({1.effort})",
        "powers": "{0} power (W)",
    }
    columns = {key: getattr(samples, key) for key in forms}
    header = [form.format(*joint) for form in forms.values() for joint in units.items()]
    rows = np.column_stack([samples.times, *columns.values(), poses, samples.margins])
    columns |= {"tool_positions": poses[:, :3], "tool_quaternions": poses[:, 3:]}
    data = {"robot": robot.name, "joint_names": robot.joint_names, **data}
    data |= {"times": samples.times, **columns, "margins": samples.margins}

    def draw() -> Figure:
        from hybrid_kinematics.cli.plots.motion import draw_motion

        return draw_motion(robot, samples, show, title(robot, arguments))

    return output.Report(text, data, ["time (s)", *header, *POSE_COLUMNS, "margin"], rows, draw)
