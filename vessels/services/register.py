"""The register of vessels: which one a booklet belongs to."""

from criteria.booklet.vessel import Vessel as Particulars
from criteria.messages import msg
from criteria.phrases import fold
from vessels.models import Organisation, Vessel
from vessels.refusals import Refusal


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
