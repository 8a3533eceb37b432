"""A loading instrument against the approved booklet. The printouts are the strip-theory figures of the sample fleet."""

import json
from copy import deepcopy
from functools import cache

import pytest

import criteria
from criteria.booklet.instrument import Instrument
from criteria.instrument.check import check_instrument
from criteria.instrument.reading import named_in
from tests.booklets import L, box_mass, errors, findings, sample
from tests.meshes import hull_barge, read
from tests.ships.instrument import printout, with_a_wrong_gm


@cache
def coaster():
    booklet = criteria.Booklet.from_data(sample("coaster"))
    return booklet, criteria.assess(booklet)


def checked(*printed, ship=None, **stated):
    files = [
        (f"{n}.csv", each.encode()) if isinstance(each, str) else (f"{n}.json", json.dumps(each).encode())
        for n, each in enumerate(printed)
    ]
    return check_instrument(
        *ship or coaster(), Instrument(**{"program": "P", "version": "1", "type": 1} | stated), files
    )


def statuses(result):
    return {each.id: each.status for each in (*result.scopes, *result.instrument.requirements)}


def with_(figure, value):
    data = sample("coaster")
    data["conditions"][0]["declared"][figure] = value
    return data


def test_a_sound_instrument_passes_from_a_text_file_or_from_json():
    for printed in (printout(sample("coaster")), sample("coaster")):
        result = checked(printed)
        assert (result.verdict, result.findings) == ("pass", [])
        gm = next(row for row in result.instrument.runs[0].figures if row.quantity == "gm")
        assert gm.booklet.value == gm.printed == pytest.approx(gm.ours.value, abs=0.01)


def test_one_wrong_figure_is_found():
    result = checked(with_a_wrong_gm(sample("coaster")))
    assert (result.verdict, [(each.code, each.quantity) for each in errors(result)]) == (
        "fail",
        [("instrument.mismatch", "gm")],
    )
    assert [run.status for run in result.instrument.runs] == ["pass", "pass", "pass", "fail"]


@pytest.mark.parametrize(
    ("figure", "share", "amount"), [("gm", 0, 0.05), ("displacement", 0.02, 0), ("downflooding_angle", 0, 2)]
)
def test_table_26_5_from_both_sides(figure, share, amount):
    approved = sample("coaster")["conditions"][0]["declared"][figure]
    runs = (
        checked(with_(figure, approved + times * (share * approved + amount))).instrument.runs[0]
        for times in (0.99, 1.01)
    )
    assert [next(row for row in run.figures if row.quantity == figure).booklet.agrees for run in runs] == [True, False]


def test_agreeing_with_a_wrong_booklet_is_not_enough():
    booklet = criteria.Booklet.from_data(wrong := with_("gm", 3.0))
    result = checked(wrong, ship=(booklet, criteria.assess(booklet)))
    assert (result.verdict, len(findings(result, "instrument.booklet"))) == ("fail", 1)


def test_a_program_of_tables_is_held_closer():
    close = with_("gm", sample("coaster")["conditions"][0]["declared"]["gm"] + 0.02)
    assert [len(checked(close, works_from=how).findings) for how in ("hull", "tables")] == [0, 1]
    close["hydrostatics"][0]["rows"][3]["kmt"] += 0.02
    assert [statuses(checked(close, works_from=how))["ship_data"] for how in ("hull", "tables")] == ["pass", "fail"]


def test_what_is_not_printed_never_passes():
    assert statuses(checked(with_("gm", None)))["printed_figures"] == "incomplete"
    assert statuses(checked(with_("gz", {"heel": [0, 10, 20], "lever": [0, 0.17, 0.36]})))["printed_figures"] != "pass"
    assert statuses(checked(sample("coaster") | {"lightship": None}))["ship_data"] == "incomplete"
    assert checked().verdict == "fail"


def test_her_data_are_the_approved_ones_in_every_file():
    data = sample("coaster")
    altered = [
        data | {"lightship": data["lightship"] | {"vcg": data["lightship"]["vcg"] - less}} for less in (0.005, 0.01)
    ]
    first, rest = printout(data, data["conditions"][:3]), data["conditions"][3:]
    assert [statuses(checked(first, printout(each, rest)))["ship_data"] for each in altered] == ["pass", "fail"]
    assert findings(checked(data | {"vessel": {"name": "Another"}}), "instrument.other_ship")[0].severity == "error"


