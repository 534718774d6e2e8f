"""Services that always reply, and whose slow requests do not hold up the quick ones."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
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
        self._searcher = ThreadPoolExecutor(1, "exhaustive_requests")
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
            worker = self._worker if slow else self._searcher
            done = Future(executor=self._node.executor)
            worker.submit(lambda: self._node.soon(done.set_result, guarded(request, reply)))
            return await done

        if slow or hasattr(kind.Request, "exhaustive"):
            self._node.create_service(kind, name, on_a_worker, callback_group=self._slow_group)
        else:
            self._node.create_service(kind, name, at_once)

    def close(self) -> None:
        self.closing = True
        self._worker.shutdown(cancel_futures=True)
        self._searcher.shutdown(cancel_futures=True)
