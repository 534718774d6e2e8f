"""Robot files as people write and save them."""

import codecs
from pathlib import Path

import numpy as np
import pytest
from machines import build, shipped

import hybrid_kinematics as hk
from hybrid_kinematics.files.text import replacing, write_text

RELEASED = sorted((Path(__file__).parents[1] / "released").glob("format_*/*.yaml"))


def edited(name, old, new):
    text = shipped(name).design.source
    assert old in text
    return text.replace(old, new, 1), text[: text.index(old)].count("\n") + 1


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
)
def test_encodings_and_line_ends(tmp_path, save):
    file = tmp_path / "my robot.yaml"
    file.write_bytes(save(shipped("modak").design.source))
    assert np.array_equal(hk.load(file).home.joints, shipped("modak").home.joints)


@pytest.mark.parametrize(
    "arm", ["0.6", "6e-1", "600mm", "'60 cm'", "+.6 m", "600\u00a0mm", "6E5 µm"]
)
def test_spellings_of_a_length(arm):
    robot = build(edited("modak", "arm: 60 cm", f"arm: {arm}")[0])
    assert robot.home.joints == pytest.approx(shipped("modak").home.joints, abs=1e-12)


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("modak", "arm: 60 cm", "arms: 60 cm", "unknown key 'arms'; did you mean 'arm'"),
        (
            "modak",
            "platform_radius:",
            "arm: 1\n    platform_radius:",
            "'arm' is repeated from line",
        ),
        ("modak", "arm: 60 cm", "arm: 60 deg", "'deg' is not a unit of length; use m, cm, mm"),
        ("modak", "arm: 60 cm", "arm: 0,6", "decimal point"),
        ("modak", "arm: 60 cm", "arm: -60 cm", "greater than zero"),
        ("modak", "arm: 60 cm", "arm: .nan", "not a number"),
        ("modak", "arm: 60 cm", "arm: 1e999", "too large"),
        ("modak", "arm: 60 cm", "arm:", "value is missing"),
        ("modak", "arm: 60 cm", "arm: [1, 2]", "single value"),
        ("modak", "    arm: 60 cm", "\tarm: 60 cm", "spaces, not tabs"),
        ("modak", "format: 1", "```yaml\nformat: 1", "remove the ``` lines"),
        ("modak", "arm: 60 cm", "arm: *nothing", "refers to no"),
        ("modak", "arm: 60 cm", "arm: \x07", "not valid YAML"),
        ("modak", "type: 3upu", "type: 3-UPU", "did you mean '3upu'"),
        ("modak", "format: 1", "format: 2", "upgrade"),
        ("modak", "[30 deg, 150 deg]", "[30, 150]", "would be radians"),
        ("modak", "[30 deg, 150 deg]", "[150 deg, 30 deg]", "lower limit first"),
        ("modak", "name: l2", "name: my leg", "no spaces"),
        (
            "modak",
            "{xyz: [0, 0, 50 cm]}",
            "{xyz: [0, 0, 50]}",
            "at home, l4 = 50.* above its limit",
        ),
        ("modak", "{xyz: [0, 0, 50 cm]}", "{xyz: [0, 50 cm]}", "expected 3 values, found 2"),
        ("modak", "platform: 4 kg", "plate: 4 kg", "unknown key 'plate'"),
        ("staicu", "[0.6, 0.6, 1.2]", "[0.6, 0.6, 2.2]", "exceed the sum"),
    ],
)
def test_a_mistake_names_the_file_the_line_and_the_fix(name, old, new, cause):
    text, line = edited(name, old, new)
    with pytest.raises(hk.FileError, match=rf"robot\.yaml:{line}: .*{cause}"):
        build(text)


def test_antonovs_printed_links_are_refused_with_the_numbers():
    text = shipped("antonov").design.source.replace(
        "200 mm, coupler: 200 mm", "100 mm, coupler: 100 mm"
    )
    with pytest.raises(hk.FileError, match=r"leg q1 of platform is 0\.05 m too short"):
        build(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("- 1", "expected 'key: value'"),
        ("modules: []", "'format' is missing"),
        ("format: 1\nmodules: []", "at least one module"),
        ("format: 1\nmodules: [{type: slide}]", "'joints' is missing"),
        ("format: 1\n---\nformat: 1", "not valid YAML"),
        ("a: &a [*a]", "refers to no finished"),
        ("a: " + "[" * 40 + "]" * 40, "nested more than"),
        ("#" * 1_000_001, "limit of 1 MB"),
        (
            "a0: &a0 [1, 1]\n"
            + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(25)),
            "aliases expand",
        ),
    ],
    ids=lambda value: value[:25],
)
def test_what_is_no_robot_file(text, cause):
    with pytest.raises(hk.FileError, match=cause):
        build(text)


def test_two_joints_of_one_name():
    with pytest.raises(hk.FileError, match="used twice"):
        build(edited("modak", "name: l5", "name: l2")[0])


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "latin.yaml").write_bytes("format: 1\nname: bras articulé".encode("latin-1"))
    for robot, cause in [
        ("modack", "did you mean 'modak'"),
        (tmp_path / "absent.yaml", "No such file"),
        (tmp_path, "directory"),
        (tmp_path / "latin.yaml", r"latin\.yaml:2: .*save the file as UTF-8"),
    ]:
        with pytest.raises(hk.FileError, match=cause):
            hk.load(robot)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    file = tmp_path / "result.csv"
    write_text(file, "old")

    def fail():
        with replacing(file) as draft:
            draft.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fail()
    assert [(f.name, f.read_text()) for f in tmp_path.iterdir()] == [("result.csv", "old")]


@pytest.mark.parametrize("file", RELEASED, ids=lambda file: f"{file.parent.name}-{file.stem}")
def test_files_saved_with_a_release_still_open(file):
    """These copies are never edited. Each ends with the home that its release computed."""
    expected = [float(value) for value in file.read_text("utf-8").split("# home:")[1].split()]
    home = hk.load(file).home
    assert [*home.joints, *home.pose[:3].ravel()] == pytest.approx(expected, abs=1e-9)
