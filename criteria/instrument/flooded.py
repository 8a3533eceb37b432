"""Which damage a printout's title names, and our own flooding of it."""

import re

from criteria.booklet.conditions import Condition
from criteria.damage.cases import batches
from criteria.damage.deterministic import Deterministic
from criteria.damage.generate import Case
from criteria.damage.work import Work
from criteria.instrument.reading import named_in, plain
from criteria.phrases import listing
from criteria.result.damage import DamageResult
from criteria.stability.ship import Ship

OF_DAMAGE = re.compile(r" (damage|flooded|hasar(?!siz)|yarali|yaralanma|поврежд|затоплен)")


def speaks_of_damage(title: str) -> bool:
    return bool(OF_DAMAGE.search(plain(title)))


def spaces_in(title: str, ship: Ship) -> tuple[list[str], str]:
    """Those that it names, and the rest of it."""
    rest, named = plain(title), set()
    while space := named_in(rest, [each for each in ship.spaces if each not in named]):
        named.add(space)
        rest = rest.replace(plain(space), " ", 1)
    return [each for each in ship.spaces if each in named], rest


def case_in(title: str, ship: Ship) -> Case | None:
    """One that the booklet lists, or else any spaces that the title names as damaged."""
    listed = {case.name: case.spaces for case in ship.booklet.damage_cases}
    if name := named_in(title, list(listed)):
        return Case(name, frozenset(listed[name]))
    if not speaks_of_damage(title):
        return None
    if not (named := spaces_in(title, ship)[0]):
        return None
    alike = (name for name, spaces in listed.items() if set(spaces) == set(named))
    return Case(next(alike, listing(named, 100)), frozenset(named))


def flooded(ship: Ship, condition: Condition, case: Case) -> DamageResult:
    """With its whole curve, on the assumptions of the first damage rules that she must meet."""
    work = Work(ship, [condition], None, whole=False)
    studies = [study for _, study in work.studies if isinstance(study, Deterministic)]
    study = studies[0] if studies else Deterministic(batches(work.layout, [])[0], condition)
    return study.judge(case, study.batch.rule_sets)[0]
