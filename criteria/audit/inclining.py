"""An inclining test, from its readings to the lightship, against TL 26 B.6.1."""

import math

import numpy as np

from criteria.booklet.conditions import Condition, Weight
from criteria.booklet.errors import Severity
from criteria.booklet.glossary import term
from criteria.booklet.lightship import IncliningTest
from criteria.booklet.vessel import Lightship
from criteria.messages import Message, joined, msg, quantity, sentences
from criteria.result.condition import LoadItem
from criteria.result.findings import Finding
from criteria.result.lightship import Centre, Inclining, Limit, Reading
from criteria.rules.rule import Sheet
from criteria.stability.loading import Loading
from criteria.stability.ship import Ship
from criteria.stability.tables import Column
from criteria.stability.unknown import Incomplete

CLAUSE = "TL 26 B.6.1"
OUR_OWN = msg("the portal's own")
# The rule says "normally" or "preferably" of these.
ADVISED = (msg("Weights still to come aboard"), msg("Weights to be taken off"), msg("Slack tanks"))


def evaluate_test(ship: Ship) -> tuple[Inclining | None, list[Finding]]:
    if (test := ship.booklet.inclining_test) is None:
        return None, []
    try:
        inclining = _evaluate(ship, test)
    except Incomplete as error:
        message = msg("The inclining test could not be evaluated. {reason}", reason=str(error))
        return None, [Finding(code="inclining.incomplete", severity="error", message=message, quantity="lightship")]
    return inclining, [_breach(limit) for limit in inclining.limits if not limit.holds]


def _bounds(limit: Limit) -> Message:
    least, most = quantity(limit.least or 0, limit.unit), quantity(limit.most or 0, limit.unit)
    if limit.most is None:
        return msg("at least {least}", least=least)
    if limit.least is None:
        return msg("at most {most}", most=most)
    return msg("at least {least} and at most {most}", least=least, most=most)


def _breach(limit: Limit) -> Finding:
    if limit.clause == OUR_OWN:
        due = msg("The portal looks for {bounds}.", bounds=_bounds(limit))
    else:
        due = msg("{clause} asks for {bounds}.", clause=limit.clause, bounds=_bounds(limit))
    found = msg("Inclining test. {label}: {value}.", label=limit.label, value=quantity(limit.value, limit.unit))
    message = sentences(found, due)
    severity: Severity = "warning" if limit.label in ADVISED or limit.clause == OUR_OWN else "error"
    return Finding(code="inclining.procedure", severity=severity, message=message, quantity="lightship")


