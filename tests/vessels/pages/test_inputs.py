"""Entering a booklet in the browser and over REST, and the loading condition's grid."""

import json
from contextlib import suppress

import pytest
from django.http import QueryDict
from pytest import approx

from criteria import Booklet, BookletError
from criteria.booklet.frames import frames_of, in_metres
from criteria.booklet.tables import HydrostaticRow
from tests.booklets import BARGE, sample
from vessels.management.commands.load_demo import FLEET
from vessels.models import Revision
from vessels.pages import pasted
from vessels.pages.controls import Builder
from vessels.pages.inputs import NOT_TYPED, SECTIONS, fields_of, model_of
from vessels.services import revisions
from vessels.text.language import speaking

FRAMES = [{"frame": 0, "x": 0}, {"frame": 10, "x": 5}, {"frame": 60, "x": 40}]


def tank(name, kind, x):
    """10 m by 4 m by 2.5 m."""
    rows = [{"volume": volume, "lcg": x, "vcg": volume / 80, "inertia": 10 * 4**3 / 12} for volume in (0, 100)]
    return {"name": name, "kind": kind, "table": rows}


def barge(**more):
    """A box of 60 m by 12 m, with KM = T/2 + B²/12T."""
    rows = [{"draught": t, "displacement": 738 * t, "kmt": t / 2 + 12 / t} for t in (2, 3, 4)]
    spaces = [tank("Fuel", "fuel", 10), tank("Peak", "ballast", 50), tank("Water", "fresh_water", 20)]
    lightship = {"mass": 2000, "lcg": 30, "vcg": 4}
    return {"vessel": BARGE, "lightship": lightship, "hydrostatics": [{"rows": rows}], "spaces": spaces} | more


def new(yard, data):
    response = yard.api.post("/api/v1/submissions/new/", data, format="json")
    assert response.status_code == 201, response.json()
    return Revision.objects.get(pk=response.json()["id"])


def patch(yard, draft, changes):
    response = yard.api.patch(f"/api/v1/submissions/{draft.pk}/booklet/", changes, format="json")
    draft.refresh_from_db()
    return response


def posted(form):
    post = QueryDict(mutable=True)
    for control in form.walk():
        post.setlist(control.place, control.typed if isinstance(control.typed, list) else [control.typed])
    return post


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("name", FLEET)
def test_the_sections_lose_nothing(name, language):
    booklet = Booklet.from_data(sample(name))
    stated = booklet.model_dump(mode="json", exclude_unset=True)
    builder, typed = Builder({"rule_sets": ["x"], "limiting_kg.rule_sets": ["x"]}), {}
    with speaking(language):
        for model in (model_of(fields_of(key)) for key in SECTIONS):
            typed |= builder.from_post(model, posted(builder.from_data(model, stated))).value()
    assert Booklet.from_data(typed | {name: stated[name] for name in NOT_TYPED if name in stated}) == booklet


def test_a_pasted_table_is_read_by_its_headings():
    text = "KM (m)\tDraft\t-\tDisplacement [t]\n7,125\t2\tx\t1476,5\n5,5\t3\t\t2214"
    assert pasted.read_sheet(text, HydrostaticRow) == [
        {"kmt": 7.125, "draught": 2, "displacement": 1476.5},
        {"kmt": 5.5, "draught": 3, "displacement": 2214},
    ]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("2 1476 7", "is not a heading"),
        ("Draught (ft)\tKM\n2\t7", "in m"),
        ("Draught KM\n2 7 9", "Line 2: Give one value under each heading"),
        ("Draught Displacement\n2,5 1.476", "another decimal mark"),
        ("Draught Draft\n2 2", "two columns"),
    ],
)
def test_a_doubtful_paste_is_refused(text, error):
    with pytest.raises(ValueError, match=error):
        pasted.read_sheet(text, HydrostaticRow)


@pytest.mark.parametrize(
    ("typed", "sign", "x"),
    [
        ("#0", 1, 0),
        ("#20+0,3", 1, 12.3),
        ("Fr 4-0.1", 1, 1.9),
        ("#20+0.3", -1, -12.3),
        ("#60", 1, 40),
        ("#61", 1, None),
    ],
)
def test_a_frame_stands_for_x(typed, sign, x):
    frames, found = frames_of({"frames": [each | {"x": sign * each["x"]} for each in FRAMES]}), None
    with suppress(BookletError):
        found = in_metres({"name": typed, "lcg": typed, "vcg": typed}, frames)
    assert found == (None if x is None else {"name": typed, "lcg": approx(x), "vcg": typed})


def test_a_booklet_is_entered_over_rest(yard):
    draft = new(yard, {"vessel": BARGE})
    assert {"lightship", "hull", "conditions"} <= {each["section"] for each in yard.get(draft, "missing/").json()}
    changes = {"frames": FRAMES, "lightship": {"mass": 9, "lcg": "#20", "vcg": 4}, "vessel": {"summer_draught": 4}}
    assert patch(yard, draft, changes).status_code == 200
    assert (draft.data["lightship"]["lcg"], draft.data["vessel"]["lpp"]) == (12, 60)
    assert not {"lightship"} & {each["section"] for each in yard.get(draft, "missing/").json()}
    assert json.loads(yard.get(draft, "booklet/").getvalue())["lightship"]["mass"] == 9
    assert patch(yard, draft, {"lightship": {"mass": -1}}).status_code == 400 and draft.data["lightship"]["mass"] == 9
    assert yard.api.post("/api/v1/submissions/new/", {"vessel": BARGE}, format="json").status_code == 400
    assert yard.post(draft, "submit").status_code == 200
    assert patch(yard, draft, {"lightship": None}).status_code == 409
    yard.browser.post(f"/vessels/{draft.vessel_id}/revise/")
    assert Revision.objects.get(state="draft").data == draft.data


