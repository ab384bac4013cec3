"""Saving networks and results, and opening them again."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from triadic.api.arguments import network_of
from triadic.api.results import Explanation, Fit, Pool, Result, Timeline
from triadic.core.archive import load_network, save_network
from triadic.core.files import PathLike, check_format, read_json
from triadic.core.messages import log
from triadic.core.network import Network
from triadic.errors import NotRunError, TriadicError
from triadic.inference.fitting import require_own_network


def save(result: Network | Fit | Explanation | Timeline | Pool, path: PathLike) -> None:
    """Write a network or a result in a form that every later release opens. It holds no pickle.

    Parameters
    ----------
    result
        A `Network`, saved as a zip of arrays, or a result, saved as JSON.
    path
        The file, by custom .npz or .json. It is replaced only once the new one is whole.

    Examples
    --------
    >>> save(read("contacts.csv"), "contacts.npz")  # doctest: +SKIP
    """
    if isinstance(result, Result):
        result.save(path)
    else:
        save_network(network_of(result, {}), path)


def load(
    path: PathLike, network: Network | None = None
) -> Network | Fit | Explanation | Timeline | Pool | dict[str, Fit]:
    """Open a network or a result that `save` or the pipeline wrote.

    Parameters
    ----------
    path
        The file. Its content tells which it is. One of the pipeline's `results/tests/` holds a
        network's tested fits, and opens as a dict of them by model.
    network
        For a fit: the network that it was made from, which `dyads`, `sample` and `plot_gof`
        need. Any other network is refused.

    Examples
    --------
    >>> net = load("results/networks/karate.npz")  # doctest: +SKIP
    >>> load("results/fits/karate/ghype.json", net).dyads()  # doctest: +SKIP
    >>> load("results/tests/karate.json")["ghype"].test.p  # doctest: +SKIP
    """
    if Path(path).is_file():
        with open(path, "rb") as stream:
            if stream.read(2) == b"PK":
                return load_network(path, stream)
    record = read_json(path)
    if _holds_several(record):
        return _fits_of(record, path, network)
    saved = _result_of(record, path)
    if isinstance(saved, Fit):
        return _with_network(saved, network, path)
    if isinstance(saved, Explanation):
        return replace(saved, fit=_with_network(saved.fit, network, path))
    if network is not None:
        log.warning(f"{path}: only a fit or an explanation takes a network, so it was not used.")
    return saved


def _holds_several(record: Any) -> bool:
    if not isinstance(record, dict) or not record:
        return False
    return all(isinstance(part, dict) and "format" in part for part in record.values())


def _fits_of(records: dict[str, Any], path: PathLike, network: Network | None) -> dict[str, Fit]:
    """A model that could not be fitted is left out, with a warning."""
    fits, reasons = {}, {}
    for model, record in records.items():
        try:
            saved = _result_of(record, path)
        except NotRunError as reason:
            reasons[model] = reason
            continue
        if not isinstance(saved, Fit):
            raise TriadicError(f"{path}: {model!r} is no fit. Save it in a file of its own.")
        fits[model] = _with_network(saved, network, path)
    if not fits:
        raise next(iter(reasons.values()))
    for model, why in reasons.items():
        log.warning(f"{path}: the fit {model!r} was not run. {why}")
    return fits


def _result_of(record: Any, path: PathLike) -> Fit | Explanation | Timeline | Pool:
    check_format(record, path)
    try:
        if record.get("analysis") == "timeline":
            return Timeline.from_dict(record)
        if record.get("analysis") == "pool":
            return Pool.from_dict(record)
        return Explanation.from_dict(record) if "nulls" in record else Fit.from_dict(record)
    except TriadicError as error:
        raise TriadicError(f"{path}: {error}") from error
    except (KeyError, TypeError, ValueError) as error:
        raise TriadicError(
            f"{path}: damaged, or no fit, explanation, pool or timeline ({error!r}). Check the "
            "path, or make the file again."
        ) from error


def _with_network(fit: Fit, network: Network | None, path: PathLike) -> Fit:
    if network is None:
        return fit
    require_own_network(fit, net := network_of(network, {}), path)
    return replace(fit, network=net)
