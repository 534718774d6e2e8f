"""Who reads `commands`, and whether they would take them as they are meant."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from typing import Any

from rcl_interfaces.srv import GetParameters

from hybrid_kinematics.motion.following.goals import Outcome
from hybrid_kinematics.ros.plumbing.graph import node_name
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.starting.environment import has_module

ASK_AGAIN = 0.5
"""Seconds after which a request counts as lost."""
ANSWER_WAIT = 1.0
"""Seconds for which a reader that may have no answer keeps goals waiting."""
CONTROLLER_WAIT = 5.0
"""The same for a controller, after which goals are refused."""
_UNNAMED = "_NODE_NAME_UNKNOWN_"


class _Question:
    """A request that is repeated until it is answered."""

    def __init__(self, client: Any, request: Any) -> None:
        self.client, self._request = client, request
        self.answer: Any = None
        self._future: Any = None
        self._asked = -math.inf
        self._since, self._open = time.monotonic(), True

    def renew(self) -> None:
        """Ask once more. The old answer stands meanwhile."""
        self._open = True

    def pursue(self) -> None:
        if self._future is not None and self._future.done():
            self.answer, self._future, self._open = self._future.result(), None, False
        due = self._open and time.monotonic() > self._asked + ASK_AGAIN
        if due and self.client.service_is_ready():
            if self._future is not None:
                self.client.remove_pending_request(self._future)
            self._future, self._asked = self.client.call_async(self._request), time.monotonic()

    def open_for(self) -> float:
        """Seconds without an answer; infinite once there is one, as nothing is left to wait for."""
        return time.monotonic() - self._since if self.answer is None else math.inf


class _Reader:
    """One subscription to `commands`. A ros2_control controller tells how it reads them."""

    def __init__(self, node: RobotNode, name: str, topic: str) -> None:
        self._node, self._name, self._topic = node, name, topic
        self._client = node.create_client(GetParameters, f"{name}/get_parameters")
        # One request each: rclcpp answers with no value at all if any name is not declared.
        self._joints, self._interface = (
            _Question(self._client, GetParameters.Request(names=[parameter]))
            for parameter in ("joints", "interface_name")
        )
        self._state: _Question | None = None

    @property
    def joints(self) -> list[str]:
        values = self._joints.answer.values if self._joints.answer else []
        return list(values[0].string_array_value) if values else []

    def close(self) -> None:
        self._node.destroy_client(self._client)

    def ask_state(self, manager: Callable[[str], Any]) -> None:
        """Nothing in the graph shows that a controller was switched, so each goal asks anew."""
        client = self.joints and manager(self._name.rpartition("/")[0])
        if client and (self._state is None or client.service_is_ready()):
            self._state = _Question(client, client.srv_type.Request())

    def check(self, manager: Callable[[str], Any]) -> tuple[str | None, bool]:
        """What is wrong, and whether an answer is still awaited."""
        self._joints.pursue()
        if self._joints.answer is None:
            waited = self._joints.open_for()
            # A node that owns the topic and has parameters is a controller, and must answer.
            if not (self._topic.startswith(self._name + "/") and self._client.service_is_ready()):
                return None, waited < ANSWER_WAIT
            if waited < CONTROLLER_WAIT:
                return None, True
            return f"{self._name} does not answer when asked for its parameter 'joints'", False
        if not self.joints:
            return None, False
        if self.joints != (ours := self._node.names.actuators):
            return (
                f"{self._name} has the joints [{', '.join(self.joints)}], but commands carry no "
                f"names, so its parameter 'joints' must be [{', '.join(ours)}], in this order"
            ), False
        if self._state is None:
            self.ask_state(manager)
        elif self._unready():
            self._state.renew()  # to notice when it is activated
        questions = [question for question in (self._interface, self._state) if question]
        for question in questions:
            question.pursue()
        return self._unready(), any(question.open_for() < ANSWER_WAIT for question in questions)

    def _unready(self) -> str | None:
        for value in self._interface.answer.values if self._interface.answer else ():
            if value.string_value in ("velocity", "acceleration", "effort"):
                return f"{self._name} would take the positions as {value.string_value} commands"
        for listed in self._state.answer.controller if self._state and self._state.answer else ():
            if self._name.endswith(f"/{listed.name}") and listed.state != "active":
                return (
                    f"{self._name} is {listed.state}; activate it with "
                    f"`ros2 control switch_controllers --activate {listed.name}`"
                )
        return None


class Receivers:
    """Use it on the executor's thread alone."""

    def __init__(self, node: RobotNode, topic: str) -> None:
        self._node, self.topic = node, node.resolve_topic_name(topic)
        self._readers: dict[bytes, _Reader] = {}
        self._unnamed: dict[bytes, float] = {}
        self._managers: dict[str, Any] = {}
        self._can_list = has_module("controller_manager_msgs")

    def exist(self) -> bool:
        return bool(self._node.count_subscribers(self.topic))

    def ask_again(self) -> None:
        for reader in self._readers.values():
            reader.ask_state(self._manager)

    def check(self) -> tuple[Outcome | None, bool]:
        """The arguments of `Follower.connect`."""
        found = self._node.get_subscriptions_info_by_topic(self.topic)
        present = {bytes(endpoint.endpoint_gid): endpoint for endpoint in found}
        gone = [self._readers.pop(key) for key in self._readers.keys() - present.keys()]
        for reader in gone:
            reader.close()
        self._unnamed = {key: since for key, since in self._unnamed.items() if key in present}
        checking = False
        for key, endpoint in present.items():
            if key in self._readers:
                continue
            if endpoint.node_name != _UNNAMED:
                self._readers[key] = _Reader(self._node, node_name(endpoint), self.topic)
            elif self._unnamed.setdefault(key, time.monotonic()) > time.monotonic() - ANSWER_WAIT:
                checking = True  # a name comes a moment later, unless the reader is bare DDS
        if not present:
            text = f"nothing subscribes to {self.topic}; start the drives, or set commands_topic"
            return Outcome("no_drives", text), False
        if any(reader.joints for reader in gone):
            return Outcome("no_drives", f"the controller that read {self.topic} has gone"), False
        for reader in self._readers.values():
            problem, waiting = reader.check(self._manager)
            if problem:
                return Outcome("wrong_controller", problem), False
            checking |= waiting
        return None, checking

    def _manager(self, namespace: str) -> Any:
        """A client that lists the controllers there, if a controller manager can be asked."""
        if self._can_list and namespace not in self._managers:
            from controller_manager_msgs.srv import ListControllers

            service = f"{namespace}/controller_manager/list_controllers"
            self._managers[namespace] = self._node.create_client(ListControllers, service)
        return self._managers.get(namespace)
