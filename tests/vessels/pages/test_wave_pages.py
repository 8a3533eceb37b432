import pytest
from pytest import approx

from tests.booklets import BARGE, box_km
from tests.meshes import box, hull_barge
from tests.ships.form import stl
from tests.vessels.pages.test_hull_pages import figures_in
from vessels import tasks

STATED = {
    "format": 1,
    "vessel": BARGE | {"lpp": 260, "breadth": 40, "depth": 25, "service_speed": 24},
    "conditions": [
        {"name": "Design", "waves": {"gm_min": 0.81, "gm_max": 8.36, "damping": 0.1}, "declared": {"gm": 2.45}}
    ],
}


def test_any_hull_is_put_on_a_wave_of_the_height_asked_for(yard):
    revision = yard.upload(hull_barge(), **{"hull.stl": stl(box())})
    page = yard.page(revision, "waves/", height=3)
    gm, hull, gz, _, polar, history, response = figures_in(page)
    assert gm.data[0].y[10] == approx(box_km(6) - 4 + 1.5**2 / 24, abs=1e-3)
    assert (max(hull.data[1].y), len(hull.layout.sliders[0].steps)) == (approx(7.5, abs=0.01), 21)
    assert [trace.name for trace in gz.data] == ["Calm water", "Crest amidships", "Trough amidships"]
    assert sum(len(band.theta) for band in polar.data) == 36 * 14
    assert [trace.y[0] for trace in history.data] == [5, 5]
    assert [trace.name for trace in response.data[:2]] == ["Settled", "Largest"]
    assert all(f'id="{name}"' in page for name in ("damping", "guidance", "crests"))
    assert all(words in page for words in ("Clears at level 1", "Not confirmed", "calculated for this page"))


def test_with_no_hull_her_point_is_on_the_diagram(yard):
    _, _, diagram, *_ = figures_in(yard.page(yard.upload(STATED), "waves/"))
    assert (diagram.data[-1].x[0], diagram.data[-1].y[0]) == approx((0.249, 0.206), abs=0.001)


@pytest.mark.parametrize("query", ["height=nan", "height=-1", "speed=fast", "speed=1e9"])
def test_a_bad_figure_is_named(yard, query):
    answer = yard.browser.get(f"{yard.upload(STATED).get_absolute_url()}waves/?{query}")
    assert (answer.status_code, "errorlist" in answer.text) == (400, True)


@pytest.mark.parametrize(
    "condition",
    [
        {"waves": {}},
        {"waves": {"gm_min": -3, "gm_max": 1}, "declared": {"gm": 1}},
        {"waves": {"gm_min": 0, "gm_max": 0}, "declared": {"gm": -1}},
    ],
)
def test_what_cannot_be_drawn_says_why(yard, condition):
    assert "notice warning" in yard.page(
        yard.upload(STATED | {"conditions": [{"name": "Design", **condition}]}), "waves/"
    )


def test_a_surveyor_makes_a_check_mandatory(yard, surveyor):
    revision = yard.upload(STATED)
    assert 'value="slf53.parametric_roll"' in surveyor.page(revision, "rule-sets/")
    assert yard.get(revision, "result/").json()["verdict"] == "incomplete"
    surveyor.browser.post(
        f"{revision.get_absolute_url()}rule-sets/", {"mandatory": ["slf53.parametric_roll"], "reason": "Her route"}
    )
    tasks.run_waiting()
    result = yard.get(revision, "result/").json()
    assert (result["verdict"], result["terms"][0]) == ("fail", "Made mandatory: Parametric roll: the level 1 proposal.")
