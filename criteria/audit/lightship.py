"""Whether she must be inclined or her booklet amended: sister ships, alterations, surveys and the final booklet."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from criteria.booklet.conditions import Weight
from criteria.booklet.lightship import LightshipEvent, in_order
from criteria.booklet.model import Booklet
from criteria.booklet.vessel import Lightship, Vessel
from criteria.messages import Message, joined, msg, quantity
from criteria.result.findings import Finding
from criteria.result.lightship import Centre, Inclining, Limit, Ruling

PASSENGER_SHIPS = ("passenger", "ro_ro_passenger")
PERIODIC = msg("TL, passenger ships, 1.3")


def _percent(label: str, change: float, of: float, most: float, clause: str) -> Limit:
    return Limit(label=label, value=100 * abs(change) / max(abs(of), 1e-6), unit="%", most=most, clause=clause)


def _hold(limits: Sequence[Limit]) -> bool:
    return all(limit.holds for limit in limits)


def _length(vessel: Vessel) -> float:
    return vessel.subdivision_length or vessel.lpp


def sister_ship(vessel: Vessel, lead: Centre, mass: float, lcg: float, vcg: float | None = None) -> Ruling:
    clause = "TL 26 B.6.2"
    if vessel.type in PASSENGER_SHIPS:
        answer = msg("A passenger ship is always inclined herself, whatever her sister's test gave.")
        return Ruling(question="sister_ship", clause=clause, outcome="incline", answer=answer)
    allowed = float(np.interp(vessel.lpp, (50, 160), (2, 1)))
    limits = [
        _percent(msg("Mass against the lead ship's"), mass - lead.mass, lead.mass, allowed, clause),
        _percent(msg("LCG against the lead ship's, as a share of Ls"), lcg - lead.lcg, _length(vessel), 0.5, clause),
    ]
    ruling = Ruling(question="sister_ship", clause=clause, outcome="incline", limits=limits, answer="")
    if not _hold(limits):
        ruling.answer = msg("Her survey differs too much from the lead ship. She must be inclined.")
    elif limits[0].value <= 0.5 + 1e-9:
        ruling.outcome, ruling.lightship = "unchanged", lead
        ruling.answer = msg("Her survey is within 0.5 % of the lead ship, whose lightship and booklet may be used.")
    else:
        # The difference is put where it does most harm: gained at the deck, or lost from the keel.
        worst = (lead.mass * lead.vcg + max(mass - lead.mass, 0) * vessel.depth) / mass
        ruling.outcome = "amend"
        ruling.lightship = Centre(mass=mass, lcg=lcg, vcg=max(lead.vcg, worst if vcg is None else vcg))
        ruling.answer = msg(
            "She need not be inclined. Her booklet takes her own mass and LCG, and the higher of the two VCGs."
        )
    return ruling


def alteration(vessel: Vessel, inclined: Centre, approved: Centre, now: Centre, moved: float) -> Ruling:
    """`moved` is all that was added and taken off since she was inclined; `approved` is what the master's booklet has."""
    first, second = "TL 26 B.6.4.1", "TL 26 B.6.4.2"
    to_incline = [
        _percent(msg("Masses added and taken off since she was inclined"), moved, inclined.mass, 2, first),
        _percent(
            msg("Change of LCG since she was inclined, as a share of Ls"),
            now.lcg - inclined.lcg,
            _length(vessel),
            1,
            first,
        ),
        _percent(msg("Change of VCG since she was inclined"), now.vcg - inclined.vcg, inclined.vcg, 1, first),
    ]
    to_amend = [
        _percent(msg("Mass against the approved"), now.mass - approved.mass, approved.mass, 1, second),
        _percent(msg("LCG against the approved, as a share of L"), now.lcg - approved.lcg, vessel.lpp, 0.5, second),
        _percent(msg("VCG against the approved"), now.vcg - approved.vcg, approved.vcg, 0.5, second),
    ]
    ruling = Ruling(
        question="alteration", clause="TL 26 B.6.4", outcome="unchanged", limits=to_incline + to_amend, answer=""
    )
    if not _hold(to_incline):
        ruling.outcome = "incline"
        ruling.answer = msg("Together, the changes since she was inclined call for a new test.")
    elif not _hold(to_amend):
        ruling.outcome, ruling.lightship = "amend", now
        ruling.answer = msg("She need not be inclined, but the master must be given a booklet with the new lightship.")
    else:
        ruling.answer, ruling.lightship = msg("The change is small enough for the booklet to stand."), approved
    return ruling


