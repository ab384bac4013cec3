"""A part of a network."""

from itertools import compress

import numpy as np

from triadic.core.network import Array, Attribute, Meetings, Network, Rows, pair_values


def without(net: Network, nodes: Array) -> Network:
    """The network of all the other nodes."""
    keep = np.ones(net.n, bool)
    keep[nodes] = False
    position = (np.cumsum(keep) - 1).astype(np.uint32)

    def cut(rows: Rows) -> Rows:
        start, node, value = rows.only(keep[rows.node] & np.repeat(keep, np.diff(rows.start)))
        return Rows(start[np.append(keep, True)], position[node], value)

    def attended(meetings: Meetings) -> Meetings:
        members = meetings.members
        stays = keep[members.node]
        return Meetings.of(meetings.names, members.owners()[stays], position[members.node[stays]])

    return Network(
        nodes=list(compress(net.nodes, keep.tolist())),
        rows=cut(net.rows),
        directed=net.directed,
        attributes={k: Attribute(v.codes[keep], v.levels) for k, v in net.attributes.items()},
        meetings=net.meetings and attended(net.meetings),
        **pair_values(net, cut),
    )
