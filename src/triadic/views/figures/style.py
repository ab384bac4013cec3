"""The shared style, and saving. No global matplotlib state is left changed."""

import io
import textwrap
import warnings
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import ParamSpec, TypeVar

import matplotlib
from matplotlib.figure import Figure

from triadic.core.files import PathLike, atomic

P = ParamSpec("P")
R = TypeVar("R")

STYLE = matplotlib.rc_params_from_file(
    Path(__file__).with_name("triadic.mplstyle"), use_default_template=False
)
COLOURS = STYLE["axes.prop_cycle"].by_key()["color"]
GREY = "#777777"
PAGE = 7.0  # inches across a journal's page
COLUMN = 3.4  # inches across one of its two columns


def styled(draw: Callable[P, R]) -> Callable[P, R]:
    @wraps(draw)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        with matplotlib.rc_context(STYLE):
            return draw(*args, **kwargs)

    return wrapper


def literal(text: str, width: int = 40) -> str:
    """A user's text as a label: never parsed as mathematics, and never too long."""
    text = " ".join(text.split())
    return (text if len(text) <= width else f"{text[: width - 1]}…").replace("$", r"\$")


@styled
def render(figure: Figure, kind: str, dpi: int | None = None) -> bytes:
    stream = io.BytesIO()
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
    with warnings.catch_warnings():
        warnings.filterwarnings("once", "Glyph")
        figure.savefig(stream, format=kind, dpi=dpi, metadata=undated)
    return stream.getvalue()


def save_figure(figure: Figure, *paths: PathLike, caption: str = "") -> None:
    """Write the format that each suffix names. A .txt file gets the caption."""
    for path in paths:
        kind = Path(path).suffix[1:].lower()
        with atomic(path) as stream:
            stream.write(f"{caption}\n".encode() if kind == "txt" else render(figure, kind))


@styled
def not_run_figure(reason: object) -> Figure:
    figure = Figure(figsize=(PAGE, 1.6))
    text = textwrap.fill(literal(f"Not run. {reason}", 700), 115)
    figure.text(0.02, 0.5, text, va="center")
    return figure
