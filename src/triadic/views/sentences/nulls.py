"""What to say of each null that `core/nulls.py` lists."""

from typing import NamedTuple

from triadic.core.nulls import NULLS


class Words(NamedTuple):
    cause: str  # what the null adds to the one before it
    omitted: str  # what still looks like closure under it


WORDS = {
    "terms": Words(
        "the given terms",
        "A group, a distance or a shared meeting that the model leaves out looks like closure to "
        "the swap test. Run triadic explain to tell them apart.",
    ),
    "groups": Words(
        "hidden groups",
        "A distance, or any other structure that the inferred groups leave out, looks like closure "
        "to this swap test.",
    ),
    "space": Words(
        "social distance",
        "Overlapping circles, such as households, teams or meetings, still look like closure. "
        "Known circles as terms, declared meetings or a timeline can help to tell them apart "
        "(--meetings, triadic timeline).",
    ),
}
CAUSES = {name: WORDS[name].cause for name in NULLS}
OMITTED = {name: WORDS[name].omitted for name in NULLS}
