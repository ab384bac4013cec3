"""The datasets and collections that a fork has added."""

from dataclasses import replace

from triadic.replication.sections.shelf import Shelf
from triadic.results.explanation import ExplanationData
from triadic.results.saved import NotRun
from triadic.views.explanations import explanation_table
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.pool import collection_blocks
from triadic.views.pages.timeline import dataset_blocks
from triadic.views.sentences.swaps import answer


def own_blocks(shelf: Shelf) -> list[Block]:
    blocks = []
    for name in shelf.settings["own"]:
        title = shelf.title(name)
        blocks += [
            page.heading(title),
            *_answer(shelf, name),
            shelf.table(name),
            shelf.figure(name),
        ]
        if name in shelf.settings["rated"]:
            blocks.append(shelf.figure(f"ratios/{name}"))
        if name in shelf.settings["timelines"]:
            blocks += dataset_blocks(shelf.results, {name: title})
    for name, title in shelf.settings["pools"].items():
        blocks += [page.heading(title), *collection_blocks(shelf.results, {name: title})]
    return blocks


def _answer(shelf: Shelf, name: str) -> list[Block]:
    """It opens with the title, so two datasets with one verdict do not repeat a sentence."""
    title, found = shelf.title(name), shelf.explanation(name)
    if isinstance(found, ExplanationData):
        table = explanation_table(found)
        titled = replace(table, answer=f"{title}: {table.answer}")
        return [page.table(titled), shelf.figure(f"explanations/{name}")]
    result = found or next(iter(shelf.tested(name).values()))
    show = page.alert if isinstance(result, NotRun) else page.answer
    return [show(f"{title}: {answer(result)}")]
