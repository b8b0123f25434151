import pytest

from tests.grading.helpers import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
