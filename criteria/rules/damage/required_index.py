"""The required index R of each edition, with its formula, and the persons on whom it depends."""

from criteria.messages import msg, plural
from criteria.rules.damage import factors
from criteria.rules.damage.standard import Particulars


def persons(ship: Particulars) -> int:
    return max(ship.damage.persons or 0, ship.passengers)


def carries_passengers(ship: Particulars) -> bool:
    return ship.vessel.type in ("passenger", "ro_ro_passenger") or ship.passengers > 12


def _for_length(formula: str, ls: float) -> str:
    return msg("{formula}, reduced for Ls up to 100 m", formula=formula) if ls <= 100 else formula


def required_2020(ship: Particulars, ls: float) -> tuple[float, str]:
    if carries_passengers(ship):
        return factors.required_passenger(persons(ship)), plural(
            "for {count} person, by regulation 6.2.3", "for {count} persons, by regulation 6.2.3", persons(ship)
        )
    return factors.required_cargo(ls), _for_length("1 − 128/(Ls + 152)", ls)


def required_sps(ship: Particulars, ls: float) -> tuple[float, str]:
    formula = msg(
        "1 − 5000/(Ls + 2.5·N + 15225), × 0.8 up to 60 persons and × 1 from 240; she has {persons}",
        persons=persons(ship),
    )
    return factors.required_special_purpose(ls, persons(ship), ship.damage.lifeboat_places), formula


def required_1992(ship: Particulars, ls: float) -> tuple[float, str]:
    return factors.required_1992(ls), _for_length(msg("(0.002 + 0.0009·Ls)^⅓"), ls)
