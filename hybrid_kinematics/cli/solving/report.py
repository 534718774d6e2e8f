"""The report of `ik` and `fk`."""

from __future__ import annotations

from argparse import Namespace
from typing import Any

from hybrid_kinematics.cli.output import Report, fail, succeed
from hybrid_kinematics.cli.solutions import POSE_COLUMNS, describe, joint_units, shown_pose
from hybrid_kinematics.cli.tables import MILLIMETRES, Unit, table
from hybrid_kinematics.mechanism.results import Solutions
from hybrid_kinematics.robot import Robot


def report_solutions(arguments: Namespace, robot: Robot, found: Solutions, poses: bool) -> int:
    """The table shows each solution's pose, or else its joints. JSON and CSV have both."""
    data: dict[str, Any] = {"robot": robot.name, "joint_names": robot.joint_names}
    if not found:
        return fail(arguments, found.code, found.reason, **data, solutions=[])
    units, solutions = joint_units(robot), [describe(robot, each) for each in found]
    if poses:
        titles = [*(f"{a}\nmm" for a in "xyz"), *(f"{a}\ndeg" for a in ("roll", "pitch", "yaw"))]
        values = [shown_pose(pose) for pose in found.poses]
    else:
        titles = [f"{name}\n{unit.name}" for name, unit in units.items()]
        values = [list(map(Unit.show, units.values(), joints)) for joints in found.joints]
    if poses and robot.design.redundant:
        titles.append("residual\nmm")
        values = [[*row, MILLIMETRES.show(c.residual)] for row, c in zip(values, found)]
    shown = [[i + 1, *values[i], s["margin"], s["branch"]] for i, s in enumerate(solutions)]
    lines = [table(["#", *titles, "margin", "branch"], shown)]
    for index, configuration in enumerate(found, 1):
        lines += [f"Solution {index} is on a {c}." for c in robot.singularity(configuration).causes]
    if found.continuum:
        lines.append("The solutions form a continuum; the free coordinate is the seed's.")
    if found.reason:
        lines.append(f"Other solutions may exist: {found.reason}.")
    elif not found.exhaustive:
        lines.append(
            "This was solved numerically from the seed, so other solutions may exist. "
            "--exhaustive finds them."
        )
    if not poses and robot.task != "pose":
        lines.append(f"Only what the robot controls is matched: its task is '{robot.task}'.")

    data |= {"exhaustive": found.exhaustive, "continuum": found.continuum, "solutions": solutions}
    data["message"] = found.reason
    header = [f"{name} ({unit.si})" for name, unit in units.items()]
    header += [*POSE_COLUMNS, "margin", "residual (m)", "branch"]
    rows = [
        [*s["joints"], *s["position"], *s["quaternion"], s["margin"], s["residual"], s["branch"]]
        for s in solutions
    ]

    def draw() -> Any:
        from hybrid_kinematics.cli.plots.assemblies import draw_assemblies

        return draw_assemblies(robot.design, found)

    return succeed(arguments, Report("\n".join(lines), data, header, rows, draw))
