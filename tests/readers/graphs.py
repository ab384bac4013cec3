"""Networks as other libraries hold them, for tests in which those libraries write the files."""

import igraph
import networkx as nx
import pandas as pd


def names(net):
    return [f"Zoë {node}" for node in net.nodes]


def edge_frame(net):
    source, target, count = net.edges()
    label = pd.Series(names(net))
    return pd.DataFrame({"from": label[source].array, "to": label[target].array, "weight": count})


def as_networkx(net):
    graph = nx.DiGraph() if net.directed else nx.Graph()
    graph.add_nodes_from((name, {"team": f"t{i % 2}"}) for i, name in enumerate(names(net)))
    graph.add_weighted_edges_from((a, b, int(n)) for a, b, n in edge_frame(net).values)
    return graph


def as_igraph(net):
    source, target, count = (column.tolist() for column in net.edges())
    graph = igraph.Graph(net.n, list(zip(source, target, strict=True)), net.directed)
    graph.es["weight"], graph.vs["name"] = count, names(net)
    graph.vs["team"] = [f"t{i % 2}" for i in range(net.n)]
    return graph


def assert_same(found, net, labelled=True, teams=True):
    """The same counts, direction and nodes, isolates included."""
    assert found.checksum == net.checksum
    assert not labelled or found.nodes == names(net)
    assert not teams or found.attribute("team").values() == [f"t{i % 2}" for i in range(net.n)]
