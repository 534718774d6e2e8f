"""The module types that a robot file may name."""

from __future__ import annotations

from importlib.metadata import entry_points

from hybrid_kinematics.files.document import Value
from hybrid_kinematics.stack.modules.axes import Hinge, Slide
from hybrid_kinematics.stack.modules.base import Module
from hybrid_kinematics.stack.modules.delta import Delta
from hybrid_kinematics.stack.modules.linked.crosses import Ankle, Tricept
from hybrid_kinematics.stack.modules.linked.five_bar import FiveBar
from hybrid_kinematics.stack.modules.linked.linear_delta import LinearDelta
from hybrid_kinematics.stack.modules.linked.palletiser import Palletiser
from hybrid_kinematics.stack.modules.linked.rotary_stewart import RotaryStewart
from hybrid_kinematics.stack.modules.linked.rps import Rps
from hybrid_kinematics.stack.modules.planar import Planar
from hybrid_kinematics.stack.modules.rrr_2sps import Rrr2Sps
from hybrid_kinematics.stack.modules.spherical import Spherical
from hybrid_kinematics.stack.modules.stewart import Stewart
from hybrid_kinematics.stack.modules.upu import Upu
from hybrid_kinematics.stack.modules.wrist import Wrist

ENTRY_POINT_GROUP = "hybrid_kinematics.modules"
OFFSET = "offset"

BUILT_IN: dict[str, type[Module]] = {
    "3rps": Rps,
    "3upu": Upu,
    "3ups_s": Spherical,
    "ankle": Ankle,
    "delta": Delta,
    "five_bar": FiveBar,
    "hinge": Hinge,
    "linear_delta": LinearDelta,
    "palletiser": Palletiser,
    "planar": Planar,
    "rotary_stewart": RotaryStewart,
    "rrr_2sps": Rrr2Sps,
    "slide": Slide,
    "stewart": Stewart,
    "tricept": Tricept,
    "turntable": Hinge,
    "wrist": Wrist,
}


def type_name(name: Value) -> str:
    """A `type:` value as it is registered, in whatever case the file has it."""
    if name.text() in (*BUILT_IN, OFFSET):
        return name.text()
    plugins = [point.name for point in entry_points(group=ENTRY_POINT_GROUP)]
    return name.choice(sorted({*BUILT_IN, OFFSET, *plugins}))


def module_type(name: Value) -> type[Module]:
    """The class for a `type:` value: ours, or one that an installed package registers."""
    registered = type_name(name)
    if registered in BUILT_IN:
        return BUILT_IN[registered]
    point = {point.name: point for point in entry_points(group=ENTRY_POINT_GROUP)}[registered]
    try:
        loaded = point.load()
    except Exception as error:
        raise name.error(f"'{point.value}' cannot be imported: {error}") from error
    if not (isinstance(loaded, type) and issubclass(loaded, Module)):
        raise name.error(f"'{point.value}' is not a subclass of Module")
    return loaded
