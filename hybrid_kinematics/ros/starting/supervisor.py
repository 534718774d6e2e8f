"""Start and stop the nodes as child processes, for machines without `ros2 launch`."""

import ctypes
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from types import FrameType

from hybrid_kinematics.errors import HybridKinematicsError, InputError

STOP_DEADLINE = 10.0
_PR_SET_PDEATHSIG = 1


def node_names(hardware: str, commands_topic: str = "commands") -> list[str]:
    """List the nodes in the order in which they stop: the follower brakes while it has feedback."""
    nodes = ["trajectory_follower", "ik_service", "fk_publisher"]
    if hardware == "real":
        return nodes
    if commands_topic != "commands":
        raise InputError(
            f"the commands would go to {commands_topic} while mock hardware gives the feedback. "
            "To drive a machine, set hardware to real."
        )
    return [*nodes, "mock_hardware"]


def robot_reference(robot: str, tool: str | None = None) -> str:
    """Return a shipped robot's name or a robot file's path, good in any working directory."""
    from hybrid_kinematics import shipped_robots
    from hybrid_kinematics.ros.starting.cached_files import cached_file

    file = Path(robot).expanduser().absolute()
    if tool is not None:  # nodes take no model file
        keys = {"format": 1, "name": file.stem, "model": str(file), "tool": tool}
        return str(cached_file("robot", ".yaml", json.dumps(keys, ensure_ascii=False)))
    return robot if robot in shipped_robots() else str(file)


def ros_arguments(parameters: Mapping[str, str | int], remappings: Mapping[str, str]) -> list[str]:
    """Spell parameters and remappings for a node's command line."""
    arguments = ["--ros-args"]
    for name, value in parameters.items():
        # ROS reads a value as YAML. Quotes keep text such as "1" or "a: b" text.
        arguments += ["--param", f"{name}:={json.dumps(value, ensure_ascii=False)}"]
    for name, target in remappings.items():
        arguments += ["--remap", f"{name}:={target}"]
    return arguments


class Supervisor:
    """A context in which child processes run. None outlives it, nor what they started."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        self._environment = environment
        self._children: dict[str, subprocess.Popen] = {}
        self.signal_received: int | None = None

    def __enter__(self) -> "Supervisor":
        self._old_handlers = {
            number: signal.signal(number, self._note_signal)
            for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
            # Under nohup, a hang-up stays ignored.
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN
        }
        return self

    def __exit__(self, *_: object) -> None:
        for name, child in self._children.items():
            _stop(name, child)
        for number, handler in self._old_handlers.items():
            signal.signal(number, handler)

    def start(self, name: str, command: Sequence[str]) -> None:
        """Start a child. Children are stopped in the order in which they were started."""
        # In its own session the terminal's Ctrl-C misses it, so the order of stopping is ours.
        self._children[name] = subprocess.Popen(
            command,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=_end_with_parent if sys.platform == "linux" else None,
        )

    def start_node(self, name: str, arguments: Sequence[str]) -> None:
        self.start(name, [sys.executable, "-m", f"hybrid_kinematics.ros.{name}", *arguments])

    def wait(self, until_exit_of: str | None = None) -> int | None:
        """Return the named child's exit code, or None on a signal. Raise if another child ends."""
        while self.signal_received is None:
            for name, child in self._children.items():
                if child.poll() is None:
                    continue
                if name == until_exit_of:
                    return child.returncode
                raise HybridKinematicsError(f"{name} {_describe_end(child.returncode)}")
            time.sleep(0.05)
        return None

    def _note_signal(self, number: int, _: FrameType | None) -> None:
        self.signal_received = number


def _stop(name: str, child: subprocess.Popen) -> None:
    child.terminate()
    try:
        child.wait(STOP_DEADLINE)
    except subprocess.TimeoutExpired:
        print(f"{name} did not stop within {STOP_DEADLINE:g} s; killing it", file=sys.stderr)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    child.wait()


def _end_with_parent() -> None:
    """Have Linux stop this child even if the supervisor is killed outright."""
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


def _describe_end(code: int) -> str:
    return f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
