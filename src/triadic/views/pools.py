"""The tables of a pool."""

from typing import Any

from triadic.results.pool import Comparison, Contrast, PoolData, PooledNetwork, PooledNull
from triadic.results.saved import NotRun
from triadic.views.layout.stacked import Stacked
from triadic.views.layout.table import Number, Table, number, p_value, share
from triadic.views.sentences import pools as say

MOST_NETWORKS = 40  # in print, so that the table fits on a page
NETWORK_COLUMNS = ("nodes", "edges", "density", "cluster", "trait")


def pool_table(pool: PoolData | NotRun, title: str = "Closure over many networks") -> Table:
    """The answer and the nulls, then any comparison, then the networks."""
    if isinstance(pool, NotRun):
        note = f"Not run. {pool.reason}"
        return Table(title, ["null"], [["not run"]], [{"note": note}], [note])
    rows = [
        [
            say.label(pool, name),
            number(null.networks, 0),
            share(null.expected_closed),
            share(null.excess),
            _interval(null),
            say.p_cell(null),
        ]
        for name, null in pool.nulls.items()
    ]
    header = ["null", "networks", "expected", "excess", "95%", "p"]
    below = [
        *([versus_table(pool, pool.comparison)] if pool.comparison else []),
        _networks_table(pool),
    ]
    notes = [*say.notes(pool), say.READING]
    return Stacked(title, header, rows, _records(pool), notes, say.answer(pool), below=below)


def _interval(values: PooledNull | Contrast) -> Number:
    if values.ci_low is None:
        return Number("")
    return Number(f"[{share(values.ci_low)}, {share(values.ci_high)}]")


def versus_table(pool: PoolData, versus: Comparison) -> Table:
    rows = [
        [
            say.label(pool, name),
            say.contrast(versus, each.kind),
            share(each.estimate),
            _interval(each),
            p_value(each.p),
        ]
        for name, null in versus.nulls.items()
        for each in null.contrasts
    ]
    notes = ["Each p is two-sided. A contrast needs two independent networks on each side."]
    if len(versus.kinds) > 2:
        notes[0] += " The answer's p allows for their number, and these do not."
    header = ["null", "contrast", "excess", "95%", "p"]
    return Table(f"The excess by {versus.trait}", header, rows, [], notes)


def _networks_table(pool: PoolData) -> Table:
    def excess(network: PooledNetwork, null: str) -> str:
        found = None if network.left_out else network.nulls[null].excess
        return "left out" if found is None else share(found)

    rows = [
        [
            network.name,
            number(network.nodes, 0),
            number(network.edges, 0),
            share(network.closed),
            *(excess(network, null) for null in pool.nulls),
        ]
        for network in pool.networks
    ]
    header = ["network", "nodes", "edges", "closed", *(f"over {null}" for null in pool.nulls)]
    notes = []
    if len(rows) > MOST_NETWORKS:
        rows[MOST_NETWORKS // 2 :] = [["...", *[""] * (len(header) - 1)]]
        notes.append(f"These are the first {len(rows) - 1} networks. CSV and JSON have them all.")
    return Table("Each network's closed share, and its excess", header, rows, [], notes)


def _records(pool: PoolData) -> list[dict[str, Any]]:
    """A row for each null, for each contrast, and for each network under each null."""
    note = " ".join([say.answer(pool), *say.notes(pool)])
    flat = [
        {"row": "pooled", "null": name, "network": None, **null}
        | {"closure_verdict": pool.decision.name, "note": note}
        for name, null in pool.nulls.items()
    ]
    if versus := pool.comparison:
        flat += [
            {"row": "versus", "null": name, "excess": each.estimate, "p": each.p}
            | {"ci_low": each.ci_low, "ci_high": each.ci_high}
            | {"note": say.contrast(versus, each.kind)}
            for name, compared in versus.nulls.items()
            for each in compared.contrasts
        ]
    for network in pool.networks:
        facts = {key: network[key] for key in NETWORK_COLUMNS if key in network}
        for name in pool.nulls:
            alone = dict(network.nulls.get(name, {}))
            said = [network.left_out, alone.pop("reason", None), *network.warnings]
            row = {"row": "network", "null": name, "network": network.name, **facts, **alone}
            flat.append(row | {"observed": network.closed, "note": " ".join(filter(None, said))})
    return flat
