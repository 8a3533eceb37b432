"""The ship as an approval records her: her dimensions, her lightship and its basis, and the bounds of what is approved."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any, Self

from django.utils.translation import gettext as _
from pydantic import BaseModel

from criteria import Booklet, Result
from criteria.booklet.glossary import term
from criteria.booklet.lightship import LightshipEvent, in_order
from criteria.booklet.vessel import Lightship, Limits, Vessel
from criteria.messages import Message, msg, quantity
from criteria.phrases import trim_words
from criteria.result.findings import Finding
from vessels.text import formatting
from vessels.text.language import say

Range = tuple[float, float]
BASES = {
    "test": msg("Her inclining test, whose readings were evaluated"),
    "unevaluated": msg("Her inclining test, whose readings could not be evaluated"),
    "inclining": msg("An inclining test that the booklet reports, whose readings were not given"),
    "lead_ship": msg("The inclining test of her lead sister ship, as the booklet reports it"),
    "survey": msg("A lightweight survey, as the booklet reports it"),
    "alteration": msg("Her earlier lightship with an alteration, as the booklet reports it"),
    "estimate": msg("The yard's estimate"),
    "stated": msg("As the yard states it. No inclining test was evaluated"),
}
LIMITS = {
    "draught_min": msg("her least draught"),
    "draught_max": msg("her greatest draught"),
    "draught_forward_min": msg("her least draught forward"),
    "draught_aft_min": msg("her least draught aft"),
}


class ApprovedShip(BaseModel):
    """In the standard axes."""

    vessel: Vessel
    lightship: Lightship | None = None
    lightship_basis: str = "stated"
    lightship_date: date | None = None
    limits: Limits | None = None
    approved_draught: float | None = None
    """The deepest that the approval covers, and no deeper than her marks or the booklet's own limit."""
    curve_draughts: Range | None = None
    curve_trims: Range | None = None

    @classmethod
    def of(cls, data: dict[str, Any], result: Result, approval: dict[str, Any]) -> Self:
        names = ("format", "conventions", "vessel", "lightship", "limits")
        booklet = Booklet.from_data({name: data[name] for name in names if name in data}).in_standard_axes()
        vessel, (basis, day) = booklet.vessel, lightship_basis(data, result.findings)
        curve = [each for each in result.limiting_kg if each.declared_kg and approval["covers"] != "conditions"]
        named = [each for each in result.conditions if each.name in approval["loading_conditions"]]
        deepest = max([*(each.draught for each in curve), *(each.draught or 0.0 for each in named)], default=0.0)
        marks = max(vessel.summer_draught or 0.0, vessel.timber_draught or 0.0, vessel.dredging_draught or 0.0)
        bounds = (marks, booklet.limits.draught_max if booklet.limits else None)
        return cls(
            vessel=vessel,
            lightship=booklet.lightship,
            lightship_basis=basis,
            lightship_date=day,
            limits=booklet.limits,
            approved_draught=min([deepest, *filter(None, bounds)]) or None,
            curve_draughts=_range([each.draught for each in curve]),
            curve_trims=_range([each.trim for each in curve]),
        )

    def particulars(self) -> Iterator[tuple[str, str | None]]:
        yield _("Type"), say(msg(formatting.type_name(self.vessel.type)))
        yield say(term("flag")[0]), self.vessel.flag
        for name in ("lpp", "breadth", "depth", "summer_draught"):
            if value := getattr(self.vessel, name):
                yield say(term(name)[0]), formatting.quantity(value, "m")
        if self.approved_draught:
            yield _("Approved draught"), formatting.quantity(self.approved_draught, "m")

    def lightship_facts(self) -> Iterator[tuple[str, str]]:
        if (lightship := self.lightship) is None:
            yield _("Lightship"), _("The booklet's data give none. The totals of its conditions were taken as stated.")
            return
        found = msg(
            "{mass}, with its centre {lcg} forward of the aft perpendicular and {vcg} above the baseline; TCG {tcg}",
            mass=quantity(lightship.mass, "t"),
            lcg=quantity(lightship.lcg, "m", 3),
            vcg=quantity(lightship.vcg, "m", 3),
            tcg=formatting.offset_words(lightship.tcg),
        )
        yield _("Lightship"), say(found)
        when = f" ({formatting.day(self.lightship_date)})" if self.lightship_date else ""
        yield _("Its basis"), say(BASES[self.lightship_basis]) + when

    def limitations(self) -> Iterator[Message]:
        if self.approved_draught:
            yield msg(
                "Her stability is approved up to a mean moulded draught of {draught}. This assigns no load line.",
                draught=quantity(self.approved_draught, "m", 3),
            )
        if self.curve_draughts and self.curve_trims:
            yield self._of_the_curves(self.curve_draughts, self.curve_trims)
        else:
            yield msg("Only the loading conditions named in this letter are approved.")
        if self.lightship:
            yield msg("The approval rests on the lightship above. An alteration that changes it must be reported.")
        yield from self._of_the_booklet(self.limits or Limits())

    def _of_the_curves(self, draughts: Range, trims: Range) -> Message:
        light, deep = (quantity(draught, "m", 2) for draught in draughts)
        if trims[0] == trims[1]:
            return msg(
                "The limit curves were checked at draughts from {light} to {deep}, and at one trim: {trim}.",
                light=light,
                deep=deep,
                trim=trim_words(trims[0]),
            )
        return msg(
            "The limit curves were checked at draughts from {light} to {deep}, and at trims from {first} to {last}.",
            light=light,
            deep=deep,
            first=trim_words(trims[0]),
            last=trim_words(trims[1]),
        )

    def _of_the_booklet(self, limits: Limits) -> Iterator[Message]:
        for name, words in LIMITS.items():
            if value := getattr(limits, name):
                yield msg("The booklet limits {what} to {value}.", what=words, value=quantity(value, "m", 2))
        if limits.trims:
            first, last = map(trim_words, sorted(limits.trims))
            yield msg("The booklet allows trims from {first} to {last}.", first=first, last=last)


def _range(values: list[float]) -> Range | None:
    return (min(values), max(values)) if values else None


def lightship_basis(data: dict[str, Any], findings: Iterable[Finding]) -> tuple[str, date | None]:
    """The key in BASES of what the check held her lightship to last, and its date."""
    events = [LightshipEvent.model_validate(each) for each in data.get("lightship_history") or ()]
    own = None
    if test := data.get("inclining_test"):
        day = date.fromisoformat(test["date"]) if test.get("date") else date.max
        events.append(own := LightshipEvent.model_construct(kind="inclining", date=day))
    if not events:
        return "stated", None
    last = in_order(events)[-1]
    is_evaluated = all(finding.code != "inclining.incomplete" for finding in findings)
    basis = last.kind if last is not own else "test" if is_evaluated else "unevaluated"
    return basis, None if last.date == date.max else last.date
