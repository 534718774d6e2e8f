import csv
import io
import shlex
from pathlib import Path

import numpy as np
import pytest
from machines import REST, shipped

import hybrid_kinematics as hk
from hybrid_kinematics.cli import main, output

SEARCH = """\
format: 1
parameters: {h2: {at: upper.anchors.radius, range: [%s]}}
motion: {l4: [50 cm, 52 cm]}
"""


def table(text):
    return list(csv.reader(io.StringIO(text), quoting=csv.QUOTE_NONNUMERIC))


def copy_of(name, *changes):
    text = shipped(name).design.source.replace(f"demonstration: paths/{name}_demo.yaml", "")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    Path("robot.yaml").write_text(text, "utf-8")


@pytest.mark.parametrize("command", main.COMMANDS, ids=lambda command: command.__name__)
def test_each_help_has_an_example_that_parses(command, capsys):
    name = (
        command.__name__.rpartition(".")[2]
        .replace("listing", "list")
        .replace("importing", "import")
    )
    with pytest.raises(SystemExit, match="0"):
        main.main([name, "--help"])
    text = capsys.readouterr().out.replace("\\\n", "")
    examples = [line for line in text.splitlines() if line.startswith("  hybrid-")]
    assert examples
    for line in examples:
        assert main.build_parser().parse_args(shlex.split(line, True)[1:]).run is command.run


def test_list_names_what_loads(run):
    assert (
        tuple(robot["name"] for robot in run("list --json").data["robots"]) == hk.shipped_robots()
    )


@pytest.mark.parametrize("name", hk.shipped_robots())
def test_check_passes_and_warns_once(run, name):
    done = run(f"check {name}")
    assert [(done.out + done.err).count(warning) for warning in shipped(name).warnings] == [
        1
    ] * len(shipped(name).warnings)


def test_check_fails_on_a_missing_demonstration(run):
    copy_of("delta", ("modules:", "demonstration: gone.yaml\nmodules:"))
    assert "gone.yaml" in run("check robot.yaml", 1).err


def test_ik_and_fk_undo_each_other_with_units_and_negative_values(run):
    found = run("ik delta_wrist --position -50mm -2e-2 .35 --rpy -20deg 0.1 -5° --json").data
    joints = found["solutions"][0]["joints"]
    back = run(f"fk delta_wrist --json {' '.join(map(repr, joints))}").data["solutions"][0]
    assert back["position"] == pytest.approx([-0.05, -0.02, 0.35])
    assert back["rpy"] == pytest.approx([np.radians(-20), 0.1, np.radians(-5)])
    turn = " ".join(map(repr, back["quaternion"]))
    header, row, *_ = table(
        run(f"ik delta_wrist --position -.05 -.02 .35 --quaternion {turn} --csv -").out
    )
    assert (header[0], row[:6]) == ("arm_1 (rad)", pytest.approx(joints))


def test_fk_lists_the_eight_poses_of_modak_table_3(run):
    assert len(run("fk modak 60deg 49cm 81cm 60cm 59cm 70cm --json").data["solutions"]) == 8


def test_set_changes_the_robot(run):
    home = run("ik modak --set upper.anchors.radius=20cm --json").data["solutions"][0]
    assert home["joints"][3] == pytest.approx(np.hypot(0.5, 0.2))


def test_efforts_along_a_path_are_those_of_a_single_call(run):
    data = run("dynamics staicu staicu_vertical --step 0.5 --json --csv out.csv").data
    header, *rows = table(Path("out.csv").read_text())
    assert [row[header.index("leg_d effort (N)")] for row in rows] == [
        e[3] for e in data["efforts"]
    ]
    assert data["times"] == pytest.approx(np.arange(7) / 2)
    robot = shipped("staicu")
    # Eq. 5 starts at rest, with these accelerations.
    change = (np.pi / 3) ** 2 * np.array([0, 0, -0.15, 0, 0, np.radians(5)])
    assert data["efforts"][0] == pytest.approx(
        robot.inverse_dynamics(robot.home, REST, change), abs=1e-4
    )


def test_efforts_at_one_pose_carry_the_loads(run):
    robot, payload = shipped("stewart"), hk.Payload(2.0, (0.1, 0, 0))
    data = run(
        "dynamics stewart --twist 0 0 -100mm/s 0 0 30rpm --payload 2000g --payload-center 10cm 0 0 "
        "--wrench 0 -0.1kN 0 0 0 5Nm --json"
    ).data
    twist, wrench = [0, 0, -0.1, 0, 0, np.pi], [0, -100, 0, 0, 0, 5]
    expected = robot.inverse_dynamics(robot.home, twist, REST, wrench, payload=payload)
    assert data["efforts"] == pytest.approx(expected)


def test_efforts_above_a_limit_are_still_reported(run):
    data = run("dynamics staicu staicu_vertical --payload 200kg --json", 1).data
    assert data["code"] == "effort"
    assert data["peak_efforts"][0] > 200 * 9.81 / 3


