"""The models by name. Each is a module with `maximum(table, start)` and `estimate(table)`."""

from types import ModuleType

from triadic.models import ergm, ghype, node_effects
from triadic.models.spec import Spec

MODELS = {"ghype": ghype, "ergm": ergm}


def model_of(spec: Spec) -> ModuleType:
    return node_effects if spec.node_effects else MODELS[spec.model]
