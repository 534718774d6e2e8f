"""Start the node that lets the tool be dragged in RViz."""

import sys
from collections.abc import Sequence

from hybrid_kinematics.ros.starting.running import run_node


def main(args: Sequence[str] | None = None) -> int:
    return run_node("tool_marker", args)


if __name__ == "__main__":
    sys.exit(main())
