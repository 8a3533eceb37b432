"""The report's pages on one condition in waves: the study, and a page for the master."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from criteria.result.condition import ConditionResult
from vessels.documents.parts import working_table
from vessels.documents.typeset import Block, facts, heading, table, words
from vessels.text import waves as tables
from vessels.text.formatting import quantity
from vessels.text.language import say


def pages(condition: ConditionResult) -> Iterator[Block]:
    if (study := condition.wave_study) is None:
        return
    yield from working_table((say(each.label), each.steps) for mode in condition.wave_modes for each in mode.criteria)
    for each in tables.all_of(study):
        if each.name == "guidance" and each.rows:
            yield from _for_the_master(condition, each)
        else:
            yield from (heading(each.title), *_set(each))


def _for_the_master(condition: ConditionResult, guidance: tables.Table) -> Iterator[Block]:
    yield heading(f"{guidance.title}: {condition.name}", 1, new_page=True)
    warning = _(
        "ADVISORY. This page is no part of the approval, and is not operational guidance under MSC.1/Circ.1627. Its "
        "method has not been confirmed against that circular. It does not replace the master's judgement."
    )
    yield words(warning, warning=True)
    yield facts([(_("Draught"), quantity(condition.draught, "m")), (_("GM, fluid"), quantity(condition.gm, "m"))], 2)
    yield from _set(guidance)


def _set(each: tables.Table) -> Iterator[Block]:
    if each.rows:
        shape = "#" * len(each.head) if each.figures else "-" + "2" * (len(each.head) - 2) + "3"
        yield table(shape, each.head, each.rows)
    yield from map(words, each.notes)
