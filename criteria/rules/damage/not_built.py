"""The clauses of each damage rule set that are not calculated, and so remain for the surveyor to check."""

from criteria.messages import Message, msg

_OF_ALL = (
    msg("The strength and tightness of bulkheads, decks, doors and outer openings (TL 26 E.3, E.4)."),
    msg("Flooding along pipes, ducts and tunnels that lie within the damage (TL 28 D.2.2.6, and its like)."),
    msg("The damage control plan, and the controls of cross-flooding (TL 26 E.5, E.6)."),
)
_OF_TANKERS = (
    msg("That the conditions cover every draught, filling and density of cargo in service (TL 28 D.2.1, D.2.4.1)."),
    msg("The free surface of consumables in tanks that a condition gives as full or empty (TL 28 D.2.4.5)."),
    msg("That the vents which her engines need at sea are given as unprotected openings (TL 28 D.2.3.3)."),
    msg("The stability instrument on board (TL 28 D.2.6)."),
)
_OF_THE_CODES = (
    msg("The ship type that each product needs, and the emergency power after damage (Digest B.4.3.2, B.5.3.2)."),
    msg("Survival with the machinery space flooded, where the standard spares it (Digest B.4.1.6, B.5.1.6)."),
    msg("Local side damage in the cargo area, and suction wells (IBC and IGC Codes, chapter 2)."),
)
_DOUBLE_BOTTOM = msg("The double bottom of a ship that is not checked under the index of 2020 (TL 26 E.2).")
_DRY_PLACES = msg("Escape routes, controls and embarkation points, unless they are given as openings.")
_OF_THE_INDEX = (
    _DRY_PLACES,
    msg("The position of the collision bulkhead, and wells in the double bottom (SOLAS II-1/12.1, TL 26 E.2.4)."),
    msg("Stages of flooding behind boundaries that are not watertight, and timber on deck (SOLAS II-1/7-2, 7-3)."),
    msg("Systems and stability information after flooding (SOLAS II-1/8-1)."),
)
_EU_2023 = msg("The raised R for ro-ro passenger ships of Directive 2023/946.")
_OWN: dict[str, tuple[Message, ...]] = {
    "marpol.damage": (*_OF_TANKERS, msg("The width of the double hull, and the outflow of oil (MARPOL I/19, I/23).")),
    "ibc.damage": (*_OF_TANKERS, *_OF_THE_CODES),
    "igc.damage": (*_OF_TANKERS, *_OF_THE_CODES),
    "solas90.passenger": (
        msg("The floodable length and the factor of subdivision (Digest B.1.1)."),
        msg("The margin line at the stages before the last, and the consent to 12° of heel (Digest B.1.5)."),
        _DOUBLE_BOTTOM,
    ),
    "stockholm": (
        msg("The height of barriers on the ro-ro deck, freeing ports and model tests (Digest B.2.3)."),
        _EU_2023,
    ),
    "hsc.damage": (
        _DRY_PLACES,
        msg(
            "The choice between the monohull and the multihull criteria, which follows her stated craft (Digest B.6.1.4)."
        ),
        msg("That flood water does not hinder escape, and that emergency equipment works (Digest B.6.1.4, B.6.4.1)."),
        msg("Skirts and air cushions, damage between the hulls, and raking round the bilge (Digest B.6.1.2)."),
    ),
    "loadline.damage": (
        msg("Her freeboard, and that a condition is loaded as the regulation prescribes (Load Lines 27(11))."),
        _DOUBLE_BOTTOM,
    ),
    "solas.bulk": (msg("The strength of flooded holds, and the alarms for water in them (SOLAS XII/5 to 14)."),),
    "osv.damage": (msg("The peak and machinery bulkheads that the guidelines ask for (MSC.235(82))."),),
    "torremolinos.damage": (),
    "solas2020.index": (*_OF_THE_INDEX, _EU_2023),
    "sps.index": _OF_THE_INDEX,
    "solas92.index": (_DOUBLE_BOTTOM,),
}
NOT_BUILT = {name: (*own, *_OF_ALL) for name, own in _OWN.items()}
