"""What every reader produces, and the rules that turn it into a Network."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array, Attribute, Network, Rows
from triadic.errors import TriadicError


@dataclass
class Ties:
    """Entries between positions in `nodes`: counts, or the values of a covariate."""

    name: str
    nodes: Sequence[str]
    source: Array
    target: Array
    value: Array
    directed: bool
    how: str
    attributes: dict[str, Attribute] = field(default_factory=dict)
    conflicts: dict[str, dict[int, str]] = field(default_factory=dict)  # attribute, node: error
    labelled: bool = True
    covariates: Mapping[str, Rows] = field(default_factory=dict)

    def network(self) -> Network:
        if len(self.nodes) < 3:
            raise TriadicError(
                f"{self.name}: only {counted(len(self.nodes), 'node')}, and a triad has three. "
                "Check that the file is whole and that the right columns were read."
            )
        for conflicts in self.conflicts.values():
            for message in conflicts.values():
                raise TriadicError(message)
        if loops := int(self.value[self.source == self.target].sum()):
            log.warning(f"{self.name}: dropped {counted(loops, 'self-loop')}.")
        net = Network.from_edges(
            self.nodes, self.source, self.target, self.value, self.directed, self.attributes
        )
        return replace(net, covariates=self.covariates)

    def merge_directions(self, rule: str | None) -> None:
        """In an undirected list: count a mirror image once, and add the directions otherwise."""
        from scipy.sparse import csr_array

        up, down = self.source < self.target, self.source > self.target
        if self.directed or not (up.any() and down.any()):
            return
        shape = (len(self.nodes),) * 2
        forth = csr_array((self.value[up], (self.source[up], self.target[up])), shape)
        back = csr_array((self.value[down], (self.target[down], self.source[down])), shape)
        both = forth.astype(bool).multiply(back.astype(bool))
        differ = (forth != back).multiply(both)
        pairs, unequal = both.count_nonzero(), differ.count_nonzero()
        listed = (forth + back).count_nonzero()
        if not pairs:
            return
        if rule == "once" and unequal:
            i, j = (self.nodes[end[0]] for end in differ.nonzero())
            raise TriadicError(
                f"{self.name}: {i!r} and {j!r} have a different count in each direction. Mend it, "
                "or give --both-directions sum or --directed."
            )
        if rule is None and 0.9 * listed <= pairs - unequal < listed:
            raise TriadicError(
                f"{self.name}: {pairs - unequal:,} of {listed:,} pairs are listed alike in both "
                "directions, but not all. Give --both-directions once or sum, or --directed."
            )
        if rule == "once" or (rule is None and pairs - unequal == listed):
            repeat = down.copy()
            repeat[down] = both.tocsr()[self.target[down], self.source[down]]
            self.value = np.where(repeat, 0, self.value)
            log.warning(
                f"{self.name}: {counted(pairs, 'pair')} listed alike in both directions;"
                " each counts once. To add the directions up, give --both-directions sum."
            )
        else:
            log.info(
                f"{self.name}: {counted(pairs, 'pair')} listed in both directions; the directions "
                "are added up. To keep them apart, give --directed."
            )
