"""Small dense least squares in place. LAPACK's call costs more than these sizes take to solve."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import Array


@kernel
def least_squares(matrix: Array, rows: int, columns: int, sides: int) -> float:
    """Solve `A x = b` by Givens rotations, for `sides` right-hand sides stored to the right of A.

    Each x replaces the top of its b. Returns det A, or ±√det(AᵀA) if A is tall; when that is
    zero, the solutions mean nothing.
    """
    width = columns + sides
    determinant = 1.0
    for column in range(columns):
        for row in range(column + 1, rows):
            if abs(matrix[row, column]) > 1e-100:
                top, bottom = matrix[column, column], matrix[row, column]
                factor = 1.0 / math.sqrt(top * top + bottom * bottom)
                cosine, sine = top * factor, bottom * factor
                for k in range(column, width):
                    top, bottom = matrix[column, k], matrix[row, k]
                    matrix[column, k] = cosine * top + sine * bottom
                    matrix[row, k] = cosine * bottom - sine * top
        if abs(matrix[column, column]) < 1e-30:
            return 0.0
        determinant *= matrix[column, column]
    for row in range(columns - 1, -1, -1):
        factor = 1.0 / matrix[row, row]
        for side in range(columns, width):
            total = matrix[row, side]
            for k in range(row + 1, columns):
                total -= matrix[row, k] * matrix[k, side]
            matrix[row, side] = total * factor
    return determinant


@kernel
def pseudo_invert(matrix: Array, rows: int, columns: int) -> float:
    """Put the pseudo-inverse of A to its right, in `matrix[:columns, columns:columns + rows]`.

    Returns how far A is from losing rank: the harmonic root mean square of its singular values,
    which is smooth and falls linearly to zero. For a square A it has the determinant's sign.
    """
    for row in range(rows):
        for k in range(rows):
            matrix[row, columns + k] = 1.0 if row == k else 0.0
    determinant = least_squares(matrix, rows, columns, rows)
    if determinant == 0.0:
        return 0.0
    squares = 0.0
    for row in range(columns):
        for k in range(columns, columns + rows):
            squares += matrix[row, k] * matrix[row, k]
    margin = math.sqrt(columns / squares)
    return math.copysign(margin, determinant) if rows == columns else margin