def periodic_survey(vessel: Vessel, approved: Centre, inclined: Centre, mass: float, lcg: float) -> Ruling:
    limits = [
        _percent(msg("Mass against the approved"), mass - approved.mass, approved.mass, 2, PERIODIC),
        _percent(msg("LCG against the approved, as a share of L"), lcg - approved.lcg, vessel.lpp, 1, PERIODIC),
    ]
    ruling = Ruling(question="periodic_survey", clause=PERIODIC, outcome="incline", limits=limits, answer="")
    if _hold(limits):
        ruling.outcome, ruling.lightship = "amend", Centre(mass=mass, lcg=lcg, vcg=inclined.vcg)
        ruling.answer = msg(
            "She need not be inclined. From now on use the survey's mass and LCG with the last test's VCG."
        )
    else:
        ruling.answer = msg("The survey differs too much from the approved lightship. She must be inclined.")
    return ruling


def preliminary(vessel: Vessel, estimate: Centre, final: Centre) -> Ruling:
    clause = "TL 26 B.7.2"
    limits = [
        # The clause says "less than" of these two.
        _percent(msg("Mass against the estimate"), final.mass - estimate.mass, estimate.mass, 2 - 1e-6, clause),
        _percent(
            msg("LCG against the estimate, as a share of Lpp"), final.lcg - estimate.lcg, vessel.lpp, 1 - 1e-6, clause
        ),
        Limit(
            label=msg("VCG above the estimate"),
            value=round(final.vcg - estimate.vcg, 3),
            unit="m",
            most=0,
            clause=clause,
        ),
    ]
    if _hold(limits):
        answer = msg("The preliminary booklet may be accepted as final.")
        return Ruling(
            question="preliminary", clause=clause, outcome="unchanged", answer=answer, limits=limits, lightship=estimate
        )
    answer = msg("A final booklet must be made, with the lightship as it was found.")
    return Ruling(question="preliminary", clause=clause, outcome="amend", answer=answer, limits=limits, lightship=final)


def _with(lightship: Centre, items: list[Weight]) -> Centre:
    parts: list[Centre | Weight] = [lightship, *items]
    mass = max(sum(part.mass for part in parts), 1e-6)
    return Centre(mass=mass, **{k: sum(p.mass * getattr(p, k) for p in parts) / mass for k in ("lcg", "tcg", "vcg")})


