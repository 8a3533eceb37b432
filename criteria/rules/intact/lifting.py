"""`is2008.lifting`: both methods, and the loss of the hook load, TL 26 D.9.

Every curve is the net one, with G where it really is. That equals GZ less the arms of D.9.6.
"""

import math

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import Lifting
from criteria.messages import msg
from criteria.rules.arms import Heeled, area_label, heel_within_deck_edge, least_of, ratio
from criteria.rules.rule import TL_2020, DoesNotApply, Fails, Rule, RuleSet, Sheet, cited, stated
from criteria.stability.afloat import Afloat
from criteria.stability.allowances import hook_load
from criteria.stability.unknown import Incomplete, need

LEAST_COUNTER_BALLAST = 0.02  # of the load's moment; less is the rounding of her TCG
NOT_IN_METHOD = {
    "ordinary": msg("This criterion is not part of the ordinary method."),
    "limited_weather": msg("This criterion is not part of the limited-weather method."),
    "alternative": msg("This criterion is not part of the alternative method."),
}


def _lift(afloat: Afloat, *methods: str) -> Lifting:
    lift = stated(afloat.condition.lifting, msg("the condition's lifting data"))
    if lift.sheltered or lift.method == "limited_weather":
        message = msg("The lift is taken to be made only in the sheltered water or the limited weather that is stated.")
        afloat.assume("lifting.limited", message)
    if methods and lift.method not in methods:
        raise DoesNotApply(NOT_IN_METHOD[lift.method])
    return lift


def _laden(afloat: Afloat, sheet: Sheet) -> Afloat:
    """With the load on the hook. The alternative method leaves it out of the condition itself."""
    lift = _lift(afloat)
    if afloat.basis == "declared" or "displacement" in afloat.copied:
        raise Incomplete(
            msg("The load cannot be hung on declared figures. Give her weights, with her hull or her tables.")
        )
    if lift.method != "alternative":
        return afloat
    laden = afloat.with_weights(hook_load(lift))
    sheet.draw_curve(msg("Net GZ with the load"), need(laden.curve))
    return laden


def heel(afloat: Afloat, sheet: Sheet) -> float:
    lift, laden = _lift(afloat), _laden(afloat, sheet)
    sheet.required = lift.appliance_heel
    threshold = 0.67 * need(laden.displacement) * need(laden.gm) * laden.freeboard() / laden.vessel.breadth
    sheet.show("moment", msg("Moment of the load"), lift.hook_load * abs(lift.hook.y), "t·m", "PL·y", "TL 26 D.9.6.2")
    sheet.show(
        "threshold", msg("Moment from which D.9 applies"), threshold, "t·m", msg("0.67·Δ·GM·f/B"), "TL 26 D.9.1.2"
    )
    heeled = Heeled(laden, sheet)
    if lift.method == "alternative":
        return heel_within_deck_edge(heeled, rule=10, appliance=lift.appliance_heel)
    least_of(sheet, appliance=lift.appliance_heel)
    return heeled.dry_heel()


def trim(afloat: Afloat, sheet: Sheet) -> float:
    lift = _lift(afloat, "alternative")
    if lift.appliance_trim is None:
        message = msg("No limit of trim is given for the lifting appliance, so its limit of heel is used for trim too.")
        afloat.assume("lifting.trim_limit", message)
    sheet.required = lift.appliance_heel if lift.appliance_trim is None else lift.appliance_trim
    trimmed, lpp = abs(need(_laden(afloat, sheet).trim)), afloat.vessel.lpp
    formula = msg("atan(trim / Lpp) = atan({trim:.3f} / {lpp:g})", trim=trimmed, lpp=lpp)
    return sheet.show("trim", msg("Angle of trim"), math.degrees(math.atan(trimmed / lpp)), "°", formula)


def freeboard(afloat: Afloat, sheet: Sheet) -> float:
    lift = _lift(afloat, "ordinary", "limited_weather")
    if lift.method == "limited_weather" or lift.sheltered:
        limit, formula = (
            (0.5, msg("in sheltered water")) if lift.method == "ordinary" else (0.0, msg("the deck edge stays dry"))
        )
    else:
        waves = stated(lift.wave_height, msg("the wave height for the lift"))
        limit, formula = max(1.0, 0.75 * waves), msg("max(1 m, 0.75 × {waves:g})", waves=waves)
    sheet.required = sheet.show("limit", msg("Limit"), limit, "m", formula)
    laden = _laden(afloat, sheet)
    Heeled(laden, sheet)
    return sheet.show("freeboard", msg("Least freeboard"), laden.freeboard(), "m", msg("with her heel and trim"))


def wind_area_ratio(afloat: Afloat, sheet: Sheet) -> float:
    lift, laden = _lift(afloat, "limited_weather"), _laden(afloat, sheet)
    speed, side, half = (
        stated(lift.wind_speed, msg("the wind speed for the lift")),
        laden.wind(),
        need(laden.draught) / 2,
    )
    pressure = sheet.show(
        "wind_pressure",
        msg("Wind pressure"),
        504 * (speed / 26) ** 2,
        "Pa",
        msg("504·(V/26)² at {speed:g} m/s", speed=speed),
    )
    moment = side.area * (side.height - half) + lift.load_area * (lift.hook.z - half)
    lever = sheet.show(
        "lever",
        msg("Wind arm"),
        pressure * moment / (1000 * GRAVITY * need(laden.displacement)),
        "m",
        "P·ΣA·Z / (1000·g·Δ)",
    )
    net = Heeled(laden, sheet)
    sheet.draw_arm(msg("wind"), net.curve, lever)
    in_wind = net.curve.less(lever)
    if (first := in_wind.equilibrium()) is None:
        net.curve.reach(min(need(laden.downflooding_angle), 60))
        raise Fails(msg("GZ does not reach the wind's arm."))
    end = net.end(wind_arm=in_wind.vanishing_angle(first) or math.inf)
    righting = net.area(net.heel, end, "area_rl", area_label("ARL"), "ARL")
    heeling = sheet.show(
        "area_hl",
        area_label("AHL"),
        lever * math.radians(max(end - net.heel, 0)),
        "m·rad",
        msg("under the wind's arm, over the same angles"),
    )
    return ratio(sheet, righting, heeling, "ARL / AHL")


