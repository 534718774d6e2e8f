"""The page: what each control does. viser's threads only leave requests, which `step` serves."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import viser

from hybrid_kinematics.errors import HybridKinematicsError, InputError
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.paths.segments import ToolPath
from hybrid_kinematics.motion.planning.demonstration import demonstration_path
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.viewer import address, readout
from hybrid_kinematics.viewer.panel import Choice, Panel
from hybrid_kinematics.viewer.playing import Player
from hybrid_kinematics.viewer.posing import Poser
from hybrid_kinematics.viewer.reach import workspace_cloud
from hybrid_kinematics.viewer.scene import Scene
from hybrid_kinematics.viewer.server import Server
from hybrid_kinematics.viewer.solids import solids_of

DEMONSTRATION = "(demonstration)"
SETTLING = 0.5
"""Seconds of rest after which the lists of solutions are renewed, and a slider is let go."""


class Page:
    """Served until it is closed. When `watching`, only its owner moves the robot, by `poser`."""

    def __init__(
        self,
        robot: Robot,
        host: str = address.HOST,
        port: int = address.PORT,
        paths: Mapping[str, ToolPath] | None = None,
        *,
        watching: bool = False,
    ) -> None:
        self.poser, self._robot, self._watching = Poser(robot), robot, watching
        self._paths = dict(paths or {})
        self._requests: dict[object, Callable[[], None]] = {}
        self._lock = threading.Lock()
        self._shown: tuple[Configuration, str] | None = None
        self._moved_at: float | None = None
        self.dragging = False
        self._sliding: int | None = None
        self._chosen_from: Choice | None = None
        self._player: Player | None = None
        self._played_at: float | None = None
        solids, notes = solids_of(robot)
        self.server = Server(host, port, robot.name)
        self.invitation = address.invitation(host, self.server.get_port())
        self.scene = Scene(self.server, robot, solids)
        self.scene.handle.visible = not watching
        names = [*self._paths, DEMONSTRATION]
        self.panel = Panel(self.server.gui, robot, names, [*notes, *robot.warnings], watching)
        self._on(self.panel.workspace, self._show_workspace)
        if not watching:
            self._connect()
            self._offer()
        self.step()

    def __enter__(self) -> Page:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.server.stop()

    def step(self) -> None:
        """Serve the latest request of each control, and draw what has changed."""
        with self._lock:
            requests, self._requests = self._requests, {}
        for request in (*requests.values(), self._play_on, self._draw, self._settle):
            try:
                request()
            except HybridKinematicsError as error:
                self._pause()
                self.poser.problem = str(error)

    def _connect(self) -> None:
        panel = self.panel

        @self.scene.handle.on_update
        async def _(event: viser.TransformControlsEvent) -> None:  # async keeps their order
            self._ask("handle", partial(self._drag, self.scene.handle_pose(), event.phase))

        for index, slider in enumerate(panel.sliders):
            self._on(slider, partial(self._slide, index))
        for choice in (panel.branches, panel.modes):
            self._on(choice.dropdown, partial(self._choose, choice))
        self._on(panel.home, lambda _: self._stand(self._robot.home))
        self._on(panel.search, self._search)
        self._on(panel.path, lambda _: self._forget_path())
        self._on(panel.play, lambda _: self._play_or_pause())
        self._on(panel.time, self._scrub)

    def _on(self, control: Any, action: Callable[[Any], None]) -> None:
        def changed(event: viser.GuiEvent) -> None:
            if event.client_id is not None:  # not our own change
                self._ask(id(control), partial(action, control.value))

        is_button = isinstance(control, viser.GuiButtonHandle)
        (control.on_click if is_button else control.on_update)(changed)

    def _ask(self, key: object, request: Callable[[], None]) -> None:
        with self._lock:
            self._requests.pop(key, None)
            self._requests[key] = request

    def _drag(self, pose: Any, phase: str) -> None:
        self._take_over()
        self.dragging = phase != "end"
        self.poser.drag(pose)

    def _slide(self, index: int, shown: float) -> None:
        self._take_over()
        self._sliding = index
        self.poser.slide(index, shown / self.panel.units[index].per_si)

    def _choose(self, choice: Choice, label: str) -> None:
        if label in choice.offered:
            self._stand(choice.offered[label])
            self._chosen_from = choice

    def _stand(self, configuration: Configuration, problem: str = "") -> None:
        self._take_over()
        self.poser.stand(configuration, problem)

    def _take_over(self) -> None:
        """The latest control to be touched moves the robot."""
        self._pause()
        self.dragging, self._sliding, self._shown = False, None, None
        self._chosen_from = None

    def _offer(self) -> None:
        """The list that was just chosen from stays as it is, to be gone through."""
        panel = self.panel
        for choice, inverse in ((panel.branches, True), (panel.modes, False)):
            if choice is not self._chosen_from:
                choice.offer(*self.poser.others(inverse, panel.search.value))

    def _search(self, _: bool) -> None:
        self._chosen_from, label = None, self.panel.search.label
        self.panel.search.label = "Searching…"
        try:
            self._offer()
        finally:
            self.panel.search.label = label

    def _forget_path(self) -> None:
        self._pause()
        self._player, self.panel.time.disabled = None, True

    def _play_or_pause(self) -> None:
        if self._played_at is not None:
            self._pause()
            return
        self._take_over()
        if self._player is None or self._player.ended:
            name, self.panel.play.label = self.panel.path.value, "Planning…"
            path = self._paths[name] if name in self._paths else demonstration_path(self._robot)
            self._player = Player(self._robot, path, self.poser.configuration)
            self.scene.show_trace(self._player.trace())
            self.panel.time.max = round(self._player.duration + 0.005, 2)
            self.panel.time.disabled = False
        self._played_at, self.panel.play.label = time.monotonic(), "Pause"

    def _pause(self) -> None:
        self._played_at, self.panel.play.label = None, "Play"

    def _scrub(self, seconds: float) -> None:
        if self._player is not None:
            self._stand(*self._player.seek(seconds))

    def _play_on(self) -> None:
        if self._player is None or self._played_at is None:
            return
        last, self._played_at = self._played_at, time.monotonic()
        self.poser.stand(*self._player.seek(self._player.time + self._played_at - last))
        self.panel.time.value = round(self._player.time, 2)
        if self._player.ended:
            self._pause()

    def _show_workspace(self, wanted: bool) -> None:
        def progress(steps: Sequence[Any], name: str) -> Iterator[Any]:
            for done, step in enumerate(steps):
                self.panel.caption.content = readout.notes([f"{name}… {done / len(steps):.0%}"])
                yield step

        cloud, caption = None, ""
        try:
            if wanted:
                cloud = workspace_cloud(self._robot, self.poser.configuration.pose, progress)
                caption = cloud.caption
        except InputError as error:  # such as that of a tool with one freedom
            caption = str(error)
        self.scene.show_cloud(cloud)
        self.panel.caption.content = readout.notes([caption])

    def _draw(self) -> None:
        here, problem = self.poser.configuration, self.poser.problem
        if self._shown == (here, problem):
            return
        self._shown, self._moved_at = (here, problem), time.monotonic()
        status = readout.status(self._robot, here, problem)
        efforts = readout.efforts(self._robot, here)
        with self.server.atomic():
            self.scene.show(here)
            if not self.dragging:
                self.scene.place_handle(here.pose)
            self.panel.show_joints(here.joints, self._sliding)
            self.panel.status.content, self.panel.efforts.content = status, efforts

    def _settle(self) -> None:
        rested = self._moved_at is not None and time.monotonic() > self._moved_at + SETTLING
        if self._watching or self.dragging or not rested:
            return
        self._moved_at = self._sliding = None
        self.panel.show_joints(self.poser.configuration.joints, None)
        self._offer()
