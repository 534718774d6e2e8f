"""How closely measured tool poses followed commanded ones. No ROS here."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation, Slerp

from hybrid_kinematics.errors import HybridKinematicsError


@dataclass(frozen=True)
class TrackingError:
    """The distance (m) and angle (rad) between the two poses, at each commanded instant."""

    distances: np.ndarray
    angles: np.ndarray

    def __str__(self) -> str:
        rows = [f"Tracking error, from tool_pose at {len(self.distances)} instants:"]
        for label, values, unit in (
            ("position", 1000 * self.distances, "mm"),
            ("orientation", np.degrees(self.angles), "deg"),
        ):
            rms = np.sqrt(np.mean(values**2))
            rows.append(f"  {label:<12} RMS {rms:7.3f} {unit:<3}  max {values.max():7.3f} {unit}")
        return "\n".join(rows)


def tracking_error(commanded: ArrayLike, measured: ArrayLike) -> TrackingError:
    """Compare two series at equal times, so that a drive's lag counts.

    A row is (time, x, y, z, qx, qy, qz, qw). Commands outside the measured span are left out.
    """
    commanded, measured = (np.reshape(rows, (-1, 8)) for rows in (commanded, measured))
    times, distinct = np.unique(measured[:, 0], return_index=True)
    measured = measured[distinct]
    if len(times) > 1:
        commanded = commanded[(commanded[:, 0] >= times[0]) & (commanded[:, 0] <= times[-1])]
    if len(times) < 2 or len(commanded) == 0:
        raise HybridKinematicsError("tool_pose was silent during the motion")

    at = commanded[:, 0]
    positions = np.column_stack([np.interp(at, times, column) for column in measured[:, 1:4].T])
    rotations = Slerp(times, Rotation.from_quat(measured[:, 4:]))(at)
    return TrackingError(
        distances=np.linalg.norm(positions - commanded[:, 1:4], axis=1),
        angles=(rotations.inv() * Rotation.from_quat(commanded[:, 4:])).magnitude(),
    )
