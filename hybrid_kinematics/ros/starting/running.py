"""A node's process, from its imports to its exit code."""

from __future__ import annotations

import gc
import importlib
import signal
import sys
from collections.abc import Sequence
from typing import Any

from hybrid_kinematics.errors import HybridKinematicsError, InputError
from hybrid_kinematics.ros.starting.environment import INTERFACES, has_module

# Python's default lets a busy thread keep a control loop waiting for 5 ms at each turn.
SWITCH_INTERVAL = 0.0002

_STOPPING = (signal.SIGINT, signal.SIGTERM)
_FIXES = {
    "rclpy": "Source ROS 2 Jazzy or later, or start the nodes with `hybrid-kinematics up ROBOT`.",
    INTERFACES: (
        "colcon does not look for it inside this package: build with `colcon build --paths "
        "src/hybrid_kinematics src/hybrid_kinematics/interfaces` and source the workspace. "
        "`hybrid-kinematics up ROBOT` builds it by itself."
    ),
}


class Signals:
    """SIGINT and SIGTERM abandon a node's start-up at once, and later only ask it to stop."""

    def __init__(self) -> None:
        self.received = False
        self.starting = True

    def __enter__(self) -> Signals:
        for number in _STOPPING:
            signal.signal(number, self._note)
        return self

    def __exit__(self, *_: object) -> None:
        # Python gives up its handlers as it exits, and a repeated signal would then kill it.
        for number in _STOPPING:
            signal.signal(number, signal.SIG_IGN)

    def _note(self, *_: object) -> None:
        first, self.received = not self.received, True
        if first and self.starting:
            raise KeyboardInterrupt


def run_node(name: str, args: Sequence[str] | None = None) -> int:
    """Run `create()` of the module `nodes.<name>` until a signal comes."""
    with Signals() as signals:
        return _exit_code(name, args, signals)


def _exit_code(name: str, args: Sequence[str] | None, signals: Signals) -> int:
    for package, fix in _FIXES.items():
        if not has_module(package):
            print(f"{name}: {package} is not found. {fix}", file=sys.stderr)
            return 3
    try:
        _run(name, args, signals)
    except KeyboardInterrupt:
        pass
    except Exception as error:
        # An interrupted import or compilation may turn the interruption into any other error.
        if signals.received and signals.starting:
            return 0
        if not isinstance(error, HybridKinematicsError):
            raise
        print(f"{name}: {error}", file=sys.stderr)
        return 2
    return 0


def _run(name: str, args: Sequence[str] | None, signals: Signals) -> None:
    import rclpy
    from rclpy.signals import SignalHandlerOptions

    try:
        # rclpy's own handlers would close the context before the follower has braked.
        rclpy.init(args=args, signal_handler_options=SignalHandlerOptions.NO)
    except RuntimeError as error:  # such as a missing parameter file
        raise InputError(f"ROS 2 cannot start: {error}") from None
    try:
        node: Any = importlib.import_module(f"hybrid_kinematics.ros.nodes.{name}").create()
        signals.starting = False
        # Later collections then skip all that start-up made, and take microseconds.
        gc.freeze()
        sys.setswitchinterval(SWITCH_INTERVAL)
        node.serve(until=lambda: signals.received)
        node.destroy_node()
    finally:
        rclpy.try_shutdown()
