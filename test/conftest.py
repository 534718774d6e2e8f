from pathlib import Path

import pytest
from machines import generator

import hybrid_kinematics as hk
from hybrid_kinematics.motion.timing import pacing

_WITH_NODES = {"launch", "ros", "setup"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Side by side, a file stays in one process, and only one process runs nodes at a time."""
    for item in items if config.pluginmanager.hasplugin("xdist") else ():
        folder = item.path.relative_to(Path(__file__).parent).parts[0]
        item.add_marker(
            pytest.mark.xdist_group("nodes" if folder in _WITH_NODES else item.path.stem)
        )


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
