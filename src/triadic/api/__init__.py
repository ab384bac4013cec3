"""The functions that users call. The command line and the pipeline go through the same code."""

from triadic.api.explanations import explain
from triadic.api.fits import compare, fit, select, shared_partners
from triadic.api.pools import pool
from triadic.api.saving import load, save
from triadic.api.timelines import timeline

__all__ = [
    "compare",
    "explain",
    "fit",
    "load",
    "pool",
    "save",
    "select",
    "shared_partners",
    "timeline",
]
