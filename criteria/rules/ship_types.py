"""Her type, as a sentence."""

from criteria.booklet.vessel import VesselType
from criteria.messages import Message, msg

_SHE_IS: dict[VesselType, Message] = {
    "general_cargo": msg("She is a general cargo ship."),
    "bulk_carrier": msg("She is a bulk carrier."),
    "container": msg("She is a container ship."),
    "ro_ro": msg("She is a ro-ro cargo ship."),
    "tanker": msg("She is a tanker."),
    "oil_tanker": msg("She is an oil tanker."),
    "chemical_tanker": msg("She is a chemical tanker."),
    "gas_carrier": msg("She is a gas carrier."),
    "passenger": msg("She is a passenger ship."),
    "ro_ro_passenger": msg("She is a ro-ro passenger ship."),
    "fishing": msg("She is a fishing vessel."),
    "pontoon": msg("She is a pontoon."),
    "tug": msg("She is a tug."),
    "supply": msg("She is an offshore supply vessel."),
    "special_purpose": msg("She is a special purpose ship."),
    "high_speed": msg("She is a high-speed craft."),
    "dredger": msg("She is a dredger."),
    "floating_dock": msg("She is a floating dock."),
    "other": msg("She is of none of the named types."),
}


def she_is(kind: VesselType) -> Message:
    return _SHE_IS[kind]
