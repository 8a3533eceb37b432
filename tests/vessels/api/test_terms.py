from pytest import approx

from tests.booklets import box_barge, sample
from tests.ships.fleet import SAMPLES
from tests.vessels.pages.test_hull_pages import figures_in
from vessels import tasks

LAKES = {"id": "flag.lakes", "title": "Lake craft", "edition": "2025", "flag": "Testland"}
LAKES["criteria"] = [{"key": "gm", "title": "GM on the lakes", "clause": "Art. 4", "measure": "gm", "limit": 1.5}]


def put_terms(person, revision, terms, reason="Sheltered water only"):
    return person.api.put(
        f"/api/v1/submissions/{revision.pk}/terms/", {"terms": terms, "reason": reason}, format="json"
    )


def test_a_yard_cannot_weaken_its_check_but_a_surveyor_can_on_the_record(yard, surveyor):
    revision = yard.upload(box_barge() | {"wind_profile": None})
    assert yard.get(revision, "result/").json()["verdict"] == "incomplete"
    waiver = {"waived": ["is2008.weather"]}
    assert [put_terms(yard, revision, waiver).status_code, put_terms(surveyor, revision, waiver, " ").status_code] == [
        403,
        400,
    ]
    assert put_terms(surveyor, revision, waiver).status_code == 200
    assert surveyor.decide(revision).status_code == 409  # not on the result of the old terms
    tasks.run_waiting()
    assert surveyor.decide(revision).json()["record"]["terms"] == [
        "Waived: Severe wind and rolling.",
        "Reason: Sheltered water only",
    ]
    assert put_terms(surveyor, revision, {}).status_code == 409


def test_terms_in_the_browser(yard, surveyor):
    revision = yard.upload()
    form = {
        "wind_pressure": "252",
        "roll_angles[0].condition": "Afloat",
        "roll_angles[0].angle": "14,5",
        "reason": "Model test",
    }
    assert surveyor.browser.post(f"/submissions/{revision.pk}/rule-sets/", form).status_code == 302
    tasks.run_waiting()
    working = yard.get(revision, "result/").json()["conditions"][0]["criteria"][-1]["working"]
    assert (working["wind_pressure"], working["roll_angle"]) == (252, 14.5)
    assert (
        "Model test" in yard.page(revision) and "<form" not in yard.page(revision, "rule-sets/").partition("<main")[2]
    )


def test_a_flag_states_criteria_are_added_as_data(yard, surveyor, administrator):
    booklet = box_barge()
    booklet["vessel"]["flag"] = "Testland"
    earlier = yard.upload(booklet, draft=True)
    assert surveyor.api.post("/api/v1/flag-rules/", {"rules": LAKES}, format="json").status_code == 403
    assert administrator.api.post("/api/v1/flag-rules/", {"rules": LAKES}, format="json").status_code == 201
    assert yard.api.get("/api/v1/rules/").json()["results"][-1]["criteria"][0]["limit"] == "at least 1.5 m"
    assert "GM on the lakes" in yard.browser.get("/rules/").text
    yard.post(earlier, "submit")  # a check made before they were added does not stand
    tasks.run_waiting()
    assert yard.get(earlier, "result/").json()["verdict"] == "fail"


def test_limits_on_demand(yard):
    revision = yard.upload()
    [limit] = yard.post(revision, "limiting-kg", {"draughts": [6], "rule_sets": ["tl.floating_dock"]}).json()["results"]
    assert limit["criteria"][0]["kg"] == approx(4, abs=0.002)
    assert "Envelope" in [trace.name for trace in figures_in(yard.page(revision, "limits/"))[0].data]


def test_every_criterion_of_the_samples_has_its_diagram(yard):
    for name in ("ferry", "tug", "grain-carrier", "pontoon", "fishing-boat"):
        revision = yard.upload(
            sample(name) | {"immersion_angles": []}, **{f"{name}.stl": (SAMPLES / f"{name}.stl").read_bytes()}
        )
        result = yard.get(revision, "result/").json()
        assert result["verdict"] == "pass", name
        for criterion in result["conditions"][0]["criteria"]:
            [figure] = figures_in(
                yard.page(revision, "panel/", condition=result["conditions"][0]["name"], criterion=criterion["id"])
            )
            assert {arm["label"] for arm in criterion["diagram"]["arms"]} <= {trace.name for trace in figure.data}
