"""IK and FK of a stack, put together from the kernels of its modules."""
