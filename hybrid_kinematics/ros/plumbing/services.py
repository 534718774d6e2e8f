"""Services that always reply, and whose slow requests do not hold up the quick ones."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from threading import Thread
from typing import Any

from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.task import Future

from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.serving.failure import RequestError

Answer = Callable[[Any, Any], None]
"""Fills in the reply to a request, or raises."""
Failure = Callable[[Any, str, str], None]
"""Writes a code and a message into an empty reply."""


def own_failure(reply: Any, code: str, message: str) -> None:
    reply.code, reply.message = code, message


class Services:
    def __init__(self, node: RobotNode, before_each: Callable[[], None]) -> None:
        self.closing = False
        self._node = node
        self._before_each = before_each
        self._worker = ThreadPoolExecutor(1, "slow_requests")
        # A daemon, as a search cannot be cancelled and the node must not wait for it to end.
        self._searches: SimpleQueue[Callable[[], None]] = SimpleQueue()
        Thread(target=self._search, name="exhaustive_requests", daemon=True).start()
        self._slow_group = ReentrantCallbackGroup()

    def offer(
        self, kind: Any, name: str, answer: Answer, fail: Failure = own_failure, slow: bool = False
    ) -> None:
        """Requests that ask for `exhaustive` queue apart, since the first may take minutes."""

        def guarded(request: Any, reply: Any) -> Any:
            try:
                answer(request, reply)
            except Exception as error:
                reply = kind.Response()
                fail(reply, *self._node.explain(error))
                if isinstance(error, RequestError) and hasattr(reply, "exhaustive"):
                    reply.exhaustive = error.exhaustive
            return reply

        def at_once(request: Any, reply: Any) -> Any:
            self._before_each()
            return guarded(request, reply)

        async def on_a_worker(request: Any, reply: Any) -> Any:
            if not (slow or request.exhaustive):
                return at_once(request, reply)
            self._before_each()
            done = Future(executor=self._node.executor)

            def work() -> None:
                answered = guarded(request, reply)
                if slow or not self.closing:
                    self._node.soon(done.set_result, answered)

            (self._worker.submit if slow else self._searches.put)(work)
            return await done

        if slow or hasattr(kind.Request, "exhaustive"):
            self._node.create_service(kind, name, on_a_worker, callback_group=self._slow_group)
        else:
            self._node.create_service(kind, name, at_once)

    def close(self) -> None:
        self.closing = True
        self._worker.shutdown(cancel_futures=True)

    def _search(self) -> None:
        while not self.closing:
            self._searches.get()()
