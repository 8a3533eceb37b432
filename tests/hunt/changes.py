"""Changes to a booklet, made from its schema, so that a new field is tried without anyone remembering it."""

import copy
from typing import Literal, get_args, get_origin

import criteria
from criteria.booklet.annotations import bare, is_model
from criteria.booklet.glossary import term

NAMES = ("Lightship", "Docking", "Ballast, departure", "In port", "Timber, departure", "A")
ROWS = ("hydrostatics", "cross_curves", "immersion_angles", "spaces")  # one row of a table is no input by itself


def fields(data, model=criteria.Booklet, path=()):
    """The path of every field of every part that the booklet has, with its description in the schema."""
    for name, described in model.model_fields.items():
        yield (*path, name), described, name in data
        kind = bare(described.annotation)
        if name not in data or (name in ("rows", "table") and path[0] in ROWS):
            continue
        if is_model(kind):
            yield from fields(data[name], kind, (*path, name))
        elif get_origin(kind) is list and is_model(item := bare(get_args(kind)[0])):
            for index, part in enumerate(data[name]):
                yield from fields(part, item, (*path, name, index))


def place_of(path):
    return ".".join(part for part in path if isinstance(part, str))


def changed(data, paths, value=None):
    """With None, without those fields."""
    data = copy.deepcopy(data)
    for path in paths:
        part = data
        for step in path[:-1]:
            part = part[step]
        if value is None:
            del part[path[-1]]
        else:
            part[path[-1]] = value
    return data


def _labels(kind, name, path):
    if get_origin(kind) is Literal:
        return get_args(kind)
    if kind is bool:
        return True, False
    if get_origin(kind) is list and get_origin(item := bare(get_args(kind)[0])) is Literal:
        return [[each] for each in get_args(item)]
    return NAMES if (name, path[0], len(path)) == ("name", "conditions", 3) else ()


def _figures(kind, name, data):
    """For a figure that the ship does not state: sizes that could be meant, by its unit."""
    if kind not in (float, int):
        return ()
    vessel = data["vessel"]
    by_unit = {"m": (vessel["depth"] / 10, vessel["depth"], 0.3 * vessel["lpp"], 1.5 * vessel["lpp"]), "°": (5, 60)}
    return by_unit.get(term(name)[1], (0, 1, 4000))


def all_changes(data):
    """Each optional field removed, each label changed, and each figure that is not stated put in.

    A field that stands in several conditions or openings is changed in each by itself, and then in all.
    """
    found = list(fields(data))
    for path, described, is_stated in found:
        alike = [other for other, _, there in found if place_of(other) == place_of(path) and there == is_stated]
        groups = [[path], alike] if len(alike) > 1 and path == alike[0] else [[path]]
        kind, name = bare(described.annotation), path[-1]
        values = [*_labels(kind, name, path), *(() if is_stated else _figures(kind, name, data))]
        if is_stated and not described.is_required():
            values.append(None)
        for paths in groups:
            yield from ((paths, value) for value in values)
