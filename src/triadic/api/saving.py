"""Saving networks and results, and opening them again."""

from dataclasses import replace
from pathlib import Path

from triadic.api.arguments import network_of
from triadic.api.results import Explanation, Fit, Pool, Result, Timeline
from triadic.core.archive import load_network, save_network
from triadic.core.files import PathLike, check_format, read_json
from triadic.core.network import Network
from triadic.errors import TriadicError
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
        save_network(network_of(result, (), {}), path)


def load(
    path: PathLike, network: Network | None = None
) -> Network | Fit | Explanation | Timeline | Pool:
    """Open a network or a result that `save` or the pipeline wrote.

    Parameters
    ----------
    path
        The file. Its content tells which it is.
    network
        For a fit: the network that it was made from, which `dyads`, `sample` and `plot_gof`
        need. Any other network is refused.

    Examples
    --------
    >>> net = load("results/networks/karate.npz")  # doctest: +SKIP
    >>> load("results/fits/karate/ghype.json", net).dyads()  # doctest: +SKIP
    """
    if Path(path).is_file():
        with open(path, "rb") as stream:
            if stream.read(2) == b"PK":
                return load_network(path, stream)
    record = read_json(path)
    check_format(record, path)
    try:
        if record.get("analysis") == "timeline":
            return Timeline.from_dict(record)
        if record.get("analysis") == "pool":
            return Pool.from_dict(record)
        saved = Explanation.from_dict(record) if "nulls" in record else Fit.from_dict(record)
    except TriadicError as error:
        raise TriadicError(f"{path}: {error}") from error
    except (KeyError, TypeError, ValueError) as error:
        raise TriadicError(f"{path}: damaged saved fit ({error!r}). Fit it again.") from error
    if network is None:
        return saved
    fitted = saved if isinstance(saved, Fit) else saved.fit
    require_own_network(fitted, net := network_of(network, (), {}), path)
    fitted = replace(fitted, network=net)
    return fitted if isinstance(saved, Fit) else replace(saved, fit=fitted)
