"""Saying how one-off work is going: to the log, and to a terminal once it has taken a while."""

from __future__ import annotations

import logging
import sys
import time

LOG = logging.getLogger("hybrid_kinematics.progress")

_PAUSE = 2.0
"""Seconds between reports."""


class Progress:
    def __init__(self, subject: str) -> None:
        self._subject, self._last, self._spoken = subject, time.monotonic(), False

    def say(self, state: str) -> None:
        if time.monotonic() - self._last >= _PAUSE:
            self._last, self._spoken = time.monotonic(), True
            self.finish(state)

    def finish(self, state: str) -> None:
        if LOG.isEnabledFor(logging.INFO):
            LOG.info("%s: %s", self._subject, state)
        elif self._spoken and sys.stderr is not None and sys.stderr.isatty():
            print(f"{self._subject}: {state}", file=sys.stderr)
