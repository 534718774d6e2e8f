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

from rclpy.action import ActionServer

DROPPED = "failed to send response"
DELAYS = (0.2, 0.5, 1.0, 2.0, 4.0, 8.0)
"""Seconds before each further try. Fast DDS repeats a missed announcement in 3 s."""
INSISTENCE = 4.0
"""Seconds for which a goal waits until its client can be told that it is accepted."""
MOST_KEPT = 20

Send = Callable[[], None]


class Replies:
    """Use it on the executor's thread alone. A try that fails holds up every thread for 0.1 s."""

    def __init__(self, may_stall: Callable[[], bool], give_up: Callable[[str], object]) -> None:
        self.dropped = False
        """Whether a reply has been dropped since this was last cleared."""
        self._may_stall, self._give_up = may_stall, give_up
        self._kept: deque[tuple[float, int, str, Send]] = deque(maxlen=MOST_KEPT)
        # `catch_warnings` around each reply would disturb the other threads' filters.
        warnings.filterwarnings("always", DROPPED, RuntimeWarning)
        self._show, warnings.showwarning = warnings.showwarning, self._on_warning

    def guard(self, service: Any) -> None:
        send = service.send_response
        service.send_response = lambda *reply: self.send(service.srv_name, partial(send, *reply))

    def send(self, name: str, send: Send, tries: int = 0) -> None:
        if self._went(send):
            return
        if tries < len(DELAYS):
            self._kept.append((time.monotonic() + DELAYS[tries], tries + 1, name, send))
        else:
            self._give_up(f"A reply of {name} is lost: DDS has not discovered its client")

    def insist(self, name: str, send: Send) -> None:
        """Send a dropped reply before going on, if there is time for that."""
        deadline = time.monotonic() + INSISTENCE
        while self._may_stall() and time.monotonic() < deadline:
            time.sleep(0.05)
            if self._went(send):
                return
        self._kept.append((0.0, 0, name, send))

    def resend(self) -> None:
        """Try one reply that is due."""
        due = next((kept for kept in self._kept if kept[0] <= time.monotonic()), None)
        if due is not None and self._may_stall():
            self._kept.remove(due)
            self.send(*due[2:], tries=due[1])

    def _went(self, send: Send) -> bool:
        self.dropped = False
        send()
        return not self.dropped

    def _on_warning(self, message: Warning | str, *details: Any, **more: Any) -> None:
        self.dropped |= str(message).startswith(DROPPED)
        self._show(message, *details, **more)


class ReplyingActionServer(ActionServer):
    """Without the acceptance, a client could neither cancel its goal nor learn how it ended.

    rclpy has no public hook for these replies. Should it rename its methods, they are sent once.
    """

    def __init__(
        self, replies: Replies, node: Any, kind: Any, name: str, begin: Any, **options: Any
    ) -> None:
        self._replies, self._name, self._begin = replies, name, begin
        self._goal_header: Any = None
        super().__init__(node, kind, name, handle_accepted_callback=self._accepted, **options)

    async def _execute_goal_request(self, header_and_request: Any) -> None:
        self._goal_header, self._replies.dropped = header_and_request[0], False
        await super()._execute_goal_request(header_and_request)

    def _accepted(self, goal: Any) -> None:
        if self._replies.dropped and self._goal_header is not None:
            reply = self.action_type.Impl.SendGoalService.Response(accepted=True)
            reply.stamp = self._node.get_clock().now().to_msg()
            send = partial(self._handle.send_goal_response, self._goal_header, reply)
            self._replies.insist(self._name, send)
        self._begin(goal)

    def _send_result_response(self, *reply: Any) -> None:
        self._replies.send(self._name, partial(super()._send_result_response, *reply))
