from math import acos, asin, cos, degrees, radians, sin

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.booklets import assess, criterion, findings, first, stated_curve


def sine(size):
    return lambda phi: size * sin(2 * phi)


def area(size, start, end):
    return size * (cos(2 * radians(start)) - cos(2 * radians(end))) / 2


@pytest.mark.parametrize(("share", "status"), [(1.001, "pass"), (0.999, "fail")])
@pytest.mark.parametrize(("start", "end", "limit"), [(0, 30, 0.055), (0, 40, 0.09), (30, 40, 0.03)])
def test_areas_at_their_limits(start, end, limit, share, status):
    found = criterion(first(stated_curve(sine(share * limit / area(1, start, end)))), f"area_{start}_{end}")
    assert (found.status, found.attained, found.required) == (status, approx(share * limit, rel=1e-6), limit)


@pytest.mark.parametrize(("value", "status"), [(0.2001, "pass"), (0.1999, "fail")])
def test_lever_beyond_30(value, status):
    assert criterion(first(stated_curve(sine(value))), "gz_30").status == status


@pytest.mark.parametrize(("gm", "status"), [(0.15, "pass"), (0.1499, "fail")])
def test_gm(gm, status):
    assert criterion(first(stated_curve(sine(1), gm=gm)), "gm").status == status


@pytest.mark.parametrize(("peak", "status"), [(25.1, "pass"), (24.9, "fail")])
def test_angle_of_the_peak(peak, status):
    found = criterion(first(stated_curve(lambda phi: sin(phi * 90 / peak), last=50)), "angle_of_max_gz")
    assert (found.status, found.attained) == (status, approx(peak, abs=0.01))


def test_the_first_of_two_peaks_counts():
    # The slope is (φ − 0.3)(φ − 0.5)(1 − φ), so the peaks are at 0.3 and 1 rad, the second the higher.
    curve = stated_curve(lambda p: 20 * (-(p**4) / 4 + 0.6 * p**3 - 0.475 * p**2 + 0.15 * p))
    assert criterion(first(curve), "angle_of_max_gz").attained == approx(degrees(0.3), abs=0.01)


def test_areas_stop_at_downflooding():
    condition = first(stated_curve(sine(1), downflooding_angle=34))
    assert criterion(condition, "area_0_40").attained == approx(area(1, 0, 34))
    assert criterion(condition, "area_30_40").attained == approx(area(1, 30, 34))
    assert criterion(condition, "gz_30").attained == approx(sin(radians(68)))


@pytest.mark.parametrize(("flooding", "status"), [(30.0, "pass"), (29.9, "fail")])
def test_no_lever_counts_once_she_floods(flooding, status):
    assert criterion(first(stated_curve(sine(1), downflooding_angle=flooding)), "gz_30").status == status


def test_areas_start_at_the_angle_of_loll():
    loll = acos(0.98)
    condition = first(stated_curve(lambda phi: 5 * sin(phi) * (0.98 - cos(phi)), gm=-0.1))

    def integral(phi):
        return 5 * (-0.98 * cos(phi) + cos(phi) ** 2 / 2)

    assert abs(condition.heel) == approx(degrees(loll), abs=1e-3)
    assert criterion(condition, "area_0_30").attained == approx(integral(radians(30)) - integral(loll), abs=1e-7)


def test_a_list_is_found_from_the_curve():
    assert first(stated_curve(lambda phi: cos(phi) * (2 * sin(phi) - 0.2))).heel == approx(degrees(asin(0.1)), abs=1e-3)


@given(st.integers(2, 39), st.floats(0.01, 5))
def test_a_curve_that_ends_too_soon_never_passes(last, size):
    result = assess(stated_curve(sine(size), last=last))
    found = criterion(result.conditions[0], "area_0_40")
    assert (found.status, found.attained) == ("incomplete", None)
    assert f"ends at {last}°" in found.reason
    assert result.verdict != "pass"


@pytest.mark.parametrize(("step", "status"), [(20, "pass"), (21, "incomplete")])
def test_steps_too_wide_to_interpolate(step, status):
    assert criterion(first(stated_curve(sine(1), step=step)), "area_0_30").status == status


def test_no_openings_and_no_recalculation_are_both_said():
    result = assess(stated_curve(sine(1)))
    assert findings(result, "openings.missing") and findings(result, "basis.declared")


def test_a_booklet_with_no_condition_is_incomplete():
    assert assess(stated_curve(sine(1)) | {"conditions": []}).verdict == "incomplete"
