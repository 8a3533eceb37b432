from math import cos, radians

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import criteria
from tests.booklets import assess, box_barge, box_gz, box_km, box_kn, box_mass, errors, findings
from tests.meshes import check, hull_barge, read


def kg_for_area(draught, start, end, least):
    under_kn = radians(quad(lambda heel: box_kn(draught, heel), start, end)[0])
    return (under_kn - least) / (cos(radians(start)) - cos(radians(end)))


GRID = {"limiting_kg": {"draughts": [6, 7]}}


@pytest.mark.parametrize("basis", ["tables", "hull"])
def test_each_criterions_limit_and_the_envelope(tmp_path, basis):
    result = assess(box_barge() | GRID) if basis == "tables" else check(tmp_path, hull_barge() | GRID)
    for limit in result.limiting_kg:
        each = {found.id.rpartition(".")[2]: found.kg for found in limit.criteria}
        assert (each["area_0_30"], each["gm"]) == approx(
            (kg_for_area(limit.draught, 0, 30, 0.055), box_km(limit.draught) - 0.15), abs=0.002
        )
        assert (limit.kg, limit.criterion) == (each["area_0_30"], "is2008.general.area_0_30")
        assert limit.gm == approx(box_km(limit.draught) - limit.kg)


@pytest.mark.parametrize(("step", "verdict"), [(0, "pass"), (0.003, "fail")])
def test_a_condition_on_the_limit_passes_and_one_above_it_fails(step, verdict):
    assert assess(box_barge(kg=assess(box_barge() | GRID).limiting_kg[0].kg + step)).verdict == verdict


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"limiting_kg": {"draughts": [8]}}, "do not reach a draught"),
        ({"limiting_kg": {"draughts": [6], "trims": [2]}}, "do not reach this trim"),
        ({"limiting_kg": {"draughts": [6], "rule_sets": ["is2008.weather"]}}, "No wind area"),
        (
            GRID | {"immersion_angles": [{"rows": [{"draught": t, "downflooding": 28} for t in (5, 7)]}]},
            "No KG meets it",
        ),
    ],
)
def test_where_there_is_no_limit_it_says_why(change, words):
    limit = assess(box_barge() | change).limiting_kg[0]
    assert limit.kg is None and words in limit.reason


def test_a_criterion_that_also_fails_with_g_too_low():
    """With G below half her draught a fast turn heels her inwards."""
    booklet = box_barge(passengers={"count": 20, "shift": 1}) | {
        "limiting_kg": {"draughts": [6], "rule_sets": ["is2008.passenger"]}
    }
    booklet["vessel"]["service_speed"] = 70

    def spare(kg):
        return box_gz(6, kg, 10) - 0.2 * (70 * 1852 / 3600) ** 2 / 60 * abs(kg - 3) / 9.81

    [limit] = assess(booklet).limiting_kg
    assert (limit.kg_min, limit.kg) == approx((brentq(spare, 0, 3), brentq(spare, 3, 5)), abs=0.002)


@pytest.mark.parametrize(("over", "severities"), [(0.005, []), (0.03, ["warning"]), (0.06, ["error"])])
def test_the_yards_own_curve(over, severities):
    declared = [{"draught": 6, "kg": kg_for_area(6, 0, 30, 0.055) + over}, {"draught": 7, "gm": 0.5}]
    result = assess(box_barge() | {"limiting_kg": {"declared": declared}})
    assert [finding.severity for finding in findings(result, "limits.too_generous")] == severities


def test_a_condition_above_the_booklets_own_curve():
    result = assess(box_barge() | {"limiting_kg": {"declared": [{"draught": t, "kg": 3.9} for t in (5, 7)]}})
    assert [finding.code for finding in errors(result)] == ["limits.exceeded"]


def test_allowable_grain_moments(tmp_path):
    condition = {"grain": {"volumetric_heeling_moment": 100, "stowage_factor": 1.3}}
    [table] = criteria.assess(read(tmp_path, hull_barge(condition=condition))).tables
    row = dict(zip(table.columns, table.rows[-1], strict=True))
    assert row["KG 4.00 m"] == approx(box_mass(6) * box_gz(6, 4, 12) / 0.94, abs=1.1)
