"""`solas2020.index`, `sps.index` and `solas92.index`: the attained index against the required."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import NamedTuple

from criteria.booklet.damage import Damage
from criteria.messages import joined, msg, plural, sentences
from criteria.phrases import listing, trim_words
from criteria.result.damage import IndexResult
from criteria.rules.damage import factors
from criteria.rules.damage.limit_curve import LIMIT_CURVE
from criteria.rules.damage.passenger import NO_CRAFT
from criteria.rules.damage.required_index import carries_passengers, persons, required_1992, required_2020, required_sps
from criteria.rules.damage.s_factor import most_asked_1992, most_asked_2020, s_1992, s_2020
from criteria.rules.damage.standard import BY_KIND, Assumptions, Extent, Particulars, Standard, bottom
from criteria.rules.rule import DIGEST, TL_2020, DoesNotApply, Rule, RuleSet, Sheet, Study, cited, digest
from criteria.stability.afloat import Afloat
from criteria.stability.damaged import Damaged
from criteria.stability.unknown import Incomplete

CARGO_PERMEABILITY = {"deepest": (0.70, 0.90), "partial": (0.80, 0.90), "light": (0.95, 0.95)}
FOREPEAK_FROM = date(2020, 1, 1)
DRAUGHT_NAMES = {"deepest": msg("deepest draught"), "partial": msg("partial draught"), "light": msg("light draught")}


class Least(NamedTuple):
    """The worst of a regulation's own damage cases."""

    s: float
    spaces: list[str]
    draught: str
    cases: int


@dataclass
class Subdivided:
    """All that an index rule may see."""

    rule_set: "IndexSet"
    ship: Particulars
    index: IndexResult
    least: dict[str, Least] = field(default_factory=dict)
    """By the key of the rule that asks."""
    inner_bottom: float = 0.0
    """Its least height between the peaks."""
    exposed: set[str] = field(default_factory=set)
    """The spaces under which it is too low."""
    doubt: str = ""
    """What is wrong with the model of her spaces."""
    has_ro_ro: bool = False


@dataclass(frozen=True, kw_only=True)
class IndexSet(RuleSet):
    weights: Mapping[str, float]
    required: Callable[[Particulars, float], tuple[float, str]]
    """From Ls, with its formula."""
    is_passenger: Callable[[Particulars], bool]
    permeability: Callable[[str], Mapping[str, float]]
    """From the name of the draught."""
    p: Callable[[float, float, float], float] = factors.p_2020
    r: Callable[[float, float, float, float, float], float] = factors.r_2020
    v: Callable[[float, float, float], float] = factors.v_2020
    s: Callable[[bool, Damaged, Sheet], float] = s_2020
    most_asked: Callable[[bool, bool, Afloat, Damage], tuple[float, float]] = most_asked_2020
    longest: Callable[[float], float] = factors.longest_2020
    survival_clause: str = "SOLAS II-1/7-2"
    to_centreline: bool = False
    """Whether damage stops there. Otherwise it goes B/2 from the shell."""
    persons_for_side: int = 36
    """From how many regulation 8 applies."""
    study: Study = "index"

    def assumptions(self, draught: str) -> Assumptions:
        return Assumptions(self.permeability(draught), equalises=True, leaks=True)

    def partial_share(self, ship: Particulars) -> float:
        """Of R, that each partial index must reach."""
        return 0.9 if self.is_passenger(ship) else 0.5

    def asks(self, key: str) -> bool:
        return any(rule.key == key for rule in self.rules)


def double_bottom_height(ship: Particulars) -> float:
    return min(max(ship.vessel.breadth / 20, 0.76), 2.0)


def bottom_standard(ship: Particulars) -> Standard:
    return Standard(bottom(ship.vessel, double_bottom_height(ship), 14.5))


def side_standard(rule_set: IndexSet, ship: Particulars, deepest: float) -> Standard | None:
    """Regulation 8, where it applies."""
    if not (rule_set.asks("side") and rule_set.is_passenger(ship) and persons(ship) >= rule_set.persons_for_side):
        return None
    # Each end of the line has its own minimum, before anything is interpolated.
    share = min((persons(ship) - 36) / 364, 1)
    length, depth = (
        (1 - share) * max(size / 2, least) + share * max(size, least)
        for size, least in ((0.03 * ship.vessel.length, 3), (0.1 * ship.vessel.breadth, 0.75))
    )
    return Standard((Extent("side", length, depth, top=deepest + 12.5),), None if persons(ship) >= 400 else 0)


