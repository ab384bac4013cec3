"""From interpreted ties to a Network."""

from dataclasses import replace

from triadic.core.messages import counted, log
from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.ties import Ties


def build(ties: Ties) -> Network:
    if len(ties.nodes) < 3:
        raise TriadicError(
            f"{ties.name}: only {counted(len(ties.nodes), 'node')}, and a triad has three. "
            "Check that the file is whole and that the right columns were read."
        )
    for conflicts in ties.conflicts.values():
        for message in conflicts.values():
            raise TriadicError(message)
    if loops := int(ties.value[ties.source == ties.target].sum()):
        log.warning(f"{ties.name}: dropped {counted(loops, 'self-loop')}.")
    net = Network.from_edges(
        ties.nodes, ties.source, ties.target, ties.value, ties.directed, ties.attributes
    )
    return replace(net, covariates=ties.covariates)