def _evaluate(ship: Ship, test: IncliningTest) -> Inclining:
    sheet, lpp = Sheet(CLAUSE), ship.booklet.vessel.lpp
    afloat, off_trim = _hydrostatics(ship, test)
    ratio = test.water_density / ship.booklet.water_density
    formula = msg(
        "at {draught:.3f} m: {displacement:.1f} × {at_test:g} / {in_tables:g}",
        draught=test.draught,
        displacement=afloat["displacement"],
        at_test=test.water_density,
        in_tables=ship.booklet.water_density,
    )
    mass = sheet.show("displacement", msg("Displacement at the test"), afloat["displacement"] * ratio, "t", formula)

    moments = np.cumsum([0.0, *(shift.mass * shift.distance for shift in test.shifts)])
    deflections = np.array([[0.0] * len(test.pendulums), *(shift.deflections for shift in test.shifts)])
    tangents = deflections / [pendulum.length for pendulum in test.pendulums]
    if np.ptp(moments) <= 0:
        raise Incomplete(msg("No move gives a heeling moment."))
    slope, intercept = np.polyfit(moments, tangents.mean(axis=1), 1).tolist()
    if slope <= 1e-12:
        raise Incomplete(
            msg("The pendulums do not swing the way that the weights move. Count both positive to the same side.")
        )
    residuals = tangents - (intercept + slope * moments[:, None])
    formula = msg("1 / (Δ·slope) = 1 / ({mass:.1f} × {slope:.4e})", mass=mass, slope=slope)
    gm = sheet.show("gm", msg("GM as measured"), 1 / (mass * slope), "m", formula)

    keel = Lightship(mass=1, lcg=0, vcg=0)
    liquids = ship.itemised(keel, Condition(name="Inclining test", tanks=test.tanks)).items[1:]
    moment = sum(item.fsm for item in liquids) + sum(weight.fsm for weight in test.to_take_off)
    correction = sheet.show("free_surface", msg("Free-surface correction"), moment / mass, "m", _over(moment, mass))
    formula = msg(
        "KMt − GM − free surface = {kmt:.3f} − {gm:.3f} − {correction:.3f}",
        kmt=afloat["kmt"],
        gm=gm,
        correction=correction,
    )
    vcg = sheet.show("vcg", msg("VCG at the test"), afloat["kmt"] - gm - correction, "m", formula)
    formula = msg(
        "LCB + (VCG − KB)·trim/Lpp = {lcb:.3f} + {bg:.3f} × {trim:.3f} / {lpp:g}",
        lcb=afloat["lcb"],
        bg=vcg - afloat["vcb"],
        trim=test.trim,
        lpp=lpp,
    )
    lcg = sheet.show(
        "lcg", msg("LCG at the test"), afloat["lcb"] + (vcg - afloat["vcb"]) * test.trim / lpp, "m", formula
    )
    tcg = sheet.show(
        "tcg", msg("TCG at the test, to port"), -gm * math.tan(math.radians(test.heel)), "m", msg("−GM·tan(list)")
    )

    def items(weights: list[Weight]) -> list[LoadItem]:
        return [LoadItem(kind="weight", **weight.model_dump()) for weight in weights]

    ashore = [
        item.model_copy(update={"mass": -item.mass})
        for item in (*items(test.test_weights + test.to_take_off), *liquids)
    ]
    light = Loading(
        (
            LoadItem(name=msg("At the test"), kind="total", mass=mass, lcg=lcg, tcg=tcg, vcg=vcg),
            *ashore,
            *items(test.to_add),
        )
    )
    if light.displacement <= 0:
        raise Incomplete(msg("More is taken off than she weighed. Check the masses."))
    if sum(weight.mass for weight in test.test_weights) < max(shift.mass for shift in test.shifts) - 1e-6:
        raise Incomplete(
            msg("The weights that were moved are not all among the test weights, so they would stay in the lightship.")
        )
    added, taken = sum(weight.mass for weight in test.to_add), -sum(item.mass for item in ashore)
    formula = msg("{mass:.1f} − {taken:.1f} taken off + {added:.1f} added", mass=mass, taken=taken, added=added)
    sheet.show("mass", msg("Lightship"), light.displacement, "t", formula)
    for lever, value in zip(("lcg", "tcg", "vcg"), light.centre, strict=True):
        label = msg("Lightship {centre}", centre=term(lever)[0])
        sheet.show(f"lightship_{lever}", label, value, "m", _over(light.moment(lever), light.displacement))

    readings = [
        Reading(
            move=move,
            pendulum=pendulum.name,
            moment=moments[move],
            tangent=tangents[move, i],
            residual=residuals[move, i],
        )
        for move in range(len(moments))
        for i, pendulum in enumerate(test.pendulums)
    ]
    limits = [*_aboard(test, liquids, light.displacement, off_trim, lpp), *_swing(tangents, deflections, residuals)]
    lightship = Centre(mass=light.displacement, lcg=light.centre[0], tcg=light.centre[1], vcg=light.centre[2])
    return Inclining(
        lightship=lightship,
        gm=gm,
        slope=slope,
        intercept=intercept,
        readings=readings,
        steps=sheet.steps,
        limits=limits,
    )


