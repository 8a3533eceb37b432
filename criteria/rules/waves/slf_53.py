"""`slf53.parametric_roll`, as Yıldız's thesis gives it: a window of speeds, and inside it a ratio."""

import math

from criteria.booklet.base import GRAVITY
from criteria.messages import Message, msg, quantity
from criteria.rules.rule import KNOT, DoesNotApply, Fails, Rule, RuleSet, Scratch, Sheet, cited
from criteria.rules.waves.roll_motion import calm_gm, service_speed
from criteria.rules.waves.susceptibility import CRESTS, THESIS, design_height, gm_swing, natural_period
from criteria.stability.seaway import Seaway
from criteria.stability.unknown import Incomplete, attempt, known

USUAL_LIMIT = 0.49


def _slf_equation(number: str) -> Message:
    return msg("IMO SLF 53, as in Yıldız, equation {number}", number=number)


def speed_window(sea: Seaway, sheet: Sheet) -> float:
    length, period = sea.afloat.vessel.lpp, natural_period(sea, sheet)

    def bound(number: int, k: int) -> float:
        froude = 1 / math.sqrt(2 * math.pi) - math.sqrt(k * length / GRAVITY) / period
        knots = math.sqrt(GRAVITY * length) / 0.5144 * froude
        formula = msg("√(gL)/0.5144 · (1/√(2π) − √({k}L/g) / T0), T0 = {period}", k=k, period=quantity(period, "s"))
        return sheet.show(
            f"speed_{number}", msg("Speed {number}, negative in head seas", number=number), knots, "kn", formula
        )

    fast, slow = bound(1, 2), bound(2, 6)
    sheet.required = sheet.show("limit", msg("Least speed in the window"), max(slow, -fast, 0.0), "kn")
    if not sheet.required:
        raise Fails(
            msg(
                "The window runs from {slow} in head seas, through rest, to {fast} in following seas.",
                slow=quantity(-slow, "kn"),
                fast=quantity(fast, "kn"),
            )
        )
    return service_speed(sea) / KNOT


def _gate(sea: Seaway) -> None:
    """Where the window cannot be found, or her speed is not stated, she is taken to be in it."""
    window = Scratch(None)
    try:
        speed = speed_window(sea, window)
    except (Fails, Incomplete):
        return
    if window.required and speed < window.required:
        message = msg(
            "Her service speed of {speed} is short of the window, which starts at {least}, so she is not susceptible.",
            speed=quantity(speed, "kn"),
            least=quantity(window.required, "kn"),
        )
        sea.afloat.assume("waves.speed_window", msg("She is taken never to pass her stated service speed in a seaway."))
        raise DoesNotApply(message)


def _limit(sea: Seaway, sheet: Sheet) -> float:
    f, n, damping = sea.stated.amplification, sea.stated.cycles, sea.stated.level_1_damping
    limit = round(2 * math.log(2 * f) / (math.pi * n) + 4 * damping, 2)
    formula = msg(
        "2·(ln f + ln 2) / (π·n) + 4·δ/ω, with f = {f:g}, n = {n:g}, δ/ω = {damping:g}; to two places",
        f=f,
        n=n,
        damping=damping,
    )
    if limit > USUAL_LIMIT:
        message = msg("The stated cycles, amplification or damping raise the limit of the level 1 ratio above 0.49.")
        sea.afloat.assume("waves.level_1_limit", message)
    sheet.required = sheet.show("limit", msg("Limit"), limit, "", formula)
    return limit


def _beside_it_balanced(sea: Seaway, sheet: Sheet, ratio: float, limit: float) -> None:
    length = sea.afloat.vessel.lpp
    gms = known(attempt(lambda: sea.gms(length, design_height(length), CRESTS))) if sea.has_hull else None
    if gms is None or gms.max() + gms.min() <= 0:
        return
    balanced, how = float((gms.max() - gms.min()) / (gms.max() + gms.min())), msg("for comparison only")
    if ratio <= limit < sheet.show("ratio_balanced", msg("GMa / GMm, balanced"), balanced, "", how):
        sheet.remarks.append(
            msg("Balanced on the wave she would not clear: the ratio is then {ratio:.3f}.", ratio=balanced)
        )


def level_1(sea: Seaway, sheet: Sheet) -> float:
    _gate(sea)
    limit, (mean, swing) = _limit(sea, sheet), gm_swing(sea, sheet)
    ratio = sheet.show("ratio", "GMa / GMm", swing / mean, "", msg("{swing:.3f} / {mean:.3f}", swing=swing, mean=mean))
    _beside_it_balanced(sea, sheet, ratio, limit)
    return ratio


def calm_ratio(sea: Seaway, sheet: Sheet) -> float:
    _gate(sea)
    _limit(sea, sheet)
    gm, (_, swing) = calm_gm(sea), gm_swing(sea, sheet)
    return sheet.show("ratio", "GMa / GM0", swing / gm, "", msg("{swing:.3f} / {gm:.3f}", swing=swing, gm=gm))


SLF_53 = RuleSet(
    "slf53.parametric_roll",
    msg("Parametric roll: the level 1 proposal"),
    cited(THESIS, msg("section 3.3 (SLF 53)")),
    confirmed=True,
    rules=(
        Rule(
            "speed_window",
            msg("Service speed short of the window of resonance"),
            msg("Speed window"),
            _slf_equation("3.18"),
            "kn",
            speed_window,
            limit="max",
            limit_words=msg("the least speed in the window"),
            advisory=True,
        ),
        Rule(
            "level_1",
            msg("Swing of GM over its mean"),
            "GMa/GMm",
            _slf_equation("3.33"),
            "",
            level_1,
            limit="max",
            limit_words=msg("0.49, with the usual cycles, amplification and damping"),
        ),
        Rule(
            "calm_ratio",
            msg("Swing of GM over her GM in calm water"),
            "GMa/GM0",
            _slf_equation("3.34"),
            "",
            calm_ratio,
            limit="max",
            limit_words=msg("0.49, with the usual cycles, amplification and damping"),
            advisory=True,
        ),
    ),
    mandatory=False,
    reading=msg(
        "She is in the window if any speed up to her service speed is, and only then are the ratios applied. That over "
        "her mean GM decides, as in the worked examples. GM on the wave is found at her calm-water draught and trim."
    ),
    study="waves",
)
