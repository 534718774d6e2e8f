"""Every assembly of Dietmaier's platform, beside a general polynomial solver."""

from __future__ import annotations

import os
import tempfile
import time
from pathlib import Path

import numpy as np
import pypolsys
from timing import race

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.vectors import Array

FILE = Path(__file__).parents[1] / "examples" / "dietmaier.yaml"
LENGTHS = (1.0, 0.645275, 1.086284, 1.503439, 1.281933, 0.771071)
TOLERANCES = (1e-2, 1e-3, 1e-4, 1e-6, 1e-8)


def _products(vector: Array) -> tuple[Array, Array]:
    """The matrices of a quaternion's products with a vector, on its left and on its right."""
    x, y, z = vector
    left = [[0, -x, -y, -z], [x, 0, -z, y], [y, z, 0, -x], [z, -y, x, 0]]
    right = [[0, -x, -y, -z], [x, 0, z, -y], [y, -z, 0, x], [z, y, -x, 0]]
    return np.array(left), np.array(right)


class Polsys:
    """POLSYS_PLP on seven quadrics in Study's coordinates, with the first of those held at 1."""

    def __init__(self, robot: hk.Robot) -> None:
        struts, turn = robot.design.layers[0].module.geometry, np.diag([1.0] * 4 + [0.0] * 4)
        forms = []
        for foot, anchor, length in zip(struts.feet, struts.anchors, LENGTHS):
            span = np.c_[_products(anchor)[1] - _products(foot)[0], np.eye(4)]
            forms.append(span.T @ span - length**2 * turn)
        forms = [forms[0], *(form - forms[0] for form in forms[1:]), np.eye(8, k=4)]  # sparser
        counts, coefficients, degrees = [], [], []
        for form in (np.triu(form) + np.tril(form, -1).T for form in forms):
            pairs = np.argwhere(np.abs(form) > 1e-14)
            counts.append(len(pairs))
            coefficients += [form[i, j] for i, j in pairs]
            degrees += [np.bincount(pair, minlength=8)[1:] for pair in pairs]
        self._system = 7, np.int32(counts), np.array(coefficients, complex), np.int32(degrees)

    def positions(self, tolerance: float) -> Array:
        """The platform's origin in each distinct real solution."""
        pypolsys.polsys.init_poly(*self._system)
        pypolsys.polsys.init_partition(*pypolsys.utils.make_h_part(7))
        pypolsys.polsys.solve(tolerance, 1e-10, 0.0)
        roots = pypolsys.polsys.myroots[:7].T
        real = roots[np.abs(roots.imag).max(axis=1) < 1e-6 * (1 + np.abs(roots).max(axis=1))].real
        v, w, g = real[:, :3], real[:, 3:4], real[:, 4:]
        shifts = (g - w * v - np.cross(g, v)) / (1 + (v * v).sum(axis=1, keepdims=True))
        same = np.abs(shifts[:, None] - shifts).max(axis=2) < 1e-6
        return shifts[~np.tril(same, -1).any(axis=1)]


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        os.environ["HYBRID_KINEMATICS_CACHE"] = cache
        hk.load("stewart").fk([0.6] * 6, exhaustive=True)  # compiles
        robot, began = hk.load(FILE), time.process_time()
        found = robot.fk(LENGTHS, exhaustive=True)
        once = time.process_time() - began
    peer, trials = Polsys(robot), []
    for tolerance in TOLERANCES:
        began = time.process_time()
        apart = np.abs(found.poses[:, None, :3, 3] - peer.positions(tolerance)).max(axis=2)
        count = int((apart.min(axis=1, initial=1.0) < 1e-5).sum())
        trials.append((-count, time.process_time() - began, tolerance))
    count, _, tolerance = min(trials)
    jobs = (robot.fk, [(LENGTHS, None, True, True)] * 5), (peer.positions, [(tolerance,)])
    ours, theirs = race(*jobs, rounds=8)
    print("| Solver | Real assemblies | A query, ms | One-off work, s |\n|---|--:|--:|--:|")
    print(f"| Ours | {len(found)} | {ours / 1e3:.3g} | {once:.2g} |")
    print(f"| pypolsys, tracking to {tolerance:g} | {-count} | {theirs / 1e3:.3g} | |")
    print(f"\nSpeed-up: {theirs / ours:.3g}; the target is 10. Exhaustive: {found.exhaustive}.")


if __name__ == "__main__":
    main()