def test_the_set_and_the_one_proposed():
    data = sample("coaster")
    result = checked(printout(data, data["conditions"][:2]))
    assert [name for name, status in statuses(result).items() if status == "fail"] == [
        *("test_conditions", "count", "compartments", "light")
    ]
    assert result.instrument.proposed == [each["name"] for each in data["conditions"]]
    twice = checked(printout(data, data["conditions"][:2]), printout(data, data["conditions"][:2]))
    assert statuses(twice)["count"] == "fail"
    assert statuses(checked(data, approved_conditions=result.instrument.proposed[:3]))["count"] == "fail"


def test_a_tank_that_the_booklet_never_loads_takes_a_condition_of_the_yards_own():
    data = sample("coaster")
    data["spaces"].append(data["spaces"][0] | {"name": "Slop", "kind": "liquid_cargo"})
    ship = (booklet := criteria.Booklet.from_data(data), criteria.assess(booklet))
    without = checked(data, ship=ship)
    assert (statuses(without)["compartments"], "Slop" in without.instrument.to_add[0]) == ("fail", True)
    own = deepcopy(data["conditions"][0]) | {"name": "Slop test"}
    own["tanks"][0]["name"] = "Slop"
    found = statuses(checked(data, {"conditions": [own]}, ship=ship))
    assert (found["compartments"], found["slack"], found["printed_figures"]) == ("pass", "pass", "pass")


def test_a_grain_ship_needs_a_partly_filled_hold():
    data = sample("coaster")
    for condition in data["conditions"][:2]:
        condition["grain"] = {"volumetric_heeling_moment": 100, "stowage_factor": 1.3}
    found = []
    for share in (1, 0.9):
        data["conditions"][1]["weights"][1]["mass"] *= share
        booklet = criteria.Booklet.from_data(data)
        found.append(statuses(checked(data, ship=(booklet, coaster()[1])))["grain"])
    assert found == ["incomplete", "pass"]


def test_damage_cases_by_type(tmp_path):
    """A box with a tenth of her length open amidships sinks by a ninth of her draught."""
    names, cases = ["One", "Two", "Three"], ["Case A", "Case B", "Case C"]
    hold = {"name": "Mid", "kind": "void", "permeability": 1, "box": {"x": [27, 33], "y": [-7, 7], "z": [0, 14]}}
    data = hull_barge(spaces=[hold], damage_cases=[{"name": name, "spaces": ["Mid"]} for name in cases])
    data |= {
        "conditions": [{"name": name} for name in names],
        "lightship": {"mass": box_mass(6), "lcg": L / 2, "vcg": 4},
    }
    ship = (booklet := read(tmp_path, data), criteria.assess(booklet))

    def run(kind, names, cases, draught=6 / 0.9):
        declared = {"draught": draught, "trim": 0, "heel": 0}
        printed = [{"name": f"{name}: {case}", "declared": declared} for name in names for case in cases]
        return checked({"conditions": printed}, ship=ship, type=kind)

    sets = [
        (4, names, cases),
        (4, names[:2], cases),
        (4, names, cases[:2]),
        (3, names[:1], cases),
        (3, names, cases[:2]),
    ]
    assert [statuses(run(*each))["damage"] for each in sets] == ["pass", "fail", "fail", "pass", "fail"]
    assert [run(3, names[:1], cases[:1], at).instrument.runs[0].status for at in (6.72, 6.75)] == ["incomplete", "fail"]


def test_the_type_must_suit_her_and_has_its_own_checklist():
    booklet = criteria.Booklet.from_data(sample("bulk-carrier"))
    ship = booklet, criteria.assess(booklet)
    results = [checked(ship=ship, type=kind) for kind in (1, 2, 3, 4)]
    assert [statuses(each)["type"] for each in results] == ["fail", "incomplete", "pass", "pass"]
    only = [{item.clause for item in each.contents} & {"F.4.1.2 b", "F.4.1.3", "F.4.2.6"} for each in results]
    assert only == [set(), {"F.4.1.2 b"}, {"F.4.1.3"}, {"F.4.2.6"}]


def test_names_are_found_whole_in_a_title():
    names = ["LC 1", "LC 10", "Tam yük"]
    assert [named_in(title, names) for title in ("Test: LC10", "lc-1 (run 2)", "TAM YUK", "LC 11")] == [
        *names[1::-1],
        "Tam yük",
        None,
    ]


def test_an_unreadable_table_is_refused_and_a_manual_is_kept():
    with pytest.raises(criteria.BookletError) as refused:
        checked({"conditions": [{"name": "A", "declared": {"gn": 1}}]})
    assert refused.value.problems[0].file == "0.json"
    instrument = Instrument(program="P", version="1", type=1)
    assert findings(check_instrument(*coaster(), instrument, [("manual.pdf", b"%PDF-1.4")]), "instrument.document")
