import subprocess
import sys
from types import SimpleNamespace

import pytest

from hybrid_kinematics import errors
from hybrid_kinematics.cli import main as cli
from hybrid_kinematics.ros.starting.environment import SetupError


@pytest.mark.parametrize(
    ("error", "code"),
    [
        (errors.HybridKinematicsError, 1),
        (errors.SingularityError, 1),
        (errors.InputError, 2),
        (errors.FileError, 2),
        (SetupError, 3),
    ],
)
def test_an_error_becomes_one_line_and_an_exit_code(monkeypatch, capsys, error, code):
    def run(_):
        raise error("the cause")

    command = SimpleNamespace(add_parser=lambda subparsers: subparsers.add_parser("x"), run=run)
    monkeypatch.setattr(cli, "COMMANDS", (command,))
    assert cli.main(["x"]) == code
    assert capsys.readouterr() == ("", "hybrid-kinematics: error: the cause\n")


def test_help_needs_only_the_standard_library():
    # -S leaves out site-packages. This keeps --help quick, and scripts/run able to start.
    done = subprocess.run(
        [sys.executable, "-S", "-m", "hybrid_kinematics", "--help"],
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert done.returncode == 0, done.stderr
    assert "exit codes" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["up", "no_such_robot"], "no_such_robot"),
        (["demo", "no/such/file.yaml"], "no/such/file.yaml"),
        (["up", "modak", "--namespace", "1 arm"], "--namespace"),
        (["up", "modak", "--commands-topic", "a//b"], "--commands-topic"),
        (["up", "modak", "--commands-topic", "/drives"], "set hardware to real"),
        (["up", "modak", "--params-file", "absent.yaml"], "absent.yaml"),
    ],
)
def test_bad_arguments_are_refused_before_any_node_starts(capsys, arguments, cause):
    assert cli.main(arguments) == 2
    assert cause in capsys.readouterr().err
