"""Start the demonstration's client."""

import sys

from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.ros.starting.running import Signals


def main() -> int:
    """Return 0 once the goal has succeeded, or when a signal ends an endless repetition."""
    with Signals() as signals:
        signals.starting = False  # the imports are short, so let a signal wait for them
        from hybrid_kinematics.ros.nodes.demonstration import demonstrate

        try:
            return demonstrate(lambda: signals.received)
        except HybridKinematicsError as error:
            print(f"demo: {error}", file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main())
