import pytest
from machines import STACKS, variant

VARIANTS = [(name, number) for name in STACKS for number in range(3)]


@pytest.fixture(params=VARIANTS, ids=lambda param: f"{param[0]}-{param[1]}")
def robot(request):
    """Every shipped robot, and two of each with randomly changed geometry."""
    return variant(*request.param)
