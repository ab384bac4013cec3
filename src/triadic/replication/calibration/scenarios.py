"""What is simulated. This is plain data, so that the workflow can list it quickly."""

import math
from dataclasses import dataclass, field, replace
from typing import Any


@dataclass(frozen=True)
class Independent:
    """Independent counts with mean ∝ s_i s_j M_ij. M is `within` inside a block, and else 1."""

    nodes: int = 34
    mean: float = 1.8
    shape: float | None = None  # of the negative binomial; None is Poisson
    sigma: float = 0  # of log s
    blocks: tuple[int, ...] = ()  # how many, in each attribute
    directed: bool = False
    mutual: bool = False  # whether a pair's two directions share their burstiness
    within: float = 8
    even: bool = True  # whether the blocks are of one size; else each label is drawn at random
    shares: tuple[float, ...] | None = None  # of those labels; by default equal
    missing: float = 0  # the share of the labels
    reach: float | None = None  # M is also exp(−distance / reach), in the unit cube
    dimensions: int = 2
    twist: str = ""  # "core", "assortative" or "insular"; see families.py
    grown: int = 0  # triangles that are closed afterwards, which is real closure
    feedback: float = 0  # edges come in turn, at a rate times (1 + WSP)^this: real closure too

    @property
    def exact(self) -> bool:
        """Whether the counts, before rounding, have the form Π f(A_ij) Π s_i^k_i φ^within."""
        return not self.reach and (self.shape is None or not (self.sigma or self.blocks))

    def __str__(self) -> str:
        parts = [f"n {self.nodes}", f"mean {self.mean:,g}"]
        parts.append("Poisson" if self.shape is None else f"shape {self.shape:g}")
        parts += [f"σ {self.sigma:g}"] * bool(self.sigma)
        parts += [f"{'×'.join(map(str, self.blocks))} blocks"] * bool(self.blocks)
        return ", ".join(parts + ["mutual" if self.mutual else "directed"] * self.directed)


@dataclass(frozen=True)
class Teams:
    """Meetings of 2 + Poisson(1.2) nodes, who are drawn by their activity."""

    nodes: int = 80
    meetings: int = 120
    groups: int = 0  # a team's members are mostly from one of these
    recruited: float = 0  # the share who join as a member's partner's partner: real closure
    sigma: float = 0.5  # of the nodes' log activity
    skewed: bool = False  # whether the number beyond the first two is lognormal instead


@dataclass(frozen=True)
class Society:
    """A network that the nulls were not designed for: a function of `societies`, by its name."""

    name: str
    grown: int = 0  # as in `Independent`


@dataclass(frozen=True)
class Nearby:
    """Nodes in a square, whose rate of meeting falls with their distance. See laws.py."""

    nodes: int = 70
    law: str = "poisson"  # of the counts: one of LAWS
    # "right": the log rate is linear in the covariate, which is the distance. "curved": the
    # covariate is the factor on the rate, and not its log. "step": the rate drops at one distance.
    # "flat": the distance has no effect.
    shape: str = "right"
    mean: float = 1.5
    sigma: float = 0.5  # of the nodes' log activity
    directed: bool = False
    ages: bool = False  # whether the rate falls with a difference in age too
    mutual: bool = False  # whether kin meet more, and a pair's two directions share a factor
    unknown: float = 0  # the share of the nodes, and of the other pairs, without the covariate
    introduced: float = 0  # triangles closed afterwards, as a share of the edges: real closure


@dataclass(frozen=True)
class Uneven:
    """No structure but the nodes' activity. The fields are as in `Nearby`."""

    nodes: int
    mean: float
    sigma: float
    directed: bool = False
    introduced: float = 0
    law: str = "poisson"
    mutual: bool = False  # whether a pair's two directions share a factor


@dataclass(frozen=True)
class Stays:
    """People who stay for unequal periods. Their overlap is the exposure. See laws.py."""

    nodes: int = 70
    law: str = "poisson"  # as in `Nearby`
    directed: bool = False
    introduced: float = 0  # edges added by closing triangles, as a share of the others


