"""The public face of a robot. docs/python.md is its manual."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import SingularityError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.indicators import ON_SINGULARITY, Singularity
from hybrid_kinematics.mechanism.interface import Mechanism, Motion, Seed
from hybrid_kinematics.mechanism.loads import Load, Payload
from hybrid_kinematics.mechanism.results import (
    Configuration,
    FkBatch,
    IkBatch,
    Solutions,
    owned_by,
    places_of,
    state_of,
)
from hybrid_kinematics.robot_file import (
    find_robot_file,
    read_mechanism,
)
from hybrid_kinematics.urdf import write_urdf

_AT_REST = (0.0,) * 6


def load(robot: str | os.PathLike[str], **keys: Any) -> Robot:
    """The robot with a shipped name, or the one in a robot file or a model file.

    A model file takes the keys of a robot file, such as `tool`.
    """
    return Robot(read_mechanism(find_robot_file(robot), keys))


class Robot:
    """A hybrid manipulator, made by `load`. It never changes, and threads may share it.

    A pose is the tool in the base, 4 x 4. A twist is (linear, angular) of the tool's origin in
    the base's axes, and an acceleration is its time derivative. All is in SI units.

    `mechanism` and `design` are for this package's own use, and may change.
    """

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.design = design = mechanism.design
        self.name = design.name
        self.joint_names = design.joint_names
        self.all_joint_names = design.all_joint_names
        self.limits = design.limits
        self.task = design.task
        self.home = mechanism.home

    def __repr__(self) -> str:
        return f"Robot({self.name!r}, joints={self.joint_names})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Robot, (self.mechanism,)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What the model assumes, and what is doubtful about the design."""
        causes = self.singularity(self.home).causes
        return (*(f"home is on a {cause}" for cause in causes), *self.design.notes)

    def warm_up(self) -> None:
        """Compile every kernel, or load it from the cache, so that no later call waits."""
        self.ik(self.home.pose)
        self.track(self.home.joints, self.home)
        self.mechanism.from_tool(state_of(self.home), _AT_REST, _AT_REST)

    def ik(
        self, pose: ArrayLike, seed: Seed = None, limits: bool = True, exhaustive: bool = False
    ) -> Solutions:
        """Every configuration that reaches the part of `pose` that the robot controls.

        A seed is a Configuration, actuator values, or a mapping from some joints' names to values.
        Where there is no closed form, it takes `exhaustive` to get more than the seed leads to.
        """
        if exhaustive:
            return self.mechanism.every(pose, seed, limits, True)
        return self.mechanism.ik(pose, seed, limits)

    def fk(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, exhaustive: bool = False
    ) -> Solutions:
        """Every way in which the robot assembles with these actuator values. See `ik`."""
        if exhaustive:
            return self.mechanism.every(joints, seed, limits, False)
        return self.mechanism.fk(joints, seed, limits)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        """FK for a moving machine: at most one solution, in the assembly mode of `previous`.

        Limits are ignored, since a measurement may lie just past one.
        """
        return self.mechanism.track(joints, previous)

    def ik_batch(self, poses: ArrayLike, limits: bool = True, *, seed: Seed = None) -> IkBatch:
        """`ik` of (N, 4, 4) poses."""
        joints = self.mechanism.ik_states(poses, seed, limits, brief=True)
        return IkBatch(joints, ~np.isnan(joints[:, :, 0]), self.design.exhaustive_ik)

    def fk_batch(self, joints: ArrayLike, limits: bool = True, *, seed: Seed = None) -> FkBatch:
        """`fk` of (N, n) actuator values."""
        rows = self.mechanism.fk_states(joints, seed, limits, brief=True)
        poses = rows.reshape(*rows.shape[:2], 4, 4)
        return FkBatch(poses, ~np.isnan(rows[:, :, 0]), self.design.exhaustive_fk)

    def reconcile(self, configuration: Configuration) -> Configuration:
        """The same pose, with redundant actuators that agree exactly."""
        state = self._state(configuration)
        if not self.design.redundant:
            return configuration
        state = state.copy()
        state[self.design.joint_columns] = self.mechanism.reconcile(state)[0]
        return Configuration(self.mechanism, state, places_of(configuration))

    def jacobian(self, configuration: Configuration) -> Array:
        """The tool's twist for a unit rate of each actuator, 6 x n."""
        jacobian = self.mechanism.jacobians(self._state(configuration))[0]
        return self._finite(jacobian, configuration, "the Jacobian")

    def manipulability(self, configuration: Configuration) -> float:
        """The product of the Jacobian's singular values, over what the robot controls."""
        return float(self.mechanism.manipulability(self._state(configuration))[0])

    def singularity(
        self, configuration: Configuration, tolerance: float = ON_SINGULARITY
    ) -> Singularity:
        """The margin to the nearest singularity, and those whose measure is within `tolerance`."""
        mechanism = self.mechanism
        measures = places_of(owned_by(mechanism, configuration))[
            mechanism.branches.columns
        ].tolist()
        if tolerance is not ON_SINGULARITY:
            tolerance = float(as_array(tolerance, (), "the tolerance"))
        sizes = [abs(measure) for measure in measures]
        causes = tuple(i for i, size in zip(mechanism.indicators, sizes) if size <= tolerance)
        return Singularity(min(sizes), mechanism.indicators[sizes.index(min(sizes))], causes)

    def joint_rates(self, configuration: Configuration, twist: ArrayLike) -> Array:
        """The actuator rates that give the controlled part of a twist."""
        rates = self._move(configuration, twist, _AT_REST).rates[0]
        return self._finite(rates, configuration, "the joint rates")

    def joint_accelerations(
        self, configuration: Configuration, twist: ArrayLike, acceleration: ArrayLike
    ) -> Array:
        """The actuator accelerations that give the controlled part of a motion."""
        accelerations = self._move(configuration, twist, acceleration).accelerations[0]
        return self._finite(accelerations, configuration, "the joint accelerations")

    def all_joint_rates(self, configuration: Configuration, twist: ArrayLike) -> dict[str, float]:
        """The rate of each of `configuration.all_joints`."""
        state, twist = self._state(configuration), as_array(twist, (6,), "the twist")
        rates = self.mechanism.all_rates(state, places_of(configuration), twist)
        rates = self._finite(rates, configuration, "the joint rates")
        return dict(zip(self.all_joint_names, rates.tolist()))

    def inverse_dynamics(
        self,
        configuration: Configuration,
        twist: ArrayLike,
        acceleration: ArrayLike,
        wrench: ArrayLike | None = None,
        *,
        payload: Payload | None = None,
        preload: float = 0.0,
    ) -> Array:
        """The actuator efforts for a motion. A positive force extends a leg.

        `wrench` is the force and moment that the surroundings put on the tool, about its origin.
        Redundant actuators share the load with the least Σ (effort / limit)², and `preload` adds
        leg forces that cancel each other, of that many newtons in root sum of squares.
        """
        wrench = None if wrench is None else as_array(wrench, (6,), "the wrench")
        motion = self._move(configuration, twist, acceleration, Load(wrench, payload, preload))
        return self._finite(motion.efforts[0], configuration, "the efforts")

    def urdf(self, prefix: str = "", mimic: bool = True, *, ros2_control: str = "") -> str:
        """The robot's URDF. With `mimic`, passive joints follow the actuators, roughly.

        `ros2_control` names a hardware plugin, and adds a `<ros2_control>` block that uses it.
        """
        return write_urdf(self.mechanism, prefix=prefix, mimic=mimic, ros2_control=ros2_control)

    def _state(self, configuration: Configuration) -> Array:
        return state_of(owned_by(self.mechanism, configuration))

    def _move(
        self,
        configuration: Configuration,
        twist: ArrayLike,
        acceleration: ArrayLike,
        load: Load | None = None,
    ) -> Motion:
        twist = as_array(twist, (6,), "the twist")
        acceleration = as_array(acceleration, (6,), "the acceleration")
        return self.mechanism.from_tool(self._state(configuration), twist, acceleration, load)

    def _finite(self, values: Array, configuration: Configuration, name: str) -> Array:
        if not np.isfinite(values).all():
            nearest = self.singularity(configuration).nearest
            raise SingularityError(f"{name} cannot be computed at a {nearest}")
        return values
