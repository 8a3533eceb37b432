"""The hunt for false passes: the properties of tests/hunt on many seeded ships. Exit status 0 only if all hold."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor

from tests.hunt import damage
from tests.hunt.properties import PROPERTIES
from tests.hunt.ships import TRADES, Ship


def intact(rule_set: str, seed: int) -> list[str]:
    ship = Ship(rule_set, seed)
    return [f"{ship.name}, {ship.basis}: {line}" for holds in PROPERTIES for line in holds(ship)]


def breaches_of(rule_set: str, seed: int) -> list[str]:
    return intact(rule_set, seed) if rule_set in TRADES else list(damage.breaches(rule_set, seed))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rule_sets", nargs="*", default=[*TRADES, *damage.TRADES], metavar="RULE_SET")
    parser.add_argument("--ships", type=int, default=5, help="for each rule set")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.ships)
    ships, breaches = [(rule_set, seed) for seed in seeds for rule_set in arguments.rule_sets], 0
    with ProcessPoolExecutor(arguments.workers) as pool:
        for lines in pool.map(breaches_of, *zip(*ships, strict=True)):
            breaches += len(lines)
            for line in lines:
                print(line, flush=True)
    print(f"{len(ships)} ships, {breaches} breaches")
    return 1 if breaches else 0


if __name__ == "__main__":
    sys.exit(main())
