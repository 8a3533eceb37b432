"""The register of vessels: which one a booklet belongs to."""

from typing import Any

from django.db.models import QuerySet

from criteria.booklet.glossary import term
from criteria.booklet.vessel import Vessel as Particulars
from criteria.messages import msg, quantity, sentences
from criteria.phrases import fold
from vessels.models import Decision, Organisation, Revision, Vessel
from vessels.refusals import Refusal
from vessels.text.formatting import type_name

DIMENSIONS = ("lpp", "breadth", "depth")


def lock(yard: Organisation) -> None:
    """So that two first uploads make one vessel."""
    Organisation.objects.select_for_update(no_key=True).get(pk=yard.pk)


def find_or_add(yard: Organisation, particulars: Particulars) -> Vessel:
    """By IMO number, else by name. Hold the yard's lock."""
    fleet, imo_number = Vessel.objects.filter(yard=yard), particulars.imo_number
    if imo_number and (vessel := fleet.filter(imo_number=imo_number).first()):
        return vessel
    namesakes = fleet.filter(name=particulars.name)
    matches = list(namesakes.filter(imo_number="") if imo_number else namesakes)
    if len(matches) > 1:
        raise Refusal.about(
            "vessel.imo_number",
            msg(
                "You have several vessels named “{name}”. Give her IMO number to tell them apart.",
                name=particulars.name,
            ),
        )
    return matches[0] if matches else describe(Vessel(yard=yard), particulars)


def confirm_identity(vessel: Vessel, particulars: Particulars) -> None:
    """A vessel may be renamed, or get her IMO number, but she never changes it."""
    imo_number = particulars.imo_number
    if not imo_number or imo_number == vessel.imo_number:
        return
    if vessel.imo_number or Vessel.objects.filter(yard=vessel.yard, imo_number=imo_number).exists():
        message = msg(
            "IMO {number} is not the number of “{name}”. Correct it, or upload this as a new booklet.",
            number=imo_number,
            name=vessel.name,
        )
        raise Refusal.about("vessel.imo_number", message)


def describe(vessel: Vessel, particulars: Particulars) -> Vessel:
    vessel.name, vessel.type = particulars.name, particulars.type
    vessel.imo_number = particulars.imo_number or vessel.imo_number
    vessel.search_text = fold(f"{vessel.name} imo{vessel.imo_number} {vessel.yard.name}")
    vessel.save()
    return vessel


def take_back(rejected: Revision) -> None:
    """A rejected booklet may be another ship's, so she has again the name and number under which she was approved."""
    if approved := _earlier(rejected).filter(decision__kind=Decision.Kind.APPROVE).last():
        rejected.vessel.imo_number = approved.decision.record["imo_number"]
        describe(rejected.vessel, Particulars.model_validate(approved.data["vessel"]))


def to_confirm(draft: Revision) -> str:
    """How it differs from her last revision, for the yard to confirm. Empty where it is plainly the same ship."""
    return _changes(_earlier(draft).last(), draft, ("name", "type", *DIMENSIONS))


def to_review(revision: Revision) -> str:
    """Against her last approval, or else her first revision, so that submitting twice hides nothing."""
    earlier = _earlier(revision)
    before = earlier.filter(decision__kind=Decision.Kind.APPROVE).last() or earlier.first()
    return _changes(before, revision, ("name", "imo_number", "type", "flag", "keel_laid", *DIMENSIONS))


def _earlier(revision: Revision) -> QuerySet[Revision]:
    submitted = revision.series.filter(number__isnull=False).order_by("number")
    return submitted.filter(number__lt=revision.number) if revision.number else submitted


def _changes(before: Revision | None, after: Revision, names: tuple[str, ...]) -> str:
    if before is None:
        return ""
    old, new = (Particulars.model_validate(each.data["vessel"]) for each in (before, after))
    shown = [(name, _shown(name, getattr(old, name)), _shown(name, getattr(new, name))) for name in names]
    said = [msg("{name}: was {old}, is now {new}.", name=term(name)[0], old=a, new=b) for name, a, b in shown if a != b]
    if not said:
        return ""
    return sentences(msg("Her particulars differ from those of revision {number}.", number=before.number), *said)


def _shown(name: str, value: Any) -> str:
    if name in DIMENSIONS:
        return quantity(value, "m", 2)
    if name == "keel_laid" and value:
        return msg("{day}", day=value)
    if name == "type":
        return msg(type_name(value))
    return f"“{value}”" if value else "–"
