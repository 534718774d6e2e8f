import pytest
from machines import STACKS, shipped


@pytest.fixture(params=STACKS)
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
