"""One damage from first to last: the spaces breached, what spreads through openings and ducts, and water on deck."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from criteria.damage import cross_flooding
from criteria.damage.deck_water import WetDeck
from criteria.damage.flooding import Flooding
from criteria.damage.settle import COARSE, FULL, WET_DECK, enough, settle
from criteria.geometry.tree import Array
from criteria.messages import msg
from criteria.stability.afloat import Afloat
from criteria.stability.damaged import FINAL, Damaged, Stage


class Needs(NamedTuple):
    """How far the curves are taken, each from `enough`."""

    final: Array
    on_the_way: Array


AT_REST = enough(0.0, -math.inf)
TO_JUDGE = Needs(enough(beyond=27.0), enough(30.0, 0.15, 20.0))  # no area is taken further than 27°
TO_DRAW = TO_JUDGE._replace(final=enough(beyond=27.0, whole=True))
TO_SHOW = Needs(TO_DRAW.final, TO_DRAW.final)


def flood(
    flooding: Flooding,
    intact: Afloat,
    breached: frozenset[str],
    kind: str = "",
    heels: Array = FULL,
    needs: Needs = TO_SHOW,
) -> Damaged:
    layout, assumed = flooding.layout, flooding.assumptions

    def at_rest(spaces: frozenset[str], is_last: bool = False) -> Stage:
        wanted = needs.final if is_last or not _may_go_on(flooding, spaces) else AT_REST
        return settle(layout, flooding.open_to_sea(spaces), FINAL, spaces, heels, wanted, layout.ways(spaces))

    first = stage = at_rest(breached)
    damaged = Damaged(intact, layout.damage, stage, compartments=layout.compartments(breached), kind=kind)
    others: list[tuple[str, frozenset[str]]] = []
    while stage.outcome == "floats":
        if spread := _behind_openings(flooding, stage):
            others.append(
                (msg("before the flooding spreads to {space}", space=layout.in_order(spread)[0]), stage.spaces)
            )
            stage = at_rest(stage.spaces | spread)
            continue
        if not (ducts := cross_flooding.running(flooding, stage)):
            break
        valved = any(duct.valved for each in ducts.values() for duct, _ in each)
        counts = assumed.equalises and (not valved or layout.is_granted("valved_cross_flooding"))
        if (after := at_rest(stage.spaces.union(ducts))).outcome == "floats":
            crossings = [cross_flooding.crossing(flooding, name, each, after) for name, each in ducts.items()]
            damaged.crossings += crossings
            if not valved and max(crossing.seconds for crossing in crossings) <= cross_flooding.AT_ONCE:
                first = after if first is stage else first
            elif counts:
                others.append((name := msg("before cross-flooding"), stage.spaces))
                damaged.unequalised = damaged.unequalised or replace(at_rest(stage.spaces, True), name=name)
            else:
                others.append((msg("after cross-flooding"), after.spaces))
                break
        stage = after
    damaged.final, damaged.has_ro_ro = stage, not stage.spaces.isdisjoint(layout.ro_ro_spaces)
    damaged.find_stages = partial(_stages, flooding, first, others, stage.spaces, needs.on_the_way)
    if stage.outcome == "floats" and _may_go_on(flooding, stage.spaces):
        damaged.final = _with_water_on_deck(flooding, damaged, needs.final) or at_rest(stage.spaces, True)
    return damaged


def _may_go_on(flooding: Flooding, spaces: frozenset[str]) -> bool:
    """Whether more water is likely to come, so that a curve drawn now would be wasted."""
    layout = flooding.layout
    if flooding.assumptions.water_on_deck and not spaces.isdisjoint(layout.ro_ro_deck):
        return True
    return any((duct.spaces[0] in spaces) != (duct.spaces[1] in spaces) for duct in layout.damage.cross_flooding)


def _behind_openings(flooding: Flooding, stage: Stage) -> set[str]:
    openings = [flooding.layout.openings[index] for index in stage.immersed]
    leaking = [each for each in openings if each.kind == "unprotected" or flooding.assumptions.leaks]
    return {name for opening in leaking for name in opening.spaces} - stage.spaces


def _stages(
    flooding: Flooding, first: Stage, others: list[tuple[str, frozenset[str]]], at_last: frozenset[str], needs: Array
) -> list[Stage]:
    """An opening into a space that floods in the end does not count against the stages on the way."""
    layout, stages, count = flooding.layout, [], flooding.assumptions.stages
    if first.outcome == "floats":
        water = {name: flooding.water_in(name, first) for name in layout.in_order(first.spaces)}
        ways = layout.ways(first.spaces, at_last)
        for share in (number / (count + 1) for number in range(1, count + 1)):
            if hulk := flooding.on_the_way(water, share):
                name = msg("{share:.0%} flooded", share=share)
                stages.append(settle(layout, hulk, name, first.spaces, COARSE, needs, ways))
    for title, spaces in others:
        ways = layout.ways(spaces, at_last | spaces)
        stages.append(settle(layout, flooding.open_to_sea(spaces), title, spaces, COARSE, needs, ways))
    return stages


def _with_water_on_deck(flooding: Flooding, damaged: Damaged, needs: Array) -> Stage | None:
    layout, dry = flooding.layout, damaged.final
    decks = [name for name in layout.ro_ro_deck if name in dry.spaces]
    if not (decks and flooding.assumptions.water_on_deck):
        return None
    wet = WetDeck(flooding, dry, decks)
    damaged.deck_water = wet.water
    if wet.water.height <= 0:
        return None
    return settle(layout, wet.hulk, FINAL, dry.spaces, WET_DECK, needs, layout.ways(dry.spaces))
