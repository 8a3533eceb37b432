"""`series.turkish_fishing`: Aydın and Akyıldız's series of fishing boats for Turkish waters. Advisory."""

import numpy as np

from criteria.booklet.vessel import Vessel
from criteria.messages import msg, quantity
from criteria.phrases import listing
from criteria.rules.rule import Rule, RuleSet, Sheet
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete, known, need

LENGTHS, BLOCKS = (20.0, 28.57), (0.377, 0.539)
KG_OVER_DEPTH = (0.672, 0.688, 0.703, 0.719, 0.735, 0.750, 0.766, 0.781, 0.797, 0.813)
# The range of stability by block coefficient, from their tables 2 and 3. 80 stands for 80° or more.
RANGE_LIGHT = {
    0.377: (80, 80, 80, 80, 80, 80, 80, 80, 77, 73),
    0.391: (80, 80, 80, 80, 80, 80, 80, 79, 74, 70),
    0.405: (80, 80, 80, 80, 80, 80, 80, 75, 71, 66),
    0.418: (80, 80, 80, 80, 80, 80, 77, 73, 68, 64),
    0.431: (80, 80, 80, 80, 80, 79, 75, 71, 66, 62),
    0.444: (80, 80, 80, 80, 80, 77, 73, 68, 64, 60),
    0.457: (80, 80, 80, 80, 79, 75, 71, 66, 62, 58),
    0.471: (80, 80, 80, 80, 77, 73, 69, 65, 61, 56),
    0.483: (80, 80, 80, 79, 75, 71, 67, 63, 59, 54),
    0.496: (80, 80, 80, 78, 74, 70, 65, 62, 57, 53),
    0.510: (80, 80, 80, 76, 72, 68, 64, 60, 55, 51),
    0.524: (80, 80, 78, 74, 70, 66, 62, 58, 54, 50),
    0.539: (80, 80, 76, 72, 68, 65, 61, 57, 53, 48),
}
RANGE_LOADED = {
    0.377: (80, 80, 80, 76, 71, 67, 63, 59, 55, 52),
    0.391: (80, 80, 80, 74, 70, 65, 61, 57, 54, 50),
    0.405: (80, 80, 78, 73, 68, 64, 60, 56, 52, 49),
    0.418: (80, 80, 76, 71, 66, 62, 58, 54, 51, 47),
    0.431: (80, 79, 74, 69, 65, 61, 57, 53, 50, 46),
    0.444: (80, 78, 73, 68, 64, 59, 55, 52, 48, 45),
    0.457: (80, 76, 71, 67, 62, 58, 54, 50, 47, 43),
    0.471: (80, 75, 70, 65, 61, 57, 53, 49, 45, 42),
    0.483: (78, 73, 68, 64, 60, 55, 52, 48, 44, 41),
    0.496: (77, 72, 67, 63, 58, 54, 50, 46, 43, 39),
    0.510: (76, 71, 66, 61, 57, 53, 49, 45, 41, 37),
    0.524: (74, 69, 65, 60, 56, 52, 47, 43, 40, 35),
    0.539: (73, 68, 63, 59, 54, 50, 46, 42, 38, 33),
}
KG_LIGHT, KG_LOADED = (9.112, -14.238, 6.812, -0.252), (5.015, -6.453, 2.077, 0.672)  # their equations 5 and 6
BREADTH, DEPTH, LOADED, LIGHT = 5.714, 3.2, 2.285, 0.75 * 2.285  # m; every boat of the series has these
ALIKE = 0.02  # the share by which a size may differ from the series'
SAME_BLOCK = 0.03  # and her displacement from that of her stated CB, which leaves out the shell and the keel


def _is_about(size: float, series: float) -> bool:
    return abs(size / series - 1) <= ALIKE


def _refuse_other_sizes(vessel: Vessel, draught: float) -> None:
    """Only her length may differ: the limits were found against criteria in metres, so they do not scale."""
    sizes = [
        (msg("her breadth"), vessel.breadth, BREADTH, BREADTH),
        (msg("her depth"), vessel.depth, DEPTH, DEPTH),
        (msg("her design draught"), vessel.summer_draught or LOADED, LOADED, LOADED),
        (msg("her draught in this condition"), draught, LIGHT, LOADED),
    ]
    outside = [
        msg("{size} is {value}", size=name, value=quantity(value, "m"))
        for name, value, least, most in sizes
        if not least * (1 - ALIKE) <= value <= most * (1 + ALIKE)
    ]
    if outside:
        raise Incomplete(
            msg(
                "She is outside the series: {sizes}. Its boats are 5.714 m broad and 3.2 m deep, and draw from 1.714 m "
                "light to 2.285 m loaded.",
                sizes=listing(outside),
            )
        )


