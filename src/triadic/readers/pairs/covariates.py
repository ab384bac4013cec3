"""The user's own covariates: a number for each dyad, or NaN where it is unknown."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import OBSERVED, Array, Network, Rows
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.suspects import code_among
from triadic.readers.options import Options
from triadic.readers.pairs.placing import Placed, place, rows_of
from triadic.readers.pairs.sources import entries_of
from triadic.readers.parsing.sheet import picked

MOST_UNKNOWN = 50_000_000  # cells that are filled in as unknown; sorting them takes 2 GB
MANY_UNKNOWN = 1_000_000  # cells; more take seconds to fill in


def with_covariates(
    net: Network,
    covariates: Mapping[str, Any],
    options: Options | None = None,
    unlisted: str | None = None,
) -> Network:
    """`unlisted` says what a pair without a value means: "zero", "unknown", or None to judge."""
    options, added = options or Options(), {}
    for name, data in covariates.items():
        title = f"covariate {str(name)!r}"
        placed = place(entries_of(data, net.nodes, options), net, title, options)
        added[str(name)] = _completed(placed, net, title, unlisted)
    return replace(net, covariates={**net.covariates, **added}) if added else net


def warn_if_cut_to_exposure(net: Network, exposure: Rows, given_anew: Iterable[str]) -> None:
    """A large covariate that was read beside an exposure has no other pairs."""
    if net.n * (net.n - 1) <= max(MANY_UNKNOWN, len(exposure.node)):
        return
    for name in sorted(net.covariates.keys() - {OBSERVED, *given_anew}):
        if exposure.at(*net.covariates[name].pairs()).all():
            log.warning(
                f"The covariate {name!r} has values only for pairs that could meet. Without the "
                "exposure, the others are read as 0. If they are not, give its file again."
            )


def _completed(placed: Placed, net: Network, title: str, unlisted: str | None) -> Rows:
    origin, cell, value = placed.entries.name, placed.cell, placed.value
    known, size = value[~np.isnan(value)], int(placed.has_zeros.sum())
    zeros = size * (size - 1) - len(cell) if size else 0  # which a sparse matrix does not list
    given, total = len(known) + zeros, net.n * (net.n - 1)
    # If the rest were unknown, one value throughout would say nothing.
    is_marks = len(known) > 0 and not zeros and known[0] != 0 and not np.ptp(known)
    is_few = given < total / 2 and not placed.entries.is_two_mode
    reading = unlisted or ("zero" if is_marks or is_few else "unknown")
    if unlisted == "zero" or (not unlisted and is_marks and placed.entries.is_matrix):
        value = np.nan_to_num(value)

    per_dyad = 1 if net.directed else 2
    share = f"{given // per_dyad:,} of {net.dyads:,} dyads"
    rest = ""
    if len(cell) + zeros < total or np.isnan(value).sum() < np.isnan(placed.value).sum():
        rest = "; the rest are unknown (--unlisted zero makes them 0)"
        if reading == "zero":
            rest = "; the rest are 0 (--unlisted unknown leaves them out)"
    log.info(f"Read {title} from {origin}: {placed.entries.how}. It gives {share} a value{rest}.")
    if code := code_among(known):
        log.warning(f"{origin}: {code} is read as a value. If it is none, give --missing {code}.")
    gaps = total - len(cell) - zeros
    is_assumed = reading == "zero" and gaps and not (unlisted or is_marks)
    is_assumed = is_assumed and not np.isin(known, (0, 1)).all()
    if is_assumed and (not net.exposure or len(_gaps(placed, net))):
        log.warning(
            f"{origin}: the pairs that the {title} does not list are read as 0. That is wrong for "
            "a distance that was kept only for some pairs. If they are 0, give --unlisted zero; "
            "if they are not known, --unlisted unknown."
        )
    if reading == "unknown" and gaps > MANY_UNKNOWN and net.exposure:
        # Only the pairs that could meet are kept, so that the others need not be filled in.
        could_meet, lacking = net.exposure.at(*np.divmod(cell, net.n)) > 0, _gaps(placed, net)
        cell = np.r_[cell[could_meet], lacking]
        value = np.r_[value[could_meet], np.full(len(lacking), np.nan)]
    elif reading == "unknown" and gaps:
        if gaps > MOST_UNKNOWN:
            raise TriadicError(
                f"{origin}: the {title} has no value for {gaps // per_dyad:,} dyads, which are "
                "too many to leave out one by one. Give --unlisted zero if they are 0, or keep "
                "only the nodes that have values."
            )
        cell, value = np.r_[cell, _unlisted(placed, net.n)], np.r_[value, np.full(gaps, np.nan)]
    rows = rows_of(net.n, cell, value)
    _warn_of_unknown(rows, net, f"{origin}: the {title}")
    return rows


def _unlisted(placed: Placed, n: int) -> Array:
    """The cells without a value, found without a look at every pair if the matrix is sparse."""
    if placed.has_zeros.any():
        absent, present = np.flatnonzero(~placed.has_zeros), np.flatnonzero(placed.has_zeros)
        cells = np.append(absent[:, None] * n + np.arange(n), present[:, None] * n + absent)
    else:  # nearly all cells are listed, or will be unknown
        is_free = np.ones(n * n, bool)
        is_free[placed.cell] = False
        cells = np.flatnonzero(is_free)
    return cells[cells % (n + 1) > 0]  # without the diagonal


def _gaps(placed: Placed, net: Network) -> Array:
    """The cells without a value among those that could meet, by the network's exposure."""
    assert net.exposure is not None
    source, target = net.exposure.pairs()
    cells = (source * net.n + target)[~(placed.has_zeros[source] & placed.has_zeros[target])]
    return np.setdiff1d(cells, placed.cell)


def _warn_of_unknown(rows: Rows, net: Network, subject: str) -> None:
    """As in a fit's note, a pair that could not meet anyway does not count as left out."""
    if not (is_unknown := np.isnan(rows.value)).any():
        return
    unknown, per_dyad = rows.only(is_unknown), 1 if net.directed else 2
    gaps = np.diff(unknown.start) + np.bincount(unknown.node, minlength=net.n)
    lacking = picked(net.nodes, np.flatnonzero(gaps == 2 * (net.n - 1)))
    left_out, among = len(unknown.node), f"{net.dyads:,}"
    if net.exposure:
        left_out = int(np.count_nonzero(net.exposure.at(unknown.owners(), unknown.node)))
        among = f"the {len(net.exposure.node) // per_dyad:,} that could meet"
    if not left_out:
        return
    dyads = counted(left_out // per_dyad, "dyad")
    message = f"{subject} is unknown for {dyads} of {among}. Those are left out of the model."
    if lacking:
        message += f" It has no value at all for {headers.listed(lacking)}."
    log.warning(f"{message} If they are 0, give --unlisted zero.")
