"""`is2008.timber`: the alternative for timber deck cargo, TL 26 C.3.2."""

from criteria.messages import msg
from criteria.rules.intact.general import area_rule, gm_rule, gz_max_rule
from criteria.rules.rule import TL_2020, RuleSet, cited

TIMBER = RuleSet(
    "is2008.timber",
    msg("Timber deck cargo"),
    cited(TL_2020, "26 C.3.2"),
    confirmed=True,
    rules=(area_rule(0, 40, 0.08, "TL 26 C.3.2.1"), gz_max_rule(0.25, "TL 26 C.3.2.2"), gm_rule(0.10, "TL 26 C.3.2.3")),
    reading=msg(
        "With this rule set, the weather criterion drops its deck-edge limit. The cargo gains 10 % in water "
        "except at departure."
    ),
)