def test_names_stay_text(run):
    copy_of("delta", ("arm_1", "'=SUM(1,\"2\")'"), ("arm_2", "'$\\x$'"), ("arm_3", "'007'"))
    names = [row[0] for row in table(run("check robot.yaml --csv -").out)[1:]]
    assert names == ['\'=SUM(1,"2")', "$\\x$", "007"]
    header = table(run("plan robot.yaml --step 1 --csv - --plot out.svg").out)[0]
    assert not any(title.startswith("=") for title in header)


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("ik delta --position 0 0 3", "unreachable"),
        ("fk modak l4=90cm l5=90cm l6=90cm", "limits"),
        ("fk antonov q4=300mm", "inconsistent"),
        ("plan modak modak_stroke", "singularity"),
        ("workspace stewart --position 0 0 3 --resolution 8", "unreachable"),
        ("singularities modak --vary l4=5:6 --resolution 8", "unreachable"),
        ("manipulability modak --vary l4=5:6 l5 --resolution 8", "unreachable"),
        ("optimize modak bad.yaml --generations 1 --workers 1", "no_design"),
    ],
)
def test_when_the_answer_is_no_it_says_why_and_keeps_the_old_file(run, line, code):
    Path("bad.yaml").write_text(SEARCH % "39.5 cm, 40.5 cm")
    Path("out.csv").write_text("old")
    done = run(f"{line} --json --csv out.csv", 1)
    assert (done.data["success"], done.data["code"]) == (False, code)
    assert done.data["message"] in done.err
    assert Path("out.csv").read_text() == "old"


def test_a_failure_while_drawing_keeps_every_old_file(run):
    for name in ("out.csv", "out.png"):
        Path(name).write_text("old")
    run("workspace delta --resolution 8 --slice w=0 --csv out.csv --plot out.png", 2)
    assert {file.name: file.read_text() for file in Path().iterdir()} == dict.fromkeys(
        ("out.csv", "out.png"), "old"
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ik delta --position 0 0 3deg", "not a unit of length"),
        ("ik delta --position 0 0 nan", "not a number"),
        ("ik modak --rpy 0 0 30", "write 30deg"),
        ("ik modak --quaternion 0 0 0 0", "length 0"),
        ("ik modak --seed theta=1", "did you mean 'theta2'"),
        ("ik modak --json --csv -", "both print"),
        ("fk delta 0 0", "give 3 values"),
        ("fk delta arm_1=0 arm_1=1", "twice"),
        ("check modak --set upper.anchors.radius=40cm", "design singularity"),
        ("check modak --set upper.anchor=1", "did you mean 'anchors'"),
        ("check robot.yaml --csv robot.yaml", "is an input"),
        ("plan delta --plot out.gif", ".png"),
        ("plan delta --csv no/such/out.csv", "folder is missing"),
        ("plan delta --step 0", "step"),
        ("dynamics delta --payload -1", "negative"),
        ("dynamics delta delta_demo --position 0 0 0", "one pose"),
        ("workspace delta --resolution 1000", "limit"),
        ("workspace delta --position 0 0 0", "orientation"),
        ("singularities delta --vary arm_1=1:0", "lower end"),
        ("singularities delta --vary arm_1 --hold arm_1=0", "both vary and be held"),
        ("singularities stewart --vary strut_1 --kind constraint", "no such singularity"),
        ("manipulability delta --vary arm_1", "two actuators"),
        ("optimize modak modak_desing", "did you mean 'modak_design'"),
        ("optimize modak modak_design --check-resolution 3", "finer"),
    ],
)
def test_bad_arguments_name_their_cause(run, line, cause):
    copy_of("delta")
    assert cause in run(line, 2).err


def test_optimize_writes_a_file_that_passes_check_from_another_folder(run):
    Path("search.yaml").write_text(SEARCH % "25 cm, 29 cm")
    Path("new").mkdir()
    data = run(
        "optimize modak search.yaml --generations 1 --workers 1 -o new/best.yaml --json"
    ).data
    run("check new/best.yaml")
    robot, h2 = hk.load("new/best.yaml"), data["designs"][-1]["values"]["h2"]
    assert robot.home.joints[3] == pytest.approx(np.hypot(0.5, 0.4 - h2), abs=1e-12)
    assert robot.design.demonstration.samefile(shipped("modak").design.demonstration)


def test_optimize_keeps_the_code_page_of_the_robot_file(run):
    Path("search.yaml").write_text(SEARCH % "25 cm, 29 cm")
    own = "# Stößel\ngravity: [0, 0, -9.8 m/s²]\n".encode("cp1252")
    text = shipped("modak").design.source.replace("demonstration:", "# ")
    Path("old.yaml").write_bytes(own + text.replace("gravity:", "# ").encode("ascii", "ignore"))
    run("optimize old.yaml search.yaml --generations 1 --workers 1 -o best.yaml")
    assert own in Path("best.yaml").read_bytes()
    assert hk.load("best.yaml").design.gravity[2] == -9.8


def test_a_progress_bar_is_for_terminals_only(monkeypatch):
    for terminal in (True, False):
        stream = io.StringIO()
        monkeypatch.setattr(stream, "isatty", lambda terminal=terminal: terminal)
        monkeypatch.setattr("sys.stderr", stream)
        bar = output.progress(range(3), "working")
        assert bool(bar.disable) is not terminal
        assert list(bar) == [0, 1, 2]


def test_csv_on_an_ascii_terminal_keeps_a_name_whole(tmp_path, monkeypatch):
    file = tmp_path / "robot.yaml"
    file.write_text(shipped("delta").design.source.replace("arm_1", "stößel"), "utf-8")
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr("sys.stdout", terminal)
    assert main.main(["ik", str(file), "--csv", "-"]) == 0
    assert "stößel" in terminal.buffer.getvalue().decode("utf-8")


@pytest.mark.needs_numba
def test_fk_gives_every_assembly_of_a_stewart_platform_when_asked(run):
    assert "--exhaustive finds them" in run("fk stewart strut_1=450mm").out
    data = run("fk stewart strut_1=450mm --exhaustive --json").data
    heights = sorted(solution["position"][2] for solution in data["solutions"])
    assert data["exhaustive"] and len(heights) > 2 and heights[0] < 0 < heights[-1]
