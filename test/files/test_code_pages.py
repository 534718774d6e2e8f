"""Files in legacy code pages are read where no value depends on the doubtful letters."""

import math

import numpy as np
import pytest
from machines import shipped

import hybrid_kinematics as hk
from hybrid_kinematics.analysis.editing import locate, with_path, with_values
from hybrid_kinematics.files.text import read_text, write_text
from hybrid_kinematics.files.units import ACCELERATION, INERTIA, LENGTH, TORQUE, parse_quantity
from hybrid_kinematics.motion.paths.waypoint_table import read_waypoints

WORDS = {"cp1252": "Stößel", "cp1251": "точка", "shift_jis": "表ソ", "mac_roman": "départ"}


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="cp1252", name="file.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


def delta(**lines):
    text = shipped("delta").design.source
    kept = [line for line in text.splitlines() if line.partition(":")[0] not in lines]
    return "\n".join([*kept, *(f"{key}: {value}" for key, value in lines.items())])


@pytest.mark.parametrize(("encoding", "word"), WORDS.items())
def test_doubtful_letters_pass_in_what_is_ignored(saved, encoding, word):
    table = f"{word}\n{word};x (mm);y (mm);z (mm)\n{word};1,5;2;3\n{word};4;5;6\n"
    poses, _ = read_waypoints(saved(table, encoding))
    assert poses.position == pytest.approx(np.array([[1.5, 2, 3], [4, 5, 6]]) / 1000)
    robot = hk.load(saved(f"# {word}\n" + delta(description=f"a {word}"), encoding, "robot.yaml"))
    assert np.array_equal(robot.home.joints, shipped("delta").home.joints)
    assert robot.design.description.startswith("a ")


@pytest.mark.parametrize(("encoding", "word"), [*WORDS.items(), ("gbk", "掳 路径")])
def test_an_edited_robot_file_keeps_every_byte(saved, tmp_path, encoding, word):
    text = f"# {word}\n" + delta(assumed=f"[{word}]", name="one", demonstration="a.yaml")
    file, copy = saved(text, encoding, "robot.yaml"), tmp_path / "copy.yaml"
    edited = with_values(hk.load(file).design.source, file, {"name": "two"})
    write_text(copy, edited)
    assert copy.read_bytes() == text.replace("name: one", "name: two").encode(encoding)
    write_text(copy, with_path(edited, copy, "demonstration", tmp_path / "übung.yaml"))
    assert hk.load(copy).design.demonstration == tmp_path / "übung.yaml"


def test_a_header_in_degrees_and_micrometres(saved):
    header = "N°,x (µm),y (µm),z (µm),roll (°),pitch [°],yaw°\n"
    poses, _ = read_waypoints(saved(header + "1,1,2,3,0,0,90\n"))
    assert poses.position[0] == pytest.approx([1e-6, 2e-6, 3e-6])
    assert poses.quaternion[0] == pytest.approx([0, 0, math.sqrt(0.5), math.sqrt(0.5)])


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("2 mm/s²", ACCELERATION, 2e-3),
        ("2 kg·cm²", INERTIA, 2e-4),
        ("2 N·m", TORQUE, 2),
        ("2\u00a0mm", LENGTH, 2e-3),
    ],
)
def test_the_signs_of_units(saved, text, dimension, value):
    read = read_text(saved(text), 100, legacy=True)
    assert parse_quantity(read, dimension) == pytest.approx(value)


@pytest.mark.parametrize(
    ("table", "encoding"),
    [
        ("время,x,y,z\n0,1,2,3\n", "cp1251"),  # the times would be dropped
        ("ωx,y,z\n1,2,3\n", "cp1253"),
        ("x,y,z,roll°,pitch°,yaw°\n1,2,3,4,5,6\n", "cp437"),  # they would be radians
        ("x,y,z\n\u20131,2,3\n", "cp1252"),
        ("name|x|y|z|note\nポ1|1|2|3\n", "shift_jis"),
    ],
)
def test_a_value_never_rests_on_a_doubtful_letter(saved, table, encoding):
    with pytest.raises(hk.FileError, match="as UTF-8"):
        read_waypoints(saved(table, encoding))


@pytest.mark.parametrize(("encoding", "word"), [*WORDS.items(), ("iso8859_2", "kľb")])
def test_a_name_is_never_guessed(saved, encoding, word):
    with pytest.raises(hk.FileError, match=r"robot\.yaml:\d+: name: .*as UTF-8"):
        hk.load(saved(delta().replace("arm_1", word), encoding, "robot.yaml"))


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8"])
def test_xml_is_read_as_it_declares_unless_it_was_saved_again(saved, encoding):
    text = '<?xml version="1.0" encoding="windows-1250"?><robot name="kľb"/>'
    assert read_text(saved(text, encoding), 100) == text


@pytest.mark.parametrize("empty", ["", "''", "~"])
def test_a_choice_in_any_case_and_an_empty_description(saved, empty):
    text = delta(description=empty, controls="Position").replace("type: delta", "type: Delta")
    file = saved(text, name="robot.yaml")
    robot = hk.load(file)
    assert (robot.design.description, robot.task) == ("", "position")
    assert robot.design.tree.links.keys() == shipped("delta").design.tree.links.keys()
    assert locate(text, file, "delta.type").text == "Delta"
