"""The 3D half of the page. viser's names are paths, so links are numbered here, not named."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import viser

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import shifts_of
from hybrid_kinematics.mechanism.results import Configuration, link_poses
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.viewer.reach import Cloud, tips
from hybrid_kinematics.viewer.solids import Solid

_TOWARDS_CAMERA = np.array([0.72, -0.56, 0.41])
_DARKEST = 0.18
"""A black part would show no shape."""
_FIELD_OF_VIEW = math.radians(35)


class Scene:
    def __init__(self, server: viser.ViserServer, robot: Robot, solids: list[Solid]) -> None:
        self._api, self._robot = server.scene, robot
        shown = dict.fromkeys([robot.design.tree.tool, *(solid.link for solid in solids)])
        self._links = {
            link: self._api.add_frame(f"/link{number}", show_axes=False)
            for number, link in enumerate(shown)
        }
        for number, solid in enumerate(solids):
            self._api.add_mesh_simple(
                f"{self._links[solid.link].name}/solid{number}",
                solid.vertices,
                solid.faces,
                color=np.clip(solid.colour[:3], _DARKEST, 1.0),
                opacity=solid.colour[3] if solid.colour[3] < 1 else None,
                flat_shading=solid.faceted,
                side="double" if solid.faceted else "front",
            )
        lower, upper = _bounds(robot, solids)
        radius = max(float(np.linalg.norm(upper - lower)) / 2, robot.design.size / 2)
        self._set_stage(server, (lower + upper) / 2, lower[2], radius)
        self._api.add_frame("/link0/axes", axes_length=0.1 * radius, axes_radius=0.004 * radius)
        self.handle = self._api.add_transform_controls(
            "/handle",
            0.42 * radius,
            line_width=3.0,
            disable_axes=not shifts_of(robot.task),
            disable_sliders=len(shifts_of(robot.task)) < 2,
            disable_rotations=robot.task == "position",
            depth_test=False,
        )
        self._drawn: dict[str, Any] = {}

    def show(self, configuration: Configuration) -> None:
        poses = link_poses(configuration)
        _place(list(self._links.values()), np.array([poses[link] for link in self._links]))

    def place_handle(self, pose: Array) -> None:
        _place([self.handle], pose[None])

    def handle_pose(self) -> Array:
        pose, turn = np.eye(4), quaternions.unit(np.roll(self.handle.wxyz, -1)[None])
        pose[:3, :3], pose[:3, 3] = quaternions.to_matrices(turn)[0], self.handle.position
        return pose

    def show_trace(self, poses: Array) -> None:
        self._erase("trace")
        if len(points := tips(self._robot, poses)):
            lines = np.stack([points[:-1], points[1:]], axis=1)
            self._drawn["trace"] = self._api.add_line_segments(
                "/trace", lines, (214, 51, 108), thickness=2.5, thickness_units="screen"
            )

    def show_cloud(self, cloud: Cloud | None) -> None:
        self._erase("cloud")
        if cloud is not None and len(cloud.points):
            self._drawn["cloud"] = self._api.add_point_cloud(
                "/workspace",
                cloud.points,
                cloud.colours,
                point_size=0.12 * cloud.spacing,
                point_shape="circle",
                precision="float32",
            )

    def _erase(self, name: str) -> None:
        if name in self._drawn:
            self._drawn.pop(name).remove()

    def _set_stage(
        self, server: viser.ViserServer, middle: Array, floor: float, radius: float
    ) -> None:
        camera = server.initial_camera
        camera.position = middle + _TOWARDS_CAMERA * 1.15 * radius / math.tan(_FIELD_OF_VIEW / 2)
        camera.look_at, camera.fov = middle, _FIELD_OF_VIEW
        camera.near, camera.far = radius / 50, radius * 200
        # Plain lights are quick where WebGL runs in software, as in a virtual machine.
        self._api.configure_environment_map(None)
        self._api.configure_default_lights(False)
        self._api.add_light_hemisphere(
            "/sky", ground_color=(110, 110, 120), intensity=1.3, position=(0.0, 0.0, 1.0)
        )
        self._api.add_light_directional("/sun", intensity=1.7, position=(2.0, -0.6, 2.5))
        cell = 10.0 ** round(math.log10(radius / 5))
        side = 2 * cell * math.ceil(1.2 * radius / cell)
        self._api.add_grid(
            "/floor",
            side,
            side,
            cell_size=cell,
            section_size=10 * cell,
            section_color=(190, 190, 190),
            position=(middle[0], middle[1], floor - 0.005 * radius),
        )


def _place(nodes: list[Any], poses: Array) -> None:
    turns = np.roll(quaternions.from_matrices(poses), 1, axis=1)
    for node, turn, pose in zip(nodes, turns, poses):
        node.wxyz, node.position = turn, pose[:3, 3]


def _bounds(robot: Robot, solids: list[Solid]) -> tuple[Array, Array]:
    poses = link_poses(robot.home)
    placed = [s.vertices @ poses[s.link][:3, :3].T + poses[s.link][:3, 3] for s in solids]
    points = np.vstack([robot.home.pose[:3, 3], *placed])
    return points.min(axis=0), points.max(axis=0)
