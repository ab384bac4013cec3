"""The paper's tables and figures in its order, and the checks of our fits."""

from triadic.core.files import read_csv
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
CONTROLS = (
    "A chain that hardly moves would stay near the observed network, and so pass at any "
    "coefficients. We therefore run the simulation again where it should fail."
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


def crosscheck_blocks(shelf: Shelf) -> list[Block]:
    checks = read_csv(shelf.results / "crosscheck.csv")
    summary, *problems = crosscheck_lines(checks)
    outcome = [
        page.text(summary),
        shelf.table("crosscheck"),
        page.text(CONTROLS),
        shelf.table("crosscheck_controls"),
    ]
    if all(row["status"] == "not run" for row in checks):
        outcome = [page.text(" ".join([summary, *problems]))]
    return [
        page.text(
            "The paper fitted its ERGMs with the R package ergm.count. We fit them with our own "
            "code, called native below, and check that against the package. On the high school and "
            "on network (b), the package's own fit takes too long. There it simulates networks at "
            "our estimate instead, with proposals that can jump between no edge and many."
        ),
        *outcome,
        page.text(
            "The gHypEG is fitted with an approximate likelihood, the multinomial. We check it "
            "against the exact one, which is named after Wallenius."
        ),
        shelf.table("wallenius"),
    ]
