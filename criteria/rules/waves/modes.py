"""`sgisc.*`: the five failure modes of MSC.1/Circ.1627, each tried level by level."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from criteria.messages import Message, joined, msg, quantity, sentences
from criteria.result.criterion import Criterion, Verdict, worst
from criteria.result.waves import WaveMode
from criteria.rules.rule import DoesNotApply, Fails, Rule, RuleSet, Sheet, Study, cited
from criteria.rules.waves import level_1, level_2
from criteria.rules.waves.roll_motion import froude_number
from criteria.stability.seaway import Seaway
from criteria.stability.unknown import Incomplete

CIRCULAR = "MSC.1/Circ.1627"
EDITION = cited(CIRCULAR, msg("interim guidelines of December 2020"))


@dataclass(frozen=True, kw_only=True)
class Mode(RuleSet):
    either_check: bool = False
    """Whether one check of a level is enough."""
    study: Study = "waves"

    def _level(self, number: int, sea: Seaway) -> list[Criterion]:
        return [rule.apply(self, sea) for rule in self.rules if rule.key.startswith(f"level_{number}")]

    def _status(self, checks: list[Criterion]) -> Verdict:
        statuses = [each.status for each in checks]
        if not self.either_check:
            return worst(statuses)
        if "pass" in statuses:
            return "pass"
        return "incomplete" if "incomplete" in statuses else "fail"

    def judge(self, sea: Seaway) -> tuple[WaveMode, Criterion]:
        """Level 2 is tried only where level 1 does not clear her."""
        first = self._level(1, sea)
        mode = WaveMode(id=self.id, title=self.title, outcome="level_1", criteria=first)
        if all(each.status == "not_applicable" for each in first):
            mode.outcome = "not_applicable"
        elif (before := self._status(first)) != "pass":
            second = self._level(2, sea)
            mode.criteria += second
            after = self._status(second) if second else "fail"
            if after == "pass":
                mode.outcome = "level_2"
            else:
                mode.outcome = "incomplete" if "incomplete" in (before, after) else "needs_more"
        return mode, self.rules[-1].apply(self, mode)


def _said(criteria: Sequence[Criterion], status: str) -> Message:
    return sentences(*(_outcome_of(check) for check in criteria if check.status == status))


def _outcome_of(check: Criterion) -> Message:
    if check.attained is None or check.required is None:
        return joined(": ", [check.label, check.reason])
    attained, required = quantity(check.attained, check.unit), quantity(check.required, check.unit)
    return msg("{check} is {attained}, against {required}.", check=check.label, attained=attained, required=required)


def _against_limit(check: Criterion, required: float) -> Message:
    limit = quantity(required, check.unit)
    bound = msg("at least {limit}", limit=limit) if check.limit == "min" else msg("at most {limit}", limit=limit)
    return msg("{bound}: met", bound=bound) if check.status == "pass" else msg("{bound}: not met", bound=bound)


def _way_forward(mode: WaveMode) -> Message:
    if any(".level_2" in check.id for check in mode.criteria):
        return msg("She needs a direct assessment or operational measures, which are outside this check.")
    return msg(
        "She needs a level 2 assessment, a direct assessment or operational measures, which are outside this check."
    )


def _clears(mode: WaveMode, sheet: Sheet) -> float:
    for each in mode.criteria:
        if each.attained is not None and each.required is not None:
            limit = _against_limit(each, each.required)
            sheet.show(each.id.rpartition(".")[2], each.title, each.attained, each.unit, limit, each.clause)
    if mode.outcome == "not_applicable":
        raise DoesNotApply(mode.criteria[0].reason)
    if mode.outcome == "incomplete":
        raise Incomplete(sentences(_said(mode.criteria, "fail"), _said(mode.criteria, "incomplete")))
    if mode.outcome == "needs_more":
        raise Fails(sentences(_said(mode.criteria, "fail"), _way_forward(mode)))
    level = 1 if mode.outcome == "level_1" else 2
    sheet.remarks.append(msg("She clears at level {level}.", level=level))
    return level


def _mode(name: str, title: str, clause: str, reading: str, *checks: Rule, either_check: bool = False) -> Mode:
    clears = Rule(
        "clears",
        msg("{title}: the level at which she clears", title=title),
        title,
        f"{CIRCULAR} {clause}",
        "count",
        _clears,
        2.0,
        "max",
        msg("level 2"),
    )
    return Mode(f"sgisc.{name}", title, EDITION, False, (*checks, clears), False, reading, either_check=either_check)


def _check(
    key: str,
    title: str,
    label: str,
    clause: str,
    unit: str,
    attain: Callable[[Seaway, Sheet], float],
    required: float | str,
    limit: Literal["min", "max"] = "max",
) -> Rule:
    figure, words = (None, required) if isinstance(required, str) else (required, "")
    level = 1 if key.startswith("level_1") else 2
    return Rule(
        key,
        msg("Level {level}: {title}", level=level, title=title),
        label,
        f"{CIRCULAR} {clause}",
        unit,
        attain,
        figure,
        limit,
        words,
        advisory=True,
    )


MODES = (
    _mode(
        "dead_ship",
        msg("Dead ship"),
        "2.2",
        msg(
            "Not confirmed: that level 1 is the weather criterion with the steepness table of MSC.1/Circ.1200. "
            "That table itself is confirmed. The mode is not for ships with an extended low weather deck."
        ),
        _check(
            "level_1_heel",
            msg("heel under steady wind"),
            msg("Wind heel"),
            "2.2.2",
            "°",
            level_1.dead_ship_heel,
            msg("16°, or 80 % of the deck-edge angle"),
        ),
        _check("level_1_areas", msg("area b over a"), "b/a", "2.2.2", "", level_1.dead_ship_areas, 1.0, "min"),
    ),
    _mode(
        "excessive_acceleration",
        msg("Excessive acceleration"),
        "2.3",
        msg("Not confirmed: the formulas, the limit of 4.64 m/s², and the 0.08·B and 0.7·B from which it applies."),
        _check(
            "level_1", msg("lateral acceleration"), msg("Acceleration"), "2.3.2", "m/s²", level_1.acceleration, 4.64
        ),
    ),
    _mode(
        "pure_loss",
        msg("Pure loss of stability"),
        "2.4",
        msg(
            "Not confirmed: the Froude number of 0.24, the steepness of 0.0334, the heeling lever, the effective "
            "wave and every limit. The table of sea states is confirmed."
        ),
        _check("level_1", msg("least GM"), msg("Least GM"), "2.4.2", "m", level_1.pure_loss, 0.05, "min"),
        _check(
            "level_2_vanishing",
            msg("CR1, by the angle of vanishing stability"),
            "CR1",
            "2.4.3",
            "",
            level_2.vanishing_check,
            0.06,
        ),
        _check("level_2_heel", msg("CR2, by the heel under a lever"), "CR2", "2.4.3", "", level_2.heel_check, 0.06),
    ),
    _mode(
        "parametric_roll",
        msg("Parametric roll"),
        "2.5",
        msg(
            "Not confirmed: R_PR, the steepness of 0.0167, the speeds, the effective wave and every limit. The "
            "16 waves follow from the table of sea states, which is confirmed. Nor is it confirmed that "
            "the circular fits Ikeda's damping at 1° and 25°, or takes the settled roll."
        ),
        _check("level_1", msg("swing of GM over GM"), "δGM/GM", "2.5.2", "", level_1.parametric_roll, "R_PR"),
        _check("level_2_first", msg("C1, by the swing of GM"), "C1", "2.5.3", "", level_2.first_check, 0.06),
        _check("level_2_second", msg("C2, by simulation"), "C2", "2.5.3", "", level_2.second_check, level_2.C2_LIMIT),
        either_check=True,
    ),
    _mode(
        "surf_riding",
        msg("Surf-riding and broaching"),
        "2.6",
        msg("Not confirmed: the length of 200 m and the Froude number of 0.3."),
        _check(
            "level_1_length",
            msg("length, which clears her at any speed"),
            msg("Length"),
            "2.6.2",
            "m",
            level_1.surf_riding_length,
            200.0,
            "min",
        ),
        _check("level_1_speed", msg("Froude number"), msg("Froude number"), "2.6.2", "", froude_number, 0.3),
        either_check=True,
    ),
)
