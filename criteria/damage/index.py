"""The attained subdivision index: Σ p·r·v·s over zones, penetrations and decks, at each draught and trim."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import Any

from criteria.booklet.damage import Subdivision
from criteria.damage import regulations, zones
from criteria.damage.flooding import Flooding
from criteria.damage.layout import Layout
from criteria.damage.sequence import TO_SHOW, Needs, flood
from criteria.damage.service import Service
from criteria.damage.settle import SHORT, enough
from criteria.geometry.flooded import NO_LEVER
from criteria.messages import msg
from criteria.result.damage import Height, IndexDraught, IndexResult, Penetration, TrimIndex, ZoneCase
from criteria.rules.damage.index import IndexSet, Least, Subdivided
from criteria.rules.damage.s_factor import ON_THE_WAY
from criteria.rules.damage.standard import TANKS
from criteria.rules.rule import Scratch, Sheet
from criteria.stability.damaged import Damaged
from criteria.stability.template import heeling_moment, served_by, template_for
from criteria.stability.unknown import Incomplete

BREACHES_A_CHUNK = 24
CASES_A_CHUNK = 100
MOST_BREACHES = 40_000
SPARE = 0.3  # degrees: a curve is stopped on a rough angle of rest
SAME_S = 1e-6

Survival = Callable[[str, frozenset[str]], float]


class Draught:
    """One of the draughts, with its GM."""

    def __init__(self, layout: Layout, rule_set: IndexSet, name: str, draught: float, trim: float, gm: float) -> None:
        ship = layout.ship
        crowds = [each.passengers for each in ship.facts.conditions if each.passengers]
        people = max(crowds, key=lambda people: people.count, default=None)
        condition = template_for(ship, None, draught).changed(name=name, passengers=people)
        service = Service(layout, condition, draught, trim, heeling_moment(ship, served_by(ship, None)))
        self.rule_set, self.intact, kg = rule_set, service.intact, service.upright.kmt - gm
        self.passenger = rule_set.is_passenger(layout.particulars)
        self.flooding = Flooding(layout, service.loading(kg), rule_set.assumptions(name))
        self.described = IndexDraught(
            name=name,
            draught=draught,
            trim=trim,
            gm=gm,
            kg=kg,
            displacement=service.upright.displacement,
            weight=rule_set.weights[name],
        )

        self._twins = layout.twins if abs(self.flooding.lever) < NO_LEVER else None
        self._needs = {flag: self._enough(flag) for flag in (False, True)}
        self._known: dict[frozenset[str], float] = {}

    def _enough(self, floods_ro_ro: bool) -> Needs:
        lever, degrees = self.rule_set.most_asked(
            self.passenger, floods_ro_ro, self.intact, self.flooding.layout.damage
        )
        return Needs(enough(degrees + SPARE, lever), enough(ON_THE_WAY[1] + SPARE, ON_THE_WAY[0]))

    def survival(self, spaces: frozenset[str], sheet: Sheet, needs: Needs = TO_SHOW) -> tuple[float, Damaged]:
        damaged = flood(self.flooding, self.intact, spaces, heels=SHORT, needs=needs)
        return self.rule_set.s(self.passenger, damaged, sheet), damaged

    def s(self, spaces: frozenset[str]) -> float:
        """Of two mirror images, the same one is always flooded, so that s does not hang on which was asked first."""
        if self._twins:
            spaces = min(spaces, frozenset(map(self._twins.__getitem__, spaces)), key=sorted)
        if spaces not in self._known:
            floods_ro_ro = not spaces.isdisjoint(self.flooding.layout.ro_ro_spaces)
            s, damaged = self.survival(spaces, Scratch(None), self._needs[floods_ro_ro])
            if damaged.has_ro_ro and not floods_ro_ro:
                s, _ = self.survival(spaces, Scratch(None), self._needs[True])
            self._known[spaces] = s
        return self._known[spaces]


class Index:
    def __init__(self, layout: Layout, rule_set: IndexSet, subdivision: Subdivision) -> None:
        self.layout, self.rule_set, self.subdivision = layout, rule_set, subdivision
        self.trims: list[float | None] = [None, *dict.fromkeys(subdivision.trims)]
        # Level trim is due at the deepest and the partial draught, whatever else is calculated (regulation 7.2).
        self._adds_level = subdivision.deepest.trim != 0 and 0 not in self.trims
        self.trims += [0.0] if self._adds_level else []
        self.zones = sorted(subdivision.zones) if subdivision.zones else zones.proposed(layout.survey)
        self.groups, count = [], 0
        for group in zones.groups(layout.survey, self.zones, rule_set, layout.vessel.breadth):
            self.groups.append(group)
            if (count := count + len(group.breaches) * len(self.trims)) > MOST_BREACHES:
                raise Incomplete(
                    msg(
                        "Her zones and trims give over {most:,} damages. State fewer zones or fewer trims.",
                        most=MOST_BREACHES,
                    )
                )
        self.special = regulations.special_cases(layout, rule_set, subdivision.deepest.draught)
        self.draught = cache(self._draught)
        self._tanks = {name for name in layout.names if layout.kind(name) in TANKS}
        self._draughts = subdivision.draughts()

    def _draught(self, name: str, trim: float | None) -> Draught:
        stated = self._draughts[name]
        if trim is not None and (trim == stated.trim or (trim == 0 and name == "light" and self._adds_level)):
            return self.draught(name, None)
        return Draught(
            self.layout, self.rule_set, name, stated.draught, stated.trim if trim is None else trim, stated.gm
        )

    def _survivals(self, trim: float | None) -> Any:
        return cache(lambda name, spaces: self.draught(name, trim).s(spaces))

    def _least(self, s_of: Survival, name: str, extents: Sequence[frozenset[str]]) -> tuple[float, frozenset[str]]:
        """A tank floods, or is so full that nothing changes, whichever is worse."""
        tries = [*extents, *(spaces - self._tanks for spaces in extents if spaces & self._tanks)]
        least = 1.0, tries[0]
        for spaces in filter(None, tries):
            if (s := s_of(name, spaces)) < least[0] - SAME_S * (s > 0):
                least = s, spaces
            if s == 0:
                break
        return least

    def _heights(self, s_of: Survival, name: str, breach: zones.Breach) -> Iterator[Height]:
        draught, names = self._draughts[name].draught, self.layout.names
        ls, below = self.zones[-1] - self.zones[0], 0.0
        floors = sorted({place.floor for place in breach.spaces.values() if place.floor > draught})
        for top in (*floors, None):
            v = 1.0 if top is None else self.rule_set.v(top, draught, ls)
            reached = {
                names[space]: place.top for space, place in breach.spaces.items() if place.floor < (top or math.inf)
            }
            # A damage that stops short of the bottom can be the worse one.
            lower = [-math.inf, *sorted({height for height in reached.values() if height <= draught})]
            extents = [frozenset(space for space, height in reached.items() if height > limit) for limit in lower]
            if v > below:
                s, spaces = self._least(s_of, name, extents)
                yield Height(
                    draught=name, top=top, v=v - below, s=s, spaces=sorted(map(self.layout.place.__getitem__, spaces))
                )
            below = v

    def _case(self, s_of: Survival, group: zones.Group) -> ZoneCase:
        weights, penetrations = self.rule_set.weights, []
        for breach in group.breaches:
            heights = [height for name in weights for height in self._heights(s_of, name, breach)]
            penetrations.append(Penetration(side=breach.side, b=breach.b, p=breach.p, heights=heights))
        gained = {
            name: sum(each.p * h.v * h.s for each in penetrations for h in each.heights if h.draught == name)
            for name in weights
        }
        s = {
            name: min(max(value / group.p, 0.0), 1.0) if abs(group.p) > 1e-13 else 0.0 for name, value in gained.items()
        }
        lost = group.p * (1 - sum(weights[name] * s[name] for name in weights))
        first, last = group.first, group.last
        return ZoneCase(
            name=f"{first}-{last}", first=first, last=last, p=group.p, s=s, lost=lost, penetrations=penetrations
        )

    def _zone_chunk(self, number: int, groups: list[zones.Group]) -> Any:
        s_of = self._survivals(self.trims[number])
        left_out = {"penetrations"} if number else set()
        cases = [self._case(s_of, group).model_dump(mode="json", exclude=left_out) for group in groups]
        return {"trim": number, "cases": cases, "floodings": s_of.cache_info().misses}

    def _special_chunk(self, key: str, trim: float | None, cases: list[frozenset[str]]) -> Any:
        s_of, names = self._survivals(trim), ["deepest"] if key == "forepeak" else self.rule_set.weights
        (s, spaces), name = min(((self._least(s_of, name, cases), name) for name in names), key=lambda each: each[0][0])
        return {"key": key, "least": [s, self.layout.in_order(spaces), name], "floodings": s_of.cache_info().misses}

    @cached_property
    def _bundles(self) -> list[list[zones.Group]]:
        bundles: list[list[zones.Group]] = [[]]
        for group in self.groups:
            if sum(len(each.breaches) for each in bundles[-1]) >= BREACHES_A_CHUNK:
                bundles.append([])
            bundles[-1].append(group)
        return bundles

    def tasks(self) -> list[Callable[[], Any]]:
        tasks = [
            partial(self._zone_chunk, number, bundle) for number in range(len(self.trims)) for bundle in self._bundles
        ]
        for key, cases in self.special.items():
            for start in range(0, len(cases), CASES_A_CHUNK):
                tasks += [
                    partial(self._special_chunk, key, trim, cases[start : start + CASES_A_CHUNK]) for trim in self.trims
                ]
        return list(tasks)

    def gather(self, outputs: Sequence[Any]) -> IndexResult:
        rule_set, layout, weights = self.rule_set, self.layout, self.rule_set.weights
        by_trim = [
            [
                ZoneCase.model_validate(case)
                for output in outputs
                if output.get("trim") == number
                for case in output["cases"]
            ]
            for number in range(len(self.trims))
        ]
        partials = [{name: math.fsum(case.p * case.s[name] for case in cases) for name in weights} for cases in by_trim]
        attained = [sum(weights[name] * each[name] for name in weights) for each in partials]
        index = IndexResult(
            rule_set=rule_set.id,
            required=rule_set.required(layout.particulars, self.zones[-1] - self.zones[0])[0],
            attained=attained[0],
            partial_indices=partials[0],
            trims=[
                TrimIndex(trim=trim, attained=a, partial_indices=each)
                for trim, a, each in zip(self.trims, attained, partials, strict=True)
                if trim is not None
            ],
            draughts=[self.draught(name, None).described for name in weights],
            zones=self.zones,
            zones_proposed=not self.subdivision.zones,
            spaces=layout.names,
            floodings=sum(output["floodings"] for output in outputs),
            cases=by_trim[0],
        )
        subject = Subdivided(rule_set, layout.particulars, index, doubt=layout.check.doubt)
        subject.has_ro_ro = bool(layout.ro_ro_spaces)
        for key, cases in self.special.items():
            if found := [output["least"] for output in outputs if output.get("key") == key]:
                subject.least[key] = Least(*min(found, key=lambda least: least[0]), cases=len(cases))  # type: ignore[misc]
        if rule_set.asks("bottom"):
            subject.exposed, subject.inner_bottom = regulations.unprotected_bottom(layout)
        index.criteria = rule_set.apply(subject, "ship")
        return index
