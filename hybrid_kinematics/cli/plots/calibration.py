"""Each measurement's error, before and after a calibration."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hybrid_kinematics.analysis.calibration.results import Calibration
from hybrid_kinematics.cli.plots.canvas import label, panels
from hybrid_kinematics.cli.tables import DEGREES, MILLIMETRES


def draw_errors(name: str, result: Calibration) -> Figure:
    parts = zip(result.before._fields, (MILLIMETRES, DEGREES), result.before, result.after)
    measured = [part for part in parts if np.isfinite(part[2]).any()]
    figure, axes = panels(f"{name}: the error of each measurement", len(measured), 1, 7, 2.6)
    lines, kept = result.lines, result.kept
    for panel, (part, unit, before, after) in zip(axes, measured):
        before, after = unit.per_si * before, unit.per_si * after
        panel.semilogy(lines, before, "o", color="tab:orange", markersize=3, label="before")
        panel.semilogy(lines[kept], after[kept], "o", markersize=3, label="after, held out")
        if not kept.all():
            panel.semilogy(lines[~kept], after[~kept], "x", color="tab:red", label="outlier")
        for line, error in zip(lines[~kept], after[~kept]):
            panel.annotate(str(line), (line, error), (5, -3), textcoords="offset points")
        panel.set_ylabel(label(part, unit.name))
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
        panel.grid(alpha=0.3)
    axes[-1].set_xlabel("line of the table")
    axes[0].legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, frameon=False)
    return figure
