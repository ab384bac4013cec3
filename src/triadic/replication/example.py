"""The paper's worked example: Tables 1 to 3 and the two R²."""

from itertools import combinations

import numpy as np

from triadic.core.network import Array
from triadic.replication.networks import example
from triadic.statistics.partners import Walk
from triadic.views.layout.table import Table, number

TITLES = {
    "counts": "Edge counts of the example network (the paper's Table 1)",
    "sp": "Unweighted shared partners (the paper's Table 2)",
    "wsp": "Weighted shared partners (the paper's Table 3)",
}


def example_results() -> tuple[list[Table], dict[str, float]]:
    """The three tables, and their numbers under the ids of published.csv."""
    net = example()
    matrices: dict[str, Array] = {"counts": net.rows.dense(0, net.n)}
    for name in ("sp", "wsp"):
        upper = Walk.of(net, "otp", weighted=name == "wsp").dense(0, net.n)
        matrices[name] = upper + upper.T

    pairs = list(combinations(range(net.n), 2))
    tables = []
    values: dict[str, float] = {}
    for name, matrix in matrices.items():
        notes = []
        if name != "counts":
            for i, j in pairs:
                values[f"example.{name}.{net.nodes[i]}{net.nodes[j]}"] = int(matrix[i, j])
            dyads = [[source[pair] for pair in pairs] for source in (matrices["counts"], matrix)]
            values[f"example.r2.{name}"] = r2 = np.corrcoef(dyads)[0, 1].item() ** 2
            notes = [f"Regressing the six counts on this statistic gives R² = {r2:.4f}."]
        cells = [
            [None if i == j else int(matrix[i, j]) for j in range(net.n)] for i in range(net.n)
        ]
        named = list(zip(net.nodes, cells, strict=True))
        rows = [[node, *(number(cell, 0) for cell in row)] for node, row in named]
        records = [{"node": node, **dict(zip(net.nodes, row, strict=True))} for node, row in named]
        tables.append(Table(TITLES[name], ["node", *net.nodes], rows, records, notes))
    return tables, values
