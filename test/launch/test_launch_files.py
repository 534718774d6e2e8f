"""Each launch file under the real `ros2 launch` and the real robot_state_publisher."""

import os
import shutil
import signal
from collections import defaultdict
from xml.etree import ElementTree

import numpy as np
import pytest
from machines import STACKS
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from programs import DOMAIN, Program, survivors

pytest.importorskip("launch_ros")

import rclpy
from geometry_msgs.msg import PoseStamped
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile
from rclpy.time import Time
from sensor_msgs.msg import JointState
from tf2_msgs.msg import TFMessage
from tf2_ros import Buffer

LATCHED = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)


def launch(file, *words, **arguments):
    pairs = [f"{name}:={value}" for name, value in arguments.items()]
    return Program("ros2", "launch", "hybrid_kinematics", f"{file}.launch.py", *words, *pairs)


def matrix(position, rotation):
    pose = np.eye(4)
    pose[:3, 3] = position.x, position.y, position.z
    pose[:3, :3] = Rotation.from_quat([rotation.x, rotation.y, rotation.z, rotation.w]).as_matrix()
    return pose


def nanoseconds(header):
    return Time.from_msg(header.stamp).nanoseconds


class Observer:
    """Records /tf and tool poses."""

    def __init__(self, context):
        self.node = rclpy.create_node("observer", context=context)
        self._executor = SingleThreadedExecutor(context=context)
        self._executor.add_node(self.node)
        self._buffer = Buffer(cache_time=rclpy.duration.Duration(seconds=600))
        self._stamps = defaultdict(set)
        self.node.create_subscription(TFMessage, "/tf", self._on_tf, 100)
        self.node.create_subscription(TFMessage, "/tf_static", self._on_static_tf, LATCHED)

    def spin(self):
        self._executor.spin_once(timeout_sec=0.02)

    def record_tool_poses(self, namespace=""):
        poses = {}

        def record(message):
            pose = message.pose
            poses[nanoseconds(message.header)] = matrix(pose.position, pose.orientation)

        self.node.create_subscription(PoseStamped, f"{namespace}/tool_pose", record, 100)
        return poses

    def stamps(self, prefix=""):
        """The times for which a robot's transforms were published, not interpolated."""
        if not self._buffer.can_transform(f"{prefix}base_link", f"{prefix}tool0", Time()):
            return set()
        return set().union(*(v for frame, v in self._stamps.items() if frame.startswith(prefix)))

    def pose(self, frame, stamp, prefix=""):
        found = self._buffer.lookup_transform(
            f"{prefix}base_link", prefix + frame, Time(nanoseconds=stamp)
        )
        return matrix(found.transform.translation, found.transform.rotation)

    def loop_gap(self, robot, stamp, prefix=""):
        links = [link.get("name") for link in ElementTree.fromstring(robot.urdf()).iter("link")]
        ends = [
            [self.pose(link[:-1] + side, stamp, prefix)[:3, 3] for side in "ab"]
            for link in links
            if link.endswith("_cut_a")
        ]
        return max(np.linalg.norm(a - b) for a, b in ends)

    def _on_tf(self, message):
        for transform in message.transforms:
            self._buffer.set_transform(transform, "test")
        self._stamps[transform.child_frame_id].add(nanoseconds(transform.header))

    def _on_static_tf(self, message):
        for transform in message.transforms:
            self._buffer.set_transform_static(transform, "test")


@pytest.fixture
def observer(monkeypatch):
    monkeypatch.setitem(os.environ, "ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST")
    context = rclpy.Context()
    rclpy.init(context=context, domain_id=DOMAIN)
    observer = Observer(context)
    yield observer
    observer.node.destroy_node()
    context.shutdown()


