"""`is2008.anchor_handling`: under the pull of an anchor wire, TL 26 D.7."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from criteria.booklet.base import GRAVITY
from criteria.booklet.operations import AnchorHandling
from criteria.messages import msg, quantity
from criteria.result.condition import LoadItem
from criteria.result.limits import Table
from criteria.rules.arms import Heeled, cosine, heel_within_deck_edge
from criteria.rules.intact.supply import stern_freeboard, stern_rule
from criteria.rules.rule import TL_2020, Rule, RuleSet, Scratch, Sheet, cited, guarded, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, need

CLAUSE = "TL 26 D.7.2.1"
LEAST_ANGLE = 5.0


@dataclass(frozen=True)
class Pulled:
    afloat: Afloat
    """With the wire's downward pull on her stern."""
    lever: float

    @classmethod
    def by(cls, wire: AnchorHandling, afloat: Afloat, sheet: Sheet) -> "Pulled":
        alpha, tension = math.radians(max(wire.wire_angle, LEAST_ANGLE)), wire.tension
        y = min(wire.pin_offset + wire.pin_to_stern * math.tan(min(alpha, 1.57)), afloat.vessel.breadth / 2)
        sheet.show(
            "y",
            msg("Wire's offset y"),
            y,
            "m",
            msg("min(y0 + x·tan α, B/2), at α = {alpha:g}°", alpha=math.degrees(alpha)),
            CLAUSE,
        )
        worst = math.atan2(y, wire.pin_height * math.sin(alpha))
        least = math.acos(min(1.5 * wire.bollard_pull / max(tension * math.cos(alpha), 1e-9), 1))
        beta = max(worst, least)
        sheet.show(
            "beta",
            msg("Wire's dip β"),
            math.degrees(beta),
            "°",
            msg("max(atan(y / (h·sin α)), acos(1.5·BP / (Fp·cos α)))"),
            CLAUSE,
        )
        moment = tension * (wire.pin_height * math.sin(alpha) * math.cos(beta) + y * math.sin(beta))
        sheet.show(
            "moment",
            msg("Heeling moment"),
            moment,
            "kN·m",
            msg("Fp·(h·sin α·cos β + y·sin β), with Fp = {tension:g} kN", tension=tension),
            CLAUSE,
        )
        load = sheet.show(
            "vertical_load", msg("Downward pull Fv"), tension * math.sin(beta) / GRAVITY, "t", "Fp·sin β / g", CLAUSE
        )
        wire_load = LoadItem(name=msg("Wire"), kind="allowance", mass=load, lcg=wire.stern.x, tcg=0, vcg=wire.stern.z)
        loaded = afloat.with_weights(wire_load).towards(afloat.side)
        mass = need(loaded.displacement)
        sheet.draw_curve(msg("GZ with the wire's pull"), need(loaded.curve))
        return cls(
            loaded,
            sheet.show(
                "lever",
                msg("Arm upright"),
                moment / GRAVITY / mass,
                "m",
                msg("M / (g·Δ2), with Δ2 = {mass}", mass=quantity(mass, "t")),
                CLAUSE,
            ),
        )

    def heeled(self, sheet: Sheet) -> Heeled:
        return Heeled(self.afloat, sheet, cosine(self.afloat, self.lever), msg("wire"), 15)

    def area(self, sheet: Sheet) -> float:
        return self.heeled(sheet).reserve(0.07)

    def residual_lever(self, sheet: Sheet) -> float:
        heeled = self.heeled(sheet)
        end = min(heeled.end(), 90)
        angle, lever = heeled.residual.largest(min(heeled.heel, end), min(end, heeled.curve.last))
        if lever < 0.2:
            heeled.curve.reach(end)
        sheet.mark(msg("{lever} over the arm", lever=quantity(lever, "m")), angle, heeled.curve.at(angle))
        return sheet.show(
            "residual_lever", msg("Largest residual lever"), lever, "m", msg("at {angle}", angle=quantity(angle, "°"))
        )

    def heel(self, sheet: Sheet) -> float:
        sheet.required = 15.0
        heeled = self.heeled(sheet)
        _, largest = heeled.curve.largest(0, min(need(self.afloat.downflooding_angle), heeled.curve.last, 90))
        return heel_within_deck_edge(
            heeled, half_the_largest_GZ=heeled.curve.less(largest / 2).equilibrium() or 0.0, rule=15
        )


