"""MoveIt's kinematics services, as MoveIt answers them, and its error codes."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from hybrid_kinematics.errors import InputError, told_apart
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.mechanism.results import link_poses
from hybrid_kinematics.motion import JointPath, Refusal, ToolPath, plan
from hybrid_kinematics.motion.following.goals import MAX_GOAL_POINTS
from hybrid_kinematics.motion.interpolation.tool_curves import ToolSpace
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import Traverse
from hybrid_kinematics.serving.failure import RequestError, check_count
from hybrid_kinematics.serving.queries import Queries, Values
from hybrid_kinematics.serving.request_poses import in_base

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration


class JointConstraint(NamedTuple):
    name: str
    position: float
    above: float
    below: float


@dataclass(frozen=True)
class CartesianPath:
    start: Configuration
    path: JointPath | None
    """None if there were no waypoints."""
    fraction: float
    message: str


class MoveIt:
    """`base_from` looks up frames that are not the robot's. `planning` holds options of `plan`."""

    def __init__(
        self,
        queries: Queries,
        group: str,
        base_from: Callable[[str], Array | None],
        planning: Mapping[str, Any],
    ) -> None:
        self.queries = queries
        self._robot, self._names = queries.robot, queries.names
        self._group = group
        self._base_from = base_from
        self._planning = planning
        tree, prefix = self._robot.design.tree, self._names.prefix
        self._links = [prefix + link for link in tree.links]
        self._tool_in = self._links_fixed_to_tool()

    def ik(
        self,
        group: str,
        links: Sequence[str],
        targets: Sequence[tuple[str, Array]],
        seed: Values,
        constraints: Sequence[JointConstraint] = (),
    ) -> Configuration:
        """The solution nearest the seed that meets the constraints. A target is (frame, pose)."""
        self._check_group(group)
        if len(targets) > 1 and len(links) != len(targets):
            raise RequestError("invalid_link", f"{len(targets)} poses need as many ik_link_names")
        if len(targets) > 1:
            raise RequestError("unreachable", f"the group has one tip, not {len(targets)}")
        self._check_constraints(constraints)
        frame, pose = targets[0]
        tool = self._tool_from(links[0] if links else "", code="unreachable")
        found = self.queries.ik(in_base(self._frame(frame, seed), pose) @ tool, seed)
        causes = [self._violation(c, constraints) for c in found]
        if all(causes):
            raise RequestError(
                "unreachable",
                f"no solution meets the joint constraints; in the nearest, {causes[0]}",
            )
        return found[causes.index("")]

    def fk(self, frame: str, links: Sequence[str], state: Values) -> tuple[list[Any], str]:
        """(link, 4x4 pose in `frame`) of each known link, and a complaint about the others."""
        poses = self._link_poses(state)
        base_from_frame = self._frame(frame, state)
        frame_from_base: Any = None if base_from_frame is None else np.linalg.inv(base_from_frame)
        known = [(link, in_base(frame_from_base, poses[link])) for link in links if link in poses]
        unknown = next((link for link in links if link not in poses), None)
        if unknown is not None:
            return known, f"unknown link '{unknown[:80]}'; {suggest(unknown, poses)}"
        return known, "" if links else "fk_link_names is empty"

    def cartesian_path(
        self,
        group: str,
        link: str,
        frame: str,
        waypoints: Array,
        state: Values,
        *,
        max_step: float,
        speed: float = 0.0,
        speed_scale: float = 0.0,
        acceleration_scale: float = 0.0,
        constraints: Sequence[JointConstraint] = (),
    ) -> CartesianPath:
        """Straight lines through `waypoints`, as far as they can be followed."""
        self._check_group(group)
        tool = self._tool_from(link, code="invalid_link")
        if not 0 < max_step < math.inf:
            raise InputError(f"max_step must be above zero, not {max_step:g}")
        check_count(len(waypoints), MAX_GOAL_POINTS, "waypoints")
        self._check_constraints(constraints)
        start = self._robot.reconcile(self.queries.configuration(state))
        if not len(waypoints):
            return CartesianPath(start, None, 0.0, "")
        if frame == (link or self._names.tool):  # each is then relative to the one before
            waypoints = np.array(list(itertools.accumulate(waypoints, np.matmul)))
        lines = Traverse(
            in_base(self._frame(frame, state), waypoints) @ tool, speed if speed > 0 else None
        )
        planned = plan(
            self._robot,
            ToolPath(lines, start=start.pose),
            start,
            speed_scale=speed_scale if 0 < speed_scale <= 1 else 1.0,
            acceleration_scale=acceleration_scale if 0 < acceleration_scale <= 1 else 1.0,
            partial=True,
            veto=partial(self._violation, constraints=constraints) if constraints else None,
            **self._planning,
        )
        if not isinstance(planned, Refusal):
            return CartesianPath(start, planned.joint_path(), 1.0, "")
        if planned.partial is None:
            rest = [[0.0] * len(start.joints)]
            path, gone = JointPath(self._robot.joint_names, [start.joints], [0.0], rest), 0.0
        else:
            path, gone = planned.partial.joint_path(), planned.fraction
        return CartesianPath(start, path, self._by_waypoints(lines, start, gone), planned.message)

    def _by_waypoints(self, lines: Traverse, start: Configuration, gone: float) -> float:
        """MoveIt's fraction for a share of the length: every waypoint's line counts the same."""
        space = ToolSpace(self._robot.task, self._robot.design.size, start.pose)
        steps = space.steps(space.points(lines.poses, space.here))
        ends = np.cumsum(steps)
        reached = gone * ends[-1]
        done = min(int(np.searchsorted(ends, reached + 1e-9)), len(steps) - 1)
        share = 1 - (ends[done] - reached) / steps[done] if steps[done] > 1e-9 else 0.0
        return float((done + max(share, 0.0)) / len(steps))

    def _check_group(self, group: str) -> None:
        if group != self._group:
            message = f"unknown group '{group[:80]}'; this robot's is '{self._group}'"
            raise RequestError("invalid_group", message)

    def _check_constraints(self, constraints: Sequence[JointConstraint]) -> None:
        for name, position, above, below in constraints:
            if name not in self._names.movable:
                cause = f"names no joint; {suggest(name, self._names.actuators)}"
            elif not (math.isfinite(position) and above >= 0 and below >= 0):
                cause = "needs a finite position, and tolerances of zero or more"
            else:
                continue
            raise RequestError("invalid_constraints", f"the constraint on '{name[:80]}' {cause}")

    def _violation(self, c: Configuration, constraints: Sequence[JointConstraint]) -> str:
        for name, position, above, below in constraints:
            joint = self._names.joint(name)
            value = c.all_joints[joint]
            offset = self.queries.offset(joint, value, position)
            if not -below - 1e-9 <= offset <= above + 1e-9:
                shown, bound = told_apart(value, position + (above if offset > 0 else -below), 5)
                return f"{name} is {shown}, past its constraint's bound of {bound}"
        return ""

    def _link_poses(self, state: Values) -> dict[str, Array]:
        configuration = self._robot.reconcile(self.queries.configuration(state))
        poses = link_poses(configuration)
        return {self._names.prefix + link: pose for link, pose in poses.items()}

    def _frame(self, frame: str, state: Values) -> Array | None:
        """The robot's own links are where the request's state puts them."""
        if self._names.is_base(frame) or frame not in self._links:
            return self._base_from(frame)
        return self._link_poses(state)[frame]

    def _tool_from(self, link: str, code: str) -> Array:
        if (link or self._names.tool) not in self._tool_in:
            message = f"the link '{link[:80]}' is not {self._names.tool}, nor fixed to it"
            raise RequestError(code, message)
        return self._tool_in[link or self._names.tool]

    def _links_fixed_to_tool(self) -> dict[str, Array]:
        """The tool's pose in each link of the tool's own rigid body."""
        prefix = self._names.prefix
        body: dict[str, str] = {}
        for joint in self._robot.design.tree.joints:
            parent, child = prefix + joint.parent, prefix + joint.child
            body[child] = body.get(parent, parent) if joint.kind == "fixed" else child
        poses, tool = self._link_poses({}), self._names.tool
        return {
            link: np.linalg.inv(poses[link]) @ poses[tool]
            for link in body
            if body[link] == body[tool]
        }
