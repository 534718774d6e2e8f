import pytest
from machines import shipped

import hybrid_kinematics as hk


@pytest.fixture(params=hk.shipped_robots())
def robot(request):
    return shipped(request.param)


@pytest.fixture
def antonov():
    return shipped("antonov")


@pytest.fixture
def modak():
    return shipped("modak")


@pytest.fixture
def staicu():
    return shipped("staicu")