def _pulled(afloat: Afloat, sheet: Sheet) -> Pulled:
    return Pulled.by(
        stated(afloat.condition.anchor_handling, msg("the condition's anchor-handling data")), afloat, sheet
    )


def tension(afloat: Afloat, sheet: Sheet) -> float:
    wire = stated(afloat.condition.anchor_handling, msg("the condition's anchor-handling data"))
    sheet.required = sheet.show("limit", msg("Design tension Fd"), wire.design_tension, "kN")
    return sheet.show("tension", msg("Wire tension Fp"), wire.tension, "kN")


ANCHOR_HANDLING = RuleSet(
    "is2008.anchor_handling",
    msg("Anchor handling"),
    cited(TL_2020, "26 D.7"),
    confirmed=True,
    rules=(
        Rule(
            "residual_area",
            msg("Residual area over the wire's arm"),
            msg("Residual area"),
            "TL 26 D.7.4.2",
            "m·rad",
            lambda a, s: _pulled(a, s).area(s),
            0.07,
        ),
        Rule(
            "residual_gz",
            msg("Largest residual lever"),
            msg("Residual GZ"),
            "TL 26 D.7.4.3",
            "m",
            lambda a, s: _pulled(a, s).residual_lever(s),
            0.2,
        ),
        Rule(
            "heel",
            msg("Heel under the wire"),
            msg("Wire heel"),
            "TL 26 D.7.4.4",
            "°",
            lambda a, s: _pulled(a, s).heel(s),
            None,
            "max",
            msg("15°, the deck-edge angle, or where GZ is half its largest"),
        ),
        guarded(stern_rule("TL 26 D.7.4.5"), lambda a, s: _pulled(a, s).afloat),
        Rule(
            "tension",
            msg("Wire tension"),
            msg("Tension"),
            CLAUSE,
            "kN",
            tension,
            None,
            "max",
            msg("the design tension"),
        ),
    ),
    reading=msg(
        "The wire's downward pull is a weight on the centreline where it leaves the deck. α is never under 5°."
    ),
)


def permissible_tension(afloat: Afloat, wire: AnchorHandling) -> Table:
    """To 0.5 % of the design tension, and never more than at a smaller angle."""

    def governing(angle: float, pull: float) -> str | None:
        trial = wire.model_copy(update={"wire_angle": angle, "tension": pull})
        for side in afloat.sides:
            pulled = Pulled.by(trial, side, Scratch(None))
            checks: tuple[Callable[[Sheet], float], ...] = (
                pulled.area,
                pulled.residual_lever,
                pulled.heel,
                partial(stern_freeboard, pulled.afloat),
            )
            for rule, check in zip(ANCHOR_HANDLING.rules, checks, strict=False):
                if rule.margin_by(check) < 0:
                    return rule.label
        return None

    rows: list[list[float | str | None]] = []
    most = wire.design_tension
    cause: str = msg("Design tension")
    for angle in range(5, 91, 5):
        try:
            low, high = 0.0, most
            if failed := governing(angle, most):
                while high - low > 0.005 * wire.design_tension:
                    middle = (low + high) / 2
                    if fails := governing(angle, middle):
                        high, failed = middle, fails
                    else:
                        low = middle
                most, cause = low, failed
            rows.append([angle, math.floor(most), cause])
        except Incomplete as error:
            rows.append([angle, None, str(error)])
    columns = [msg("Wire angle α (°)"), msg("Permissible tension (kN)"), msg("Governed by")]
    return Table(
        id="permissible_tension",
        title=msg("Permissible wire tension"),
        clause="TL 26 D.7.3",
        condition=afloat.condition.name,
        columns=columns,
        rows=rows,
        decimals=[0, 0, 0],
    )