def _refuse_another_fullness(afloat: Afloat, stated: float, draught: float) -> None:
    """A finer boat is allowed a higher KG. At a lighter draught she may be finer than she is loaded, never fuller."""
    if (mass := known(afloat.displacement)) is None:
        return
    found = mass / (afloat.water_density * afloat.vessel.lpp * afloat.vessel.breadth * draught)
    if found > stated * (1 + SAME_BLOCK) or (_is_about(draught, LOADED) and found < stated * (1 - SAME_BLOCK)):
        message = msg(
            "Her block coefficient is stated as {stated:.3f}, and her displacement gives {found:.3f}. Correct one of them.",
            stated=stated,
            found=found,
        )
        raise Incomplete(message)


def _block(afloat: Afloat, sheet: Sheet, draught: float) -> float:
    vessel = afloat.vessel
    if vessel.block_coefficient:
        _refuse_another_fullness(afloat, vessel.block_coefficient, draught)
        return sheet.show("block_coefficient", "CB", vessel.block_coefficient, "", msg("as stated"))
    if not _is_about(draught, LOADED):
        raise Incomplete(
            msg("The series goes by the block coefficient at the design draught. Add her block coefficient.")
        )
    block = need(afloat.displacement) / (afloat.water_density * vessel.lpp * vessel.breadth * draught)
    return sheet.show("block_coefficient", "CB", block, "", "Δ / (ρ·Lpp·B·d)")


def highest_kg(afloat: Afloat, sheet: Sheet) -> float:
    vessel, draught = afloat.vessel, need(afloat.draught)
    _refuse_other_sizes(vessel, draught)
    block = _block(afloat, sheet, draught)
    if not (LENGTHS[0] <= vessel.lpp <= LENGTHS[1] and BLOCKS[0] <= block <= BLOCKS[1]):
        raise Incomplete(msg("She is outside the series: Lpp from 20 to 28.57 m, and CB from 0.377 to 0.539."))
    light, laden = float(np.polyval(KG_LIGHT, block)), float(np.polyval(KG_LOADED, block))
    loaded = not _is_about(draught, LIGHT)  # whose range of stability is the shorter
    if not loaded:
        share, formula = light, msg("D × {share:.4f}, by equation 5 (light)", share=light)
    elif _is_about(draught, LOADED):
        share, formula = laden, msg("D × {share:.4f}, by equation 6 (loaded)", share=laden)
    else:
        share = min(light, laden)
        formula = msg("D × {share:.4f}, the lesser of equations 5 and 6", share=share)
    sheet.required = sheet.show("kg_max", "KGmax", share * vessel.depth, "m", formula)
    kg = sheet.show("kg", msg("KG, fluid"), need(afloat.vcg) + (known(afloat.free_surface_correction) or 0.0), "m")
    if KG_OVER_DEPTH[0] <= (height := kg / vessel.depth) <= KG_OVER_DEPTH[-1]:
        table = RANGE_LOADED if loaded else RANGE_LIGHT
        angle = float(np.interp(block, list(table), [np.interp(height, KG_OVER_DEPTH, row) for row in table.values()]))
        label = (
            msg("Range of stability in the series is at least")
            if angle >= 80
            else msg("Range of stability in the series")
        )
        sheet.show("range", label, angle, "°", msg("at KG/D = {height:.3f}", height=height))
    return kg


TURKISH_SERIES = RuleSet(
    "series.turkish_fishing",
    msg("Turkish fishing-boat series"),
    msg("Aydın and Akyıldız, equations 5 and 6, tables 1 to 3"),
    confirmed=True,
    rules=(
        Rule(
            "kg_max",
            msg("KG against the series' highest"),
            msg("Series KG"),
            msg("Aydın and Akyıldız, equations 5 and 6"),
            "m",
            highest_kg,
            None,
            "max",
            msg("by CB and depth"),
        ),
    ),
    mandatory=False,
    reading=msg(
        "Her breadth, depth and draught must be within 2 % of the series'. Between its light and loaded draughts, the "
        "lesser limit is used."
    ),
)
