"""Start the node that shows the running machine in a browser."""

import sys
from collections.abc import Sequence

from hybrid_kinematics.ros.starting.running import run_node


def main(args: Sequence[str] | None = None) -> int:
    return run_node("viewer", args)


if __name__ == "__main__":
    sys.exit(main())
