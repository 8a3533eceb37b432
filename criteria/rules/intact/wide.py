"""`is2008.wide`: a broad, shallow hull whose GZ peaks early, TL 26 B.10.2.3."""

from criteria.messages import msg
from criteria.rules.intact.general import GENERAL, equivalent_rules
from criteria.rules.rule import TL_2020, RuleSet, Sheet, cited, guarded
from criteria.stability.afloat import Afloat
from criteria.stability.unknown import Incomplete

LEAST_BREADTH_OVER_DEPTH = 2.5


def _wide_enough(afloat: Afloat, sheet: Sheet) -> Afloat:
    ratio = sheet.show("breadth_over_depth", "B/D", afloat.vessel.breadth / afloat.vessel.depth)
    if ratio < LEAST_BREADTH_OVER_DEPTH - 1e-9:
        raise Incomplete(
            msg("B/D is {ratio:.2f}, and this alternative is for 2.5 or more. Use the general criteria.", ratio=ratio)
        )
    return afloat


_to_max, _, _, _peak, _ = equivalent_rules("TL 26 B.10.2.3")
WIDE = RuleSet(
    "is2008.wide",
    msg("Wide, shallow hulls"),
    cited(TL_2020, "26 B.10.2.3"),
    confirmed=True,
    rules=(*GENERAL.rules[:4], guarded(_to_max, _wide_enough), guarded(_peak, _wide_enough), GENERAL.rules[5]),
    reading=msg("Only the angle of the peak is eased. The other general criteria still apply."),
)
