"""What nodes are built from: the base class, subscriptions, services, timers and frames."""