@dataclass(frozen=True)
class Crowd:
    """About ten meetings for each node, drawn without a list of the dyads. See laws.py."""

    nodes: int
    sigma: float = 0.5  # of the nodes' log activity
    bursty: bool = False  # whether each pair's count is then multiplied by a skewed number


@dataclass(frozen=True)
class Trade:
    """Independent flows around a gravity law, between 100 nodes of very uneven size."""

    lognormal: bool = False  # whether the noise is; else the variance is 13 times the mean
    unit: int = 1  # a factor on every flow


@dataclass(frozen=True)
class Wealth:
    """Each unit of wealth multiplies a node's rate by exp(WEALTH_SLOPE). Luck has no effect."""

    nodes: int
    law: str
    sigma: float  # of the log activity that wealth leaves unexplained
    directed: bool = False
    central: bool = False  # whether distance matters, and the wealthy live nearer to everyone


# The last are a synthetic family's settings.
Source = (
    Independent
    | Teams
    | Society
    | Nearby
    | Uneven
    | Stays
    | Crowd
    | Trade
    | Wealth
    | dict[str, int]
)


@dataclass(frozen=True)
class Scenario:
    """`kind` is null, limit (the model omits something), family, power, coverage, nulls,
    beyond (what the nulls were not designed for), large (with the default resamples), ratio,
    given (a covariate), laws (every null, under other laws of counts), rarer (than chance), gaps
    (an exposure, or pairs that are left out), interval (of the ratios, at any size), uneven
    (nodes, under the first null), every (null, on such nodes), or trait (of a node).
    """

    kind: str
    label: str
    source: Source
    model: dict[str, Any] = field(default_factory=dict)
    share: float | None = None
    stops: bool = False  # whether its test stops once the answer is clear, however cheap it is
    truth: float | None = None  # of its one given term's log ratio


def _null(null: Independent, note: str = "", kind: str = "null", **model: Any) -> Scenario:
    match = [f"block{index}" for index in range(len(null.blocks))]
    return Scenario(kind, f"{null}{note}", null, {"match": match} | model)


def _power(share: float) -> Scenario:
    edges = round(POWER_EDGES * share)
    source = {"random_edges": POWER_EDGES - edges, "triangle_edges": edges}
    return Scenario("power", f"{share:.0%} in triangles", source, share=share)


def _coverage(label: str, source: Independent, **model: Any) -> Scenario:
    return Scenario("coverage", label, source, {"match": ["block0"]} | model)


def _hidden(label: str, source: Independent | Teams | dict[str, int], **model: Any) -> Scenario:
    """The model is given none of the structure."""
    return Scenario("nulls", label, source, model)


def _beyond(label: str, name: str, grown: int = 0, **model: Any) -> Scenario:
    return Scenario("beyond", label, Society(name, grown), model)


def _ratio(label: str, source: Independent, **model: Any) -> Scenario:
    """By default, the term is the match on the blocks."""
    truth = -1 / source.reach if source.reach else math.log(source.within)
    return Scenario("ratio", label, source, model or {"match": ["block0"]}, truth=truth)


