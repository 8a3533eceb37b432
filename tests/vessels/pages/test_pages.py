import json
import re

import numpy as np
import plotly.graph_objects
import pytest
from django.core.management import call_command
from django.http import QueryDict
from pytest import approx

from criteria.booklet.conditions import Condition
from tests.booklets import box_barge, sample
from vessels.pages.controls import Builder


def named(name, **condition):
    booklet = box_barge(**condition)
    booklet["vessel"]["name"] = name
    return booklet


def figure_in(page):
    figure = json.loads(re.search(r'<script type="application/json">(.*?)</script>', page)[1])
    plotly.graph_objects.Figure(figure)  # raises on any attribute that Plotly does not know
    return figure


def test_the_queue_searches_filters_and_pages(yard, surveyor, monkeypatch, django_assert_max_num_queries):
    monkeypatch.setattr("vessels.pages.lookup.PAGE_SIZE", 2)
    for booklet in (named("IŞIK"), named("Second", kg=4.95), named("Third")):
        yard.upload(booklet)

    def found(**query):
        with django_assert_max_num_queries(7):
            return [revision.vessel.name for revision in surveyor.browser.get("/", query).context["page"]]

    assert (found(), found(page=2)) == (["IŞIK", "Second"], ["Third"])
    assert (found(search="isik"), found(verdict="fail"), found(search="%")) == (["IŞIK"], ["Second"], [])


def test_the_worst_cell_opens_first(yard):
    booklet = sample("top-heavy-feeder")
    booklet["conditions"].reverse()
    context = yard.browser.get(yard.upload(booklet).get_absolute_url()).context
    assert [row.condition.name for row in context["matrix"].rows][:2] == ["Full load, departure", "Full load, arrival"]
    assert context["criterion"].id == "is2008.general.area_30_40"


def test_the_weather_diagram_shades_the_areas_that_were_judged(yard):
    revision = yard.upload(sample("coaster"))
    query = {"condition": "Full load, arrival", "criterion": "is2008.weather.area_ratio"}
    traces = {trace["name"]: trace for trace in figure_in(yard.page(revision, "panel/", **query))["data"]}
    working = yard.get(revision, "result/").json()["conditions"][1]["criteria"][-1]["working"]
    assert {"GZ", "lw1", "lw2", "Booklet's GZ"} <= set(traces)
    for name in "ab":
        x, y = np.radians(traces[f"Area {name}"]["x"]), np.array(traces[f"Area {name}"]["y"])
        assert abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 == approx(working[f"area_{name}"], rel=2e-3)


def test_users_text_stays_text(yard):
    booklet = named("<i>Ship</i>")
    booklet["conditions"][0]["name"] = '</script><a href="x">&'
    revision = yard.upload(booklet, draft=True)
    pages = [yard.page(revision), yard.page(revision, f"conditions/{revision.conditions.get().pk}/")]
    assert not any("<i>" in page or '<a href="x">' in page for page in [*pages, yard.browser.get("/").text])
    trace = figure_in(yard.page(revision, overlay=1))["data"][0]
    assert trace["name"] == '&lt;/script&gt;&lt;a href="x"&gt;&amp;'


def test_a_refused_decision_keeps_its_reason(yard, surveyor):
    revision = yard.upload()
    form = {"decision": "return", "reason": "Long and careful words", "check": revision.run_id + 1}
    response = surveyor.browser.post(f"/submissions/{revision.pk}/decide/", form)
    assert response.status_code == 409 and "Long and careful words" in response.text


def test_the_editor_loses_nothing():
    stated = sample("coaster")["conditions"][0] | {
        "rule_sets": ["grain"],
        "wind_profile": [[0, 0], [70.5, 0], [70.5, 9]],
        "passengers": {"count": 12, "shift": 2.5},
    }
    builder, post = Builder({"rule_sets": ["grain"]}), QueryDict(mutable=True)
    for control in builder.from_data(Condition, stated).walk():
        post.setlist(control.place, control.typed if isinstance(control.typed, list) else [control.typed])
    assert builder.from_post(Condition, post).value() == stated


@pytest.mark.parametrize(("mass", "error"), [("12,5", None), ("1,250", "could be 1.250 or 1250"), ("", "required")])
def test_the_editor_puts_an_error_on_its_field(yard, mass, error):
    draft = yard.upload(draft=True)
    row = {"weights[4].name": "Crane", "weights[4].mass": mass, "weights[4].lcg": "30", "weights[4].vcg": "9"}
    response = yard.browser.post(
        f"/submissions/{draft.pk}/conditions/new/", {"name": "New", "weights[0].name": "", **row}
    )
    if error:
        [wrong] = [control for control in response.context["form"].walk() if control.errors]
        assert wrong.place == "weights[0].mass" and error in wrong.errors[0] and 'value="Crane"' in response.text
    else:
        assert draft.conditions.last().data["weights"] == [{"name": "Crane", "mass": 12.5, "lcg": 30, "vcg": 9}]


def test_the_openapi_schema_is_valid_and_the_migrations_are_whole(db, tmp_path):
    call_command("makemigrations", "--check", "--dry-run")
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    assert "/api/v1/submissions/{id}/decision/" in (tmp_path / "schema.yml").read_text()
