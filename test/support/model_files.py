"""Write small model files, place what is read from them, and compare models."""

import numpy as np
from scipy.spatial.transform import Rotation

from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.linkage.formats.reading import read_model


def read(folder, text, name="model.xml"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return read_model(folder / name)


def joints_of(model):
    return {joint.name: joint for joint in model.joints}


def noted(model, words):
    return [note for note in model.notes if words in note]


def placed(model, values=None):
    """Each link's matrix in the root. A ball or free joint's value is a matrix."""
    frames = {model.root: np.eye(4)}
    for joint in model.joints:
        value, moved = (values or {}).get(joint.name, joint.rest), np.eye(4)
        if np.ndim(value):
            moved = value
        elif joint.kind == "revolute":
            moved[:3, :3] = Rotation.from_rotvec(value * np.array(joint.axis)).as_matrix()
        elif joint.kind == "prismatic":
            moved[:3, 3] = value * np.array(joint.axis)
        assert joint.child not in frames
        frames[joint.child] = frames[joint.parent] @ to_matrix(joint.origin) @ moved
    assert frames.keys() == model.links.keys()
    return frames


def ends(loop, frames):
    return [frames[link] @ to_matrix(frame) for link, frame in zip(loop.links, loop.frames)]


def gap(model, values=None):
    """How far the most open loop is from closed."""
    frames, columns = placed(model, values), {"ball": 3, "hinge": 2, "weld": 0}
    pairs = ((ends(loop, frames), columns[loop.kind]) for loop in model.loops)
    return max(abs(a - b)[:, first:].max() for (a, b), first in pairs)


def assert_alike(a, b, path="model"):
    """Equal but for rounding, the order of lists that have none, notes and files."""
    if hasattr(a, "__dataclass_fields__"):
        for key in a.__dataclass_fields__.keys() - {"notes", "files"}:
            first, second = getattr(a, key), getattr(b, key)
            if key in ("shapes", "gearings"):
                first, second = (sorted(items, key=_place) for items in (first, second))
            assert_alike(first, second, f"{path}.{key}")
    elif isinstance(a, dict):
        assert list(a) == list(b), path
        for key in a:
            assert_alike(a[key], b[key], f"{path}[{key}]")
    elif isinstance(a, (tuple, list, np.ndarray)):
        assert len(a) == len(b), path
        for index, pair in enumerate(zip(a, b)):
            assert_alike(*pair, f"{path}[{index}]")
    elif isinstance(a, float):
        assert a == b or abs(a - b) < 1e-11 * max(1, abs(a)), f"{path}: {a} != {b}"
    else:
        assert a == b, f"{path}: {a} != {b}"


def _place(item):
    return item[:2] if isinstance(item, tuple) else not item.visible
