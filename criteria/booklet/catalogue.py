"""The ids that a booklet may name as rule sets."""

import re
from typing import Literal, get_args

from criteria.messages import msg
from criteria.phrases import nearest_name

INTACT_RULE_SETS = (
    "is2008.general",
    "is2008.weather",
    "is2008.wide",
    "is2008.passenger",
    "is2008.timber",
    "is2008.fishing",
    "is2008.pontoon",
    "is2008.container",
    "is2008.supply",
    "is2008.special_purpose",
    "is2008.anchor_handling",
    "is2008.towing",
    "is2008.escort",
    "is2008.lifting",
    "is2008.fishing_gear",
    "marpol.intact",
    "grain",
    "series.turkish_fishing",
    "hsc.monohull",
    "hsc.multihull",
    "hsc.hydrofoil",
    "hsc.passenger",
    "tl.dredger",
    "tl.floating_dock",
    "a749.passenger",
)
DAMAGE_RULE_SETS = (
    "marpol.damage",
    "ibc.damage",
    "igc.damage",
    "solas90.passenger",
    "stockholm",
    "hsc.damage",
    "loadline.damage",
    "solas.bulk",
    "osv.damage",
    "torremolinos.damage",
    "solas92.index",
    "solas2020.index",
    "sps.index",
)
WaveRuleSet = Literal[
    "abs2004.parametric_roll",
    "slf53.parametric_roll",
    "sgisc.dead_ship",
    "sgisc.excessive_acceleration",
    "sgisc.pure_loss",
    "sgisc.parametric_roll",
    "sgisc.surf_riding",
]
WAVE_RULE_SETS: tuple[str, ...] = get_args(WaveRuleSet)
RULE_SET_IDS = INTACT_RULE_SETS + DAMAGE_RULE_SETS + WAVE_RULE_SETS


def known_rule_set(name: str) -> str:
    if name not in RULE_SET_IDS and not re.fullmatch(r"flag\.[a-z][a-z0-9_]{0,39}", name):
        raise ValueError(
            msg('There is no rule set "{name}". {cure}', name=name[:60], cure=nearest_name(name, RULE_SET_IDS))
        )
    return name
