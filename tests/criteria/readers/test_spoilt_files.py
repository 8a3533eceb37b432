import pytest

from tests import fuzzing


@pytest.mark.parametrize("name", fuzzing.seeds())
def test_a_spoilt_file_is_read_or_refused(name):
    outcomes = {fuzzing.attempt(name, seed) for seed in range(15)}
    assert outcomes and outcomes <= {"read", "refused"}
