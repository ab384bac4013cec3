"""How a result prints itself. This is all that `results` knows of the views.

A `record` is a result's saved form, and `kind` is that of its class.
"""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from triadic.core.network import Network
from triadic.results.caveats import error_caveats
from triadic.views import explanations, pools, tables, timeline
from triadic.views.sentences import explanations as of_explanations
from triadic.views.sentences import pools as of_pools
from triadic.views.sentences import timeline as of_timelines
from triadic.views.sentences.fits import ratio_words
from triadic.views.tabular import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Table", "error_caveats", "plot", "ratio_words", "sentences", "summary", "warnings"]

Record = Mapping[str, Any]
TABLES: dict[str, Callable[[Record], Table]] = {
    "fit": tables.summarise,
    "explanation": explanations.summarise,
    "timeline": timeline.timeline_table,
    "pool": pools.pool_table,
}
SENTENCES = {
    "explanation": of_explanations.sentences,
    "timeline": of_timelines.sentences,
    "pool": of_pools.sentences,
}
warnings = of_timelines.warnings


def summary(kind: str, record: Record) -> Table:
    return TABLES[kind](record)


def sentences(kind: str, numbers: Record) -> dict[str, Any]:
    """The words that are saved beside a result's numbers."""
    return SENTENCES[kind](numbers)


def plot(kind: str, record: Record, net: Network | None = None) -> "Figure":
    from triadic.views.figures.nulls import explanation_figure
    from triadic.views.figures.pools import pool_figure
    from triadic.views.figures.timeline import timeline_figure

    if kind == "pool":
        return pool_figure(record)
    return timeline_figure(record) if kind == "timeline" else explanation_figure(record, net)
