"""The paper's tables, with its numbers beside ours."""

from collections.abc import Mapping, Sequence

from triadic.replication.printed import FAMILIES, WORDS, agreeing_range, in_words
from triadic.replication.sections.shelf import Row
from triadic.replication.tables import CASE_TERMS, LABELS, SYNTHETIC_TERMS
from triadic.views.layout.table import Bold, Marked, Number, Table, number
from triadic.views.sentences.notes import WALD

Verdicts = Mapping[str, Row]  # the rows of replication.csv, by their ids
EXAMPLE_NODES = "abcd"
SIDES = ["paper", "ours"]
MARK = (
    "A dagger (†) marks a number of ours that differs from the paper's by more than rounding and "
    "random error allow."
)
ERRORS = "Standard errors (SE) are in brackets, beneath their estimates."
MEANS = (
    "Where the paper fitted one random network of a family, ours is the mean over all our networks "
    "of that family, which we call replicates. The paper's number agrees if it lies among the "
    "central 99% of the replicates, allowing for rounding."
)


def counts_table(records: Sequence[Row], title: str) -> Table:
    """Table 1, from its CSV file. It is the example's input, so there is nothing to compare."""
    rows = [[row["node"], *(Number(row[node]) for node in EXAMPLE_NODES)] for row in records]
    return Table(title, ["node", *EXAMPLE_NODES], rows, [])


def partners_table(verdicts: Verdicts, statistic: str, title: str) -> Table:
    """Table 2 or 3: the paper's matrix, and ours to the right of it."""
    rows = []
    for node in EXAMPLE_NODES:
        pairs = ["".join(sorted(node + other)) for other in EXAMPLE_NODES]
        cells = [_sides(verdicts, f"example.{statistic}.{pair}") for pair in pairs]
        rows.append([node, *(paper for paper, _ in cells), *(ours for _, ours in cells)])
    over = ["", *(side for side in SIDES for _ in EXAMPLE_NODES)]
    return Table(title, ["node", *EXAMPLE_NODES * 2], rows, [], over=over)


def synthetic_table(verdicts: Verdicts, title: str) -> Table:
    rows: list[list[str]] = []
    for model, terms in SYNTHETIC_TERMS.items():
        rows.append([Bold(LABELS[model]), *[""] * 2 * len(FAMILIES)])
        for term in terms:
            rows += _term_rows(verdicts, term, [f"{family}.{model}.{term}" for family in FAMILIES])
    return _paired(title, list(FAMILIES.values()), rows, [MARK, ERRORS, MEANS])


def case_table(verdicts: Verdicts, dataset: str, title: str) -> Table:
    rows: list[list[str]] = []
    for term in (*CASE_TERMS, "match"):
        rows += _term_rows(verdicts, term, [f"{dataset}.{model}.{term}" for model in LABELS])
    for measure in ("aic", "null_aic"):
        names = [f"{dataset}.{model}.{measure}" for model in LABELS]
        rows.append([WORDS[measure], *(cell for name in names for cell in _sides(verdicts, name))])
    return _paired(title, list(LABELS.values()), rows, [MARK, ERRORS])


def text_table(verdicts: Verdicts) -> Table:
    """The numbers that are in none of the paper's tables."""
    rows = [
        [in_words(name), *_sides(verdicts, name)]
        for name in verdicts
        if name.split(".")[1] not in ("sp", "wsp", *LABELS)
    ]
    notes = [MARK, MEANS, WALD]
    return Table("The numbers in the paper's text", ["number", *SIDES], rows, [], notes)


def tolerance_table(verdicts: Verdicts, names: Sequence[str], title: str) -> Table:
    """These numbers, each with the values that would have agreed with ours."""
    rows = [[in_words(name), *_sides(verdicts, name), _allowed(verdicts[name])] for name in names]
    is_drawn = any(verdicts[name]["tolerance"].startswith("[") for name in names)
    return Table(title, ["number", *SIDES, "would agree"], rows, [], [MEANS] if is_drawn else [])


def _paired(title: str, columns: list[str], rows: list[list[str]], notes: list[str]) -> Table:
    over = ["", *(column for column in columns for _ in SIDES)]
    return Table(title, ["term", *SIDES * len(columns)], rows, [], notes, over=over)


def _term_rows(verdicts: Verdicts, label: str, names: Sequence[str]) -> list[list[str]]:
    """The estimates, and beneath them their standard errors."""
    estimates = [cell for name in names for cell in _sides(verdicts, name)]
    errors = [cell for name in names for cell in _sides(verdicts, f"{name}.se", "({})")]
    return [[label, *estimates], ["", *errors]]


def _sides(verdicts: Verdicts, name: str, form: str = "{}") -> tuple[str, str]:
    """The paper's number and ours. Both are empty if the paper has no such number."""
    if name not in verdicts:
        return "", ""
    row = verdicts[name]
    paper = Number(form.format(number(float(row["published"]), _decimals(row["published"]))))
    if row["verdict"] == "not run":
        return paper, "not run"
    ours = form.format(_rounded(float(row["ours"]), row))
    return paper, Marked(f"{ours}†") if row["verdict"] == "differs" else Number(ours)


def _decimals(published: str) -> int:
    return len(published.partition(".")[2])


def _rounded(value: float, row: Row) -> Number:
    """To the paper's decimals. A small value that is not the paper's gets at least three."""
    is_small = row["verdict"] != "reproduced" and abs(value) < 0.1
    return number(value, max(_decimals(row["published"]), 3 if is_small else 0))


def _allowed(row: Row) -> str:
    digits = _decimals(row["published"]) + 1
    return Number(" to ".join(number(end, digits) for end in agreeing_range(row)))
