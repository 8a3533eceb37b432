"""The report's pages on damage stability."""

from collections.abc import Callable, Iterator

from django.utils.translation import gettext as _

from criteria.damage import closeup
from criteria.messages import plural
from criteria.result.condition import ConditionResult
from criteria.result.damage import DamageResult, IndexResult, ZoneCase
from criteria.stability.ship import Ship
from vessels.documents.parts import criteria_table, plot, working_table
from vessels.documents.typeset import Block, captioned, heading, table, words
from vessels.plots import flooded
from vessels.plots.triangle import triangle
from vessels.text import formatting
from vessels.text.formatting import figure, quantity, status_words
from vessels.text.language import decimals, lowered, say

PASSING_SHOWN, ZONES_SHOWN = 25, 25


def cases(condition: ConditionResult, ship: Callable[[], Ship]) -> Iterator[Block]:
    """Every case that does not pass, and the worst of those that do."""
    if not condition.damage:
        return
    shown = condition.damage[: sum(case.status != "pass" for case in condition.damage) + PASSING_SHOWN]
    yield heading(_("Damage cases"))
    extent = plural(
        "This is the only case.",
        "These are the worst {shown} of {count} cases. The results workbook lists them all.",
        len(condition.damage),
        shown=len(shown),
    )
    yield words(say(extent))
    head = [_("Case"), _("Spaces"), _("Heel"), _("Worst criterion"), _("Attained"), _("Required"), _("Status")]
    rows = table("-3#2##-", head, map(_row, shown), (case.status for case in shown))
    yield captioned(rows, f"{condition.name}: {lowered(_('Damage cases'))}")
    worst = condition.damage[0]
    if drawn := closeup.of_case(ship(), condition.name, worst):
        yield heading(_("The worst case") + f": {formatting.case_name(worst)}")
        yield plot(flooded.profile(drawn), _("The worst damage case in profile"))
        yield plot(flooded.plan(drawn), _("The worst damage case in plan"))


def _row(case: DamageResult) -> list[str]:
    worst = case.governing if case.outcome == "floats" else None
    judged = [say(case.reason), "", ""]
    if worst:
        judged = [say(worst.label), quantity(worst.attained, worst.unit), formatting.requirement(worst)]
    name, spaces = formatting.case_name(case), " + ".join(case.spaces)
    return [name, spaces, formatting.heel_words(case.heel), *judged, status_words(case.status)]


def _zone_row(case: ZoneCase, found: IndexResult) -> list[str]:
    values = (case.p, *(case.s[at.name] for at in found.draughts), case.lost)
    return [case.name, *(decimals(f"{value:.5f}") for value in values)]


def index(found: IndexResult) -> Iterator[Block]:
    yield heading(say(formatting.rule_set_title(found.rule_set)), 1, new_page=True)
    if found.status != "pass":
        yield words(_("WARNING: the index does not meet every criterion, or could not be judged."), warning=True)
    yield criteria_table(found.criteria)
    if found.cases:
        rows = (
            [
                formatting.draught_name(at.name),
                figure(at.draught),
                formatting.trim_words(at.trim),
                figure(at.gm),
                figure(found.partial_indices[at.name], "m·rad"),
            ]
            for at in found.draughts
        )
        draughts = table("1#-##", ["", _("Draught (m)"), _("Trim"), "GM (m)", _("Partial index")], rows)
        yield captioned(draughts, _("The partial index at each draught"))
        yield plot(triangle(found, None), _("The zones that are damaged together, and their share of the index"))
        lost = sorted(found.cases, key=lambda case: -case.lost)[:ZONES_SHOWN]
        yield heading(_("Where most index is lost"))
        head = [
            _("Zones"),
            "p",
            *(f"s, {lowered(formatting.draught_name(at.name))}" for at in found.draughts),
            _("Lost"),
        ]
        yield table("#" * len(head), head, (_zone_row(case, found) for case in lost))
    yield from working_table((say(each.label), each.steps) for each in found.criteria)
