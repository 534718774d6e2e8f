import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.ros.starting.demo_tracking import tracking_error


def steady_motion(times, lag=0.0):
    """0.2 m/s along a diagonal and 0.5 rad/s about Z."""
    late = (times - lag)[:, None]
    turn = Rotation.from_rotvec(late * [0, 0, 0.5]).as_quat()
    return np.column_stack([times, late * [0.12, 0.16, 0], turn])


def test_a_lag_shows_as_speed_times_lag_whatever_the_sampling():
    measured = steady_motion(np.linspace(1, 3, 37), lag=0.01)
    measured[::2, 4:] *= -1  # the same rotations
    measured = np.vstack([measured[::-1], measured[5]])  # out of order, and one stamp twice
    error = tracking_error(steady_motion(np.arange(0.05, 4, 0.1)), measured)
    assert error.distances == pytest.approx(np.full(20, 0.002))
    assert error.angles == pytest.approx(np.full(20, 0.005))
    assert "max   2.000 mm" in str(error)


@pytest.mark.parametrize("times", [[], [1.0], [5.0, 6.0]])
def test_no_measurement_is_not_a_zero_error(times):
    measured = [[time, 0, 0, 0, 0, 0, 0, 1] for time in times]
    with pytest.raises(HybridKinematicsError, match="silent"):
        tracking_error(steady_motion(np.array([1.0, 2.0])), measured)
