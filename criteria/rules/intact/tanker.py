"""`marpol.intact`: oil tankers of 5,000 t deadweight and over, TL 28 D.1."""

from criteria.messages import msg
from criteria.rules.intact.general import GENERAL
from criteria.rules.rule import TL_2020, DoesNotApply, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import known, need


def _slack(afloat: Afloat, sheet: Sheet) -> Afloat:
    if afloat.source is None or not (moment := afloat.source.slack_ballast_moment()):
        sheet.remarks.append(msg("No further free surface was found for the ballast tanks."))
        if afloat.facts and not any(space.kind == "ballast" for space in afloat.facts.booklet.spaces):
            message = msg("No ballast tank is given, so none could be taken as slack (TL 28 D.1.1).")
            afloat.assume("ballast.none", message)
        return afloat
    mass = need(afloat.displacement)
    slack = afloat.raised(
        sheet.show(
            "slack_ballast",
            msg("Rise of G with all ballast slack"),
            moment / mass,
            "m",
            msg("{moment:.1f} / {mass:.1f}", moment=moment, mass=mass),
        )
    )
    slack.steps = []
    if curve := known(slack.curve):
        sheet.draw_curve(msg("GZ, ballast slack"), curve)
    return slack


def _at_sea(afloat: Afloat, sheet: Sheet) -> Afloat:
    if afloat.condition.stage == "port":
        raise DoesNotApply(msg("In port, only GM is required."))
    return _slack(afloat, sheet)


TANKER = RuleSet(
    "marpol.intact",
    msg("Oil tankers"),
    cited(TL_2020, "28 D.1 (MARPOL I/27)"),
    confirmed=True,
    rules=(
        *(guarded(rule, _at_sea, "TL 28 D.1.1.2") for rule in GENERAL.rules[:5]),
        guarded(GENERAL.rules[5], _slack, "TL 28 D.1.1"),
    ),
    reading=msg("Every ballast tank takes its largest free surface. A condition is in port only if its stage says so."),
)