POWER_EDGES = 2000
CROWD_LOG_RATIOS = {"match:team": math.log(4), "absdiff:age": -1.0}
WEALTH_SLOPE = 0.5
WARD_RATIO = 2  # in `Stays`: how many times as often the members of one ward meet
MUTUAL = Independent(shape=0.5, directed=True, mutual=True)
BLOCKS = Independent(60, 1, sigma=0.5, blocks=(4,))
SPACE = Independent(60, 1, sigma=0.5, reach=0.3)
BURSTY_SPACE = Independent(100, 1, 0.2, 0.5, reach=0.15)
LINE = Independent(60, 1, sigma=0.5, reach=0.25, dimensions=1)
LABELLED = replace(BLOCKS, nodes=50)
BURSTY_LABELLED = replace(LABELLED, mean=3, shape=0.2)
TRIANGLES = {"triangle_edges": 1000}
BOTH = {"random_edges": 1000, "triangle_edges": 1000}
SCENARIOS = {
    "poisson": _null(Independent()),
    "poisson_unequal": _null(Independent(sigma=0.8)),
    "poisson_blocks": _null(BLOCKS),
    "geometric": _null(Independent(shape=1)),
    "bursty": _null(Independent(shape=0.2)),
    "bursty_unequal": _null(Independent(shape=0.2, sigma=0.8)),
    "bursty_blocks": _null(Independent(60, 3, 0.05, 0.4, (4,))),
    "bursty_sparse": _null(Independent(80, 0.2, 0.03, 0.4)),
    "directed": _null(Independent(sigma=0.5, directed=True)),
    "very_unequal": _null(Independent(sigma=1.5)),
    "bursty_very_unequal": _null(Independent(shape=0.2, sigma=1.5)),
    "two_attributes": _null(Independent(40, 1, sigma=0.5, blocks=(2, 3))),
    "ergm": _null(Independent(sigma=0.5), "; ERGM", model="ergm"),
    "reciprocity": _null(MUTUAL, "; reciprocity in the model", reciprocity=True),
    "missing_labels": _null(replace(BLOCKS, missing=0.05), "; 5% of labels missing"),
    "distance": _null(replace(SPACE, reach=0.1), "; a known distance", covariates=["distance"]),
    "bursty_distance": _null(
        replace(BURSTY_SPACE, nodes=60), "; a known distance", covariates=["distance"]
    ),
    "absdiff": _null(LINE, "; a known place on a line", absdiff=["place"]),
    "large": _null(Independent(mean=100, sigma=0.8)),
    "large_blocks": _null(Independent(40, 30, sigma=0.5, blocks=(4,))),
    "large_bursty": _null(Independent(mean=1000, shape=0.2, sigma=0.8)),
    "large_bursty_blocks": _null(Independent(60, 30, 0.1, 0.5, (4,))),
    "omitted_reciprocity": _null(MUTUAL, "; reciprocity left out", "limit"),
    "omitted_blocks": _null(BLOCKS, "; blocks left out", "limit", match=[]),
    "triangles": Scenario("family", "triangles", TRIANGLES),
    "both": Scenario("family", "both", BOTH),
    "heavy": Scenario("family", "heavy", BOTH | {"triangle_edges": 10**7}),
} | {
    f"share{percent}": _power(percent / 100) for percent in (0, 10, 15, 20, 25, 30, 50, 75, 90, 100)
}
SCENARIOS |= {
    "cover_poisson": _coverage("Poisson", LABELLED),
    "cover_drawn": _coverage("Poisson, labels drawn at random", replace(LABELLED, even=False)),
    "cover_bursty": _coverage("shape 0.2", BURSTY_LABELLED),
    "cover_very_bursty": _coverage("shape 0.05", replace(BURSTY_LABELLED, shape=0.05)),
    "cover_space": _coverage("bursty space", replace(BURSTY_LABELLED, within=1, reach=0.15)),
    "cover_grown": _coverage("grown, in blocks", replace(LABELLED, mean=0.16, grown=150)),
    "cover_insular": _coverage(
        "homophily varies by node", replace(LABELLED, mean=3, twist="insular")
    ),
    "cover_directed": _coverage("shape 0.2, directed", replace(BURSTY_LABELLED, directed=True)),
    "cover_ergm": _coverage("shape 0.2, ERGM", BURSTY_LABELLED, model="ergm"),
}
SCENARIOS |= {
    "nulls_plain": _hidden("no structure", Independent(60, 1, sigma=0.5)),
    "nulls_sparse": _hidden("no structure, sparse and bursty", Independent(80, 0.2, 0.1, 0.5)),
    "nulls_blocks8": _hidden("blocks ×8", BLOCKS),
    "nulls_blocks3": _hidden("blocks ×3", replace(BLOCKS, within=3)),
    "nulls_blocks17": _hidden("blocks ×1.7", replace(BLOCKS, within=1.7)),
    "nulls_bursty_blocks": _hidden("bursty blocks", replace(BLOCKS, mean=3, shape=0.2)),
    "nulls_small_blocks": _hidden(
        "small blocks", Independent(120, 0.2, 0.3, 0.5, (10,), within=20)
    ),
    "nulls_core": _hidden("core", Independent(60, 1, sigma=0.3, twist="core")),
    "nulls_assortative": _hidden("assortative", Independent(60, 1, sigma=0.6, twist="assortative")),
    "nulls_insular": _hidden("insular", replace(BLOCKS, twist="insular")),
    "nulls_space3": _hidden("space 0.3", SPACE),
    "nulls_space1": _hidden("space 0.1", replace(SPACE, reach=0.1)),
    "nulls_bursty_space": _hidden("bursty space", BURSTY_SPACE),
    "nulls_line": _hidden("line", LINE),
    "nulls_sparse_space": _hidden("sparse space", Independent(150, 0.06, sigma=0.5, reach=0.05)),
    "nulls_space5d": _hidden("5-D space", Independent(100, 1, sigma=0.5, reach=0.15, dimensions=5)),
    "nulls_faint_space": _hidden(
        "faint space, 34 nodes", Independent(34, 3.5, sigma=0.5, reach=0.7)
    ),
    "nulls_small_space": _hidden(
        "bursty space, 34 nodes", Independent(34, 10, 0.5, 0.5, reach=0.2)
    ),
    "nulls_faint5d": _hidden(
        "faint 5-D space", Independent(60, 1, sigma=0.5, reach=0.3, dimensions=5)
    ),
    "nulls_directed_blocks": _hidden("directed blocks", replace(BLOCKS, directed=True)),
    "nulls_directed_space": _hidden("directed space", replace(SPACE, reach=0.1, directed=True)),
    "nulls_mutual_blocks": _hidden(
        "mutual blocks, with reciprocity",
        replace(BLOCKS, shape=0.5, directed=True, mutual=True),
        reciprocity=True,
    ),
    "nulls_mutual_space": _hidden(
        "mutual space, with reciprocity",
        replace(SPACE, reach=0.1, shape=0.5, directed=True, mutual=True),
        reciprocity=True,
    ),
    "nulls_teams": _hidden("random teams", Teams()),
    "nulls_group_teams": _hidden("teams from hidden groups", Teams(groups=4)),
    "nulls_grown": _hidden("closure: grown", Independent(100, 0.06, sigma=0.5, grown=300)),
    "nulls_grown_blocks": _hidden(
        "closure: grown, in blocks", replace(BLOCKS, nodes=100, mean=0.08, grown=300)
    ),
    "nulls_grown_directed": _hidden(
        "closure: grown, directed", Independent(100, 0.04, sigma=0.5, directed=True, grown=400)
    ),
    "nulls_triangles": _hidden("closure: the paper's triangles", TRIANGLES),
    "nulls_both": _hidden("closure: the paper's both", BOTH),
    "nulls_recruited": _hidden("closure: recruited teams", Teams(recruited=0.5)),
}
SCENARIOS |= {
    "households": _beyond("households, workplaces and clubs", "households"),
    "crossed": _beyond("two crossed partitions", "crossed"),
    "clubs": _beyond("overlapping clubs", "clubs"),
    "tiny_blocks": _beyond("tiny blocks", "tiny_blocks"),
    "space12d": _beyond("12 dimensions", "twelve_dimensions"),
    "undeclared": _beyond("meetings that are not declared", "undeclared_meetings"),
    "households_given": _beyond(
        "households, workplaces and clubs, as terms",
        "households",
        match=["household", "workplace", "club"],
    ),
    "disc": _beyond("a hard disc", "disc"),
    "gaussian": _beyond("a Gaussian kernel", "gaussian"),
    "hyperbolic": _beyond("a hyperbolic space", "hyperbolic"),
    "gravity": _beyond("gravity", "gravity"),
    "mixed_membership": _beyond("mixed membership", "mixed_membership"),
    "hierarchy": _beyond("a hierarchy", "hierarchy"),
    "roles": _beyond("roles", "roles"),
    "stays": _beyond("stays that overlap", "stays"),
    "stays_given": _beyond(
        "stays that overlap, with the time together", "stays", covariates=["together"]
    ),
    "stays_grown": _beyond(
        "closure: grown in stays, with the time together", "stays", 300, covariates=["together"]
    ),
    "holme_kim": _beyond("closure: Holme and Kim", "holme_kim"),
    "jackson_rogers": _beyond("closure: Jackson and Rogers", "jackson_rogers"),
    "davidsen": _beyond("closure: Davidsen, Ebel and Bornholdt", "davidsen"),
    "events": _beyond("closure: an event model", "events"),
}
SCENARIOS |= {
    f"{name}_stopped": replace(
        SCENARIOS[name], label=f"{SCENARIOS[name].label}; stopped early", stops=True
    )
    for name in ("poisson_unequal", "bursty_sparse", "bursty_blocks", "bursty_distance")
}
SCENARIOS |= {
    "large_space": Scenario("large", "space 0.02", Independent(2000, 0.006, sigma=0.5, reach=0.02)),
    "large_space5d": Scenario(
        "large", "5-D space", Independent(2000, 0.01, sigma=0.5, reach=0.05, dimensions=5)
    ),
    "large_grown": Scenario(
        "large", "closure: grown", Independent(2000, 0.003, sigma=0.5, grown=6000)
    ),
}
HOMOPHILY = Independent(60, 2, sigma=0.5, blocks=(4,), within=math.exp(1.5))
SCENARIOS |= {
    "ratio_dense": _ratio("dense", HOMOPHILY),
    "ratio_sparse": _ratio("sparse", replace(HOMOPHILY, mean=0.2)),
    "ratio_bursty": _ratio("bursty", replace(HOMOPHILY, shape=0.2)),
    "ratio_unequal": _ratio(
        "groups of unequal size", replace(HOMOPHILY, even=False, shares=(0.6, 0.2, 0.1, 0.1))
    ),
    "ratio_directed": _ratio(
        "directed and bursty", replace(HOMOPHILY, nodes=40, shape=0.5, directed=True)
    ),
    "ratio_few": _ratio("16 nodes", replace(HOMOPHILY, nodes=16)),
    "ratio_number": _ratio("a numeric attribute", replace(LINE, reach=0.5), absdiff=["place"]),
    "ratio_covariate": _ratio(
        "a covariate, bursty", replace(SPACE, reach=0.5, shape=0.5), covariates=["distance"]
    ),
    "ratio_feedback": _ratio("closure: multiplicative", replace(HOMOPHILY, mean=1, feedback=0.5)),
    "ratio_grown": _ratio("closure: introductions", replace(HOMOPHILY, mean=0.2, grown=350)),
}

