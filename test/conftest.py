import pytest

import hybrid_kinematics as hk
from hybrid_kinematics.motion import timing


@pytest.fixture
def uncompiled(monkeypatch):
    """For robots loaded in the test: a new stack would take long to compile."""
    monkeypatch.setenv("HYBRID_KINEMATICS_NUMBA", "0")
    caches = (hk.compiled, timing.kernels)
    for cache in caches:
        cache.cache_clear()
    yield
    for cache in caches:
        cache.cache_clear()
