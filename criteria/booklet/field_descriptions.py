"""Fields described by the string under each, for the JSON Schema and the editor's hints.

Pydantic's `use_attribute_docstrings` does the same, but parses a module again for each class in it.
"""

import inspect
import re
import sys
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict

CLASS = re.compile(r"^class (\w+)\(.*?(?=^\S*\w|\Z)", re.MULTILINE | re.DOTALL)
FIELD = re.compile(r'^    (\w+): [^\n]*(?:\n(?:        |    [)\]])[^\n]*)*\n    """(.*?)"""', re.MULTILINE | re.DOTALL)


@cache
def _descriptions(module: str) -> dict[str, list[tuple[str, str]]]:
    try:
        source = inspect.getsource(sys.modules[module])
    except (OSError, TypeError):
        return {}
    return {match[1]: FIELD.findall(match[0]) for match in CLASS.finditer(source)}


class Described(BaseModel):
    model_config = ConfigDict(defer_build=True)

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        for name, words in _descriptions(cls.__module__).get(cls.__name__, ()):
            if field := cls.__pydantic_fields__.get(name):
                field.description = " ".join(words.split())
