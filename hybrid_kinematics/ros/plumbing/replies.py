"""Replies that DDS would lose are sent again.

A service is two topics, and a server may take a new client's request before it has discovered that
client's reader. The middleware then waits 0.1 s and drops the reply, of which rclpy only warns.
"""

from __future__ import annotations

import time
import warnings
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

DROPPED = "failed to send response"
DELAYS = (0.2, 1.0, 3.0, 6.0)
"""Seconds before each further try. Fast DDS repeats a missed announcement in 3 s."""
MOST_KEPT = 20


class Replies:
    """Use it on the executor's thread alone."""

    def __init__(self, give_up: Callable[[str], object]) -> None:
        self._give_up = give_up
        self._kept: deque[tuple[float, int, str, Callable[[], None]]] = deque(maxlen=MOST_KEPT)
        self._dropped = False
        # `catch_warnings` around each reply would disturb the other threads' filters.
        warnings.filterwarnings("always", DROPPED, RuntimeWarning)
        self._show, warnings.showwarning = warnings.showwarning, self._on_warning

    def guard(self, service: Any) -> None:
        send = service.send_response
        service.send_response = lambda *reply: self._try(0, service.srv_name, partial(send, *reply))

    def resend(self, now: float | None = None) -> None:
        """Try one reply that is due: a try can take 0.1 s."""
        now = time.monotonic() if now is None else now
        for kept in self._kept:
            if kept[0] <= now:
                self._kept.remove(kept)
                self._try(*kept[1:])
                return

    def _try(self, tries: int, name: str, send: Callable[[], None]) -> None:
        self._dropped = False
        send()
        if self._dropped and tries < len(DELAYS):
            self._kept.append((time.monotonic() + DELAYS[tries], tries + 1, name, send))
        elif self._dropped:
            self._give_up(f"A reply of {name} is lost: DDS has not discovered its client")

    def _on_warning(self, message: Warning | str, *details: Any, **more: Any) -> None:
        self._dropped |= str(message).startswith(DROPPED)
        self._show(message, *details, **more)
