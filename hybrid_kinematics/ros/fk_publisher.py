"""Start the node that publishes the tool's pose and every joint's position."""

import sys
from collections.abc import Sequence

from hybrid_kinematics.ros.starting.running import run_node


def main(args: Sequence[str] | None = None) -> int:
    return run_node("fk_publisher", args)


if __name__ == "__main__":
    sys.exit(main())
