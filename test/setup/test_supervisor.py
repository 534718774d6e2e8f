import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.ros.starting import supervisor
from hybrid_kinematics.ros.starting.supervisor import Supervisor
from programs import survivors


def shell(script, file):
    """A child that runs a script, then touches FILE.ready and idles for at most a minute."""
    return ["sh", "-c", f'{script}; touch "$0.ready"; sleep 60 & wait', str(file)]


def wait_until_ready(file):
    deadline = time.monotonic() + 30
    while not file.with_suffix(".ready").exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_child_has_finished_stopping_before_the_next_is_told(tmp_path):
    log = tmp_path / "log"
    with Supervisor(os.environ) as children:
        for name, delay in (("slow", 0.2), ("quick", 0)):
            trap = f"trap 'sleep {delay}; echo {name} >> \"{log}\"; exit' TERM"
            children.start(name, shell(trap, tmp_path / name))
            wait_until_ready(tmp_path / name)
        signal.raise_signal(signal.SIGTERM)
        assert children.wait() is None
    assert log.read_text().split() == ["slow", "quick"]


def test_one_ending_stops_the_rest_even_if_they_will_not(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(supervisor, "STOP_DEADLINE", 0.1)
    with (
        pytest.raises(HybridKinematicsError, match="failing ended with exit code 7"),
        Supervisor(os.environ) as children,
    ):
        before = set(psutil.Process().children(recursive=True))
        children.start("deaf", shell("trap '' TERM; sleep 60 & true", tmp_path / "deaf"))
        wait_until_ready(tmp_path / "deaf")
        family = set(psutil.Process().children(recursive=True)) - before
        children.start("failing", ["sh", "-c", "exit 7"])
        children.wait()
    assert len(family) >= 2
    assert survivors(family) == []
    assert "deaf did not stop" in capsys.readouterr().err


def test_children_end_when_the_supervisor_is_killed():
    script = """
import os
from hybrid_kinematics.ros.starting.supervisor import Supervisor
with Supervisor(os.environ) as children:
    children.start("idle", ["sleep", "60"])
    print(flush=True)
    children.wait()
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        family = psutil.Process(parent.pid).children()
        parent.kill()
    assert len(family) == 1
    assert survivors(family) == []
