"""`hybrid-kinematics up` and `demo` as a user runs them, on real rclpy."""

import re
import signal
import socket
import sys

import pytest
import yaml

import hybrid_kinematics as hk
from programs import DOMAIN, Program, survivors

rclpy = pytest.importorskip("rclpy")


def command(*words):
    return Program(sys.executable, "-m", "hybrid_kinematics", *words)


def own_robot(folder, **changes):
    """A user's file, with no demonstration path unless one is given."""
    robot = yaml.safe_load(hk.load("modak").design.file.read_text(encoding="utf-8"))
    del robot["demonstration"]
    file = folder / "my robot: #1.yaml"
    file.write_text(yaml.safe_dump(robot | changes))
    return file


def test_demo_runs_a_users_robot_and_leaves_nothing_behind(tmp_path):
    with command("demo", own_robot(tmp_path)) as demo:
        assert demo.wait() == 0
        assert len(demo.family) >= 5
        assert survivors(demo.family, patience=0) == []
        assert "solve_ik" in demo.output
        assert "Traceback" not in demo.output
        # The mock drives lag, so an error of zero would mean that nothing was measured.
        largest = float(re.search(r"position .* max +([\d.]+) mm", demo.output)[1])
        assert 0 < largest < 50
        assert re.search(r"hybrid-kinematics view '.*my robot: #1.yaml'$", demo.output.strip())


def test_the_demo_shows_the_moving_robot_on_a_page():
    viser = pytest.importorskip("viser")
    from websockets.sync.client import connect
    from zstandard import ZstdDecompressor

    with command("demo", "stewart", "--view", "--port", "0") as demo:
        demo.wait_until(lambda: "Following" in demo.output and "Open http" in demo.output)
        port = int(re.search(r"http://127.0.0.1:(\d+)", demo.output)[1])
        line = socket.create_connection(("127.0.0.1", port))
        positions = set()
        protocol = [f"viser-v{viser.__version__}"]
        with connect(f"ws://127.0.0.1:{port}", sock=line, subprotocols=protocol) as page:

            def read():
                packed = page.recv(timeout=60)[16:]  # after two lengths
                news = ZstdDecompressor().decompressobj().decompress(packed)
                positions.update(re.findall(rb'id="position"[^>]*>([^<]*)', news))

            demo.wait_until(lambda: len(positions) > 5, step=read)
        assert demo.stop(signal.SIGINT) == 0
        assert survivors(demo.family, patience=0) == []
        assert "Traceback" not in demo.output


def test_demo_fails_when_the_goal_does(tmp_path):
    (tmp_path / "far.csv").write_text("x,y,z\n0,0,9\n0,0,10\n")
    with command("demo", own_robot(tmp_path, demonstration="far.csv")) as demo:
        assert demo.wait() == 1
        assert "the goal failed" in demo.output
        assert survivors(demo.family, patience=0) == []


def test_an_interrupted_demo_is_no_success():
    with command("demo", "modak") as demo:
        demo.wait_until(lambda: "Following" in demo.output)
        assert demo.stop(signal.SIGINT) == 130
        assert survivors(demo.family, patience=0) == []
        assert "Traceback" not in demo.output


def test_up_passes_its_flags_on_and_ends_cleanly(monkeypatch, tmp_path):
    monkeypatch.setenv("ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST")
    context = rclpy.Context()
    rclpy.init(context=context, domain_id=DOMAIN)
    node = rclpy.create_node("observer", context=context)

    def names():
        return {name for name, space in node.get_node_names_and_namespaces() if space == "/arm"}

    flags = ["--namespace", "arm", "--hardware", "real", "--commands-topic", "drives"]
    parameters = tmp_path / "parameters.yaml"
    parameters.write_text(
        "/**: {ros__parameters: {robot: staicu}}\n"
        "/**/fk_publisher: {ros__parameters: {robot: antonov}}\n"
        "arm: {ik_service: {ros__parameters: {robot: antonov, prefix: b}}}\n"
    )
    flags += ["--params-file", parameters]
    try:
        with command("up", "modak", *flags, "--prefix", "1") as up:
            up.wait_until(lambda: up.output.count("is ready") == 3)
            assert up.output.count("modak is ready") == 3
            up.wait_until(lambda: node.count_publishers("/arm/drives") and len(names()) >= 3)
            assert names() == {"ik_service", "fk_publisher", "trajectory_follower"}
            assert up.stop(signal.SIGTERM) == 0
            assert survivors(up.family, patience=0) == []
            assert "Traceback" not in up.output
    finally:
        node.destroy_node()
        context.shutdown()
