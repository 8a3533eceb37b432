"""What a booklet claims that is easier than the rule's own figure, and what each claim changes."""

from collections.abc import Iterator, Mapping, Sequence

from criteria.booklet.terms import CREDITS, Terms
from criteria.booklet.terms import Credit as CreditId
from criteria.damage.layout import Layout
from criteria.facts.damage import has_ro_ro
from criteria.messages import Message, msg, sentences
from criteria.phrases import listing
from criteria.result.criterion import Criterion
from criteria.result.scopes import Credit
from criteria.rules.damage.index import IndexSet
from criteria.rules.damage.standard import USUAL_PERMEABILITY, DamageSet
from criteria.rules.damage.tank_location import Tanks
from criteria.rules.rule import RuleSet

Judged = Mapping[str, Sequence[Criterion]]
"""By the condition's name, and the index's under an empty one."""


def claimed(layout: Layout, rule_sets: Sequence[RuleSet]) -> Iterator[CreditId]:
    assumed = [each.assumptions for each in rule_sets if isinstance(each, DamageSet)]
    assumed += [each.assumptions(name) for each in rule_sets if isinstance(each, IndexSet) for name in each.weights]
    ids, stated = {each.id for each in rule_sets}, layout.ship.stated.damage
    spaces = [space for space in layout.booklet.spaces if space.permeability is not None]
    usual = ((space, each.permeability.get(space.kind, USUAL_PERMEABILITY)) for space in spaces for each in assumed)
    if any((space.permeability or 0.0) < value for space, value in usual):
        yield "permeability"
    if "solas90.passenger" in ids and layout.claims_margin_line:
        yield "margin_line"
    if any(duct.valved for duct in layout.damage.cross_flooding) and any(each.equalises for each in assumed):
        yield "valved_cross_flooding"
    was_raised = stated and stated.compartments != layout.booklet.damage.compartments  # type: ignore[union-attr]
    if ids & {"solas90.passenger", "stockholm"} and was_raised and not has_ro_ro(layout.booklet):
        yield "one_compartment"
    if any(_only_some_tanks_meet(layout, each) for each in rule_sets if each.id == "ibc.damage"):
        yield "tank_location"


def _only_some_tanks_meet(layout: Layout, rule_set: RuleSet) -> bool:
    if not layout.has_draught:
        return False
    each, some = (rule_set.apply(Tanks(layout.particulars, layout.cargo_tanks, flag), "ship") for flag in (False, True))
    return each[0].status != some[0].status


def the_other_way(terms: Terms, name: CreditId) -> Terms:
    others = [each for each in terms.credits if each != name]
    return terms.model_copy(update={"credits": others if name in terms.credits else [*others, name]})


def weighed(name: CreditId, granted: bool, here: Judged, other_way: Judged) -> Credit:
    without, with_it = (_short(each) for each in ((other_way, here) if granted else (here, other_way)))
    gained = [label for key, label in without.items() if key not in with_it]
    decisive = bool({where for where, _ in without} - {where for where, _ in with_it})
    return Credit(
        id=name,
        title=CREDITS[name],
        granted=granted,
        conditions=[where for where in here if where],
        decisive=decisive,
        effect=_effect(list(dict.fromkeys(gained)), bool(with_it)),
    )


def _short(judged: Judged) -> dict[tuple[str, str], str]:
    return {
        (where, each.id): each.label
        for where, criteria in judged.items()
        for each in criteria
        if each.mandatory and each.status in ("fail", "incomplete")
    }


def _effect(gained: list[str], still_short: bool) -> Message:
    if not gained:
        return msg("It changes the outcome of no damage criterion.")
    then = (
        msg("Even with it she falls short after damage.")
        if still_short
        else msg("With it she meets the damage criteria.")
    )
    return sentences(msg("Without it she does not meet {criteria}.", criteria=listing(gained)), then)