LAWS = {
    "poisson": "Poisson",
    "negbin": "negative binomial",
    "bursts": "bursts",
    "lognormal": "lognormal",
    "hurdle": "hurdle",
}
SHAPES = {"right": "the right shape", "curved": "a curved shape", "step": "a step"}
GIVEN = {"covariates": ["given"]}
UNEVEN = Nearby(mean=30, sigma=1.2)
SETTINGS = {
    f"{shape}{nodes}": (f"{nodes} nodes, {words}", Nearby(nodes, shape=shape))
    for nodes in (25, 70)
    for shape, words in SHAPES.items()
} | {
    "curved250": ("250 nodes, a curved shape", Nearby(250, shape="curved")),
    "uneven": ("70 nodes, mean 30, σ 1.2", UNEVEN),
    "directed": ("50 nodes, directed, with ages too", Nearby(50, directed=True, ages=True)),
    "mutual": (
        "25 nodes, directed, mutual and dense, with ages and kin too",
        Nearby(25, mean=8, directed=True, ages=True, mutual=True),
    ),
    "closure": ("closure: 70 nodes, 30% introductions", Nearby(introduced=0.3)),
}
MODELS: dict[str, dict[str, Any]] = {
    "directed": GIVEN | {"absdiff": ["age"]},
    "mutual": {"covariates": ["given", "kin"], "absdiff": ["age"], "reciprocity": True},
}
SCENARIOS |= {
    f"given_{name}_{law}": Scenario(
        "given", label, replace(source, law=law), MODELS.get(name, GIVEN)
    )
    for name, (label, source) in SETTINGS.items()
    for law in LAWS
}
SCENARIOS |= {
    f"laws_{name}_{law}": Scenario("laws", f"{label}, {words}", replace(source, law=law))
    for name, label, source in [
        ("small", "a space of 70 nodes", Nearby()),
        ("uneven", "the same with mean 30 and σ 1.2", UNEVEN),
        ("large", "200 nodes with mean 5 and σ 1", Nearby(200, mean=5, sigma=1)),
    ]
    for law, words in LAWS.items()
}
SCENARIOS |= {
    "trade": Scenario("laws", "trade, variance 13 × the mean", Trade(), GIVEN),
    "trade_million": Scenario("laws", "the same × a million", Trade(unit=10**6), GIVEN),
    "trade_lognormal": Scenario("laws", "trade, lognormal noise", Trade(True), GIVEN),
    "trade_lognormal_million": Scenario("laws", "the same × a million", Trade(True, 10**6), GIVEN),
    "diaries": Scenario(
        "laws",
        "diaries, with distance, kin and age",
        Society("diaries"),
        {"covariates": ["distance", "kin"], "absdiff": ["age"]},
    ),
}
SCENARIOS |= {
    "rarer_poisson": Scenario("rarer", "no structure", Independent(sigma=0.8)),
    "rarer_bursty": Scenario("rarer", "no structure, bursty", Independent(shape=0.2, sigma=0.8)),
    "rarer_given": Scenario(
        "rarer", "bursts, a curved shape", Nearby(70, "bursts", "curved"), GIVEN
    ),
    "rarer_kinds": Scenario(
        "rarer",
        "truly rarer: two kinds of node that prefer the other ×4",
        Independent(sigma=0.5, blocks=(2,), within=0.25),
    ),
}
DENSE, SPARSE = Uneven(70, 2, 0.8), Uneven(300, 0.15, 1.5)
UNEVEN_NODES = {
    "small": Uneven(25, 3, 1.5),
    "small_directed": Uneven(25, 3, 1.5, directed=True),
    "small_heavy": Uneven(25, 30, 1.2),
    "dense": DENSE,
    "dense_directed": Uneven(70, 2, 1.5, directed=True),
    "mutual": replace(DENSE, directed=True, mutual=True),
    "heavy": Uneven(70, 30, 1.2),
    "sparse": SPARSE,
    "sparse_directed": replace(SPARSE, directed=True),
    "large": Uneven(2000, 0.005, 1.5),
    "large_directed": Uneven(2000, 0.003, 1.5, directed=True),
    "grown_small": replace(DENSE, nodes=25, introduced=0.3),
    "grown_dense": replace(DENSE, introduced=0.3),
    "grown_directed": replace(DENSE, directed=True, introduced=0.3),
    "grown_mutual": replace(DENSE, directed=True, mutual=True, introduced=0.3),
    "grown_sparse": replace(SPARSE, introduced=0.3),
}


