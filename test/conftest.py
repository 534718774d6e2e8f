import pytest
from machines import generator

import hybrid_kinematics as hk
from hybrid_kinematics.motion.timing import pacing


def pytest_runtest_setup(item):
    if item.get_closest_marker("needs_numba") and not hk.compiled():
        pytest.skip("the nodes are too slow for this without Numba")


@pytest.fixture
def uncompiled(monkeypatch):
    """For robots loaded in the test: a new stack would take long to compile."""
    monkeypatch.setenv("HYBRID_KINEMATICS_NUMBA", "0")
    caches = (hk.compiled, pacing.kernels)
    for cache in caches:
        cache.cache_clear()
    yield
    for cache in caches:
        cache.cache_clear()


@pytest.fixture
def rng(request):
    return generator(request.node.name)
