"""`tl.floating_dock`: a dock with her ship, in sheltered water."""

import math

from criteria.messages import msg
from criteria.rules.intact.general import gm_rule
from criteria.rules.rule import TL_2020, DoesNotApply, Rule, RuleSet, Sheet, cited, stated
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import need

PONTOON_FREEBOARD = {"rated_load": 0.300, "maximum_load": 0.075}


def _freeboard(afloat: Afloat, sheet: Sheet, deck: float) -> float:
    trim, heel = abs(afloat.trim_or_level()), abs(afloat.heel or 0.0)
    deepest = need(afloat.draught) + trim / 2 + afloat.vessel.breadth / 2 * math.tan(math.radians(heel))
    return sheet.show(
        "freeboard",
        msg("Least freeboard"),
        deck - deepest,
        "m",
        msg("the deck less the deepest draught = {deck:g} − {deepest:.3f}", deck=deck, deepest=deepest),
    )


def wall_freeboard(afloat: Afloat, sheet: Sheet) -> float:
    stated_points = afloat.facts.booklet.deck_edge if afloat.facts else []
    return _freeboard(afloat, sheet, min([afloat.vessel.depth, *(z for _, _, z in stated_points)]))


def pontoon_freeboard(afloat: Afloat, sheet: Sheet) -> float:
    dock = stated(afloat.condition.dock, msg("the condition's docking data"))
    if dock.state not in PONTOON_FREEBOARD:
        raise DoesNotApply(msg("This freeboard is required only with a ship lifted clear."))
    sheet.required = PONTOON_FREEBOARD[dock.state]
    return _freeboard(afloat, sheet, dock.pontoon_depth)


FLOATING_DOCK = RuleSet(
    "tl.floating_dock",
    msg("Floating docks"),
    cited(TL_2020, msg("floating docks, F")),
    confirmed=True,
    rules=(
        gm_rule(1.0, msg("TL, floating docks, F.2")),
        Rule(
            "wall_freeboard",
            msg("Freeboard of the walls"),
            msg("Wall freeboard"),
            msg("TL, floating docks, F.3.2"),
            "m",
            wall_freeboard,
            1.0,
        ),
        Rule(
            "pontoon_freeboard",
            msg("Freeboard of the pontoon"),
            msg("Pontoon freeboard"),
            msg("TL, floating docks, F.3.3, F.3.4"),
            "m",
            pontoon_freeboard,
            limit_words=msg("0.300 m at her rated load; 0.075 m at her greatest"),
        ),
    ),
    reading=msg("The docked ship is a weight. Freeboards are at the deepest corner."),
)
