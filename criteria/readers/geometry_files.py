"""Geometry files that come with no word of what they are: one is the hull, and the others are her spaces."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from criteria.booklet.errors import BookletError
from criteria.booklet.hull import CAD, GHS, MESHES, kind_of
from criteria.messages import Message, msg
from criteria.readers.meshes import read_mesh
from criteria.readers.text import same_name, unpacked

HULL = re.compile(r"\b(hull|shell|tekne|govde|корпус)\b")
KINDS = {
    "ballast": r"ballast|balast|балласт|\b(s?wbt?|bwt?)\b",
    "fresh_water": r"fresh|potable|tatl. su|пресн|\bfwt?\b",
    "lubricating_oil": r"\blub|\blot?\b|масл",
    "fuel": r"fuel|diesel|yak.t|топлив|\b(h?fo|m?do|mgo)t?\b",
    "machinery": r"engine|machin|makine|машин",
    "dry_cargo": r"\bhold\b|ambar|трюм",
    "stores": r"store",
    "accommodation": r"accom",
}
SIDES = {"port": "p", "ps": "p", "starboard": "s", "stbd": "s", "sb": "s", "centre": "c", "center": "c"}
Data = dict[str, Any]


def is_geometry(name: str) -> bool:
    return kind_of(name) in (*MESHES, *GHS, *CAD)


def taken_in(booklet: Data, files: Mapping[str, bytes]) -> tuple[Data, list[tuple[str, Message]]]:
    """The booklet's data with these files in it, and what became of each. Those that it names already are left so."""
    hull, spaces = dict(booklet.get("hull") or {}), [dict(space) for space in booklet.get("spaces", ())]
    named = [each["file"] for each in (hull, *hull.get("bodies", ()), *spaces) if each.get("file")]
    new = [name for name in files if is_geometry(name) and not any(same_name(name, each) for each in named)]
    matches = _matched([name for name in new if kind_of(name) not in GHS], spaces)
    said, rest = [], [name for name in new if name not in matches]
    for name, space in matches.items():
        space["file"] = name
        said.append((name, msg('It was taken as the shape of "{space}".', space=space["name"])))
    if rest and "file" not in hull:
        hull["file"] = _hull_among({name: files[name] for name in rest})
        rest.remove(hull["file"])
        said.append((hull["file"], msg("It was taken as the hull.")))
    for name in rest:
        # By itself it may be anything; so may a drawing, or another model of the whole ship.
        is_taken = any(_stem(name) == space["name"] for space in spaces)
        if len(new) < 2 or is_taken or kind_of(name) in ("dxf", *GHS) or HULL.search(_words(_stem(name))):
            said.append((name, msg("It matches no space without a shape, and was kept only as a document.")))
            continue
        kind = next((kind for kind, words in KINDS.items() if re.search(words, _words(_stem(name)))), "void")
        spaces.append({"name": _stem(name), "kind": kind, "file": name})
        message = msg("It matches no sounding table, and was taken as a space of its own. Check its kind.")
        said.append((name, message))
    return booklet | ({"hull": hull} if hull else {}) | ({"spaces": spaces} if spaces else {}), said


def without(booklet: Data, name: str) -> Data:
    """The data with no use for this file, so far as she can be checked without it."""
    spaces = [
        {key: value for key, value in space.items() if not (key == "file" and value and same_name(value, name))}
        for space in booklet.get("spaces", ())
    ]
    kept = [space for space in spaces if any(space.get(key) for key in ("file", "box", "table"))]
    data = booklet | ({"spaces": kept} if spaces else {})
    if booklet.get("cross_curves") and same_name((booklet.get("hull") or {}).get("file", ""), name):
        del data["hull"]
    return data


def _stem(name: str) -> str:
    return re.sub(r"\.\w+(\.gz)?$", "", name, flags=re.IGNORECASE)


def _words(name: str) -> str:
    """In lower case with no accents or marks, and with letters apart from numbers: WB_01.Port is "wb 1 p"."""
    plain = "".join(each for each in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(each))
    words = [str(int(word)) if word.isdecimal() else word for word in re.findall(r"\d+|[^\W\d_]+", plain)]
    return " ".join(SIDES.get(word, word) for word in words if word != "no")


def _codes(name: str) -> set[str]:
    """A code has a digit in it, and stands first or in brackets: 3.01, or (WB2P). What is left is a name too."""
    if found := re.fullmatch(r"(?P<rest>.*?)\s*[(\[](?P<code>[^)\]]*\d[^)\]]*)[)\]]", name) or re.fullmatch(
        r"(?!no\b)(?P<code>\S*\d\S*)\s+(?P<rest>.{4,})", name, re.IGNORECASE
    ):
        return {_words(found["code"]), _words(found["rest"])}
    return set()


def _matched(names: Sequence[str], spaces: Sequence[Data]) -> dict[str, Data]:
    """By the whole name first, and then by a code. A file that suits two spaces, or has a rival, goes to none."""
    matches: dict[str, Data] = {}
    for by_code in (False, True):

        def keys(name: str, by_code: bool = by_code) -> set[str]:
            return {re.sub(r"(?<=\D) | (?=\D)", "", key) for key in {_words(name), *(_codes(name) if by_code else ())}}

        free = [(keys(s["name"]), s) for s in spaces if not (s.get("file") or s.get("box") or s in matches.values())]
        wanted = {name: keys(_stem(name)) for name in names if name not in matches}
        suits = {name: [space for own, space in free if own & asked] for name, asked in wanted.items()}
        sole = {name: found[0] for name, found in suits.items() if len(found) == 1}
        matches |= {name: space for name, space in sole.items() if list(sole.values()).count(space) == 1}
    return matches


def _hull_among(files: Mapping[str, bytes]) -> str:
    """That which is called so; or else the largest, by its extent where that can be told without converting it."""
    by_extent = len(files) > 1 and all(kind_of(name) in MESHES for name in files)

    def size(name: str) -> float:
        try:
            if by_extent:
                return float(np.ptp(read_mesh(unpacked(files[name], name), kind_of(name)), axis=(0, 1)).prod())
        except BookletError:  # the check will say what is wrong with it
            return 0.0
        return len(files[name])

    return max(files, key=lambda name: (bool(HULL.search(_words(_stem(name)))), kind_of(name) != "dxf", size(name)))
