"""The ways in which a robot can be singular, and the branches that they part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from hybrid_kinematics.geometry.vectors import Array

ON_SINGULARITY = 1e-6
"""A double root is found to about 1e-8, so a measure under this may be zero."""


@dataclass(frozen=True)
class Indicator:
    """One way in which the robot can be singular."""

    kind: Literal["loss", "gain", "constraint"]
    module: str
    part: str
    """The actuator of the leg concerned; empty if it is the module as a whole."""
    signed: bool
    """Whether its measure changes sign across the singularity, or only touches zero."""

    def __str__(self) -> str:
        leg = f"leg {self.part} of " if self.part else ""
        return f"{self.kind} singularity of {leg}{self.module}"


@dataclass(frozen=True)
class Singularity:
    """How near a configuration is to each kind of singularity."""

    margin: float
    """From 1, far from any, down to 0. It has no unit."""
    nearest: Indicator
    """The singularity that sets the margin."""
    causes: tuple[Indicator, ...]
    """Those that the configuration is on."""

    @property
    def kinds(self) -> frozenset[str]:
        """Which of "loss", "gain" and "constraint" it is on."""
        return frozenset(cause.kind for cause in self.causes)


class Branches:
    """Reads the signs of the measures in a row of places, against those of home."""

    def __init__(self, indicators: Sequence[Indicator], home_places: Array) -> None:
        self.columns = slice(len(home_places) - 1 - len(indicators), -1)
        """Where a row of places holds the measures."""
        signed = [(at, i) for at, i in enumerate(indicators, self.columns.start) if i.signed]
        self._assemblies = [at for at, i in signed if i.kind == "gain"]
        self._signs = [
            (at, float(home_places[at]), f"{i.part or i.module}+", f"{i.part or i.module}-")
            for at, i in signed
            if i.kind != "constraint"
        ]

    def label(self, places: Sequence[float]) -> str:
        signs = [minus if places[at] * home < 0 else plus for at, home, plus, minus in self._signs]
        return " ".join(signs) or "+"

    def same_assembly(self, places: Array, other: Array) -> bool:
        """Whether no gain singularity parts the two. One that is on it matches both sides."""
        for at in self._assemblies:
            if places[at] * other[at] < 0 and min(abs(places[at]), abs(other[at])) > ON_SINGULARITY:
                return False
        return True
