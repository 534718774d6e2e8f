"""Splitting the equations into the smallest blocks that can be solved one after another."""

from __future__ import annotations

from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.structure.sets import components, null_space, rank
from hybrid_kinematics.linkage.structure.spanning import Bond


class Piece(NamedTuple):
    bonds: list[Bond]
    unknowns: list[int]
    """Columns."""
    dependent: list[Bond]
    """Those of its bonds that, together, say something twice."""


def in_order(slopes: dict[Bond, Array], columns: list[int]) -> list[Piece]:
    """The Dulmage–Mendelsohn decomposition, from each bond's rows at an ordinary stance."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

    bundles, dependent = _bundles(slopes, len(columns))
    owners = [k for k, (_, count) in enumerate(bundles) for _ in range(count)]
    uses = [{entry.column for bond in bonds for entry in bond.entries} for bonds, _ in bundles]
    pattern = np.array([[column in uses[k] for column in columns] for k in owners])
    matched = maximum_bipartite_matching(csr_matrix(pattern), perm_type="row")
    needs = pattern[matched]  # for each column, the columns in the equation that decides it
    _, labels = connected_components(csr_matrix(needs), connection="strong")
    before = {
        label: sorted(set(labels[needs[labels == label].any(axis=0)].tolist()) - {label})
        for label in dict.fromkeys(labels.tolist())
    }
    pieces = []
    for label in TopologicalSorter(before).static_order():
        own = np.flatnonzero(labels == label)
        bonds = [b for k in sorted({owners[row] for row in matched[own]}) for b in bundles[k][0]]
        pieces.append(Piece(bonds, [columns[i] for i in own], [b for b in bonds if b in dependent]))
    return pieces


def _bundles(
    slopes: dict[Bond, Array], total: int
) -> tuple[list[tuple[list[Bond], int]], set[Bond]]:
    """Bonds that repeat each other stay together. Gives each bundle's rank, and those bonds."""
    bonds = [bond for bond, rows in slopes.items() for _ in rows]
    repeats = null_space(np.vstack(list(slopes.values())).T)
    overlap = np.abs(repeats @ repeats.T)
    for least in (1e-3, 1e-5, 1e-8):
        involved = np.flatnonzero(np.diag(overlap) > least)
        ties = [[bonds[k] for k in involved if overlap[i, k] > least] for i in involved]
        bundles = [
            (bundle, rank(np.vstack([slopes[bond] for bond in bundle])))
            for bundle in components(dict.fromkeys(bonds), ties)
        ]
        if sum(count for _, count in bundles) == total == len(bonds) - repeats.shape[1]:
            return bundles, {bonds[k] for k in involved}
    raise InputError(
        "the freedoms cannot be counted: the model is on a singularity all about home, or its "
        "numbers are too rough. Move 'home', or export the model with more digits"
    )
