"""The booklet: everything that a yard states about one ship."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, Literal, Self

from pydantic import Field, PrivateAttr, field_validator, model_validator

from criteria.booklet.base import MAX_ROWS, MAX_TRIMS, Point, Stated, WaterDensity, refuse_repeats
from criteria.booklet.conditions import Condition, RuleSetIds
from criteria.booklet.conventions import Conventions
from criteria.booklet.damage import Damage, DamageCase, Subdivision
from criteria.booklet.errors import MAX_PROBLEMS, BookletError, Problem
from criteria.booklet.frames import Frames
from criteria.booklet.hull import HullFile
from criteria.booklet.lightship import IncliningTest, LightshipEvent
from criteria.booklet.limit_curves import LimitingKgGrid
from criteria.booklet.origins import Origin
from criteria.booklet.shapes import Shapes
from criteria.booklet.spaces import Space
from criteria.booklet.tables import (
    CrossCurveTable,
    HydrostaticTable,
    ImmersionTable,
    WindAreaRow,
    in_step,
    refuse_contradictions,
)
from criteria.booklet.vessel import Date, DraughtMark, Lightship, Limits, Opening, Vessel, WindProfile
from criteria.messages import msg
from criteria.phrases import nearest_name

MAX_CONDITIONS = 500


class Booklet(Stated):
    """Metres, tonnes, degrees. Unless `conventions` says otherwise: x forward from the aft perpendicular,
    y to port, z up from the baseline, trim positive by the stern."""

    format: Literal[1]
    conventions: Conventions = Conventions()
    vessel: Vessel
    rule_sets: RuleSetIds | None = None
    """Left out: all that apply to the vessel."""
    water_density: WaterDensity = 1.025
    """t/m³, for the tables and the conditions alike."""
    free_surface_method: Literal["inertia", "actual"] = "inertia"
    tolerance_profile: Literal["tl", "msc1461"] = "tl"
    """Where a tolerance has two values, TL table 26.5 allows the greater and MSC.1/Circ.1461 the lesser."""
    issued: Date | None = None
    limits: Limits | None = None
    frames: Frames = Field(default_factory=list)
    """The first, the last, and each at which the spacing changes. In the portal, #24+0.3 may then be typed for any x."""
    lightship: Lightship | None = None
    inclining_test: IncliningTest | None = None
    lightship_history: list[LightshipEvent] = Field(default_factory=list, max_length=500)
    hydrostatics: list[HydrostaticTable] = Field(default_factory=list, max_length=MAX_TRIMS)
    cross_curves: list[CrossCurveTable] = Field(default_factory=list, max_length=MAX_TRIMS)
    immersion_angles: list[ImmersionTable] = Field(default_factory=list, max_length=MAX_TRIMS)
    wind_profile: WindProfile | None = None
    """The side view as a polygon of [x, z], down to below the lightest waterline."""
    wind_areas: list[WindAreaRow] = Field(default_factory=list, max_length=MAX_ROWS)
    hull: HullFile | None = None
    deck_edge: list[Point] = Field(default_factory=list, max_length=2_000)
    openings: list[Opening] = Field(default_factory=list, max_length=2_000)
    draught_marks: list[DraughtMark] = Field(default_factory=list, max_length=20)
    spaces: list[Space] = Field(default_factory=list, max_length=1_000)
    conditions: list[Condition] = Field(default_factory=list, max_length=MAX_CONDITIONS)
    limiting_kg: LimitingKgGrid | None = None
    damage: Damage | None = None
    damage_cases: list[DamageCase] = Field(default_factory=list, max_length=5_000)
    subdivision: Subdivision | None = None
    origins: list[Origin] = Field(default_factory=list, max_length=2_000)
    """Written by an import, so that a finding can show its place in the yard's file."""

    _shapes: Shapes | None = PrivateAttr(None)

    @property
    def shapes(self) -> Shapes:
        if self._shapes is None and (files := self.mesh_files()):
            message = msg("This file has not been read. Open the booklet with criteria.read_booklet.")
            raise BookletError(Problem(place, message, name) for place, name in files.items())
        return self._shapes or Shapes()

    def with_shapes(self, shapes: Shapes, spaces: list[Space], openings: list[Opening]) -> Self:
        booklet = self.model_copy(update={"spaces": spaces, "openings": openings})
        booklet._shapes = shapes
        return booklet._references_hold()  # type: ignore[operator]

    def mesh_files(self) -> dict[str, str]:
        """The files that belong beside the booklet, by the place that names each."""
        files = {f"spaces[{i}].file": space.file for i, space in enumerate(self.spaces) if space.file}
        if self.hull:
            files |= {f"hull.bodies[{i}].file": body.file for i, body in enumerate(self.hull.bodies) if body.file}
            files["hull.file"] = self.hull.file
        return files

    def origin_of(self, source: str | None) -> Origin | None:
        return next((origin for origin in self.origins if origin.source == source), None)

    def cited(self, source: str | None, figure: str = "") -> str | None:
        """A `source` in the reader's language, where an import wrote it."""
        return origin.cited(figure) if (origin := self.origin_of(source)) else source

    def in_standard_axes(self) -> Self:
        if self.conventions == Conventions():
            return self
        stated = self.model_dump(exclude={"conventions"}, exclude_none=True)
        return self.from_data(self.conventions.to_standard(stated, self.vessel.lpp))

    @field_validator("hydrostatics", "cross_curves", "immersion_angles")
    @classmethod
    def _one_table_a_trim(cls, tables: list[Any]) -> list[Any]:
        refuse_repeats((table.trim for table in tables), "table at trim")
        return tables

    @field_validator("spaces", "conditions", "damage_cases")
    @classmethod
    def _distinct_names(cls, items: list[Any]) -> list[Any]:
        refuse_repeats((item.name for item in items), "name")
        return items

    @field_validator("wind_areas")
    @classmethod
    def _one_area_a_draught(cls, rows: list[WindAreaRow]) -> list[WindAreaRow]:
        refuse_contradictions(((row.draught, row) for row in rows), "draught")
        return rows

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        if problems := list(islice(self._broken_references(), MAX_PROBLEMS)):
            raise BookletError(problems)
        return self

    def _broken_references(self) -> Iterator[Problem]:
        if self.hull and self.hull.has_spaces and self._shapes is None:
            return  # its tanks are known once it is read
        spaces = {space.name: space for space in self.spaces}
        capacities = {space.name: in_step(space.table)[-1].volume for space in self.spaces if space.table}

        def unknown(place: str, name: str) -> Problem:
            return Problem(place, msg('There is no space "{name}". {cure}', name=name, cure=nearest_name(name, spaces)))

        fillings = {f"conditions[{i}]": condition.tanks for i, condition in enumerate(self.conditions)}
        if self.inclining_test:
            fillings["inclining_test"] = self.inclining_test.tanks
        for place, tanks in fillings.items():
            for j, tank in enumerate(tanks):
                if tank.name not in spaces:
                    yield unknown(f"{place}.tanks[{j}].name", tank.name)
                elif tank.name in capacities and (reason := tank.overflow(capacities[tank.name])):
                    yield Problem(f"{place}.tanks[{j}]", reason)
        for i, condition in enumerate(self.conditions):
            if condition.hopper and condition.hopper.name not in spaces:
                yield unknown(f"conditions[{i}].hopper.name", condition.hopper.name)
        for i, case in enumerate(self.damage_cases):
            yield from (unknown(f"damage_cases[{i}].spaces", name) for name in case.spaces if name not in spaces)
        joins = {f"openings[{i}]": opening.spaces for i, opening in enumerate(self.openings)}
        for i, duct in enumerate(self.damage.cross_flooding if self.damage else ()):
            joins[f"damage.cross_flooding[{i}]"] = duct.spaces
        for place, names in joins.items():
            yield from (unknown(f"{place}.spaces", name) for name in names if name not in spaces)
            if len(set(names)) < len(names):
                yield Problem(f"{place}.spaces", msg("It joins a space to itself. Name the space on each side of it."))
