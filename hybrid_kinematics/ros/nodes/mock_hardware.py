"""`mock_hardware`: reads `commands`, writes `joint_states`."""

from __future__ import annotations

from rcl_interfaces.msg import SetParametersResult
from rclpy.parameter import Parameter
from rclpy.qos import QoSProfile, ReliabilityPolicy
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray

from hybrid_kinematics.errors import HybridKinematicsError, InputError
from hybrid_kinematics.ros.conversions.messages import doubles, time_message
from hybrid_kinematics.ros.plumbing.inbox import Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.plumbing.ticker import Ticker
from hybrid_kinematics.serving.drives import Drives

NEWEST = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)


class MockHardware(RobotNode):
    def __init__(self) -> None:
        super().__init__("mock_hardware")
        rate = self.parameter("rate", 250.0, "Joint states a second (Hz)", (1.0, 2000.0))
        lag = self.parameter("lag", 0.02, "The drives' time constant (s)", (0.0, 10.0))
        blocked = self.parameter(
            "blocked_joint", "", "An actuator that does not move, to try a fault", read_only=False
        )
        self.load(solving=False)
        self._drives = Drives(self.robot, lag)
        self._block(blocked)
        self.add_on_set_parameters_callback(self._on_parameters)
        self._last_tick: float | None = None
        self._commands = Inbox(self, Float64MultiArray, "commands", NEWEST)
        self._state = JointState(name=self.names.actuators)
        self._states = self.create_publisher(JointState, "joint_states", 10)
        self._ticker = Ticker(self, rate, self._tick)

    def begin(self) -> None:
        self._ticker.start()

    def wind_down(self) -> None:
        self._ticker.stop()

    def _tick(self, now: float) -> None:
        for command in self._commands:
            try:
                self._drives.command(command.data)
            except InputError as error:
                self.get_logger().error(f"Dropped a command: {error}", throttle_duration_sec=1.0)
        if self._last_tick is not None:
            self._drives.advance(now - self._last_tick)
        self._last_tick = now
        self._state.header.stamp = time_message(now)
        self._state.position = doubles(self._drives.positions)
        self._state.velocity = doubles(self._drives.velocities)
        self._states.publish(self._state)

    def _block(self, name: str) -> None:
        actuators = self.robot.joint_names
        self._drives.blocked = actuators.index(self.names.actuator(name)) if name else None

    def _on_parameters(self, parameters: list[Parameter]) -> SetParametersResult:
        try:
            for parameter in parameters:
                if parameter.name == "blocked_joint":
                    self._block(parameter.value)
        except HybridKinematicsError as error:
            return SetParametersResult(successful=False, reason=str(error))
        return SetParametersResult(successful=True)


create = MockHardware
