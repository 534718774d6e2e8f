import numpy as np
import pytest

pytest.importorskip("rclpy")

from hybrid_kinematics_interfaces.msg import PlanOptions
from machines import STACKS

from hybrid_kinematics.motion import demonstration_path, load_path, plan, shipped_paths
from hybrid_kinematics.ros.conversions.paths import path_message


def paths_of(robot):
    named = {name: load_path(name) for name in shipped_paths() if name.startswith(robot.name + "_")}
    own = {name: path for name, path in named.items() if not name.endswith("_demo")}
    return {"demonstration": demonstration_path(robot), **own}


@pytest.mark.needs_numba
@pytest.mark.parametrize("names", [STACKS, ("five_bar", "tricept")], ids=["modules", "linkages"])
def test_shipped_paths_succeed(new_rig, names):
    """The robots run side by side, each through its own paths."""
    nodes = ["mock_hardware", "trajectory_follower"]
    rigs = [new_rig(name, nodes, wait=False, rate=100) for name in names]
    for rig in rigs:
        rig.wait_until_ready()
    queues = {rig: list(paths_of(rig.robot).items()) for rig in rigs}
    theirs = [path for path in shipped_paths() if path.startswith(tuple(names))]
    assert sum(map(len, queues.values())) >= len(theirs)
    while busy := [(rig, *queue.pop(0)) for rig, queue in queues.items() if queue]:
        goals = []
        for rig, name, path in busy:
            options = PlanOptions(allow_constraint_singularity=name == "modak_stroke")
            goals.append(rig.follow(path=path_message(path), options=options))
        for (rig, name, path), goal in zip(busy, goals):
            result = rig.result(goal)
            assert result.success, (rig.robot.name, name, result.message)
            end = plan(rig.robot, path, rig.robot.home, allow=["constraint"]).end
            assert np.abs(rig.measured() - end.joints).max() < 5e-3
