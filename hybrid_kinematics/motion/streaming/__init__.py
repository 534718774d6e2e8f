"""Following live targets: `targets` asks, `steering` aims, `guard` judges, `stepper` moves."""
