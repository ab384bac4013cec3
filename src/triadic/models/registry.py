"""The models by name. Each has `maximum(table, start)` and `estimate(table)`."""

from triadic.models import ergm, ghype

MODELS = {"ghype": ghype, "ergm": ergm}
