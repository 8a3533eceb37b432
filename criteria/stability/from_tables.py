"""Draught, trim, GM and the GZ curve from hydrostatic and KN tables."""

from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from criteria.messages import msg, quantity
from criteria.phrases import trim_words
from criteria.stability.afloat import Afloat
from criteria.stability.curve import GZCurve
from criteria.stability.loading import Loading
from criteria.stability.tables import ByTrim, Column, Tables
from criteria.stability.totals import declared_trim
from criteria.stability.unknown import Incomplete, OutOfRange, Unknown, attempt, known

TRIM_ALLOWANCE = 0.005  # of Lpp, outside the tables' trims: TL 26 B.8.4.4


def float_upright(afloat: Afloat, tables: Tables, loading: Loading) -> float:
    """Sets draught, trim and GM, and returns the trim at which the tables are entered."""
    displacement, vcg = loading.displacement, loading.centre[2]
    try:
        trim = afloat.trim = _balance(afloat, tables, loading)
    except OutOfRange:
        raise
    except Incomplete as error:
        afloat.trim = Unknown(str(error))
        trim = _assumed_trim(afloat, str(error))
    warn_of_trim(afloat, tables.hydrostatics, trim, msg("hydrostatics"))

    def look_up(name: str) -> float:
        return tables.hydrostatic(name, displacement, trim)

    source = msg("from the hydrostatics at {mass}, {trim}", mass=quantity(displacement, "t"), trim=trim_words(trim))
    draught = draught_in(tables, displacement, trim, afloat.vessel.lpp)
    nearest = sum(at * share for at, _, share in tables.hydrostatics.around(trim))
    afloat.draught = afloat.show("draught", msg("Draught at Lpp/2"), draught, "m", source)
    afloat.lwl = attempt(lambda: look_up("lwl"))
    kmt = afloat.show("kmt", "KMt", look_up("kmt"), "m", source)
    found = {name: known(attempt(partial(look_up, name))) for name in ("lcb", "vcb", "lcf", "mct", "tpc", "kmt")}
    afloat.hydrostatics.update({name: value for name, value in found.items() if value is not None}, gm_solid=kmt - vcg)
    if found["lcb"] is not None and found["mct"] and found["vcb"] is not None:
        afloat.hydrostatics["lcb"] -= (trim - nearest) * 100 * found["mct"] / displacement
        afloat.hydrostatics["gml"] = 100 * found["mct"] * afloat.vessel.lpp / displacement + found["vcb"] - vcg
    elif trim != nearest:
        afloat.hydrostatics.pop("lcb", None)
    loading.show_gm(afloat, kmt)
    return trim


def draught_in(tables: Tables, displacement: float, trim: float, lpp: float) -> float:
    draught = tables.hydrostatic("draught", displacement, trim)
    nearest = sum(at * share for at, _, share in tables.hydrostatics.around(trim))
    if (lcf := known(attempt(lambda: tables.hydrostatic("lcf", displacement, trim)))) is not None:
        # Trimming on from the nearest table, she turns about the centre of flotation.
        draught += (trim - nearest) * (lcf / lpp - 0.5)
    return draught


def incline(afloat: Afloat, tables: Tables, loading: Loading, trim: float) -> None:
    """GZ = KN − (KG + free surface)·sin φ − |TCG|·cos φ, towards the side of the list."""
    warn_of_trim(afloat, tables.cross_curves, trim, msg("cross curves"))
    _, tcg, vcg = loading.centre
    kn = tables.kn(loading.displacement, trim)
    angle = np.radians(kn.heel)
    fluid_kg = vcg + loading.free_surface_correction
    afloat.show(
        "fluid_kg",
        msg("KG, fluid"),
        fluid_kg,
        "m",
        msg("GZ = KN − {kg:.3f}·sin φ − {tcg:.3f}·cos φ", kg=fluid_kg, tcg=abs(tcg)),
        "TL 26 B.3.9.2",
    )
    afloat.side = "port" if tcg > 1e-9 else "starboard"
    afloat.curve = GZCurve(kn.heel, kn.lever - fluid_kg * np.sin(angle) - abs(tcg) * np.cos(angle), kn.why_it_ends)


