"""Run a whole program as a user would, on loopback, with a deadline, and clean up after it."""

import os
import signal
import subprocess
import tempfile
import time
from contextlib import suppress

import psutil

DEADLINE = 240.0  # s; the first run of a robot compiles its kernels
DOMAIN = 92 + os.getpid() % 10


def survivors(processes, patience=5.0):
    """Those of some psutil processes that are still alive after a short wait."""

    def alive(process):
        with suppress(psutil.NoSuchProcess):
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        return False

    deadline = time.monotonic() + patience
    while (left := list(filter(alive, processes))) and time.monotonic() < deadline:
        time.sleep(0.02)
    return left


class Program:
    """A running command. `family` holds every descendant that it was seen to have."""

    def __init__(self, *command, **variables):
        self.family = set()
        self._log = tempfile.NamedTemporaryFile("r")  # noqa: SIM115 (closed by __exit__)
        loopback = {"ROS_AUTOMATIC_DISCOVERY_RANGE": "LOCALHOST", "ROS_DOMAIN_ID": str(DOMAIN)}
        with open(self._log.name, "a") as log:
            self.process = psutil.Popen(
                [str(word) for word in command],
                env={**os.environ, **loopback, "PYTHONUNBUFFERED": "1", **variables},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            if self.process.poll() is None:
                self.stop()
        finally:
            for process in survivors([self.process, *self.family], patience=0):
                with suppress(psutil.NoSuchProcess):
                    process.kill()
            print(self.output)  # pytest shows it on failure
            self._log.close()

    @property
    def output(self):
        self._log.seek(0)
        return self._log.read()

    def wait_until(self, done, step=lambda: time.sleep(0.05), deadline=DEADLINE):
        """Wait for a condition, and fail at once if the program ends without it."""
        end = time.monotonic() + deadline
        next_census = 0.0
        while True:
            ended = self.process.poll() is not None
            if done():
                break
            assert not ended, f"it ended with exit code {self.process.returncode}"
            assert time.monotonic() < end, f"nothing came within {deadline} s"
            if time.monotonic() > next_census:
                self._note_family()
                next_census = time.monotonic() + 0.25
            step()
        self._note_family()

    def wait(self, deadline=DEADLINE):
        self.wait_until(lambda: self.process.poll() is not None, deadline=deadline)
        return self.process.returncode

    def stop(self, number=signal.SIGINT):
        self._note_family()
        self.process.send_signal(number)
        return self.wait(deadline=60)

    def _note_family(self):
        with suppress(psutil.NoSuchProcess):
            self.family.update(self.process.children(recursive=True))