def _stated_enough(subject: Subdivided, holds: bool) -> None:
    """Nothing passes on a model with gaps, or without inputs that could only make things worse."""
    if holds and subject.doubt:
        raise Incomplete(subject.doubt)
    if holds and subject.rule_set.is_passenger(subject.ship):
        if subject.ship.damage.persons is None:
            raise Incomplete(
                msg(
                    "R depends on all the persons on board, with the crew. Add the number of persons to the damage "
                    "particulars."
                )
            )
        if subject.ship.damage.survival_craft_moment is None:
            raise Incomplete(NO_CRAFT)
        if subject.ship.vessel.type == "ro_ro_passenger" and not subject.has_ro_ro:
            raise Incomplete(
                msg("She is a ro-ro ship, and no space is marked as a ro-ro space. Mark them, since s depends on it.")
            )


def _required(subject: Subdivided, sheet: Sheet) -> float:
    zones = subject.index.zones
    ls = sheet.show("ls", msg("Subdivision length Ls"), zones[-1] - zones[0], "m", msg("between the terminals"))
    required, formula = subject.rule_set.required(subject.ship, ls)
    return sheet.show("required", msg("Required index R"), required, "", formula)


def _attained(subject: Subdivided, sheet: Sheet) -> float:
    index, weights = subject.index, subject.rule_set.weights
    sheet.required = _required(subject, sheet)
    for name, value in index.partial_indices.items():
        label = msg("Partial index, {draught}", draught=DRAUGHT_NAMES[name])
        formula = plural("Σ p·s over {count} group of zones", "Σ p·s over {count} groups of zones", len(index.cases))
        sheet.show(name, label, value, "", formula)
    terms = [
        msg("{weight:g} × {index:.4f}", weight=weight, index=index.partial_indices[name])
        for name, weight in weights.items()
    ]
    formula = joined(" + ", terms)
    found = [sheet.show("attained", msg("Attained index A"), index.attained or 0.0, "", formula)]
    for number, extra in enumerate(index.trims, 1):
        found.append(sheet.show(f"attained_{number}", joined(", ", ["A", trim_words(extra.trim)]), extra.attained))
    _stated_enough(subject, min(found) >= sheet.required)
    return min(found)


def _partials(subject: Subdivided, sheet: Sheet) -> float:
    share, index = subject.rule_set.partial_share(subject.ship), subject.index
    sheet.required = sheet.show(
        "limit", msg("Limit"), share * _required(subject, sheet), "", msg("{share:g}·R", share=share)
    )
    found = [(value, DRAUGHT_NAMES[name]) for name, value in index.partial_indices.items()]
    for extra in index.trims:
        for name, value in extra.partial_indices.items():
            found.append((value, joined(", ", [DRAUGHT_NAMES[name], trim_words(extra.trim)])))
    value, where = min(found)
    _stated_enough(subject, value >= sheet.required)
    return sheet.show("least", msg("Least partial index"), value, "", where)


def _least(key: str, why_not: str, subject: Subdivided, sheet: Sheet) -> float:
    if (least := subject.least.get(key)) is None:
        _stated_enough(subject, True)
        raise DoesNotApply(why_not)
    sheet.show("cases", msg("Cases"), least.cases, "count")
    _stated_enough(subject, least.s >= (sheet.required or 0.0))
    where = joined("; ", [listing(least.spaces, 12), DRAUGHT_NAMES[least.draught]])
    return sheet.show("s", msg("Least s"), least.s, "", where)


def _bottom(subject: Subdivided, sheet: Sheet) -> float:
    formula = msg("B/20, within 0.76 and 2 m")
    sheet.show("height", msg("Height required"), double_bottom_height(subject.ship), "m", formula, "TL 26 E.2.3")
    sheet.show("inner_bottom", msg("Least height of inner bottom"), subject.inner_bottom, "m", msg("between the peaks"))
    if not subject.exposed:
        _stated_enough(subject, True)
        sheet.remarks.append(msg("Her double bottom is whole and high enough, so no bottom damage is required."))
        return 1.0
    sheet.remarks.append(
        msg("The double bottom is absent or too low under {spaces}.", spaces=listing(sorted(subject.exposed)))
    )
    return _least("bottom", msg("No bottom damage reaches the spaces that lack a double bottom."), subject, sheet)


def _rule(
    key: str, title: str, label: str, clause: str, attain: Callable[[Subdivided, Sheet], float], limit: float | str
) -> Rule:
    required, words = (None, limit) if isinstance(limit, str) else (limit, "")
    return Rule(key, title, label, clause, "", attain, required, limit_words=words, scope="ship")


