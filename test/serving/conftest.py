import functools

import pytest

import hybrid_kinematics as hk
from hybrid_kinematics.serving.names import Names
from hybrid_kinematics.serving.queries import Queries

_load = functools.cache(hk.load)


@pytest.fixture
def queries_for():
    def make(name, prefix=""):
        return Queries(_load(name), Names(_load(name), prefix))

    return make
