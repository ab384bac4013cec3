"""Importing this loads what most jobs need. It is for the template in `forking` alone."""

import gc
from importlib import import_module

MODULES = ("scipy.special", "triadic.api", "triadic.pipeline.job", "triadic.views.dyadlist")


def load() -> None:
    """Small fits load the kernels, or compile them once for all jobs. A figure loads the fonts."""
    from triadic.inference.fitting import fit_network
    from triadic.models.spec import Spec
    from triadic.replication.networks import karate
    from triadic.views.figures.style import not_run_figure, render

    for model in ("ghype", "ergm"):
        fit_network(karate(), Spec(model=model))
    render(not_run_figure(""), "pdf")
    for name in MODULES:
        import_module(name)


gc.disable()  # imports make many objects and little garbage
load()
gc.freeze()
gc.enable()
