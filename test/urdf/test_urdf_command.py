"""`hybrid-kinematics urdf`."""

import pytest
from machines import shipped

from hybrid_kinematics.cli.main import main
from hybrid_kinematics.urdf import write_xacro


@pytest.fixture
def own(tmp_path):
    file = tmp_path / "my robot.yaml"
    file.write_text(shipped("delta").design.source, "utf-8")
    return file


def urdf(*arguments):
    return main(["urdf", *map(str, arguments)])


def test_it_prints_the_urdf_of_a_users_file(own, capsys):
    assert urdf(own) == 0
    assert capsys.readouterr().out == shipped("delta").urdf()


def test_it_writes_a_file_with_the_options(tmp_path):
    file = tmp_path / "out.urdf"
    assert urdf("delta", "-o", file, "--prefix", "a_", "--no-mimic", "--ros2-control", "b/C") == 0
    assert file.read_text() == shipped("delta").urdf("a_", False, ros2_control="b/C")


def test_it_writes_the_macro_into_a_new_folder(own, tmp_path, capsys):
    folder = tmp_path / "package" / "urdf"
    assert urdf(own, "--xacro", folder) == 0
    assert {f.name: f.read_text() for f in folder.iterdir()} == write_xacro(
        shipped("delta").mechanism
    )
    assert str(folder / "delta.urdf.xacro") in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["detla", "-o", "OWN"], "delta"),
        (["OWN", "-o", "OWN"], "is the robot file"),
        (["delta", "-o", "OWN", "--prefix", "a\tb"], "control characters"),
        (["delta", "--xacro", "OWN"], "cannot be made a folder"),
        (["delta", "--xacro", "OWN", "--prefix", "a_"], "prefix:="),
    ],
)
def test_a_mistake_is_named_and_loses_nothing(own, arguments, cause, capsys):
    assert urdf(*(own if word == "OWN" else word for word in arguments)) == 2
    assert cause in capsys.readouterr().err
    assert own.read_text("utf-8") == shipped("delta").design.source