def _permeability_2020(draught: str) -> dict[str, float]:
    cargo, ro_ro = CARGO_PERMEABILITY[draught]
    return BY_KIND | {"dry_cargo": cargo, "liquid_cargo": cargo, "ro_ro": ro_ro}


_WEIGHTS = {"deepest": 0.4, "partial": 0.4, "light": 0.2}
_RULES = (
    _rule("attained", msg("Attained subdivision index"), msg("Index A"), "SOLAS II-1/6.1, 7", _attained, "R"),
    _rule(
        "partial",
        msg("Each partial index"),
        msg("Partial index"),
        "SOLAS II-1/6.1",
        _partials,
        msg("0.9·R for passenger ships, else 0.5·R"),
    ),
    _rule(
        "bow",
        msg("s with the forward 0.08 L flooded"),
        msg("Bow damage"),
        "SOLAS II-1/8.1",
        partial(_least, "bow", msg("This criterion is for passenger ships with 400 persons or more.")),
        1.0,
    ),
    _rule(
        "forepeak",
        msg("s forward of the collision bulkhead"),
        msg("Forepeak"),
        "SOLAS II-1/12.2",
        partial(_least, "forepeak", msg("This criterion is for ships laid down from 2020.")),
        1.0,
    ),
    _rule(
        "side",
        msg("s after minor side damage"),
        msg("Side damage"),
        "SOLAS II-1/8.2, 8.3",
        partial(_least, "side", msg("She is not a passenger ship, or carries too few persons for this criterion.")),
        0.9,
    ),
    _rule(
        "bottom",
        msg("Double bottom, or else s after bottom damage"),
        msg("Bottom damage"),
        "SOLAS II-1/9; TL 26 E.2",
        _bottom,
        1.0,
    ),
    LIMIT_CURVE,
)
_READING = msg("Both sides count by half. A tank is 0.95 permeable or not at all, whichever is worse.")

SOLAS_2020 = IndexSet(
    "solas2020.index",
    msg("Subdivision index, SOLAS 2020"),
    cited(TL_2020, msg("26 E.1 (SOLAS II-1, part B-1, 2020)")),
    confirmed=False,
    rules=_RULES,
    reading=sentences(
        _READING,
        msg(
            "Not confirmed: that 2020 kept the p, r and v of 2009; 0.20 m and 20° where a ro-ro space floods; "
            "the 30° of a cargo ship before cross-flooding; the least height of bottom damage; the time of "
            "cross-flooding."
        ),
        msg("Not confirmed: regulation 12.2, and that an inner bottom above the partial draught is no double bottom."),
    ),
    weights=_WEIGHTS,
    required=required_2020,
    is_passenger=carries_passengers,
    permeability=_permeability_2020,
)
SPECIAL_PURPOSE = IndexSet(
    "sps.index",
    msg("Subdivision index of special purpose ships"),
    cited(TL_2020, msg("26 E.1.1.4 (SPS Code 2008, chapter 2)")),
    confirmed=False,
    rules=_RULES,
    reading=sentences(
        msg("She is taken as a passenger ship."),
        _READING,
        msg("Not confirmed: the shares of R, and regulation 8 from 240 persons."),
    ),
    weights=_WEIGHTS,
    required=required_sps,
    is_passenger=lambda ship: True,
    permeability=_permeability_2020,
    persons_for_side=240,
)
SOLAS_1992 = IndexSet(
    "solas92.index",
    msg("Subdivision index of cargo ships, 1992"),
    cited(DIGEST, msg("B.7 (SOLAS II-1, part B-1, 1992)")),
    confirmed=False,
    rules=(
        _rule("attained", msg("Attained subdivision index"), msg("Index A"), digest("B.7.2"), _attained, "R"),
        _rule(
            "forepeak",
            msg("s forward of the collision bulkhead"),
            msg("Forepeak"),
            digest("B.7.5.4"),
            partial(_least, "forepeak", msg("No space lies forward of the collision bulkhead.")),
            1.0,
        ),
        LIMIT_CURVE,
    ),
    reading=sentences(
        msg("Give the lightship draught as the light one."), _READING, msg("Not confirmed: r, and the permeabilities.")
    ),
    weights={"deepest": 0.5, "partial": 0.5},
    required=required_1992,
    is_passenger=lambda ship: False,
    permeability=lambda draught: BY_KIND | {"dry_cargo": 0.70, "ro_ro": 0.90},
    p=factors.p_1992,
    r=factors.r_1992,
    v=factors.v_1992,
    s=s_1992,
    most_asked=most_asked_1992,
    longest=factors.longest_1992,
    survival_clause=digest("B.7.5"),
    to_centreline=True,
)
