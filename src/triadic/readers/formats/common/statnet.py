"""statnet's objects in an R file: a `network`, and the edge list that it writes."""

from typing import Any

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.formats.common.r_values import Value
from triadic.readers.opening.size_limits import SPARE_NODES
from triadic.readers.parsing.content import SPELLS, Graph, Slice
from triadic.readers.parsing.graph_builder import edge_columns, name_by, node_columns
from triadic.readers.parsing.sheet import as_text


def network_graph(name: str, value: Value) -> Graph:
    """A network lists its edges (`mel`), its own attributes (`gal`) and its nodes' (`val`)."""
    parts = dict(value.items())
    own = {key: next(iter(each.vector()), None) for key, each in parts["gal"].items()}
    if own.get("hyper"):
        raise TriadicError(f"{name}: a hypergraph. In R, save as.matrix(net, 'incidence') instead.")
    # A deleted edge leaves a NULL.
    edges = [dict(edge.items()) for _, edge in parts["mel"].items() if edge.type == "VEC"]
    data = [_scalars(edge["atl"]) for edge in edges]
    known = [k for k, record in enumerate(data) if record.pop("na", None) != "TRUE"]
    if unknown := len(edges) - len(known):
        log.warning(f"{name}: left out {counted(unknown, 'edge')} that it marks as missing.")
    edges, data = [edges[k] for k in known], [data[k] for k in known]
    nodes = [_scalars(node) for _, node in parts["val"].items()]
    for record in nodes:
        record.pop("na", None)
    ends = np.array([[edge[end].vector()[0] for end in ("outl", "inl")] for edge in edges])
    graph = _graph(name, len(nodes), ends, bool(own["directed"]), own.get("bipartite"))
    graph.edge_data, graph.node_data = edge_columns(data, {}), node_columns(nodes, {})
    keys = {key for edge in edges if edge["atl"].type == "VEC" for key, _ in edge["atl"].items()}
    for key in sorted(key for key in keys if key.endswith(".active")):
        log.warning(f"{name}: the edge attribute {key[:40]!r} changes over time; left out.")
    spells = {k: _spells(edge["atl"]) for k, edge in enumerate(edges)}
    if any(spells.values()):
        graph.slices[SPELLS] = spells
    return name_by(graph, "vertex.names")


def is_edge_list(value: Value) -> bool:
    return "n" in value.attributes and value.texts("dim")[1:] in ([2], [3])


def edge_list_graph(name: str, value: Value) -> Graph:
    """A matrix of ends and perhaps values, whose attributes give the size and the direction."""
    size, directed = int(value.texts("n")[0]), next(iter(value.texts("directed")), None)
    rows = value.vector().reshape(int(value.texts("dim")[1]), -1).T
    if size > SPARE_NODES + 2 * len(rows):
        raise ValueError("the size does not fit the edges")
    first_mode = next(iter(value.texts("bipartite")), None)
    graph = _graph(
        name, size, rows[:, :2], None if directed is None else bool(directed), first_mode
    )
    if rows.shape[1] > 2:
        graph.edge_data["value"] = list(map(as_text, rows[:, 2]))
    if len(labels := value.texts("vnames")) == size:
        graph.node_data["vertex.names"] = list(map(as_text, labels))
    return name_by(graph, "vertex.names")


def _graph(name: str, size: int, ends: Array, directed: bool | None, first_mode: Any) -> Graph:
    source, target = ends.astype(float).reshape(-1, 2).T - 1
    if not np.isin([source, target], np.arange(size)).all():
        raise ValueError("an end is no node")
    numbers = list(map(str, range(1, size + 1)))
    graph = Graph(name, numbers, source.astype(np.int64), target.astype(np.int64), directed)
    if first_mode:
        graph.second_mode = np.arange(size) >= first_mode
    return graph


def _scalars(attributes: Value) -> dict[str, str]:
    """Those that are one value, and not missing."""
    listed = attributes.items() if attributes.type == "VEC" else []
    columns = ((key, each.column()) for key, each in listed if each.type != "VEC")
    texts = {key: as_text(column[0]) for key, column in columns if len(column) == 1}
    return {key: text for key, text in texts.items() if text}


def _spells(attributes: Value) -> list[Slice]:
    """networkDynamic keeps a matrix of onsets and ends."""
    active = dict(attributes.items()).get("active") if attributes.type == "VEC" else None
    onsets = active.vector().reshape(2, -1)[0] if active else []
    return [Slice("1", as_text(onset) if np.isfinite(onset) else None) for onset in onsets]
