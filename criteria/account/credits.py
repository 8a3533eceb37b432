"""The credits that fit her, and what each changes. Each is tried by checking her with it and without."""

from collections.abc import Iterator, Sequence

from criteria.audit.trial import Trial
from criteria.booklet.terms import CREDITS, Terms
from criteria.messages import Message, msg, sentences
from criteria.phrases import listing, quoted
from criteria.result.criterion import worst
from criteria.result.findings import Finding
from criteria.result.scopes import Assumption, Credit
from criteria.rules import applicability
from criteria.rules.catalogue import RULE_SETS
from criteria.stability.afloat import NO_TERMS
from criteria.stability.ship import Ship


def weighed(ship: Ship, trials: Sequence[Trial]) -> Iterator[Credit]:
    fitting: dict[str, list[Trial]] = {}
    for trial in trials:
        condition = ship.settled(trial.condition)
        names = [name for name, (fits, _) in applicability.alternatives(ship.facts, condition).items() if fits]
        if not applicability.reasons(ship.facts, condition, NO_TERMS)["is2008.general"][0]:
            names = []  # her own criteria already stand in their place
        if condition.has_sound_stow and trial.afloat.basis == "hull":
            names.append("timber_buoyancy")
        for name in names:
            fitting.setdefault(name, []).append(trial)
    for name, fitted in fitting.items():
        yield _credit(ship, name, fitted)


def _credit(ship: Ship, name: str, trials: Sequence[Trial]) -> Credit:
    granted = name in (*ship.terms.alternatives, *ship.terms.credits)
    # Against the rules that are due, whatever the booklet lists.
    without, with_it = (ship.on_terms(_terms(ship.terms, name, allowed)) for allowed in (False, True))
    rescued, helped, missed = list[str](), list[str](), dict[str, str]()
    harmed = []
    for trial in trials:
        before = trial if ship.terms.enforce and not granted else Trial.of(without, trial.condition, trial.loading)
        if not (short := _short(before)):
            if granted and _short(Trial.of(with_it, trial.condition, trial.loading)):
                harmed.append(trial.condition.name)
            continue
        left = _short(Trial.of(with_it, trial.condition, trial.loading))
        if not left or len(left) < len(short):
            (helped if left else rescued).append(trial.condition.name)
            missed |= {key: label for key, label in short.items() if key not in left}
    return Credit(
        id=name,
        title=RULE_SETS[name].title if name in RULE_SETS else CREDITS[name],  # type: ignore[index]
        granted=granted,
        conditions=[trial.condition.name for trial in trials],
        decisive=bool(rescued),
        effect=_effect(rescued, helped, harmed, list(dict.fromkeys(missed.values()))),
    )


def _terms(terms: Terms, name: str, allowed: bool) -> Terms:
    field = "credits" if name in CREDITS else "alternatives"
    others = [each for each in getattr(terms, field) if each != name]
    return terms.model_copy(update={field: [*others, name] if allowed else others, "enforce": True})


def _short(trial: Trial) -> dict[str, str]:
    return {each.id: each.label for each in trial.criteria if each.mandatory and worst([each.status]) != "pass"}


def _effect(rescued: list[str], helped: list[str], harmed: list[str], missed: list[str]) -> Message:
    said = [msg("It helps her in no condition.")]
    if rescued or helped:
        said = [msg("Without it she does not meet {criteria}.", criteria=listing(missed))]
    if rescued:
        said.append(msg("With it she meets the intact criteria in {conditions}.", conditions=quoted(rescued)))
    if helped:
        said.append(msg("Even with it she falls short in {conditions}.", conditions=quoted(helped)))
    if harmed:
        said.append(msg("She falls short with it, and not without it, in {conditions}.", conditions=quoted(harmed)))
    return sentences(*said)


def to_be_granted(credits: Sequence[Credit]) -> Iterator[Finding]:
    for credit in (each for each in credits if each.decisive and not each.granted):
        message = msg(
            "Only the surveyor can grant this credit: {title}. {effect}", title=credit.title, effect=credit.effect
        )
        yield Finding(code="credit.not_granted", severity="note", message=message, quantity=credit.id)


def relied_on(credits: Sequence[Credit]) -> Iterator[Assumption]:
    for credit in (each for each in credits if each.granted):
        message = msg("The surveyor grants this credit: {title}. {effect}", title=credit.title, effect=credit.effect)
        if credit.id in ("is2008.timber", "timber_buoyancy"):
            stowed = msg(
                "The timber is taken to be secured, and to reach from side to side between her superstructures."
            )
            message = sentences(message, stowed)
        yield Assumption(id=f"credit.{credit.id}", message=message, conditions=credit.conditions)
