"""Checks on the arrays that callers pass in."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy import ndarray

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.geometry.vectors import Array

_FLOAT = np.dtype(np.float64)


def as_floats(values: Any, name: str) -> Array:
    """A writable, contiguous array of floats: the one kind that kernels are compiled for."""
    if type(values) is ndarray and values.dtype is _FLOAT and values.flags.carray:
        return values
    try:
        array = np.asarray(values)
        if array.dtype.kind in "fiu" or (array.dtype.kind == "O" and values is not None):
            return np.array(array, dtype=float, order="C")
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} must be real numbers in a regular array, not {str(values)[:60]}")


def wrong_shape(name: str, expected: str, array: Array) -> InputError:
    return InputError(f"{name} must have shape {expected}, not {array.shape}")


def not_finite(name: str, array: Array) -> InputError:
    bad = array[~(np.abs(array) <= LARGEST)].flat[0]
    return InputError(
        f"{name} contains {'NaN' if np.isnan(bad) else bad}; every number must be finite and at "
        f"most {LARGEST:g} in size"
    )


def as_array(values: Any, shape: tuple[int, ...], name: str) -> Array:
    """Finite floats of the given shape."""
    array = as_floats(values, name)
    if array.shape != shape:
        raise wrong_shape(name, str(shape), array)
    if not (np.abs(array) <= LARGEST).all():
        raise not_finite(name, array)
    return array


def as_rows(values: Any, shape: tuple[int, int], name: str) -> Array:
    """A row for each sample, or one row for all. NaN passes, and comes out in the result."""
    array = as_floats(values, name)
    if array.shape == shape[1:]:
        return np.tile(array, (shape[0], 1))
    if array.shape != shape:
        raise wrong_shape(name, str(shape), array)
    return array


def as_batch(values: Any, shape: tuple[int, ...]) -> Array:
    """Any number of items of the given shape. They are checked where they are used."""
    array = as_floats(values, "the batch")
    if array.shape[1:] != shape and array.shape != (0,):
        raise wrong_shape("the batch", f"(N, {', '.join(map(str, shape))})", array)
    return array
