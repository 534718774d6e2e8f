import math

import numpy as np
import pytest

pytest.importorskip("rclpy")

from geometry_msgs.msg import Point, Pose
from hybrid_kinematics_interfaces import msg
from rclpy.serialization import deserialize_message, serialize_message

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion import Arc, Line, Poses, ToolPath, Waypoints
from hybrid_kinematics.ros.conversions.messages import duration_message, seconds
from hybrid_kinematics.ros.path_messages import path_message, tool_path

EVERY_FEATURE = ToolPath(
    [
        Line(Poses([1, 2, 3]), 2.0, profile="cosine"),
        Line(Poses(axis=[0, 0.6, -0.8]), speed=0.1),
        Arc([1, 0, 0], Poses([0, 1, 0], [0, 0.6, 0, 0.8]), 1.5),
        Waypoints(Poses([[0, 0, 1], [0, 0, 2]], axis=[[0, 0, -1], [1, 0, 0]]), [1, 3]),
        Waypoints(Poses([[0, 0, 1], [0, 1, 2]]), straight=True, blend=0.01, speed=0.2),
    ],
    start=Poses(quaternion=[0, 0, 0, 1]),
)


def assert_same(first, second):
    if isinstance(first, tuple):
        for pair in zip(first, second, strict=True):
            assert_same(*pair)
    elif hasattr(first, "__dict__"):
        assert type(first) is type(second)
        assert_same(tuple(vars(first).values()), tuple(vars(second).values()))
    else:
        assert second == pytest.approx(first)


def test_a_path_survives_the_wire():
    sent = serialize_message(path_message(EVERY_FEATURE))
    assert_same(EVERY_FEATURE, tool_path(deserialize_message(sent, msg.ToolPath)))


def test_a_path_in_another_frame_moves_whole():
    quarter_turn = np.array([[1.0, 0, 0, 10], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
    line, turn, arc, *_ = tool_path(path_message(EVERY_FEATURE), quarter_turn).segments
    assert line.to.position[0] == pytest.approx([11, -3, 2]) and line.to.quaternion is None
    assert turn.to.axis[0] == pytest.approx([0, 0.8, 0.6]) and turn.to.position is None
    assert arc.via == pytest.approx([11, 0, 0])


@pytest.mark.parametrize(
    ("segment", "cause"),
    [
        (msg.PathSegment(type="lin", poses=[Pose()]), "did you mean 'line'"),
        (msg.PathSegment(type="line"), "there are no"),
        (msg.PathSegment(type="line", poses=[Pose(), Pose()]), "one pose"),
        (msg.PathSegment(type="line", poses=[Pose()], times=[1.0, 2.0]), "one time"),
        (msg.PathSegment(type="start", poses=[Pose()]), "comes first"),
        (msg.PathSegment(poses=[Pose(position=Point(y=math.nan))]), "NaN"),
        (msg.PathSegment(type="arc", poses=[Pose()], via=Point(x=math.inf)), "via"),
    ],
)
def test_a_bad_segment_is_named(segment, cause):
    with pytest.raises(InputError, match=rf"segments\[1\]: .*{cause}"):
        tool_path(msg.ToolPath(segments=[msg.PathSegment(poses=[Pose()]), segment]))


@pytest.mark.parametrize("duration", [0.0, 0.9999999999, 12.25, -1.5])
def test_durations_keep_their_nanoseconds_in_range(duration):
    message = duration_message(duration)
    assert 0 <= message.nanosec < 10**9 and seconds(message) == pytest.approx(duration, abs=1e-9)
