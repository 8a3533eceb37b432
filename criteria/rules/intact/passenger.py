"""`is2008.passenger`, TL 26 C.1; and `a749.passenger`, the older figures for keels laid before July 2010."""

from functools import partial

from criteria.booklet.base import GRAVITY
from criteria.facts.cargo import shift_is_known
from criteria.messages import msg, sentences
from criteria.rules.arms import Heeled
from criteria.rules.rule import DIGEST, KNOT, TL_2020, Rule, RuleSet, Sheet, cited, digest, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, known, need

LIMIT = 10.0


def crowding_lever(afloat: Afloat, sheet: Sheet, least_mass: float = 0.075) -> float:
    people, displacement = (
        stated(afloat.condition.passengers, msg("the condition's passenger data")),
        need(afloat.displacement),
    )
    if not shift_is_known(afloat.vessel, people):
        raise Incomplete(
            msg("The passengers' heeling moment is unknown. Give how far their centre moves as they crowd.")
        )
    message = msg("The number of passengers, and how far they move as they crowd, are taken as stated.")
    afloat.assume("passengers.stated", message)
    if people.mass < least_mass:
        sheet.remarks.append(msg("Each passenger was taken at the rule's least, {mass:g} kg.", mass=1000 * least_mass))
    mass = max(people.mass, least_mass)
    formula = msg(
        "n·m·shift / Δ = {count} × {mass:g} × {shift:g} / {displacement:.1f}",
        count=people.count,
        mass=mass,
        shift=people.shift,
        displacement=displacement,
    )
    return sheet.show(
        "crowding_lever", msg("Crowding arm"), people.count * mass * people.shift / displacement, "m", formula
    )


def waterline_length(afloat: Afloat, sheet: Sheet) -> float:
    lwl = known(afloat.lwl)
    return sheet.show(
        "lwl", msg("Waterline length L"), lwl or afloat.vessel.lpp, "m", "" if lwl else msg("Lpp: no Lwl is given")
    )


def crowding_heel(least_mass: float, afloat: Afloat, sheet: Sheet) -> float:
    return Heeled(afloat, sheet, crowding_lever(afloat, sheet, least_mass), msg("crowding"), LIMIT).dry_heel()


def turning_heel(factor: float, afloat: Afloat, sheet: Sheet) -> float:
    speed, length = (
        KNOT * stated(afloat.vessel.service_speed, msg("the vessel's service speed")),
        waterline_length(afloat, sheet),
    )
    height = abs(need(afloat.vcg) - need(afloat.draught) / 2)  # with G very low she heels inwards, and as far
    formula = msg(
        "{factor:g}·v²/L·(KG − d/2) / g = {factor:g} × {speed:.2f}² / {length:.2f} × {height:.3f} / {g}",
        factor=factor,
        speed=speed,
        length=length,
        height=height,
        g=GRAVITY,
    )
    lever = sheet.show("turning_lever", msg("Turning arm"), factor * speed**2 / length * height / GRAVITY, "m", formula)
    return Heeled(afloat, sheet, lever, msg("turning"), LIMIT).dry_heel()


def _rules(least_mass: float, factor: float, crowding: str, turning: str) -> tuple[Rule, ...]:
    return (
        Rule(
            "crowding_heel",
            msg("Heel from crowding"),
            msg("Crowding heel"),
            crowding,
            "°",
            partial(crowding_heel, least_mass),
            LIMIT,
            "max",
        ),
        Rule(
            "turning_heel",
            msg("Heel in a turn"),
            msg("Turning heel"),
            turning,
            "°",
            partial(turning_heel, factor),
            LIMIT,
            "max",
        ),
    )


READING = msg("Both arms are constant with heel. The turn uses solid KG.")
PASSENGER = RuleSet(
    "is2008.passenger",
    msg("Passenger ships"),
    cited(TL_2020, "26 C.1"),
    True,
    _rules(0.075, 0.200, "TL 26 C.1.1", "TL 26 C.1.2"),
    reading=READING,
)
A749_PASSENGER = RuleSet(
    "a749.passenger",
    msg("Passenger ships, before July 2010"),
    cited(DIGEST, msg("A.1.5 and A.1.6 (A.749(18))")),
    True,
    _rules(0.060, 0.02 * GRAVITY, digest("A.1.5"), digest("A.1.6")),
    reading=sentences(READING, msg("The older general, weather and timber criteria have the same figures as today's.")),
)
