import pytest

from tests import fuzzing


@pytest.mark.parametrize("name", fuzzing.seeds())
def test_a_spoilt_file_is_read_or_refused(name):
    reader, content = fuzzing.seeds()[name]
    reader(name, content)  # or else every spoilt copy would be refused for the same reason
    outcomes = {fuzzing.attempt(name, seed) for seed in range(15)}
    assert outcomes and outcomes <= {"read", "refused"}


@pytest.mark.parametrize(("name", "seed"), [("hull.gf", 70), ("offsets.csv", 194)])
def test_a_hull_that_is_widest_at_her_base_is_read_or_refused(name, seed):
    assert fuzzing.attempt(name, seed) in ("read", "refused")