def test_a_renamed_tank_keeps_its_filling_and_a_filled_one_cannot_go(yard):
    draft = new(yard, barge(conditions=[{"name": "Out", "tanks": [{"name": "Fuel", "density": 0.9, "percent": 50}]}]))
    row, url = draft.conditions.get(), f"/submissions/{draft.pk}/inputs/tanks/"
    post = dict(posted(yard.browser.get(url).context["form"]).lists())
    refused = yard.browser.post(url, {name: value for name, value in post.items() if "spaces[0]" not in name})
    assert refused.status_code == 400 and "Conditions › Out › Tanks › Fuel" in refused.text
    assert yard.browser.post(url, post | {"spaces[0].name": "HFO"}).status_code == 302
    row.refresh_from_db()
    assert row.data["tanks"][0]["name"] == "HFO"


def test_the_figures_follow_the_grid(yard):
    """In axes from midships with x aft: in which the cells are given back."""
    draft = new(yard, barge(frames=FRAMES, conventions={"x_origin": "midship", "x_positive": "aft"}))
    grid = yard.browser.get(f"/submissions/{draft.pk}/conditions/new/").context["grid"]
    assert [[part.typed for part in row.parts[:2]] for row in grid.rows] == [
        ["Fuel", "0.95"],
        ["Peak", "1.025"],
        ["Water", "1"],
    ]
    assert {"icing"} == {"icing", "hopper", "towing", "passengers"} & {part.name for part in grid.sections(False)}
    post = {part.place: part.typed for row in grid.rows for part in row.parts} | {"tanks[2].mass": "50"}
    post |= {
        f"weights[0].{name}": value for name, value in {"name": "Box", "mass": 164, "lcg": "#20", "vcg": 6}.items()
    }
    context = yard.browser.post(f"/submissions/{draft.pk}/conditions/figures/", post).context
    water = {"percent": "50.0", "volume": "50.0", "mass": "50.0", "lcg": "20.000", "vcg": "0.625", "fsm": "53.3"}
    assert context["cells"]["tank:Water"] == water | {"tcg": "0.000"}
    assert (context["cells"]["deadweight"]["mass"], context["cells"]["weights"]["lcg"]) == ("214.0", "12.000")
    assert context["tried"].condition.gm == approx(5.5 - (8000 + 164 * 6 + 50 * 0.625 + 160 / 3) / 2214)
    refused = yard.browser.post(
        f"/submissions/{draft.pk}/conditions/new/", post | {"name": "A", "tanks[2].mass": "150"}
    )
    assert [row.parts[0].typed for row in refused.context["grid"].rows if row.is_faulty] == ["Water"]
    yard.browser.post(f"/submissions/{draft.pk}/conditions/new/", post | {"name": "A", "tanks[1].free_surface": "max"})
    assert draft.conditions.get().data["tanks"] == [
        {"name": "Peak", "density": 1.025, "percent": 0, "free_surface": "max"},
        {"name": "Water", "density": 1, "mass": 50},
    ]


def test_departure_makes_arrival(yard):
    tanks = [{"name": "Fuel", "density": 0.9, "percent": 98}, {"name": "Peak", "density": 1.025, "volume": 40}]
    weights = [{"name": name, "mass": 20, "lcg": 30, "vcg": 5} for name in ("Stores", "Stores crane")]
    departure = {"name": "Laden, departure", "tanks": tanks, "weights": weights, "declared": {"gm": 1}}
    draft = new(yard, barge(conditions=[departure]))
    assert yard.post(draft, f"conditions/{draft.conditions.get().pk}/arrival").status_code == 201
    assert draft.conditions.last().data == {
        "name": "Laden, arrival",
        "stage": "arrival",
        "tanks": [tanks[0] | {"percent": 9.8}, tanks[1]],
        "weights": [weights[0] | {"mass": 2}, weights[1]],
    }


def test_an_organisation_is_renamed_but_keeps_its_kind(yard, administrator):
    organisation = yard.upload().vessel.yard
    administrator.browser.post(f"/organisations/{organisation.pk}/", {"name": "Işık yard", "kind": "society"})
    organisation.refresh_from_db()
    assert (organisation.name, organisation.kind) == ("Işık yard", "yard")
    assert [administrator.api.get("/api/v1/vessels/", {"search": w}).json()["count"] for w in ("isik", "first")] == [
        1,
        0,
    ]
    assert "Işık yard" in administrator.browser.get("/log/").text


def test_a_new_draft_offers_no_tab_that_has_nothing_to_show(yard):
    def tabs(revision):
        return [tab for tab in ("changes", "waves", "what-if") if f'/{tab}/"' in yard.page(revision, "inputs/")]

    draft = new(yard, barge())
    assert tabs(draft) == []
    assert yard.post(draft, "conditions", {"name": "Light"}).status_code == 201
    assert tabs(draft) == ["waves", "what-if"]
    assert yard.post(draft, "submit").status_code == 200
    assert tabs(revisions.revise(yard.user, Revision.objects.get(pk=draft.pk))) == ["changes", "waves", "what-if"]


@pytest.mark.parametrize("delta", ["Δ", "∆ (t)"])
def test_displacement_may_be_headed_by_its_symbol(delta):
    assert pasted.read_sheet(f"Draft\t{delta}\n2\t1476", HydrostaticRow) == [{"draught": 2, "displacement": 1476}]
