import pytest

import hallpoly


@pytest.fixture
def g():
    return hallpoly.Group("< x, y, z | [x, y] = z >")
