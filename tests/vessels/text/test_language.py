from datetime import date

import pytest
from django.core import mail

from criteria.messages import msg, quantity, typed
from criteria.result.base import Step
from tests.booklets import box_barge
from vessels import tasks
from vessels.models import Event
from vessels.plots.style import layout, line
from vessels.text.language import capitalised, lowered, said_figure, say, speaking


@pytest.fixture
def turkish():
    with speaking("tr"):
        yield


def in_turkish(person):
    person.browser.post("/account/language/", {"language": "tr"})
    return person


def test_a_message_takes_the_readers_words_numbers_and_dates(turkish):
    assert say(msg("GM {gm}, at 57.3°", gm=quantity(0.15, "m"))) == "GM 0,150 m, 57,3°’de"
    assert "5 Şub 2027" in say(msg("Due {day}.", day=date(2027, 2, 5)))


@pytest.mark.parametrize("words", ["Revision 2", "the gangway swings 1.5 m to port", "SOLAS II-1/8.2, 8.3"])
def test_a_finished_sentence_is_never_taken_apart(turkish, words):
    assert say(words) == words


def test_a_label_is_looked_up_whole_unless_a_user_typed_it(turkish):
    assert (say("Displacement"), say(typed("Displacement"))) == ("Deplasman", "Displacement")


def test_turkish_keeps_its_two_letters_i_apart(turkish):
    assert (lowered("İSKELE IŞIĞI"), capitalised("ilk aşama")) == ("iskele ışığı", "İlk aşama")


def test_a_plot_translates_its_own_labels_and_not_a_users(turkish):
    traces = [line(name, [1.5], [2], "black") for name in (msg("Displacement"), "Displacement")]
    figure = said_figure({"data": traces, "layout": layout(msg("Draught (m)"), "")})
    assert [(trace["name"], trace["x"]) for trace in figure["data"]] == [("Deplasman", [1.5]), ("Displacement", [1.5])]
    assert figure["layout"]["separators"] == ",."


def test_a_name_that_is_also_a_phrase_stays_as_it_was_typed(yard):
    data = box_barge()
    data["conditions"][0]["name"] = "Heeling moment (t·m)"
    revision = yard.upload(data)
    for path in ("", "what-if/"):
        page = in_turkish(yard).page(revision, path, overlay=1)
        assert 'lang="tr"' in page and "Heeling moment (t·m)" in page
        assert "Meyil momenti (t·m)" not in page


def test_the_log_is_stored_in_english_and_read_in_turkish(yard, surveyor):
    first = yard.upload()
    in_turkish(yard).browser.post(f"/submissions/{first.pk}/revise/")
    assert Event.objects.first().detail == "From revision 1"
    timeline = yard.browser.get(first.vessel.get_absolute_url()).text
    assert "Sonuç: uygun (hesap motoru" in timeline and "From revision" not in timeline


def test_a_reason_is_not_translated_even_if_it_is_a_phrase(yard, surveyor):
    revision = yard.upload()
    surveyor.decide(revision, "return", reason="Displacement")
    assert '<span class="typed">Displacement<' in in_turkish(yard).browser.get(revision.vessel.get_absolute_url()).text


def test_a_stored_error_is_shown_and_emailed_in_turkish(yard, settings):
    settings.CELERY_TASK_SOFT_TIME_LIMIT = -1
    revision = in_turkish(yard).upload()
    tasks.run_waiting()
    assert revision.run.error == "It ran for over -1 s and was stopped."
    for shown in (yard.page(revision), mail.outbox[-1].body):
        assert "-1 s" in shown and "durduruldu" in shown and "was stopped" not in shown


def test_a_label_that_was_stored_is_still_translated_inside_a_sentence(turkish):
    """Damage is flooded in chunks, so its criteria come back from JSON before the ledger names them."""
    stored = Step(name="mass", label=msg("Displacement"), value=1).model_dump_json()
    label = Step.model_validate_json(stored).label
    assert say(msg("Not met: {criteria}.", criteria=label)) == "Sağlanmayan: Deplasman."