def assert_tf_is_exact(observer, robot, tool_poses, prefix="", at_least=10):
    stamps = sorted(observer.stamps(prefix) & tool_poses.keys())
    assert len(stamps) >= at_least
    pose_error = max(abs(observer.pose("tool0", t, prefix) - tool_poses[t]).max() for t in stamps)
    gap = max(observer.loop_gap(robot, t, prefix) for t in stamps[:: len(stamps) // 10])
    print(f"{robot.name}: {len(stamps)} stamps, pose error {pose_error:.1e}, loop gap {gap:.1e}")
    assert pose_error < 1e-9
    assert gap < 1e-9


def assert_stops_cleanly(program):
    assert program.stop() == 0
    assert survivors(program.family) == []
    assert "Traceback" not in program.output


@pytest.mark.parametrize("name", ["antonov", "modak", "staicu"])
def test_demo_holds_the_machine_together_as_it_moves(observer, name):
    tool_poses = observer.record_tool_poses()
    with launch("demo", robot=name, rviz=False, repeat=False) as demo:
        demo.wait_until(lambda: demo.process.poll() is not None, observer.spin)
        assert "The goal succeeded" in demo.output
        assert demo.process.returncode == 0
        assert survivors(demo.family) == []
    assert np.ptp(list(tool_poses.values()), axis=0).max() > 0.02
    assert_tf_is_exact(observer, hk.load(name), tool_poses, at_least=50)


def test_demo_sends_no_goal_where_another_machine_reports(observer):
    observer.node.create_publisher(JointState, "/joint_states", 10)
    with launch("demo", robot="modak", rviz=False) as demo:
        assert demo.wait() != 0
        assert "may be a real machine" in demo.output
        assert "Following" not in demo.output


def test_ctrl_c_in_a_terminal_ends_every_node_cleanly():
    with launch("demo", robot="modak", rviz=False) as demo:
        demo.wait_until(lambda: "Following" in demo.output)
        for process in (demo.process, *demo.process.children()):
            process.send_signal(signal.SIGINT)
        assert demo.wait() == 0
        assert "process has died" not in demo.output


def test_the_arguments_win_over_any_section_of_the_parameter_file(tmp_path):
    file = tmp_path / "parameters.yaml"
    file.write_text(
        "/**: {ros__parameters: {robot: staicu}}\n"
        "/**/fk_publisher: {ros__parameters: {robot: antonov}}\n"
        "arm: {ik_service: {ros__parameters: {robot: antonov}}}\n"
    )
    with launch("bringup", robot="modak", namespace="arm", params_file=file) as bringup:
        bringup.wait_until(lambda: bringup.output.count("is ready") == 4)
        assert bringup.output.count("modak is ready") == 4


def test_two_robots_run_side_by_side(observer, tmp_path):
    robots = {"left": hk.load("modak"), "right": hk.load("antonov")}
    folder = shutil.copytree(robots["right"].design.file.parent, tmp_path / "my robots")
    tool_poses = {side: observer.record_tool_poses(f"/{side}") for side in robots}
    with (
        launch("bringup", robot="modak", namespace="left", prefix="left_") as left,
        launch(
            "bringup", robot=folder / "antonov.yaml", namespace="right", prefix="right_"
        ) as right,
    ):
        for side, program in (("left", left), ("right", right)):
            program.wait_until(lambda p=program: p.output.count("is ready") == 4, observer.spin)
            program.wait_until(
                lambda s=side: len(observer.stamps(f"{s}_") & tool_poses[s].keys()) >= 10,
                observer.spin,
            )
        assert_stops_cleanly(left)
        assert_stops_cleanly(right)
    for side, robot in robots.items():
        assert_tf_is_exact(observer, robot, tool_poses[side], f"{side}_")
        assert tool_poses[side].popitem()[1] == pytest.approx(robot.home.pose, abs=1e-9)


def test_with_real_hardware_the_model_follows_the_drives(observer):
    robot = hk.load("staicu")
    state = JointState(name=robot.joint_names, position=robot.home.joints + 0.05 * np.eye(6)[0])
    drives = observer.node.create_publisher(JointState, "/joint_states", 10)

    def publish():
        state.header.stamp = observer.node.get_clock().now().to_msg()
        drives.publish(state)

    observer.node.create_timer(0.02, publish)
    tool_poses = observer.record_tool_poses()
    with launch("bringup", robot="staicu", hardware="real", commands_topic="/drives") as bringup:
        bringup.wait_until(lambda: len(observer.stamps() & tool_poses.keys()) >= 10, observer.spin)
        bringup.wait_until(lambda: observer.node.count_publishers("/drives"), observer.spin)
        assert "mock_hardware" not in bringup.output
    assert_tf_is_exact(observer, robot, tool_poses)
    assert tool_poses.popitem()[1] == pytest.approx(robot.fk(state.position)[0].pose, abs=1e-9)


@pytest.mark.parametrize("name", STACKS)
def test_sliders_alone_start_at_home_with_the_loops_closed(observer, name):
    robot = hk.load(name)
    with launch("display", robot=name, prefix="a_", loops="mimic", gui=False, rviz=False) as shown:
        shown.wait_until(lambda: observer.stamps("a_"), observer.spin)
        assert "fk_publisher" not in shown.output
    stamp = max(observer.stamps("a_"))
    assert observer.pose("tool0", stamp, "a_") == pytest.approx(robot.home.pose, abs=1e-9)
    assert observer.loop_gap(robot, stamp, "a_") < 1e-9


def test_exact_display_follows_one_slider_of_a_redundant_robot(observer, tmp_path):
    robot = hk.load("antonov")
    parameters = tmp_path / "parameters.yaml"
    parameters.write_text("/joint_state_publisher: {ros__parameters: {source_list: [slider]}}")
    slider = observer.node.create_publisher(JointState, "/slider", 10)
    moved = JointState(name=robot.joint_names[:1], position=[robot.home.joints[0] + 0.2])
    observer.node.create_timer(0.1, lambda: slider.publish(moved))
    tool_poses = observer.record_tool_poses()

    def away_from_home():
        stamps = observer.stamps() & tool_poses.keys()
        return sum(abs(tool_poses[t] - robot.home.pose).max() > 0.005 for t in stamps) >= 10

    with launch("display", robot="antonov", gui=False, rviz=False, params_file=parameters) as shown:
        shown.wait_until(away_from_home, observer.spin)
    assert_tf_is_exact(observer, robot, tool_poses)


@pytest.mark.parametrize("file", ["bringup", "display", "demo"])
def test_every_argument_is_described(file):
    with launch(file, "--show-args") as listing:
        assert listing.wait() == 0
        for name in ("robot", "namespace", "prefix", "use_sim_time", "rviz", "params_file"):
            assert f"'{name}':" in listing.output
        assert "no description given" not in listing.output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "robot"),
        ({"robot": "modac"}, "modak"),
        ({"robot": "modak", "params_file": "absent.yaml"}, "absent.yaml"),
        ({"robot": "modak", "hardware": "rael"}, "rael"),
        ({"robot": "modak", "plugin": "my/Drives"}, "hardware:=ros2_control"),
    ],
)
def test_a_bad_argument_is_named_and_nothing_starts(arguments, cause):
    with launch("bringup", **arguments) as bringup:
        assert bringup.wait() != 0
        assert cause in bringup.output
        assert "process started" not in bringup.output
