import re

import polib
import pytest

import criteria
from criteria.messages import msg
from criteria.rules.listing import rule_library
from tests.booklets import box_barge
from tools import translations
from vessels.management.commands.load_demo import SAMPLES
from vessels.plots.style import layout, line
from vessels.text.language import HOLE, decimals, said_figure, say, speaking

ENGLISH = re.compile(r"\b(the|and|of|is|are|with|for|from|she|by|to)\b", re.IGNORECASE)
PLACES = re.compile(r"\{[^{}]+\}|%\(\w+\)s")


@pytest.fixture
def turkish():
    with speaking("tr"):
        yield


def forms(catalogue):
    return {entry.msgid: entry.msgstr or entry.msgstr_plural[0] for entry in catalogue}


def test_the_catalogue_is_whole_and_compiled():
    """If this fails, run `python -m tools.translations` and fill in what it adds."""
    wanted = translations.updated()
    assert [entry.msgid for entry in wanted.untranslated_entries()] == []
    assert forms(polib.mofile(str(translations.CATALOGUE.with_suffix(".mo")))) == forms(wanted)


def test_no_translation_loses_a_number_or_a_name():
    for entry in polib.pofile(str(translations.CATALOGUE)):
        english, other = entry.msgid_plural or entry.msgid, entry.msgstr or entry.msgstr_plural[0]
        assert set(PLACES.findall(english)) == set(PLACES.findall(other)), english
        assert not HOLE.search(other) or other.format(*"0123456789abcdef")


@pytest.mark.parametrize("sample", ["slack-tanks-forgotten", "top-heavy-feeder", "curves-only"])
def test_findings_and_reasons_leave_no_english(turkish, sample):
    result = criteria.assess(criteria.read_booklet(SAMPLES / f"{sample}.json"))
    each = [criterion for condition in result.conditions for criterion in condition.criteria]
    sentences = [*(f.message for f in result.findings), *(c.label for c in each), *(c.reason for c in each)]
    assert len(sentences) > 10
    said = {re.sub(r'"[^"]*"|“[^”]*”', "", say(sentence)) for sentence in sentences}
    assert [sentence for sentence in said if ENGLISH.search(sentence)] == []


def test_the_rule_library_leaves_no_english(turkish):
    sets = rule_library()
    texts = [text for each in sets for text in (each.title, each.reading)]
    texts += [text for each in sets for c in each.criteria for text in (c.title, c.limit, c.clause, c.reading)]
    assert [text for text in map(say, texts) if ENGLISH.search(text)] == []
    assert say("at least 0.055 m·rad") == "en az 0,055 m·rad"


def test_a_sentence_that_is_not_known_is_not_half_translated(turkish):
    assert say("the gangway swings to port in a swell") == "the gangway swings to port in a swell"


def test_a_name_that_is_also_a_phrase_stays_as_it_was_typed(yard):
    data = box_barge()
    data["conditions"][0]["name"] = "Displacement 1.5"
    revision = yard.upload(data)
    yard.browser.post("/account/language/", {"language": "tr"})
    page = yard.page(revision)
    assert 'lang="tr"' in page
    assert "Displacement 1.5" in page
    assert "Deplasman 1,5" not in page


@pytest.mark.parametrize(
    ("english", "said"),
    [("0.150 m", "0,150 m"), ("-1.5 to 2.25", "-1,5 to 2,25"), ("B.3.4", "B.3.4"), ("2.2.1", "2.2.1")],
)
def test_numbers_take_a_comma_and_clauses_keep_their_points(turkish, english, said):
    assert decimals(english) == said


@pytest.mark.parametrize("clause", ["MSC.1/Circ.1627 2.3", "SOLAS II-1/8.2, 8.3", "TL 26 B.10.2.1"])
def test_a_citation_is_left_as_it_is(turkish, clause):
    assert say(clause) == clause


def test_a_plot_translates_its_own_labels_and_not_a_users(turkish):
    traces = [line(name, [1.5], [2], "black") for name in (msg("Displacement"), "Displacement")]
    figure = said_figure({"data": traces, "layout": layout(msg("Draught (m)"), "")})
    assert [(trace["name"], trace["x"]) for trace in figure["data"]] == [("Deplasman", [1.5]), ("Displacement", [1.5])]
    assert figure["layout"]["separators"] == ",."
