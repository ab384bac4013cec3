"""What to say of each null that `core/nulls.py` lists."""

from typing import NamedTuple

from triadic.core.nulls import NULLS
from triadic.views.advice import Advised


class Words(NamedTuple):
    cause: str  # what the null adds to the one before it
    omitted: str  # what still looks like closure under it
    advice: str = ""


FOR_CIRCLES = "See --meetings and triadic timeline."
WORDS = {
    "terms": Words(
        "the given terms",
        "A group, a distance or a shared meeting that the model leaves out looks like closure to "
        "the swap test.",
        "Run triadic explain to tell them apart.",
    ),
    "groups": Words(
        "hidden groups",
        "A distance, or any other structure that the inferred groups leave out, looks like closure "
        "to this swap test.",
    ),
    "space": Words(
        "social distance",
        "Overlapping circles, such as households, teams or meetings, still look like closure. "
        "Known circles as terms, declared meetings or a timeline can help to tell them apart.",
        FOR_CIRCLES,
    ),
}
CAUSES = {name: WORDS[name].cause for name in NULLS}
OMITTED = {name: Advised(WORDS[name].omitted, advice=WORDS[name].advice) for name in NULLS}
