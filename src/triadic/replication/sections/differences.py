"""The published numbers that differ from ours, each with its cause."""

from triadic.core.messages import counted
from triadic.replication.sections import published
from triadic.replication.sections.optional import place_for
from triadic.replication.sections.shelf import Shelf
from triadic.views.layout.table import Bold, Table, number
from triadic.views.pages import page
from triadic.views.pages.blocks import Block

CERTAINTY = (
    "Shown means that our evidence settles the cause. Likely means that the evidence fits it, but "
    "that only the authors' own code or output could confirm it. We would be glad to be corrected."
)


def difference_blocks(shelf: Shelf) -> list[Block]:
    groups = shelf.differences["differences"]
    rows = [
        [
            _opening(each["subject"]),
            number(len(each["ids"]), 0),
            Bold(each["certainty"]),
            each["cause"],
        ]
        for each in groups
    ]
    header = ["where", "numbers", "certainty", "cause"]
    overview = Table("The causes in brief", header, rows, [], [CERTAINTY])
    blocks = [page.table(overview)] if groups else []
    for group in groups:
        title = f"This concerns {counted(len(group['ids']), 'number')}"
        blocks += [
            page.heading(f"{_opening(group['subject'])} (cause {group['certainty']})"),
            page.text(group["evidence"]),
            page.table(published.tolerance_table(shelf.verdicts, group["ids"], title)),
        ]
    return [
        *blocks,
        page.heading("What each published ERGM implies"),
        shelf.table("ergm_implied"),
        page.heading("Where an early stop leads"),
        *place_for(shelf, "ergm_path"),
        page.heading("How close each number is"),
        shelf.figure("agreement"),
        page.heading("Other points"),
        *map(page.text, shelf.differences["remarks"]),
    ]


def _opening(words: str) -> str:
    return words[0].upper() + words[1:]