def warn_of_trim(afloat: Afloat, tables: ByTrim[Any], trim: float, title: str) -> None:
    if tables.beyond(trim) > TRIM_ALLOWANCE * afloat.vessel.lpp:
        [(nearest, _, _)] = tables.around(trim)
        afloat.remark(
            "tables.out_of_range",
            "warning",
            msg(
                "Her trim is more than 0.5 % of Lpp outside the {tables}; the nearest table, at {nearest}, was "
                "used. Give tables that cover this trim (TL 26 B.8.4.4).",
                tables=title,
                nearest=trim_words(nearest),
            ),
            "trim",
        )


def _balance(afloat: Afloat, tables: Tables, loading: Loading) -> float:
    """The trim that puts B on the true vertical through G: LCG − LCB = (VCG − VCB)·trim/Lpp."""
    displacement, (lcg, _, vcg), lpp = loading.displacement, loading.centre, afloat.vessel.lpp
    by_trim = tables.hydrostatics

    def height_of_g(table: dict[str, Column]) -> float:
        return vcg - table["vcb"].at(displacement) if table["vcb"].covers(displacement) else 0.0

    def lever(trim: float) -> float:
        """B forward of G's vertical, which trims her further by the stern."""
        table = by_trim.tables[trim]
        return table["lcb"].at(displacement) - lcg + height_of_g(table) * trim / lpp

    def show(trim: float, formula: str) -> float:
        return afloat.show("trim", msg("Trim, positive by the stern"), trim, "m", formula)

    reaching = [trim for trim in by_trim.trims if by_trim.tables[trim]["draught"].covers(displacement)]
    levers = {trim: lever(trim) for trim in reaching or [min(by_trim.trims, key=abs)]}
    for (low, before), (high, after) in pairwise(levers.items()):
        if before >= 0 >= after and before != after:
            return show(
                low + (high - low) * before / (before - after),
                msg(
                    "B under G: between the tables at {low:g} and {high:g} m, where B is {forward} forward and {aft} aft of G",
                    low=low,
                    high=high,
                    forward=quantity(before, "m"),
                    aft=quantity(-after, "m"),
                ),
            )
    if any(before < after for before, after in pairwise(levers.values())):
        raise OutOfRange(
            msg(
                "No trim in the hydrostatics puts B under G, and LCB moves forward as she trims by the stern. "
                "Check the sign of trim and of x in the booklet's conventions."
            )
        )
    start = min(levers, key=lambda trim: abs(levers[trim]))
    if abs(levers[start]) < 1e-9:
        return show(start, msg("B is under G at the table's own trim"))
    table = by_trim.tables[start]
    if table["mct"].covers(displacement) and (mct := table["mct"].at(displacement)) > 0:
        moment = 100 * mct - displacement * height_of_g(table) / lpp
    elif len(levers) > 1:
        neighbour = sorted(levers, key=lambda trim: abs(trim - start))[1]
        moment = displacement * (levers[start] - levers[neighbour]) / (neighbour - start)
    else:
        raise Incomplete(msg("The booklet gives no MCT."))
    if moment <= 0:
        raise OutOfRange(msg("The hydrostatics give no moment against trim. Check that MCT is in t·m/cm."))
    return show(
        start + displacement * levers[start] / moment,
        msg(
            "table's trim + Δ·(B forward of G) / moment a metre = {trim:g} + {mass:.1f} × {lever:.3f} / {moment:.0f}",
            trim=start,
            mass=displacement,
            lever=levers[start],
            moment=moment,
        ),
    )


def _assumed_trim(afloat: Afloat, why: str) -> float:
    stated = declared_trim(afloat.condition.declared) if afloat.condition.declared else None
    used = trim_words(0.0) if stated is None else msg("the declared trim, {trim}", trim=trim_words(stated))
    message = msg("The trim was not recalculated. {why} The tables were entered at {trim}.", why=why, trim=used)
    afloat.remark("tables.trim_assumed", "warning", message, "trim")
    return stated or 0.0
