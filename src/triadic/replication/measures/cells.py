"""The networks that the measures are tried on. This is plain data, as the scenarios are."""

from typing import NamedTuple

from triadic.replication.calibration.scenarios import LAWS, SCENARIOS, Source, Uneven

NODES, MEAN, SIGMA, INTRODUCED = 40, 2, 0.8, 0.3
SHARES = (10, 20, 30, 50)  # percent of the edges in planted triangles, from the power curve's


class Cell(NamedTuple):
    kind: str  # "none", "planted" or "introduced"
    label: str
    source: Source


CELLS = {
    "random": Cell("none", "random", SCENARIOS["share0"].source),
    **{
        law: Cell("none", words, Uneven(NODES, MEAN, SIGMA, law=law)) for law, words in LAWS.items()
    },
    "uneven": Cell("none", "bursts, σ 1.5", Uneven(NODES, MEAN, 1.5, law="bursts")),
    **{
        f"planted{share}": Cell("planted", f"{share}%", SCENARIOS[f"share{share}"].source)
        for share in SHARES
    },
    **{
        f"introduced_{law}": Cell(
            "introduced", words, Uneven(NODES, MEAN, SIGMA, introduced=INTRODUCED, law=law)
        )
        for law, words in LAWS.items()
    },
}