class _History:
    """Her lightship's events in order. `allowed` ends as the lightships that the booklet may use."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.rulings, self.moved = vessel, list[Ruling](), 0.0
        self.estimate: Centre | None = None
        self.lead: Centre | None = None
        self.inclined: Centre | None = None
        self.allowed: list[Centre] = []
        self.weighed_on: date | None = None
        self.owed: Ruling | None = None

    def rule(self, ruling: Ruling, event: LightshipEvent, actual: Centre) -> None:
        if event.date != date.max:
            ruling.answer = msg("{date:%d %b %Y}: {ruling}", date=event.date, ruling=ruling.answer)
        self.rulings.append(ruling)
        self.owed = self.owed or (ruling if ruling.outcome == "incline" else None)
        self.allowed = [ruling.lightship or actual, actual]

    def take(self, event: LightshipEvent) -> None:
        if event.kind == "alteration":
            if self.inclined:
                self.moved += sum(abs(item.mass) for item in event.items)
                now = _with(self.allowed[-1], event.items)
                self.rule(alteration(self.vessel, self.inclined, self.allowed[0], now, self.moved), event, now)
            return
        stated = Centre(mass=event.mass or 0, lcg=event.lcg or 0, vcg=event.vcg or 0)
        if event.kind == "estimate":
            self.estimate = stated
        elif event.kind == "lead_ship":
            self.lead = stated
        elif event.kind == "inclining":
            self.owed = None
            self.settle(stated, event)
        elif self.inclined:
            ruling = periodic_survey(self.vessel, self.allowed[0], self.inclined, stated.mass, stated.lcg)
            self.rule(ruling, event, ruling.lightship or self.allowed[-1])
            self.weighed_on = event.date
        elif self.lead:
            ruling = sister_ship(self.vessel, self.lead, stated.mass, stated.lcg, event.vcg)
            own = Centre(mass=stated.mass, lcg=stated.lcg, vcg=max(stated.vcg, self.lead.vcg))
            self.rule(ruling, event, ruling.lightship if ruling.outcome == "amend" and ruling.lightship else own)
            if ruling.lightship:
                either = self.allowed
                self.settle(ruling.lightship, event)
                self.allowed = [self.allowed[0], *either]

    def settle(self, found: Centre, event: LightshipEvent) -> None:
        self.inclined, self.allowed, self.moved, self.weighed_on = found, [found], 0.0, event.date
        if self.estimate:
            self.rule(preliminary(self.vessel, self.estimate, found), event, found)
            self.estimate = None


def rule_on(booklet: Booklet, inclining: Inclining | None) -> tuple[list[Ruling], list[Finding]]:
    events, history, findings = list(booklet.lightship_history), _History(booklet.vessel), []
    if inclining and booklet.inclining_test:
        day, found = booklet.inclining_test.date or date.max, inclining.lightship
        events.append(
            LightshipEvent.model_construct(kind="inclining", date=day, mass=found.mass, lcg=found.lcg, vcg=found.vcg)
        )
    for event in in_order(events):
        history.take(event)

    def say(code: str, message: str, is_error: bool = True) -> None:
        findings.append(
            Finding(code=code, severity="error" if is_error else "warning", message=message, quantity="lightship")
        )

    dated = [event.date for event in events if event.date != date.max]
    last, today = history.weighed_on, booklet.issued or max(dated, default=None)
    if booklet.vessel.type in PASSENGER_SHIPS and last and today and _over_five_years(last, today):
        answer = msg(
            "She was last weighed on {date:%d %b %Y}. A lightweight survey is due every five years.", date=last
        )
        due = Ruling(question="periodic_survey", clause=PERIODIC, outcome="survey", answer=answer)
        history.rulings.append(due)
        say("lightship.survey_due", _with_clause(due))
    used = booklet.lightship
    if history.owed:
        say("lightship.inclining_required", _with_clause(history.owed))
    elif history.inclined is None and any(event.kind not in ("estimate", "lead_ship") for event in events):
        message = msg("The lightship's history has no inclining test, hers or a lead ship's, to judge it by.")
        say("lightship.unfounded", message, is_error=False)
    elif history.inclined is None and events:
        message = msg(
            "She has been neither inclined nor surveyed, so the booklet can only be preliminary (TL 26 B.7.1)."
        )
        say("lightship.unfounded", message, is_error=False)
    elif used and history.allowed and not any(_same(used, each, booklet.vessel) for each in history.allowed):
        say("lightship.mismatch", _another_is_used(used, history.allowed[-1]))
    return history.rulings, findings


def _over_five_years(last: date, today: date) -> bool:
    return (today.year - 5, today.month, today.day) > (last.year, last.month, last.day)


def _with_clause(ruling: Ruling) -> Message:
    return joined("", [ruling.answer, " (", ruling.clause, ")"])


def _another_is_used(used: Lightship, due: Centre) -> Message:
    return msg(
        "The booklet uses a lightship of {mass} at LCG {lcg} and VCG {vcg}, but her test "
        "and history give {due_mass} at {due_lcg} and {due_vcg}. Use those (TL 26 B.7.2).",
        mass=quantity(used.mass, "t"),
        lcg=quantity(used.lcg, "m"),
        vcg=quantity(used.vcg, "m"),
        due_mass=quantity(due.mass, "t"),
        due_lcg=quantity(due.lcg, "m"),
        due_vcg=quantity(due.vcg, "m"),
    )


def _same(used: Lightship, due: Centre, vessel: Vessel) -> bool:
    """Within what B.6.4.2 lets stand unamended. A VCG taken too high is on the safe side."""
    return (
        abs(used.mass / due.mass - 1) <= 0.01
        and abs(used.lcg - due.lcg) <= 0.005 * vessel.lpp
        and used.vcg >= 0.995 * due.vcg
    )
