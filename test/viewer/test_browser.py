"""The page in headless Chromium, with a real drag."""

import io
from urllib.parse import urlsplit

import numpy as np
import pytest
from matplotlib.image import imread

pytest.importorskip("viser")

import trimesh
from browser import visiting

from hybrid_kinematics.viewer.page import Page

NAME = "<img/src=x/onerror=window.ran=1>{window.ran=1}**a**"


def test_a_drag_moves_a_models_mesh_and_nothing_leaves_loopback(arm, tmp_path):
    trimesh.creation.box((0.2, 0.04, 0.04)).export(tmp_path / "part.glb")
    robot = arm("part.glb", name=NAME)
    with Page(robot, port=0) as page, visiting(page, 800, 360) as visit:
        tab, tip = visit.tab, robot.home.pose[:3, 3]
        assert tab.inner_text("#position") == "200.0, 0.0, 0.0 mm"

        arrow = tip + [0, 0.9 * page.scene.handle.scale, 0]
        visit.grab(arrow)
        tab.mouse.move(*visit.pixel(arrow - [0, 0.05, 0]))
        visit.until(lambda: tab.inner_text("#position") != "200.0, 0.0, 0.0 mm")
        assert page.poser.configuration.joints[0] == pytest.approx(np.arctan(-0.25), abs=0.02)

        tab.mouse.move(*visit.pixel(arrow - [0, 0.14, 0]))
        tab.mouse.up()
        visit.until(lambda: not page.dragging and "limit" in tab.inner_text("#reason"))
        assert tab.inner_text("#reason") == f"{NAME} has reached its limit of -28.648 deg"
        assert tab.inner_text("#position") == "175.5, -95.9, 0.0 mm"
        assert page.scene.handle_pose() == pytest.approx(page.poser.configuration.pose)

        def is_red(point):
            x, y = map(round, visit.pixel(point))
            red, green, blue = imread(io.BytesIO(tab.screenshot()))[y, x, :3]
            return red - max(green, blue) > 0.2

        visit.until(lambda: is_red(0.7 * page.poser.configuration.pose[:3, 3]))
        tab.screenshot(path=tmp_path / "dragged.png")

        assert tab.get_by_text(f"{NAME} (deg)").count() == 1
        assert tab.evaluate("window.ran") is None and visit.errors == []
        inside = ("blob:", "data:")
        hosts = {urlsplit(url).netloc for url in visit.addresses if not url.startswith(inside)}
        assert hosts == {f"127.0.0.1:{page.server.get_port()}"}
