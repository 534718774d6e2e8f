"""Which messages belong together, where drives report one or a few actuators in each."""

from __future__ import annotations

import math


class Cycles:
    """A cycle is whole when each actuator that was in either of the last two has reported.

    A listener may join in mid-cycle, so it moves its boundary to the longest pause.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._last = self._expected = frozenset(range(count))
        self._fresh: set[int] = set()
        self._messages: list[tuple[float, frozenset[int]]] = []
        self._time = -math.inf
        self._between = math.inf  # the pause between cycles, if it stands out
        self._leader: frozenset[int] | None = None

    def add(self, slots: frozenset[int], time: float) -> bool:
        """Note a message with these actuators. Return whether it completes a cycle."""
        pause, self._time = abs(time - self._time), time
        if slots & self._fresh or (self._fresh and pause > self._between / 2):
            self._close()  # a message was lost, or some drives report less often
        self._fresh |= slots
        self._messages.append((pause, slots))
        if not self._fresh >= self._expected or (len(slots) < self._count and self._straddles()):
            return False
        first, *others = (pause for pause, _ in self._messages)
        self._between = first if others and first > 4 * max(others) else math.inf
        self._close()
        return True

    def _close(self) -> None:
        fresh = frozenset(self._fresh)
        self._expected, self._last = self._last | fresh, fresh
        self._fresh, self._messages = set(), []

    def _straddles(self) -> bool:
        """If the messages are of two cycles, keep those of the later one."""
        pauses = [pause for pause, _ in self._messages]
        first = max(range(len(pauses)), key=pauses.__getitem__)
        suspected, self._leader = self._leader, None
        if not pauses[first] > 2 * pauses[0]:
            return False
        self._leader = self._messages[first][1]
        # One long pause may be a hiccup, unless a cycle's messages share their stamp.
        if pauses[0] and self._leader != suspected:
            return False
        self._messages = self._messages[first:]
        self._fresh = {slot for _, slots in self._messages for slot in slots}
        return True
