"""The paper's tables and figures in its order, the differences, and the checks of our fits."""

from triadic.core.files import read_csv, read_json
from triadic.core.messages import counted
from triadic.replication.crosscheck.table import crosscheck_lines
from triadic.replication.sections import published
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages import page
from triadic.views.pages.blocks import Block

TERMS = (
    "Closure is the coefficient of the weighted shared partners. In the ERGM, nonzero is for "
    "having any edge, sum is for the number of edges, and degree is for the nodes' activity. Match "
    "is for being in the same group. A lower AIC means a better fit."
)


def paper_blocks(shelf: Shelf) -> list[Block]:
    verdicts, counts = shelf.verdicts, read_csv(shelf.results / "tables/table1.csv")
    return [
        page.heading("The statistic"),
        shelf.figure("triads", "Figure 1."),
        shelf.figure("example", "Figure 2."),
        page.table(published.counts_table(counts, "Table 1. Edge counts of the example network")),
        page.table(published.partners_table(verdicts, "sp", "Table 2. Unweighted shared partners")),
        page.table(published.partners_table(verdicts, "wsp", "Table 3. Weighted shared partners")),
        page.heading("Synthetic networks"),
        shelf.figure("synthetic", "Figure 3."),
        page.text(TERMS),
        page.table(published.synthetic_table(verdicts, "Table 4. The synthetic networks")),
        shelf.table("table4"),
        *_case_study(shelf, "karate", figure=4, table=5),
        *_case_study(shelf, "highschool", figure=5, table=6),
        page.heading("The numbers outside the tables"),
        page.table(published.text_table(verdicts)),
        shelf.figure("replicates"),
        shelf.table("replicates"),
    ]


def _case_study(shelf: Shelf, dataset: str, figure: int, table: int) -> list[Block]:
    title = shelf.title(dataset)
    return [
        page.heading(title),
        shelf.figure(dataset, f"Figure {figure}."),
        page.table(published.case_table(shelf.verdicts, dataset, f"Table {table}. {title}")),
        shelf.table(f"table{table}"),
    ]


def difference_blocks(shelf: Shelf) -> list[Block]:
    """The cause that accounts for the most numbers comes first."""
    found = read_json(shelf.results / "differences.json")
    blocks = [shelf.figure("agreement")]
    for group in sorted(found["differences"], key=lambda group: -len(group["ids"])):
        subject, _, evidence = group["evidence"].partition(". ")
        title = f"This concerns {counted(len(group['ids']), 'number')}"
        numbers = published.tolerance_table(shelf.verdicts, group["ids"], title)
        blocks += [page.heading(subject), page.text(evidence), page.table(numbers)]
    return [*blocks, page.heading("Other points"), *map(page.text, found["remarks"])]


def crosscheck_blocks(shelf: Shelf) -> list[Block]:
    checks = read_csv(shelf.results / "crosscheck.csv")
    summary, *problems = crosscheck_lines(checks)
    outcome = [page.text(summary), shelf.table("crosscheck")]
    if all(row["status"] == "not run" for row in checks):
        outcome = [page.text(" ".join([summary, *problems]))]
    return [
        page.text(
            "The paper fitted its ERGMs with the R package ergm.count. We fit them with our own "
            "code, called native below, and check that against the package."
        ),
        *outcome,
        page.text(
            "The gHypEG is fitted with an approximate likelihood, the multinomial. We check it "
            "against the exact one, which is named after Wallenius."
        ),
        shelf.table("wallenius"),
    ]