def area_to_20(afloat: Afloat, sheet: Sheet) -> float:
    _lift(afloat, "limited_weather")
    net = Heeled(_laden(afloat, sheet), sheet)
    return net.area(net.heel, net.end(rule=20))


def residual_area(afloat: Afloat, sheet: Sheet) -> float:
    sheet.required = 0.053 if _lift(afloat, "alternative").sheltered else 0.080
    net = Heeled(_laden(afloat, sheet), sheet)
    return net.area(net.heel, net.end(largest_lever=net.widest(40), rule=40))


def _after_loss(afloat: Afloat, sheet: Sheet, times: float, more: float) -> tuple[float, float]:
    """Areas 1 and 2, as she swings from where the load held her towards her counter-ballast."""
    lift, laden = _lift(afloat), _laden(afloat, sheet)
    free = afloat if lift.method == "alternative" else afloat.with_weights(hook_load(lift, -1))
    countering = -need(free.displacement) * need(free.tcg) * math.copysign(1, lift.hook.y)
    if not lift.hook.y or countering <= LEAST_COUNTER_BALLAST * lift.hook_load * abs(lift.hook.y):
        raise DoesNotApply(msg("She has no counter-ballast."))
    free = free.towards("starboard" if lift.hook.y > 0 else "port")
    if (before := laden.heel) is None:
        raise Fails(msg("With the load she has no equilibrium."))
    start = sheet.show(
        "start_angle",
        msg("Heel before the loss"),
        before if free.side == "starboard" else -before,
        "°",
        msg("negative towards the load"),
    )
    sheet.draw_curve(msg("Net GZ after the loss"), need(free.curve))
    swung = Heeled(free, sheet, needed_to=40)
    first = swung.area(start, swung.heel, "area_1", area_label("1"), "1")
    return first, swung.reserve(times * first + more, "area_2", area_label("2"), "2")


def loss_ratio(afloat: Afloat, sheet: Sheet) -> float:
    sheet.required = 1.0 if _lift(afloat, "ordinary", "limited_weather").sheltered else 1.4
    first, second = _after_loss(afloat, sheet, sheet.required, 0)
    return ratio(sheet, second, first, msg("Area 2 / area 1"))


def loss_area(afloat: Afloat, sheet: Sheet) -> float:
    sheet.required = 0.0 if _lift(afloat, "alternative").sheltered else 0.037
    first, second = _after_loss(afloat, sheet, 1, sheet.required)
    return sheet.show(
        "difference",
        msg("Area 2 − area 1"),
        second - first,
        "m·rad",
        msg("{second:.4f} − {first:.4f}", second=second, first=first),
    )


LIFTING = RuleSet(
    "is2008.lifting",
    msg("Lifting"),
    cited(TL_2020, "26 D.9"),
    confirmed=True,
    rules=(
        Rule(
            "heel",
            msg("Heel with the load"),
            msg("Lifting heel"),
            "TL 26 D.9.3.2.1, D.9.7.1.2",
            "°",
            heel,
            None,
            "max",
            msg("the appliance's limit; by the alternative method also 10° and the deck edge"),
        ),
        Rule(
            "trim",
            msg("Trim with the load"),
            msg("Lifting trim"),
            "TL 26 D.9.7.1.2.3",
            "°",
            trim,
            None,
            "max",
            msg("the appliance's limit"),
        ),
        Rule(
            "freeboard",
            msg("Freeboard with the load"),
            msg("Freeboard"),
            "TL 26 D.9.3.2, D.9.4.1.2.1",
            "m",
            freeboard,
            limit_words=msg("0.5 m in sheltered water; otherwise 1 m or 0.75·Hs; 0 in limited weather"),
        ),
        Rule(
            "wind_area_ratio",
            msg("Righting area over the wind's"),
            "ARL/AHL",
            "TL 26 D.9.4.1.2.2",
            "",
            wind_area_ratio,
            1.4,
            reading=msg("The arm is constant, at 504·(V/26)² Pa."),
        ),
        Rule("area_to_20", msg("Net area to 20°"), msg("Area to 20°"), "TL 26 D.9.4.1.2.3", "m·rad", area_to_20, 0.03),
        Rule(
            "residual_area",
            msg("Residual area with the load"),
            msg("Residual area"),
            "TL 26 D.9.7.1.1",
            "m·rad",
            residual_area,
            limit_words=msg("0.080 m·rad; 0.053 in sheltered water"),
        ),
        Rule(
            "loss_of_load",
            msg("Loss of the hook load, area 2 over 1"),
            msg("Loss, 2/1"),
            "TL 26 D.9.5.1",
            "",
            loss_ratio,
            limit_words=msg("1.4; 1.0 in sheltered water"),
        ),
        Rule(
            "loss_of_load_area",
            msg("Loss of the hook load, area 2 less 1"),
            msg("Loss, 2 − 1"),
            "TL 26 D.9.7.2",
            "m·rad",
            loss_area,
            limit_words=msg("0.037 m·rad; 0 in sheltered water"),
        ),
    ),
    reading=msg(
        "The portal hangs the load on the hook. She has counter-ballast if without it G lies to the other side."
    ),
)
