"""Modules and names that a released version had elsewhere. Programs that import them keep working."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_INTACT = (
    "anchor_handling container dredger fishing flag floating_dock general grain high_speed hydrofoil lifting passenger "
    "pontoon roll supply tanker timber towing turkish_series weather wide"
)
_RESULT = "base criterion findings condition applicability limits lightship contents damage waves model"
ENGINE = {
    "criteria.booklet.criterion": ["criteria.result.base", "criteria.result.criterion"],
    "criteria.booklet.described": ["criteria.booklet.field_descriptions"],
    "criteria.booklet.limiting": ["criteria.result.limits", "criteria.result.applicability"],
    "criteria.booklet.reported": ["criteria.result.base"],
    "criteria.booklet.result": [f"criteria.result.{name}" for name in _RESULT.split()],
    "criteria.booklet.reviewed": ["criteria.result.lightship", "criteria.result.contents"],
    "criteria.booklet.studied": ["criteria.result.damage", "criteria.result.waves"],
    "criteria.booklet.studies": ["criteria.booklet.limit_curves", "criteria.booklet.damage"],
    **{f"criteria.rules.{name}": [f"criteria.rules.intact.{name}"] for name in _INTACT.split()},
    "criteria.stability.voyage": ["criteria.released"],
}


class Moved(MetaPathFinder, Loader):
    """Makes each old module, when it is asked for, out of the modules that now hold its names."""

    def __init__(self, homes: dict[str, list[str]]) -> None:
        self.homes = homes

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self.homes else None

    def exec_module(self, module: ModuleType) -> None:
        for home in self.homes[module.__name__]:
            names = vars(import_module(home))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})


def keep_importable(homes: dict[str, list[str]]) -> None:
    sys.meta_path.append(Moved(homes))


def now_in(module: str, **homes: str) -> Callable[[str], Any]:
    """The `__getattr__` of a module that is still there, for the names that have left it."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    return find
