"""The opening: what was replicated, how it came out, and the words that it takes to say so."""

from collections import Counter

from triadic.core.files import read_csv
from triadic.core.messages import counted
from triadic.replication import claims
from triadic.replication.claims import Claim, Verdict, WaldRate
from triadic.replication.crosscheck.table import problems_in
from triadic.replication.sections.shelf import Shelf
from triadic.views.layout.table import Bold
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.sentences.explanations import listed

INTRODUCTION = (
    "This report replicates Quantifying Triadic Closure in Multi-Edge Social Networks, by "
    "Brandenberger, Casiraghi, Nanumyan and Schweitzer (arXiv:1905.02990). The paper asks whether "
    "two people interact more when they have partners in common, which is called closure."
)
WORDS = (
    "A node is a person, and an edge is one interaction. For a pair of nodes, the unweighted "
    "statistic counts their shared partners. The weighted statistic counts each partner by the "
    "smaller of its two numbers of edges with the pair. The paper puts that statistic into two "
    "regressions of the number of edges: a generalised hypergeometric ensemble of graphs (gHypEG) "
    "and an exponential random graph model (ERGM).",
    "The paper's test is a Wald test, which asks whether the statistic's coefficient differs from "
    "0. But the statistic is computed from the edges that it explains, so the coefficient is not 0 "
    "even without closure. We therefore use a swap test. It shuffles the network many times, while "
    "keeping each node's activity and the known groups. Its p says how often a shuffled network "
    "has as large a coefficient as the real one. So the two tests can disagree, even where our "
    "coefficient is exactly the paper's.",
)
NAMED_PLACES = 2  # of the numbers that differ; their own section has the rest
# Each verdict, said of one claim and of several.
VERBS: dict[Verdict, tuple[str, str]] = {
    "holds": ("holds", "hold"),
    "holds in part": ("holds in part", "hold in part"),
    "depends on the model": ("depends on the model", "depend on the model"),
    "not supported": ("is not supported", "are not supported"),
    "not settled": ("is not settled", "are not settled"),
    "not judged": ("is not judged", "are not judged"),
    "not run": ("could not be checked", "could not be checked"),
}


def outcome_blocks(shelf: Shelf) -> list[Block]:
    judged = _claims(shelf)
    rows = [[claim.words, Bold(claim.verdict), claim.evidence] for claim in judged]
    checks = read_csv(shelf.results / "crosscheck.csv")
    alarms = problems_in([row for row in checks if row["status"] == "disagrees"])
    return [
        page.text(INTRODUCTION),
        page.answer(f"{_claims_sentence(judged)} {_numbers_sentence(shelf)}"),
        *(page.alert(f"The cross-check with ergm.count {line}") for line in alarms),
        *_missing(shelf),
        page.facts("The paper's claims", ["claim", "our verdict", "what we found"], rows),
        page.heading("The words in this report"),
        *map(page.text, WORDS),
    ]


def _claims(shelf: Shelf) -> list[Claim]:
    rates = {
        (row["family"], row["statistic"]): WaldRate(
            int(row["fitted"]),
            float(row["significant_positive"]),
            float(row["significant_negative"]),
        )
        for row in read_csv(shelf.results / "tables/replicates.csv")
        if row["model"] == "gHypEG" and row.get("significant_positive")
    }
    mixed = [rates.get(("both", statistic)) for statistic in ("weighted", "unweighted")]
    school = claims.high_school(shelf.tested("highschool"), shelf.explanation("highschool"))
    return [
        _unless_unlike(shelf, claims.planted_triangles(shelf.tested("both"), *mixed), "both"),
        _unless_unlike(shelf, claims.random_networks(rates.get(("random", "weighted"))), "random"),
        _unless_unlike(shelf, claims.karate(shelf.tested("karate")), "karate"),
        _unless_unlike(shelf, school, "highschool"),
        _unless_unlike(shelf, claims.control(shelf.group_effects), "karate", "highschool"),
    ]


def _unless_unlike(shelf: Shelf, claim: Claim, *networks: str) -> Claim:
    """What was found stands, but other settings can neither confirm the paper nor refute it."""
    if claim.verdict != "not run" and any(shelf.settings["unjudged"][n] for n in networks):
        return Claim(claim.words, "not judged", claim.evidence)
    return claim


def _numbers_sentence(shelf: Shelf) -> str:
    tally = Counter(row["verdict"] for row in shelf.verdicts.values())
    exact = [name for name, row in shelf.verdicts.items() if row["verdict"] == "reproduced"]
    fitted = sum(".ghype." in name for name in exact)
    words = (
        f"Of its {len(shelf.verdicts)} numbers, we reproduce {len(exact)} to the last digit: "
        f"{fitted} from its fits, and {len(exact) - fitted} from its worked example and the sizes "
        f"of its data. Another {tally['consistent']} agree with ours within random error, and "
        f"{tally['differs']} do not."
    )
    if groups := shelf.differences["differences"][:NAMED_PLACES]:
        places = [f"{len(group['ids'])} in {group['subject']}" for group in groups]
        words += f" Among those are {listed(places)}. The section on what differs says why."
    return words


def _claims_sentence(judged: list[Claim]) -> str:
    tally = Counter(claim.verdict for claim in judged)
    parts = [f"{number} {VERBS[verdict][number > 1]}" for verdict, number in tally.items()]
    return f"We look at {len(judged)} of the paper's claims: {listed(parts)}."


def _missing(shelf: Shelf) -> list[Block]:
    openings = {"not run": "We could not check", "not judged": "We do not judge"}
    reasons = Counter((row["verdict"], row["note"]) for row in shelf.verdicts.values())
    return [
        page.alert(f"{openings[verdict]} {counted(number, 'number')}. {reason}")
        for (verdict, reason), number in reasons.items()
        if verdict in openings
    ]
