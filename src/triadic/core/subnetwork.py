"""A part of a network."""

from itertools import compress

import numpy as np

from triadic.core.network import Array, Attribute, Meetings, Network, Rows


def without(net: Network, nodes: Array) -> Network:
    """The network of all the other nodes."""
    keep = np.ones(net.n, bool)
    keep[nodes] = False
    position = (np.cumsum(keep) - 1).astype(np.uint32)

    def cut(rows: Rows) -> Rows:
        inside = keep[rows.node] & np.repeat(keep, np.diff(rows.start))
        before = np.concatenate([[0], np.cumsum(inside)])
        start = before[rows.start[np.append(keep, True)]]
        return Rows(start, position[rows.node[inside]], rows.value[inside])

    def attended(meetings: Meetings) -> Meetings:
        members = meetings.members
        stays = keep[members.node]
        return Meetings.of(meetings.names, members.owners()[stays], position[members.node[stays]])

    return Network(
        nodes=list(compress(net.nodes, keep.tolist())),
        rows=cut(net.rows),
        directed=net.directed,
        attributes={k: Attribute(v.codes[keep], v.levels) for k, v in net.attributes.items()},
        covariates={name: cut(rows) for name, rows in net.covariates.items()},
        meetings=net.meetings and attended(net.meetings),
    )