def _uneven(kind: str, source: Uneven, law: str) -> Scenario:
    label = f"{source.nodes:,} nodes, mean {source.mean:g}, σ {source.sigma:g}"
    label += ", mutual" if source.mutual else ", directed" * source.directed
    label = "closure: " * bool(source.introduced) + f"{label}, {LAWS[law]}"
    return Scenario(kind, label, replace(source, law=law), {"reciprocity": source.mutual})


SCENARIOS |= {
    f"uneven_{name}_{law}": _uneven("uneven", source, law)
    for name, source in UNEVEN_NODES.items()
    for law in LAWS
}
SCENARIOS |= {
    f"every_{name}": _uneven("every", UNEVEN_NODES[name], "bursts")
    for name in ("dense", "sparse", "grown_dense", "grown_sparse")
}
TILTED = Nearby(300, "bursts", "flat", mean=0.15, sigma=1.5)
SCENARIOS |= {
    f"uneven_tilted_{law}": Scenario(
        "uneven",
        f"300 nodes, mean 0.15, σ 1.5, with an idle covariate, {words}",
        replace(TILTED, law=law),
        GIVEN,
    )
    for law, words in LAWS.items()
}
SCENARIOS |= {
    "uneven_large": Scenario(
        "uneven",
        "1,000 nodes, mean 0.04, σ 1.5, with an idle covariate, bursts",
        replace(TILTED, nodes=1000, mean=0.04),
        GIVEN,
    ),
    "uneven_grown_tilted": Scenario(
        "uneven",
        "closure: 300 nodes, mean 0.15, σ 1.5, with an idle covariate, bursts",
        replace(TILTED, introduced=0.3),
        GIVEN,
    ),
    "uneven_teams": Scenario(
        "uneven",
        "300 nodes, σ 1.5, in meetings of any size",
        Teams(300, 1000, sigma=1.5, skewed=True),
    ),
}
WARDS = {"match": ["ward"], "exposure": True}
GAPS: dict[str, tuple[str, Stays | Nearby, dict[str, Any], float | None]] = {
    "stays": ("stays", Stays(), WARDS, math.log(WARD_RATIO)),
    "directed": ("stays, directed", Stays(directed=True), WARDS, math.log(WARD_RATIO)),
    "small": ("stays, 25 nodes", Stays(25), WARDS, math.log(WARD_RATIO)),
    "unknown": ("a distance, unknown for a quarter of the pairs", Nearby(unknown=0.1), GIVEN, None),
    "closure": (
        "closure: stays, with 30% more edges by introductions",
        Stays(introduced=0.3),
        WARDS,
        None,
    ),
    "closure_directed": (
        "closure: the same, directed",
        Stays(directed=True, introduced=0.3),
        WARDS,
        None,
    ),
}
SCENARIOS |= {
    f"gaps_{name}_{law}": Scenario("gaps", label, replace(source, law=law), model, truth=truth)
    for name, (label, source, model, truth) in GAPS.items()
    for law in LAWS
}
SCENARIOS |= {
    f"interval_{name}{nodes}": Scenario(
        "interval",
        f"{nodes:,} nodes, {words}",
        Crowd(nodes, sigma, bursty),
        {"match": ["team"], "absdiff": ["age"]},
    )
    for nodes in (80, 1000, 10_000)
    for name, words, sigma, bursty in [
        ("poisson", "Poisson", 0.5, False),
        ("bursty", "bursty", 0.5, True),
        ("uneven", "bursty, σ 1.5", 1.5, True),
    ]
}
SCENARIOS |= {
    f"trait_{name}{nodes}" + "_directed" * directed: Scenario(
        "trait",
        f"{nodes:,} nodes, {words}" + ", directed" * directed,
        Wealth(nodes, law, sigma, directed, central),
        {"trait": ["wealth", "luck"], "covariates": ["distance"] if central else []},
    )
    for nodes in (25, 80, 300, 2000)
    for name, words, law, sigma, central in [
        ("even", "Poisson, σ 0.5", "poisson", 0.5, False),
        ("uneven", "bursts, σ 1.2", "bursts", 1.2, False),
        ("central", "bursts, σ 0.8, with distance", "bursts", 0.8, True),
    ]
    for directed in (False, True)
    if nodes < 2000 or not central  # a value for each of so many pairs would take too long
}
