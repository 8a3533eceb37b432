"""Functions of release 0.1 that the portal no longer uses. `moved` gives them their old homes."""

import re
from pathlib import Path
from typing import Any

from vessels.text import language

LOCALE = Path(__file__).parent / "locale"
DECIMAL = re.compile(r"(?<![A-Za-z\d._/])\d+\.\d+(?!\.?\d)")


def decimals(text: str) -> str:
    """With the reader's decimal mark. A clause's number, such as B.3.4, keeps its points."""
    return DECIMAL.sub(lambda number: language.decimals(number[0]), text)


def said_figure(figure: Any, key: str = "") -> Any:
    """A plot, or the part of it under `key`, with its labels translated."""
    if language.current() == "en":
        return figure
    if isinstance(figure, dict):
        said = {name: said_figure(part, name) for name, part in figure.items()}
        return language.said_figure({"layout": said})["layout"] if key == "layout" else said
    if isinstance(figure, list):
        return [said_figure(part, key) for part in figure]
    is_label = isinstance(figure, str) and key in ("name", "text", "hovertext", "ticktext")
    return language.say(figure) if is_label else figure
