"""The stability engine: plain Python, no Django.

result = criteria.assess(criteria.read_booklet("booklet.json"))
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from criteria import moved
from criteria.assess import assess
from criteria.booklet.errors import BookletError, Problem
from criteria.booklet.model import Booklet
from criteria.booklet.terms import Terms
from criteria.readers.booklet_json import read_booklet
from criteria.result.model import Result
from criteria.stability.unknown import Incomplete
from criteria.version import __version__

if TYPE_CHECKING:
    from criteria.hull import Hull

__all__ = [
    "Booklet",
    "BookletError",
    "Hull",
    "Incomplete",
    "Problem",
    "Result",
    "Terms",
    "__version__",
    "assess",
    "read_booklet",
]

moved.keep_importable(moved.ENGINE)


def __getattr__(name: str) -> Any:
    if name == "Hull":  # on first use, so that a booklet of tables starts without the compiled kernel
        return import_module("criteria.hull").Hull
    raise AttributeError(f"module 'criteria' has no attribute {name!r}")
