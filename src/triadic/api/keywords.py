"""The keywords that the public functions share. Their defaults are those of `Spec`."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from triadic.core.signatures import spelled_out
from triadic.models.kinds import ModelName
from triadic.models.spec import Likelihood, Spec, TwoPath, Xi
from triadic.readers.keywords import Names, Reading


class Terms(TypedDict, total=False):
    """What a model has in it.

    match
        Node attributes, each with one coefficient for homophily.
    match_base
        The gHypEG's matches enter as the log of this. The paper uses 10.
    mix
        Node attributes, each with a free propensity for every pair of its groups.
    absdiff
        Numeric node attributes, whose absolute differences are covariates.
    covariates
        Dyadic covariates by name, each a list of (source, target, value), a matrix or a graph;
        or the names of those that a saved network has. A pair whose value is blank is left out.
        "dyads.csv:km" names one column of a table, and "study.xlsx:dyads/km" one in a worksheet.
    unlisted
        What a pair means that a covariate does not list: "zero", or "unknown", which leaves it out.
        By default it is zero where under half of the pairs have a value, as in a list of kin.
    closure
        The kind of two-path, as in `shared_partners`, or None for a model without closure.
    unweighted
        Count the shared partners and ignore the edge counts.
    reciprocity
        Add the count in the other direction, for a directed network.
    """

    match: Names
    match_base: float
    mix: Names
    absdiff: Names
    covariates: Mapping[str, Any] | Sequence[str]
    unlisted: Literal["unknown", "zero"] | None
    closure: TwoPath | Literal["none"] | None
    unweighted: bool
    reciprocity: bool


class Model(TypedDict, total=False):
    """Which model it is.

    exposure
        How long, or how often, each pair could have been seen together, in any form that a
        covariate takes. It multiplies the pair's expected count, and a pair without one could not
        meet. A saved network's own exposure is used unless this is False.
    model
        "ghype", or "ergm" for the count ERGM with a Poisson reference.
    degree
        Whether the ERGM has a term for the nodes' strengths.
    xi
        The gHypEG's Ξ: "degree" or "product" from the strengths, "regular" for equal nodes, or
        "fitted" for node effects that are estimated with the coefficients. With an exposure, the
        default is "fitted".
    likelihood
        The gHypEG's: "multinomial", or the exact "wallenius".
    trait
        Node attributes, each with a ratio: how much more a node interacts for each unit of a
        number, or in one category than in the first. They change no coefficient and no test.
    """

    exposure: Any
    model: ModelName
    degree: bool
    xi: Xi
    likelihood: Likelihood
    trait: Names


class Nodes(TypedDict, total=False):
    """The second argument of `read`.

    nodes
        Node attributes: a table with a column of ids, or {"name": {node: value}}.
    """

    nodes: Any


class NetworkKeywords(Nodes, Reading): ...


class TermKeywords(Terms, NetworkKeywords): ...


class ModelKeywords(Model, TermKeywords): ...


takes_a_network = spelled_out(Nodes, Reading)
takes_terms = spelled_out(Terms, Nodes, Reading, defaults=Spec)
takes_a_model = spelled_out(Terms, Model, Nodes, Reading, defaults=Spec)
