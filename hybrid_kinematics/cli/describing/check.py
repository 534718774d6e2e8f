"""`hybrid-kinematics check`: load a robot file and say what it describes."""

import argparse
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import FileError, InputError


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "check",
        "check a robot file, or look into a model file",
        "Load a robot, print its actuators, its home and what the model assumes, and plan its\n"
        "demonstration. The exit code is 1 if home is singular or the demonstration cannot run.\n"
        "Of a model file with no --tool: print its loops, freedoms and candidates for the tool.",
        "my_model.urdf\nmy_robot.yaml\nROBOT --set upper.anchors.radius=250mm",
    )
    options.add_robot(parser)
    options.add_output(parser, "the actuators")
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import output, reading, solutions, tables
    from hybrid_kinematics.cli.describing import model_report
    from hybrid_kinematics.model_guide import is_model_file, overview_of
    from hybrid_kinematics.motion import Refusal, demonstration_path, plan

    if is_model_file(arguments.robot) and not (arguments.tool or arguments.set):
        return model_report.check_model(arguments, Path(arguments.robot).expanduser())
    robot = reading.read_robot(arguments)
    design = robot.design
    output.check_outputs(arguments, *design.files, design.demonstration)
    header = ["name", "module", "unit", "home", *robot.limits._fields]
    modules = {i: group.name for group in design.groups for i in group.actuators}
    rows, shown = [], []
    for index, (actuator, home) in enumerate(zip(design.actuators, robot.home.joints)):
        module = modules[index]
        unit, limits = tables.unit_of(actuator.revolute), [getattr(actuator, f) for f in header[4:]]
        rows.append([actuator.name, module, unit.si, home, *limits])
        values = map(unit.show, (home, *limits[:-1]))
        shown.append([actuator.name, module, unit.name, *values, limits[-1]])
    titles = ["actuator", *header[1:-3], "speed\n/s", "acceleration\n/s2", "effort\nN, Nm"]

    home = solutions.describe(robot, robot.home)
    pose = [tables.number(value) for value in solutions.shown_pose(robot.home.pose)]
    numerical = (
        "" if design.exhaustive_fk else " (numerical, from the seed; other assemblies exist)"
    )
    lines = [
        f"{robot.name}: {design.description}" if design.description else robot.name,
        f"Task: {robot.task}. Solutions at most: {design.ik_branches} of IK, "
        f"{design.fk_branches} of FK{numerical}.\n",
        tables.table(titles, shown),
        f"\nHome: position {', '.join(pose[:3])} mm; roll, pitch, yaw {', '.join(pose[3:])} deg",
        f"Margin at home: {home['margin']:.3f}, to the {home['nearest_singularity']}",
    ]
    found: dict[str, object] = {}
    if overview := overview_of(design):
        described, found = model_report.facts(overview)
        lines[1:1] = [f"The tool '{design.tree.tool}' moves on '{design.tree.base}'.", *described]
    code, problem, duration = "demonstration", "", None
    if home["singular"]:
        code, problem = "singularity", "the robot cannot start from a singular home"
    else:
        try:
            result = plan(robot, demonstration_path(robot), robot.home)
        except (FileError, InputError) as error:
            result = Refusal(code, str(error))
        if isinstance(result, Refusal):
            fix = "; mend it, or take 'demonstration:' out" if design.demonstration else ""
            problem = f"{result.message}{fix}"
        else:
            duration = result.duration
            lines.append(f"Demonstration: {duration:.2f} s, least margin {result.margin:.3f}")
    lines += [f"inferred: {line}" for line in design.inferred]
    lines += model_report.warning_lines(robot.warnings)

    data: dict[str, object] = {
        "robot": robot.name,
        "file": str(design.file),
        "task": robot.task,
        "home": home,
        "tool": design.tree.tool,
        **found,
    }
    data |= {"actuators": [dict(zip(header, row)) for row in rows]}
    data |= {"demonstration_duration": duration, "warnings": robot.warnings}
    data |= {"inferred": design.inferred}
    if problem:
        return output.fail(arguments, code, problem, "\n".join(lines), **data)
    return output.succeed(arguments, output.Report("\n".join(lines), data, header, rows))
