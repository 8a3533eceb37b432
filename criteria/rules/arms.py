"""A ship under a heeling arm: where she settles, and what she has left."""

import math

import numpy as np

from criteria.messages import Message, joined, msg, quantity
from criteria.rules.rule import Fails, Sheet
from criteria.stability.afloat import NEVER, Afloat
from criteria.stability.curve import Floats
from criteria.stability.unknown import known, need

RESIDUAL_AREA = msg("Residual area")
ANGLE_NAMES = {
    "appliance": msg("the appliance's limit"),
    "beam_ends": msg("beam ends"),
    "deck_edge": msg("deck edge"),
    "downflooding": msg("downflooding"),
    "half_the_largest_GZ": msg("half the largest GZ"),
    "largest_lever": msg("largest lever"),
    "roll": msg("roll"),
    "rule": msg("rule"),
    "second_crossing": msg("second crossing"),
    "widest_gap": msg("widest gap"),
    "wind_arm": msg("wind arm"),
}


def _least_formula(angles: dict[str, float]) -> Message:
    named = [
        joined(" ", [ANGLE_NAMES.get(name, name), quantity(angle, "°")])
        for name, angle in angles.items()
        if math.isfinite(angle)
    ]
    return msg("min({angles})", angles=joined(", ", named))


def area_label(symbol: str) -> Message:
    return msg("Area {symbol}", symbol=symbol)


def cosine(afloat: Afloat, lever: float, power: float = 1) -> Floats:
    return lever * np.cos(np.radians(need(afloat.curve).heel)).clip(0) ** power


class Heeled:
    """`arm` is a constant, or a lever for each of the curve's angles. No crossing before `needed_to` is a fail."""

    def __init__(
        self, afloat: Afloat, sheet: Sheet, arm: float | Floats = 0.0, label: str = "", needed_to: float = 30
    ) -> None:
        self.afloat, self.sheet, self.label = afloat, sheet, label or None
        self.curve = need(afloat.curve)
        self.residual = self.curve.less(arm)
        if label:
            sheet.draw_arm(label, self.curve, arm)
        if (heel := self.residual.equilibrium()) is None:
            self.curve.reach(min(needed_to, known(afloat.downflooding_angle) or NEVER))
            last = min(self.curve.last, 90)
            if label:
                raise Fails(
                    msg("GZ does not reach the heeling arm up to {last:g}°: she has no equilibrium.", last=last)
                )
            raise Fails(msg("GZ does not reach zero up to {last:g}°: she has no equilibrium.", last=last))
        self.heel = heel
        sheet.mark(quantity(heel, "°"), heel, self.curve.at(heel))
        sheet.show(
            "heel",
            msg("Angle of equilibrium"),
            heel,
            "°",
            msg("where GZ = {lever}", lever=quantity(self.curve.at(heel), "m", 4)),
        )

    def dry_heel(self) -> float:
        """The heel, provided that she has not flooded on the way."""
        limit = self.sheet.required or 0.0
        self.sheet.mark(msg("limit {limit}", limit=quantity(limit, "°")), limit)
        if self.heel <= limit and (flooding := need(self.afloat.downflooding_angle)) < self.heel:
            raise Fails(
                msg(
                    "She floods at {flooding}, before she settles at {heel}.",
                    flooding=quantity(flooding, "°"),
                    heel=quantity(self.heel, "°"),
                )
            )
        return self.heel

    def end(self, **others: float) -> float:
        """The least of downflooding, the second crossing and any other angles. It is infinite if the curve has none."""
        vanishing = self.residual.vanishing_angle(self.heel)
        ends = {
            "downflooding": need(self.afloat.downflooding_angle),
            "second_crossing": NEVER if vanishing is None else vanishing,
            **others,
        }
        if (end := min(ends.values())) < NEVER:
            self.sheet.show("end_angle", msg("To"), end, "°", _least_formula(ends))
        return end

    def widest(self, most: float) -> float:
        """The angle of the largest residual lever up to `most`."""
        stop = min(most, need(self.afloat.downflooding_angle))
        self.curve.reach(stop)
        return self.residual.largest(min(self.heel, stop), stop)[0]

    def area(self, start: float, end: float, name: str = "area", label: str = RESIDUAL_AREA, symbol: str = "") -> float:
        """The diagram names it by `symbol`, or else by its size."""
        area = abs(self.residual.area(start, end))
        self.sheet.shade(symbol or quantity(area, "m·rad"), start, end, self.label)
        if self.label:
            formula = msg(
                "between GZ and the arm, from {start} to {end}", start=quantity(start, "°"), end=quantity(end, "°")
            )
        else:
            formula = msg(
                "between GZ and the axis, from {start} to {end}", start=quantity(start, "°"), end=quantity(end, "°")
            )
        return self.sheet.show(name, label, area, "m·rad", formula)

    def reserve(
        self, enough: float, name: str = "area", label: str = RESIDUAL_AREA, symbol: str = "", **ends: float
    ) -> float:
        """The area from equilibrium to `end`. A curve that stops short will do if it has shown `enough` by then."""
        if (end := self.end(**ends)) > self.curve.last and self.residual.area(self.heel, self.curve.last) >= enough:
            self.sheet.at_least(msg("The curve ends before the area does, so the area is at least this."))
            end = self.curve.last
        return self.area(self.heel, end, name, label, symbol)

    def range(self) -> float:
        end = self.end()
        if end > self.curve.last:
            self.curve.reach(self.heel + (self.sheet.required or 0))
            self.sheet.at_least(msg("GZ is still positive where the curve ends, so the range is at least this."))
            end = self.curve.last
        self.sheet.span(msg("range {range}", range=quantity(max(end - self.heel, 0), "°")), self.heel, end)
        return self.sheet.show(
            "range",
            msg("Range of stability"),
            max(end - self.heel, 0.0),
            "°",
            msg("{end:.1f} − {heel:.1f}", end=end, heel=self.heel),
        )


def least_of(sheet: Sheet, **angles: float) -> float:
    """Sets the sheet's limit to the least of some named angles."""
    sheet.required = sheet.show("limit", msg("Limit"), min(angles.values()), "°", _least_formula(angles))
    return sheet.required


def heel_within_deck_edge(heeled: Heeled, **angles: float) -> float:
    """Beyond the other limits she fails wherever the deck edge is, so it need not then be known."""
    deck_edge = heeled.afloat.deck_edge_angle
    beyond = heeled.heel > min(angles.values()) and known(deck_edge) is None
    least_of(heeled.sheet, **angles, deck_edge=NEVER if beyond else need(deck_edge))
    return heeled.dry_heel()


def ratio(sheet: Sheet, more: float, less: float, label: str) -> float:
    # A ship that the arm barely heels has next to no area under it.
    return sheet.show(
        "ratio", label, min(more / max(less, 1e-9), 999.0), "", msg("{more:.4f} / {less:.4f}", more=more, less=less)
    )
