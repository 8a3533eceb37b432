"""The form of a loading condition: every tank by group, and only the sections that suit the ship."""

from typing import Any, get_args

from django.http import QueryDict

from criteria.booklet.conditions import Condition
from criteria.booklet.frames import frame_at, frames_of
from criteria.booklet.spaces import SpaceKind
from criteria.messages import msg
from vessels.models import Revision
from vessels.pages.controls import Builder, Control
from vessels.services import loading
from vessels.text import formatting

AMOUNTS = ("percent", "volume", "mass")
LIQUIDS = ("liquid_cargo", "fuel", "lubricating_oil", "fresh_water", "other_liquid", "ballast")
ON_TOP = ("name", "stage", "load")
DRY_CARGO, WORKING = ("general_cargo", "bulk_carrier"), ("tug", "supply")
# A section that is not listed suits every ship.
SUITS = {
    "passengers": ("passenger", "ro_ro_passenger", "high_speed", "special_purpose"),
    "grain": DRY_CARGO,
    "timber": DRY_CARGO,
    "pipes": ("supply", "pontoon"),
    "anchor_handling": WORKING,
    "towing": WORKING,
    "escort": WORKING,
    "lifting": ("pontoon", "supply", "special_purpose"),
    "high_speed": ("high_speed",),
    "hopper": ("dredger",),
    "dock": ("floating_dock",),
    "fishing_gear": ("fishing",),
}
PLACES = {"percent": 1, "volume": 1, "mass": 1, "fsm": 1, "lcg": 3, "tcg": 3, "vcg": 3}


class Grid:
    """Filled tanks come first in the form, so that a refusal's `tanks[2]` is the third of them."""

    def __init__(self, revision: Revision, builder: Builder, stated: dict[str, Any], post: QueryDict | None) -> None:
        self.revision, self.tanks = revision, {tank.name: tank for tank in loading.tanks_of(revision)}
        self.form = builder.from_data(Condition, stated) if post is None else builder.from_post(Condition, post)
        self.parts = {part.name: part for part in self.form.parts}
        rows = {row.parts[0].typed: row for row in self.parts["tanks"].parts}
        for row in rows.values():
            cells = {part.name: part for part in row.parts}
            if cells["free_surface"].filled and not _has_amount(row):  # empty, but its free surface is to count
                cells["percent"].typed = "0"
        # Where the booklet's order is kept, saving an untouched condition changes nothing.
        order = [*(tank["name"] for tank in stated.get("tanks", [])), *rows]
        filled = [rows.pop(name) for name in order if name in rows and _has_amount(rows[name])]
        usual = [{"name": tank.name, "density": tank.density} for tank in self.tanks.values()]
        unfilled = builder.from_data(Condition, {"tanks": usual})
        listed = {row.parts[0].typed: row for row in unfilled.walk() if row.kind == "group" and "[" in row.place}
        names = {row.parts[0].typed for row in filled}
        self.rows = [*filled, *(rows.get(name, row) for name, row in listed.items() if name not in names)]
        for index, row in enumerate(self.rows):
            row.place = f"tanks[{index}]"
            for part in row.parts:
                part.place = f"{row.place}.{part.name}"
        self.parts["tanks"].parts = filled

    @property
    def top(self) -> list[Control]:
        return [self.parts[name] for name in ON_TOP]

    def sections(self, every: bool) -> list[Control]:
        vessel = self.revision.data["vessel"]

        def suits(part: Control) -> bool:
            if every or part.filled or part.name not in SUITS or part.name in vessel.get("operations", []):
                return True
            return vessel["type"] in SUITS[part.name]

        apart = (*ON_TOP, "source", "weights", "tanks")
        return [part for part in self.form.parts if part.name not in apart and suits(part)]

    @property
    def groups(self) -> list[dict[str, Any]]:
        """In the booklet's order within each. Holds and voids are listed last, folded, since some are ballasted."""
        rows = {row.parts[0].typed: row for row in self.rows}
        groups = []
        for kind in (*LIQUIDS, "other"):
            lines = [
                {"name": name, "row": rows[name], "capacity": self.tanks[name].capacity if name in self.tanks else None}
                | {"cells": {part.name: part for part in rows[name].parts}}
                for name in dict.fromkeys([*self.tanks, *rows])
                if self._group_of(name) == kind
            ]
            title = formatting.type_name(kind) if kind in get_args(SpaceKind) else msg("Other spaces")
            is_open = kind in LIQUIDS or any(_has_amount(rows[str(line["name"])]) for line in lines)
            groups += [{"kind": kind, "title": title, "lines": lines, "is_open": is_open}] if lines else []
        return groups

    def figures(self, condition: Condition) -> dict[str, dict[str, str]]:
        """For the cells that follow the typing: each tank's, and the subtotals."""
        liquids = loading.liquids(self.revision, condition)
        found = {f"tank:{name}": item for name, item in liquids.items()}
        for kind in {self._group_of(tank.name) for tank in condition.tanks}:
            names = [tank.name for tank in condition.tanks if self._group_of(tank.name) == kind]
            if all(name in liquids for name in names):
                found[f"group:{kind}"] = loading.total([liquids[name] for name in names])
        weights = [weight.model_dump(exclude={"name"}) for weight in condition.weights]
        found["weights"] = loading.total(weights)
        if len(liquids) == len(condition.tanks):
            found["deadweight"] = loading.total([*weights, *liquids.values()])
        shown = {
            key: {name: formatting.cell(round(value, PLACES[name]) + 0.0, PLACES[name]) for name, value in item.items()}
            for key, item in found.items()
        }
        frames = frames_of(self.revision.data)
        for index, weight in enumerate(condition.weights):
            if (frame := frame_at(weight.lcg, frames)) is not None:
                shown[f"weight:{index}"] = {
                    "frame": f"#{formatting.cell(frame, 1)} · {formatting.quantity(weight.lcg, 'm')}"
                }
        return shown

    def _group_of(self, name: str) -> str:
        return self.tanks[name].kind if name in self.tanks and self.tanks[name].kind in LIQUIDS else "other"


def _has_amount(row: Control) -> bool:
    return any(part.filled for part in row.parts if part.name in AMOUNTS)
