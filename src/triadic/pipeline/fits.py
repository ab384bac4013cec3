"""A saved network's fits and statistics, or in their place the reason why there are none."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from triadic.core.archive import load_network
from triadic.core.files import atomic, write_json, write_not_run, write_text
from triadic.core.spreadsheets import csv_text
from triadic.errors import FitError, LimitError, NotRunError
from triadic.inference.fitting import finished, fit_network
from triadic.inference.ratios import with_ratios
from triadic.models.spec import Spec
from triadic.statistics.cost import MAX_WORK, Resources
from triadic.statistics.partners import partner_dyads

_network = cache(load_network)  # so that the fits of one job share their ratios


def write_fit(network: str, path: str, arguments: Mapping[str, Any]) -> None:
    limit = arguments.get("max_work", MAX_WORK)
    try:
        fit = fit_network(_network(network), Spec.among(arguments), max_work=limit)
        fit = finished(fit, arguments["robust"], max_work=limit)
        fit = with_ratios(fit, bool(arguments["robust"]), Resources(limit))
        write_json(path, fit.to_dict())
    except NotRunError as reason:
        write_not_run(path, reason)
    except (FitError, LimitError) as error:  # the network's other fits may still exist
        write_not_run(path, f"{Path(path).stem}: {error}")


def write_partners(network: str, path: str, arguments: Mapping[str, Any]) -> None:
    # This brings in pandas, which a fit does without.
    from triadic.results.dyads import dyad_frame, write_dyads

    try:
        net = _network(network)
    except NotRunError as reason:
        write_text(path, csv_text([{"note": f"not run: {reason}"}]))
        return
    sp, wsp = (partner_dyads(net, weighted, **arguments) for weighted in (False, True))
    with atomic(path) as stream:
        write_dyads(dyad_frame(net, {"count": net.edges(), "sp": sp, "wsp": wsp}), stream)
