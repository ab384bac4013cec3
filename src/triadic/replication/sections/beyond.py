"""What we add on the paper's own networks."""

from triadic.replication.control import control_paragraphs
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.timeline import dataset_blocks

OTHER_CAUSES = (
    "Groups and social distance make triangles too, without any closure. So we shuffle each "
    "network in three ways, and call each way a null. The first keeps each node's activity and the "
    "given terms, such as its class. The second also keeps hidden groups that we find in the "
    "network, and the third also keeps the distances on a map of the nodes. Closure stands if the "
    "real network has more of it than all three."
)
OVER_TIME = (
    "We cut a record into windows of time, and fit each window alone. If closure comes first, the "
    "shared partners before a window predict its edges better than those after it do. We call that "
    "difference the arrow of time. The lagged model predicts each window from the one before."
)


def beyond_blocks(shelf: Shelf) -> list[Block]:
    blocks = [
        page.heading("Closure as a control"),
        *map(page.text, control_paragraphs(shelf.group_effects)),
        shelf.figure("closure_as_control"),
        page.heading("The swap test"),
        shelf.table("swap_test"),
    ]
    if explained := shelf.explained("all"):
        blocks += [page.heading("Other causes of triangles"), page.text(OTHER_CAUSES), *explained]
    timelines = shelf.settings["timelines"]
    papers = {name: timelines[name] for name in timelines if name not in shelf.settings["own"]}
    if papers:
        blocks += [page.heading("Closure over time"), page.text(OVER_TIME)]
        blocks += dataset_blocks(shelf.results, papers)
    return blocks
