"""The system's Chromium, headless, with the viewer's page open in it."""

import contextlib
import os
import shutil
import time

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

DEADLINE = 120.0  # s; WebGL runs in software
FLAGS = [
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # A request for another host is still seen by the test, but goes nowhere.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class Visit:
    def __init__(self, tab, page):
        self.tab, self.page, self.addresses, self.errors = tab, page, [], []
        tab.set_default_timeout(1000 * DEADLINE)
        tab.context.on("request", lambda request: self.addresses.append(request.url))
        tab.on("websocket", lambda socket: self.addresses.append(socket.url))
        tab.on("pageerror", lambda error: self.errors.append(str(error)))
        tab.goto(f"http://127.0.0.1:{page.server.get_port()}/?fixedDpr=1")
        tab.wait_for_selector("#margin")
        # The notice that WebGL runs in software lies over the robot.
        tab.add_style_tag(content=".mantine-Notifications-root {display: none}")

    def until(self, done):
        end = time.monotonic() + DEADLINE
        while True:
            self.page.step()
            if done():
                return
            assert time.monotonic() < end, "the page did not answer"
            self.tab.wait_for_timeout(50)

    def pixel(self, point):
        """Where a point of the scene is in the window."""
        (client,) = self.page.server.get_clients().values()
        camera, box = client.camera, self.tab.locator("canvas").first.bounding_box()
        x, y, z = Rotation.from_quat(np.roll(camera.wxyz, -1)).inv().apply(point - camera.position)
        focus = box["height"] / 2 / np.tan(camera.fov / 2) / z
        return box["x"] + box["width"] / 2 + x * focus, box["y"] + box["height"] / 2 + y * focus

    def grab(self, point):
        """Press the mouse on the handle, at a point of the scene."""
        mouse = self.tab.mouse

        def held():
            mouse.move(*self.pixel(point))
            mouse.down()
            for _ in range(40):
                self.tab.wait_for_timeout(50)
                self.page.step()
                if self.page.dragging:
                    return True
            mouse.up()  # the scene was not drawn yet
            return False

        self.until(held)


@contextlib.contextmanager
def visiting(page, width, height):
    playwright = pytest.importorskip("playwright.sync_api")
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    program = next(filter(None, found), None) or pytest.skip("Chromium is not installed")
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with playwright.sync_playwright() as driver:
        try:
            browser = driver.chromium.launch(
                executable_path=program, args=FLAGS, chromium_sandbox=not as_root
            )
        except playwright.Error as error:
            if as_root or "sandbox" not in str(error).lower():
                raise
            pytest.skip("this system does not let Chromium set up its sandbox")
        with contextlib.closing(browser):
            yield Visit(browser.new_page(viewport={"width": width, "height": height}), page)
