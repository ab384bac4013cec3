"""What interpretation gives, whatever the source was."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from triadic.core.network import Array, Attribute, Meetings, Rows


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
    meetings: Meetings | None = None  # if given, they make the counts