def _over(moment: float, mass: float) -> Message:
    return joined(" / ", [quantity(moment, decimals=1), quantity(mass, decimals=1)])


def _hydrostatics(ship: Ship, test: IncliningTest) -> tuple[dict[str, float], float]:
    """At the test's draught and trim, and how far that trim is from the one for which they hold."""
    booklet = ship.booklet
    if ship.has_hull:
        from criteria.stability.hydrostatics import at_draught  # loads the compiled kernel

        return at_draught(
            ship.arrangement.hull, test.draught, test.trim, booklet.vessel.lpp, booklet.water_density
        ).model_dump(), 0.0
    if not booklet.hydrostatics:
        raise Incomplete(msg("The booklet gives no hull and no hydrostatics."))
    around, rows = (
        ship.tables.hydrostatics.around(test.trim),
        {table.trim: table.rows for table in booklet.hydrostatics},
    )

    def look_up(name: str, draught: float = test.draught) -> float:
        cells = [([(row.draught, getattr(row, name)) for row in rows[trim]], share) for trim, _, share in around]
        title = msg("{column} values", column=term(name)[0])
        return sum(share * Column(title, "draught", column).at(draught) for column, share in cells)

    beyond = test.trim - sum(trim * share for trim, _, share in around)
    # Trimming on from the nearest table, she turns about the centre of flotation.
    draught = (
        test.draught - beyond * (look_up("lcf") / booklet.vessel.lpp - 0.5) if abs(beyond) > 1e-9 else test.draught
    )
    found = {name: look_up(name, draught) for name in ("displacement", "kmt", "lcb", "vcb")}
    if abs(beyond) > 1e-9:
        found["lcb"] -= beyond * 100 * look_up("mct", draught) / found["displacement"]
    return found, abs(beyond)


def _aboard(
    test: IncliningTest, liquids: tuple[LoadItem, ...], lightship: float, off_trim: float, lpp: float
) -> list[Limit]:
    def share(label: str, mass: float, most: float) -> Limit:
        return Limit(label=label, value=100 * mass / lightship, unit="%", most=most, clause=CLAUSE)

    return [
        share(msg("Weights still to come aboard"), sum(weight.mass for weight in test.to_add), 2),
        share(msg("Weights to be taken off"), sum(weight.mass for weight in test.to_take_off), 4),
        share(msg("Liquids aboard"), sum(item.mass for item in liquids), 25),
        Limit(
            label=msg("Slack tanks"), value=sum(item.fsm > 0 for item in liquids), unit="count", most=2, clause=CLAUSE
        ),
        Limit(label=msg("Initial list"), value=abs(test.heel), unit="°", most=0.5, clause=CLAUSE),
        Limit(
            label=msg("Trim beyond that of the hydrostatics"), value=off_trim, unit="m", most=0.01 * lpp, clause=CLAUSE
        ),
    ]


def _swing(tangents: np.ndarray, deflections: np.ndarray, residuals: np.ndarray) -> list[Limit]:
    heels = np.degrees(np.arctan(tangents.mean(axis=1)))
    least = np.minimum(deflections.max(axis=0), -deflections.min(axis=0)).min()
    scatter = 100 * np.abs(residuals).max() / np.abs(tangents).max()
    return [
        Limit(label=msg("Greatest heel to one side"), value=heels.max(), unit="°", least=1, most=4, clause=CLAUSE),
        Limit(label=msg("Greatest heel to the other"), value=-heels.min(), unit="°", least=1, most=4, clause=CLAUSE),
        Limit(label=msg("Pendulums"), value=tangents.shape[1], unit="count", least=2, clause=CLAUSE),
        Limit(label=msg("Least full deflection of a pendulum"), value=least, unit="m", least=0.15, clause=CLAUSE),
        Limit(
            label=msg("Scatter about the line, as a share of the largest reading"),
            value=scatter,
            unit="%",
            most=4,
            clause=OUR_OWN,
        ),
    ]
