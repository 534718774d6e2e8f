"""The page's controls. Labels and options are plain text to viser; its Markdown is never used."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import viser

from hybrid_kinematics.files.display import unit_of
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.tree.parts import Actuator
from hybrid_kinematics.viewer import readout

Control = Any
"""To mypy, the value of a control of viser's is read-only."""


class Choice:
    """A list of configurations, of which the first is the one that is shown."""

    def __init__(self, gui: viser.GuiApi, label: str, hint: str) -> None:
        self.dropdown: Control = gui.add_dropdown(label, ["-"], hint=hint)
        self.offered: dict[str, Configuration] = {}
        self._label = label

    def offer(self, configurations: Sequence[Configuration], complete: bool) -> None:
        self.offered = {f"{n}: {_sides(c)}": c for n, c in enumerate(configurations, 1)}
        self.dropdown.options = tuple(self.offered)
        self.dropdown.value = self.dropdown.options[0]
        self.dropdown.label = f"{self._label} ({len(configurations)}{'' if complete else '+'})"


class Panel:
    def __init__(
        self, gui: viser.GuiApi, robot: Robot, paths: list[str], notes: list[str], watching: bool
    ) -> None:
        self.units = [unit_of(actuator.revolute) for actuator in robot.design.actuators]
        self.status = gui.add_html("")
        with gui.add_folder("Actuators"):
            self.sliders = [_slider(gui, a, robot.design.size) for a in robot.design.actuators]
            self.home = gui.add_button("Home", visible=not watching)
        for slider in self.sliders:
            slider.disabled = watching
        with gui.add_folder("Solutions", visible=not watching):
            self.branches = Choice(gui, "Branch", "The same pose, with other actuator values")
            self.modes = Choice(gui, "Assembly", "The same actuator values, with another pose")
            self.search = gui.add_checkbox(
                "Find all",
                False,
                hint="The first search can take long",
                visible=not (robot.design.exhaustive_ik and robot.design.exhaustive_fk),
            )
        with gui.add_folder("Path", visible=not watching):
            self.path = gui.add_dropdown("Path", paths)
            self.time: Control = gui.add_slider(
                "Time (s)", 0.0, 1.0, 0.01, 0.0, marks=(), disabled=True
            )
            self.play = gui.add_button("Play")
        self.workspace = gui.add_checkbox("Workspace", False)
        self.caption = gui.add_html("")
        with gui.add_folder("Holding efforts"):
            self.efforts = gui.add_html("")
        with gui.add_folder(f"Notes ({len(notes)})", expand_by_default=False, visible=bool(notes)):
            gui.add_html(readout.notes(notes))

    def show_joints(self, joints: Array, but: int | None) -> None:
        """`but` is the slider that a hand is on."""
        for index, (slider, unit, value) in enumerate(zip(self.sliders, self.units, joints)):
            if index != but:
                slider.value = round(unit.show(value), slider.precision)


def _sides(configuration: Configuration) -> str:
    """The whole label is too long for a list, so only what differs from home's is given."""
    return " ".join(part for part in configuration.branch.split() if part[-1] == "-") or "as home"


def _slider(gui: viser.GuiApi, actuator: Actuator, size: float) -> Control:
    unit, reach = unit_of(actuator.revolute), math.tau if actuator.revolute else size
    lower = actuator.lower if math.isfinite(actuator.lower) else actuator.home - reach
    upper = actuator.upper if math.isfinite(actuator.upper) else actuator.home + reach
    ticks = 10 if unit.show(upper - lower) > 20 else 100
    # Rounded inwards, so that the ends are within the limits.
    lower = math.ceil(round(unit.show(lower) * ticks, 6)) / ticks
    upper = max(math.floor(round(unit.show(upper) * ticks, 6)) / ticks, lower)
    label = f"{actuator.name} ({unit.name})"
    return gui.add_slider(label, lower, upper, 1 / ticks, lower, marks=())
