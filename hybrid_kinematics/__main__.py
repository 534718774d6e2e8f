"""`python -m hybrid_kinematics` is the `hybrid-kinematics` command."""

from hybrid_kinematics.cli.main import main

raise SystemExit(main())
