"""How many branches the IK of a robot made from modules has, where all are quick to find."""

from __future__ import annotations

from hybrid_kinematics.linkage.kernels.tables import (
    CRANK,
    DISTANCE,
    NEWTON,
    SLIDE,
    SLIDER,
    System,
)

_MOST_UNKNOWNS = 3


def count_branches(system: System) -> int:
    """At most two for each joint of a loop that turns. 0 if a block is too large."""
    program, count = system.headers[0].ik, 1
    for block in system.blocks[program.first_block : program.stop_block]:
        ties = system.ties[block.first_tie : block.stop_tie]
        own = [x.node for x in system.locals[block.first_local :][: block.unknowns]]
        if block.form == NEWTON and own:
            free = len(own) - sum(tie.kind > DISTANCE for tie in ties)
            if free > _MOST_UNKNOWNS or sum(tie.kind <= DISTANCE for tie in ties) > 1:
                return 0
            straight = all(system.nodes[node].kind == SLIDE for node in own)
            linear = straight and all(tie.kind != DISTANCE for tie in ties)
            count *= 1 if linear else 2 ** (free - 1 if free > 1 else free)
        elif block.form in (CRANK, SLIDER):
            count *= 1 if own[0] == ties[0].first else 2
    return count
