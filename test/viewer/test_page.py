"""The page's controls and its command, on a real server with no browser."""

import re
import signal
import socket
import sys
import urllib.request

import psutil
import pytest

import hybrid_kinematics as hk
from hybrid_kinematics.cli.main import main
from programs import Program

viser = pytest.importorskip("viser")

from hybrid_kinematics.viewer.page import Page  # noqa: E402


@pytest.fixture
def page(monkeypatch):
    monkeypatch.setattr("hybrid_kinematics.viewer.page.SETTLING", -1.0)
    with Page(hk.load("delta"), port=0) as page:
        yield page


def touch(page, control, value=True):
    """As viser does when a browser reports a change."""
    control._impl.value = value
    for callback in control._impl.update_cb:
        callback(viser.GuiEvent(None, 0, control))
    page.step()


def test_the_controls_move_the_robot(page):
    panel, robot = page.panel, page.poser.robot
    touch(page, panel.modes.dropdown, panel.modes.dropdown.options[1])
    assert page.poser.configuration.pose == pytest.approx(robot.fk(robot.home.joints)[1].pose)
    assert page.scene.handle_pose() == pytest.approx(page.poser.configuration.pose)
    assert panel.modes.dropdown.value == "2: " + panel.branches.dropdown.value.removeprefix("1: ")
    touch(page, panel.home)
    assert page.poser.configuration is robot.home

    before = panel.efforts.content
    touch(page, panel.sliders[0], shown := panel.sliders[0].value + 5)
    assert panel.units[0].show(page.poser.configuration.joints[0]) == pytest.approx(shown)
    touch(page, panel.sliders[0], 1e6)
    assert "above its limit" in panel.status.content

    touch(page, panel.play)
    assert panel.play.label == "Pause"
    touch(page, panel.time, panel.time.max / 2)
    assert panel.play.label == "Play" and "limit" not in panel.status.content
    assert panel.efforts.content != before


@pytest.mark.needs_numba
def test_every_assembly_of_a_stewart_platform_is_offered_on_request():
    robot = hk.load("stewart")
    with Page(robot, port=0) as page:
        modes = page.panel.modes.dropdown
        assert modes.label == "Assembly (1+)"
        touch(page, page.panel.search)
        count = len(robot.fk(robot.home.joints, exhaustive=True))
        assert count > 1 and modes.label == f"Assembly ({count})"
        touch(page, modes, modes.options[-1])
        assert page.poser.configuration.joints == pytest.approx(robot.home.joints)
        assert page.poser.configuration.pose != pytest.approx(robot.home.pose, abs=1e-3)


def test_a_number_that_is_none_is_reported(page):
    touch(page, page.panel.sliders[0], float("nan"))
    page.step()
    assert page.poser.problem and page.poser.configuration is page.poser.robot.home


def test_no_page_can_have_the_server_shared(page, monkeypatch):
    monkeypatch.setattr("viser._viser.ViserTunnel", lambda *_: pytest.fail("a tunnel was opened"))
    assert page.server.request_share_url() is None


def test_the_command_serves_on_loopback_until_it_is_ended():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        words = ("view", "stewart", "--port", port, "--path", "stewart_demo")
        with Program(sys.executable, "-m", "hybrid_kinematics", *words) as view:
            view.wait_until(lambda: "Ctrl-C" in view.output)
            address = re.search(r"http://127.0.0.1:(\d+)", view.output)
            (only,) = view.process.net_connections()
            assert (only.status, *only.laddr) == (psutil.CONN_LISTEN, "127.0.0.1", int(address[1]))
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"<html" in direct.open(address[0], timeout=60).read()
            assert view.stop(signal.SIGTERM) == 0
            assert len(view.output.splitlines()) == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("view stewart --port 70000", "70000"),
        ("view stewart --host my_laptop", "not an IP address"),
        ("view stewart --port 0 --path nowhere.csv", "nowhere.csv"),
        ("demo stewart --port 9000", "give --view too"),
    ],
)
def test_bad_arguments_are_named(line, cause, capsys):
    assert main(line.split()) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("line", ["view stewart", "demo --view", "up stewart --view"])
def test_without_viser_the_extra_is_named(line, capsys, monkeypatch):
    monkeypatch.setattr("hybrid_kinematics.cli.running.view.has_module", lambda name: False)
    assert main(line.split()) == 3
    assert '".[view]"' in capsys.readouterr().err
