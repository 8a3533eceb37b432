"""One damage from first to last: the spaces breached, what spreads through openings and ducts, and water on deck."""

from dataclasses import replace
from functools import partial

from criteria.damage import cross_flooding
from criteria.damage.deck_water import WetDeck
from criteria.damage.flooding import Flooding
from criteria.damage.settle import COARSE, FULL, WET_DECK, settle
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.stability.afloat import Afloat
from criteria.stability.damaged import FINAL, Damaged, Stage

SHARES = (0.25, 0.5, 0.75)


def flood(flooding: Flooding, intact: Afloat, breached: frozenset[str], kind: str = "", heels: Array = FULL) -> Damaged:
    layout, assumed = flooding.layout, flooding.assumptions

    def at_rest(spaces: frozenset[str]) -> Stage:
        return settle(layout, flooding.open_to_sea(spaces), FINAL, spaces, heels, layout.open_ways(spaces))

    first = stage = at_rest(breached)
    damaged = Damaged(intact, layout.damage, stage, compartments=layout.compartments(breached), kind=kind)
    others: list[Stage] = []
    while stage.outcome == "floats":
        if spread := _behind_openings(flooding, stage):
            others.append(
                replace(stage, name=msg("before the flooding spreads to {space}", space=layout.in_order(spread)[0]))
            )
            stage = at_rest(stage.spaces | spread)
            continue
        if not (ducts := cross_flooding.running(flooding, stage)):
            break
        if (after := at_rest(stage.spaces.union(ducts))).outcome == "floats":
            crossings = [cross_flooding.crossing(flooding, name, each, after) for name, each in ducts.items()]
            damaged.crossings += crossings
            if max(crossing.seconds for crossing in crossings) <= cross_flooding.AT_ONCE:
                first = after if first is stage else first
            elif assumed.equalises:
                others.append(replace(stage, name=msg("before cross-flooding")))
                damaged.unequalised = damaged.unequalised or others[-1]
            else:
                others.append(replace(after, name=msg("after cross-flooding")))
                break
        stage = after
    damaged.final, damaged.has_ro_ro = stage, any(layout.kind(name) == "ro_ro" for name in stage.spaces)
    damaged.find_stages = partial(_stages, flooding, first, others, stage.spaces)
    if assumed.water_on_deck and stage.outcome == "floats":
        _water_on_deck(flooding, damaged)
    return damaged


def _behind_openings(flooding: Flooding, stage: Stage) -> set[str]:
    openings = [flooding.layout.booklet.openings[index] for index in stage.immersed]
    leaking = [each for each in openings if each.kind == "unprotected" or flooding.assumptions.leaks]
    return {name for opening in leaking for name in opening.spaces} - stage.spaces


def _stages(flooding: Flooding, first: Stage, others: list[Stage], at_last: frozenset[str]) -> list[Stage]:
    """An opening into a space that floods in the end does not count against the stages on the way."""
    layout, stages = flooding.layout, []
    if first.outcome == "floats":
        water = {name: flooding.water_in(name, first) for name in layout.in_order(first.spaces)}
        ways = layout.open_ways(first.spaces) & layout.open_ways(at_last)
        for share in SHARES:
            if hulk := flooding.on_the_way(water, share):
                stages.append(settle(layout, hulk, msg("{share:.0%} flooded", share=share), first.spaces, COARSE, ways))
    for stage in others:
        ways = layout.open_ways(stage.spaces) & layout.open_ways(at_last | stage.spaces)
        stages.append(settle(layout, flooding.open_to_sea(stage.spaces), stage.name, stage.spaces, FULL, ways))
    return stages


def _water_on_deck(flooding: Flooding, damaged: Damaged) -> None:
    layout, dry = flooding.layout, damaged.final
    if not (decks := [name for name in layout.ro_ro_deck if name in dry.spaces]):
        return
    wet = WetDeck(flooding, dry, decks)
    damaged.deck_water = wet.water
    if wet.water.height > 0:
        damaged.final = settle(layout, wet.hulk, FINAL, dry.spaces, WET_DECK, layout.open_ways(dry.spaces))
