"""The order in which a linkage's FK and IK solve its blocks, and the singularities of those."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, to_matrix
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.equations import factor
from hybrid_kinematics.linkage.kernels.placing import place_all
from hybrid_kinematics.linkage.kernels.tables import (
    ANY_TURN,
    ASSIGN,
    CONSTRAINT,
    CRANK,
    DRIVE,
    GEARING,
    GIMBAL,
    NEWTON,
    PLACE,
    SAME_AXIS,
    SAME_TURN,
    SLIDER,
    TOOL,
    TRANSMISSION,
    Aimed,
    Block,
    Drive,
    Gauge,
    Header,
    Program,
    Row,
    Tie,
    scratch_for,
)
from hybrid_kinematics.linkage.structure.chain import Stance
from hybrid_kinematics.linkage.structure.ordering import Piece, in_order
from hybrid_kinematics.linkage.structure.sets import rank, rank_of
from hybrid_kinematics.linkage.structure.spanning import Bond, Skeleton, pose_rows
from hybrid_kinematics.linkage.structure.tabulating import Tables, is_input, slopes_of
from hybrid_kinematics.mechanism.design import AXIS_TASKS, STATE_JOINTS, shifts_of
from hybrid_kinematics.mechanism.indicators import Indicator
from hybrid_kinematics.tree.parts import Actuator

_YIELDING = 1e-6
"""The weight of an input that must give way to the loops. They stay open by its square."""
_TOOL_TOLERANCE = 1e-5
"""In sizes: how nearly a tool with fewer freedoms than its task must meet a pose."""
_NOTHING = Program(0, 0)


class Programs:
    """`system` is for the kernels, and `home` is its first state."""

    def __init__(
        self,
        name: str,
        skeleton: Skeleton,
        stances: list[Stance],
        actuators: tuple[Actuator, ...],
        held: list[int],
        task: str,
        tool: Frame,
        size: float,
        slop: float,
        allowed: float,
    ) -> None:
        """The first of `stances` is home. `held` counts actuators.

        The model leaves its loops `slop` metres open, and a solution may leave them `allowed`.
        """
        self._name, self._skeleton, self._actuators, self._size = name, skeleton, actuators, size
        self._yielding = max(_YIELDING, 30 * slop / size)  # or rounding errors would outweigh it
        self._nodes = [skeleton.joint_nodes[actuator.name] for actuator in actuators]
        self._columns = skeleton.unknowns
        signs, width = skeleton.lay_out(STATE_JOINTS + len(actuators), 0)
        header = Header(
            _NOTHING,
            _NOTHING,
            _NOTHING,
            skeleton.core,
            0,
            0,
            skeleton.tool,
            0,
            width,
            skeleton.slots,
            slop,
            tool,
        )
        states = [np.zeros(width) for _ in stances]
        for stance, state in zip(stances, states):
            skeleton.write(stance, state)

        loops = [replace(b, tie=b.tie._replace(allowed=allowed)) for b in skeleton.bonds]
        aim, whole_aim = (self._tool_bond(each, tool, allowed) for each in (task, "pose"))
        drives = [self._drive_bond(j, loops) for j in range(len(actuators))]
        holds = [replace(drives[j], tie=drives[j].tie._replace(partial=True)) for j in held]
        for bond, slopes in slopes_of(
            skeleton, size, header, [*loops, aim, whole_aim], states
        ).items():
            _drop_idle_rows(bond, slopes)
        slopes_at = slopes_of(
            skeleton, size, header, [*loops, aim, whole_aim, *drives, *holds], states[1:]
        )
        self.forward = self._pieces(slopes_at, [*loops, *drives])
        inverse = self._pieces(slopes_at, [*loops, aim, *holds])

        self._tables = tables = Tables(skeleton, size)
        self.indicators: list[Indicator] = []
        self._gauges: list[Gauge] = []
        self._parallelograms = [
            [replace(rod, tie=rod.tie._replace(allowed=allowed)) for rod in rods]
            for rods in skeleton.parallelograms.values()
        ]
        self._rowless = [bond for bond in loops if not bond.rows]
        self._independent = {
            bond: slopes[-1] for bond, slopes in slopes_at.items() if not is_input(bond)
        }
        fk = self._add_program(self.forward, signs, "gain")
        ik = self._add_program(inverse, fk.stop_sign, "loss")
        aimed = self._add_followers()
        whole = Program(0, 0, ik.stop_sign, ik.stop_sign + 1)
        if task not in ("pose", "planar"):
            whole = self._add_program(
                self._pieces(slopes_at, [*loops, whole_aim, *holds]), ik.stop_sign
            )
        width = skeleton.lay_out(STATE_JOINTS + len(actuators), whole.stop_sign - signs)[1]
        self.bonds = tables.bonds
        tool_tie = next(k for k, bond in enumerate(self.bonds) if bond.tie.kind == TOOL)
        header = header._replace(
            fk=fk,
            ik=ik,
            whole=whole,
            aimed=len(aimed),
            gauges=len(self._gauges),
            tool_tie=tool_tie,
            width=width,
        )
        self.system = tables.system(header, self._drives(), aimed, self._gauges)
        self.home = np.r_[states[0], np.zeros(width - signs)]
        self.samples = np.pad(states, ((0, 0), (0, width - signs)))
        self.home[:STATE_JOINTS] = to_matrix(tool).ravel()
        self.home[STATE_JOINTS:][: len(actuators)] = [actuator.home for actuator in actuators]
        self._orient_home(fk, ik)

    def _tool_bond(self, task: str, tool: Frame, allowed: float) -> Bond:
        turns = SAME_AXIS if task in AXIS_TASKS else ANY_TURN if task == "position" else SAME_TURN
        shifts, length, skeleton = shifts_of(task), self._size / 2, self._skeleton
        ends = len(skeleton.nodes), skeleton.tool, tool[3], tool[3]
        tie = Tie(
            TOOL, *ends, bool(shifts), turns, task == "planar" or len(shifts) == 1, tool[2], length
        )
        tie = tie._replace(allowed=max(allowed, _TOOL_TOLERANCE * self._size))
        rows = pose_rows(True, turns, tool[2], length)
        return skeleton.bond("the tool", tie, [rows[k] for k in shifts] + rows[3:], a=0)

    def _drive_bond(self, actuator: int, loops: list[Bond]) -> Bond:
        skeleton, node = self._skeleton, self._nodes[actuator]
        reach = Tables(skeleton, self._size).reach(skeleton.nodes[node].column, loops)
        lever = reach if reach and reach > 1e-3 * self._size else skeleton.lever(node)
        tie = Tie(DRIVE, length=lever, first=node, actuator=actuator, allowed=1.0)
        return skeleton.bond(self._actuators[actuator].name, tie, [Row()])

    def _pieces(self, slopes: dict[Bond, Array], bonds: list[Bond]) -> list[Piece]:
        def firmness(stance: int) -> float:
            matrix = np.vstack([slopes[bond][stance] for bond in bonds])
            return float(
                np.r_[np.linalg.svd(matrix, compute_uv=False), 0.0][
                    min(len(self._columns) - 1, len(matrix))
                ]
            )

        best = max(range(len(slopes[bonds[0]])), key=firmness)
        return in_order({bond: slopes[bond][best] for bond in bonds}, self._columns)

    def _add_program(self, pieces: list[Piece], first_sign: int, kind: str = "") -> Program:
        tables, sign = self._tables, first_sign + 1
        first, tables.placed = len(tables.blocks), set()
        measured = []
        for piece in pieces:
            bonds = self._weighted(piece)
            form = tables.form_of(bonds, piece.unknowns)
            if form in (CRANK, SLIDER):
                driven = self._driven(piece)
                bonds = [replace(bonds[0], tie=bonds[0].tie._replace(actuator=(driven or [-1])[0]))]
            square = sum(len(bond.rows) for bond in bonds) == len(piece.unknowns)
            signed = square and form not in (ASSIGN, PLACE)
            block = tables.add(bonds, piece.unknowns, form, sign if signed else -1)
            sign += signed
            plain = all(bond.tie.kind in (GEARING, DRIVE) for bond in bonds) or form == PLACE
            if (
                kind
                and not plain
                and (kind == "gain" or all(piece[:2] != x[:2] for x in self.forward))
            ):
                measured.append((len(tables.blocks) - 1, block, piece))
        closed = all(block.form != NEWTON for block in tables.blocks[first:])
        tables.add(self._rowless, [], also=self._skeleton.tool)
        for index, block, piece in measured:
            self._add_gauges(kind, index, block, piece, alone=len(measured) == 1)
        for rods in self._parallelograms if kind == "gain" else ():
            tables.add(rods, [])  # only to measure how firmly they stop the body from turning
            part = rods[0].name if len(self._parallelograms) > 1 else ""
            gauge = Gauge(CONSTRAINT, len(tables.blocks) - 1)
            self._list(Indicator("constraint", self._name, part, False), gauge)
        turns = max(b.tie.turns * (b.tie.kind == TOOL) for piece in pieces for b in piece.bonds)
        return Program(first, len(tables.blocks), first_sign, sign, closed, turns)

    def _driven(self, piece: Piece) -> list[int]:
        nodes = self._skeleton.nodes
        return [j for j, node in enumerate(self._nodes) if nodes[node].column in piece.unknowns]

    def _weighted(self, piece: Piece) -> list[Bond]:
        """Inputs that say too much give way. Actuators then share a load as their limits do."""
        soft = [bond for bond in piece.dependent if is_input(bond)]
        if any(bond.tie.kind == TOOL for bond in soft):
            soft = [bond for bond in soft if bond.tie.kind == TOOL]
        strengths = [
            self._actuators[b.tie.actuator].effort / b.tie.length if b.tie.kind == DRIVE else 1.0
            for b in soft
        ]
        strengths = [1.0] * len(soft) if math.inf in strengths else strengths
        weights = {b: self._yielding * s / max(strengths) for b, s in zip(soft, strengths)}
        return [
            replace(b, rows=[row._replace(weight=weights.get(b, 1.0)) for row in b.rows])
            for b in piece.bonds
        ]

    def _add_gauges(self, kind: str, index: int, block: Block, piece: Piece, alone: bool) -> None:
        driven = [self._actuators[j].name for j in self._driven(piece)] if kind == "loss" else []
        loops = [bond for bond in piece.bonds if not is_input(bond)]
        module, part = (
            self._name,
            "" if alone and kind == "gain" else (driven or [(loops or piece.bonds)[0].name])[0],
        )
        if len(driven) != 1 and any(bond.tie.kind == TOOL for bond in piece.bonds):
            module, part = "arm", ""
        signed = block.sign_at >= 0
        self._list(Indicator(kind, module, part, signed), Gauge(TRANSMISSION, index, signed))  # type: ignore[arg-type]
        inputs = block.inputs + block.rows - block.hard_rows
        # Where the loops hold more than the inputs move, they can lose rank by themselves.
        holding = kind == "gain" and block.hard_rows > inputs
        if holding and rank(np.vstack([self._independent[b] for b in loops])) == block.hard_rows:
            self._list(Indicator("constraint", self._name, part, False), Gauge(CONSTRAINT, index))

    def _list(self, indicator: Indicator, gauge: Gauge) -> None:
        while indicator in self.indicators:
            indicator = replace(indicator, part=f"{indicator.part or indicator.module}'")
        self.indicators.append(indicator)
        self._gauges.append(gauge)

    def _add_followers(self) -> list[Aimed]:
        skeleton, aimed = self._skeleton, list[Aimed]()
        for follower in skeleton.followers:
            nodes = skeleton.nodes[follower.node : follower.node + follower.hinges]
            bond = replace(follower.bond, tie=follower.bond.tie._replace(allowed=1.0))
            block = self._tables.add([bond], [node.column for node in nodes])
            if follower.gimbal:
                indicator = Indicator("loss", self._name, f"{follower.gimbal}'s gimbal", False)
                self._list(indicator, Gauge(GIMBAL, len(aimed)))
            aimed.append(Aimed(follower.node, follower.hinges, block.first_tie))
        return aimed

    def _drives(self) -> list[Drive]:
        ties = [bond.tie for bond in self._skeleton.bonds if bond.tie.kind == GEARING]
        geared = {node for tie in ties for node in (tie.first, tie.second)}
        return [
            Drive(node, float(a.lower), float(a.upper), a.revolute and node not in geared)
            for node, a in zip(self._nodes, self._actuators)
        ]

    def _orient_home(self, *programs: Program) -> None:
        system = self.system
        scratch = scratch_for(system)
        place_all(system, self.home, self.home, 0, scratch)
        for program in programs:
            self.home[program.first_sign] = 1.0
            for block in system.blocks[program.first_block : program.stop_block]:
                if block.sign_at >= 0:
                    self.home[block.sign_at] = math.copysign(
                        1, factor(system, block, self.home, scratch)[0]
                    )


def _drop_idle_rows(bond: Bond, slopes: Array) -> None:
    """Keep only the directions in which the tie's sides can part, such as a planar loop's two."""
    left, values, _ = np.linalg.svd(np.hstack(list(slopes)) / math.sqrt(len(slopes)))
    count = rank_of(values)
    if count < len(bond.rows):
        mixed = left[:, :count].T @ [(*row.force, *row.moment) for row in bond.rows]
        bond.rows = [Row((a, b, c), (d, e, f)) for a, b, c, d, e, f in mixed.tolist()]
