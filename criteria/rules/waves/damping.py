"""Her roll damping: as stated, else by Ikeda's method from her bilge keels, else a default that is said to be one."""

import math

from criteria.messages import joined, msg, quantity
from criteria.rules.rule import Sheet
from criteria.rules.waves.ikeda import Form
from criteria.stability.seaway import Rolling, Seaway
from criteria.stability.unknown import Incomplete, attempt, known, need

USUAL_DAMPING = 0.03
SMALL_ROLL, LARGE_ROLL, COMPARED_AT = 1.0, 25.0, 15.0  # degrees
GENEROUS = 1.5  # times Ikeda's, from which a stated damping is questioned
IKEDA = msg("Simplified Ikeda method")
LABEL = msg("Roll damping μ, as a share of critical")
PARTS = {"friction": msg("Friction"), "waves": msg("Wave making"), "eddies": msg("Eddies"), "keels": msg("Bilge keels")}


def form_of(sea: Seaway, frequency: float) -> Form:
    afloat, vessel = sea.afloat, sea.afloat.vessel
    if not (vessel.bilge_keel_length or vessel.bilge_keel_area == 0):
        raise Incomplete(msg("Ikeda's method needs the length and breadth of her bilge keels."))
    draught = need(afloat.draught)
    block = need(afloat.displacement) / (afloat.water_density * vessel.lpp * vessel.breadth * draught)
    keels = vessel.bilge_keel_length or 0.0, vessel.bilge_keel_breadth or 0.0
    return Form(vessel.lpp, vessel.breadth, draught, block, sea.midship_here(), need(afloat.vcg), frequency, *keels)


def _by_ikeda(form: Form, gm: float) -> Rolling:
    small, large = (form.share_of_critical(sum(form.parts(roll)), gm) for roll in (SMALL_ROLL, LARGE_ROLL))
    cubic = 8 / 3 * max(large - small, 0.0) / (form.frequency * math.radians(LARGE_ROLL) ** 2)
    return Rolling(form.frequency, gm, small, 0.0, cubic, form.share_of_critical(form.lift(1.0), gm))


def _show_ikeda(sea: Seaway, sheet: Sheet, form: Form, roll: Rolling) -> None:
    ratios = joined("; ", (joined(" ", [name, quantity(value)]) for name, value in form.ratios.items()))
    sheet.show("damping", LABEL, roll.damping, "", msg("at rest, rolling 1°; {ratios}", ratios=ratios), IKEDA)
    for name, part in form.parts(LARGE_ROLL)._asdict().items():
        share = form.share_of_critical(part, roll.gm)
        sheet.show(f"damping_{name}", PARTS[name], share, "", msg("share of critical, rolling 25°"), IKEDA)
    sheet.show("cubic_damping", msg("Cubic damping γ"), roll.cubic, "s", "(8/3)·(μ25 − μ1) / (ω0·φ25²)", IKEDA)
    sheet.show("lift_damping", msg("Lift"), 10 * roll.lift, "", msg("added to μ for each 10 m/s of speed"), IKEDA)
    sea.afloat.assume(
        "waves.damping_ikeda",
        msg("Her roll damping in waves is estimated by the simplified Ikeda method, from her bilge keels as stated."),
    )
    if outside := list(form.outside_range()):
        message = msg(
            "She is outside the range to which Ikeda's method was fitted: {ratios}. Its nearest edge was used. Confirm "
            "her damping by a decay test.",
            ratios=joined("; ", outside),
        )
        sea.afloat.remark("waves.ikeda_range", "warning", message, "damping")
        sheet.remarks.append(msg("Her damping is from outside the fitted range of Ikeda's method."))
    if sea.stated.quadratic_damping:
        message = msg("The stated quadratic damping was not used, since no linear damping is stated with it.")
        sea.afloat.remark("waves.unused", "note", message, "quadratic_damping")


def _as_stated(sea: Seaway, sheet: Sheet, roll: Rolling, form: Form | None) -> None:
    sheet.show("damping", LABEL, roll.damping, "", msg("as stated"))
    sea.afloat.assume("waves.damping_stated", msg("Her roll damping in waves is as stated. No decay test was seen."))
    if form is None:
        return
    stated, estimate = roll.equivalent(COMPARED_AT), form.share_of_critical(sum(form.parts(COMPARED_AT)), roll.gm)
    sheet.show("damping_ikeda", IKEDA, estimate, "", msg("at rest, rolling 15°; for comparison only"), IKEDA)
    if stated > GENEROUS * estimate:
        message = msg(
            "The stated roll damping comes to {stated:.3f} of critical at 15°, and Ikeda's method gives {estimate:.3f} at "
            "rest. The stated one was used: ask for the test behind it.",
            stated=stated,
            estimate=estimate,
        )
        sea.afloat.remark("waves.damping_high", "warning", message, "damping")


def damped(sea: Seaway, sheet: Sheet, frequency: float, gm: float) -> Rolling:
    found, stated = attempt(lambda: form_of(sea, frequency)), sea.stated
    if stated.damping is not None:
        _as_stated(sea, sheet, roll := Rolling(frequency, gm, stated.damping, stated.quadratic_damping), known(found))
        return roll
    if form := known(found):
        _show_ikeda(sea, sheet, form, roll := _by_ikeda(form, gm))
        return roll
    sheet.show("damping", LABEL, USUAL_DAMPING, "", msg("assumed, as none is stated"))
    message = msg(
        "Her roll damping in waves is taken as 0.03 of critical, and the outcome may turn on it. State it, or give what "
        "Ikeda's method needs: her bilge keels' length and breadth, her draught, displacement and KG, and her hull or "
        "midship coefficient."
    )
    sea.afloat.assume("waves.damping_default", message)
    return Rolling(frequency, gm, USUAL_DAMPING, stated.quadratic_damping)
