"""What every plot shares."""

import html
from collections.abc import Sequence
from typing import Any

from criteria.messages import Message
from vessels.text.language import say

Figure = dict[str, Any]

INK, GREY, RED, BLUE, AMBER = "#14212b", "#66757f", "#b3261e", "#0b5cad", "#9a5b00"
FILLS = ("rgba(230,159,0,0.35)", "rgba(0,114,178,0.25)", "rgba(0,158,115,0.25)")
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#9a7b00", "#56b4e9", INK)
DASHES = ("solid", "dash", "dot", "dashdot")


def text(words: str) -> str:
    """A message is translated; a plain str is a user's, or translated already. Plotly reads HTML tags in either."""
    return html.escape(say(words) if isinstance(words, Message) else words, quote=False)


def line(name: str, x: Sequence[Any], y: Sequence[Any], colour: str, dash: str = "solid", **more: Any) -> Figure:
    style = {"color": colour, "dash": dash, "width": more.pop("width", 2)}
    return {"type": "scatter", "mode": "lines", "name": text(name), "x": list(x), "y": list(y), "line": style, **more}


def layout(x_title: str, y_title: str, **more: Any) -> Figure:
    axis = {"gridcolor": "#e4e8eb", "zerolinecolor": GREY, "automargin": True}
    axis["ticklabelstandoff"] = 5  # or the figures of the two axes meet at the corner
    return {
        "xaxis": {"title": {"text": text(x_title)}, **axis, **more.pop("xaxis", {})},
        "yaxis": {"title": {"text": text(y_title)}, **axis, **more.pop("yaxis", {})},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
        "margin": {"l": 50, "r": 12, "t": 28, "b": 40},
        "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"},
        "hovermode": "x unified",
        **more,
    }
