"""The nulls that closure is tested against. Their names stand here, and nowhere else.

The code of each is in the file of that name in `inference/nulls/`.
"""

from typing import Literal, NamedTuple


class Words(NamedTuple):
    cause: str  # what the null adds to the one before it
    omitted: str  # what still looks like closure under it


NullName = Literal["terms", "groups", "space"]
# Each holds more than the one before it.
NULLS = {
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
        "Known circles as terms, --meetings or triadic timeline can help to tell them apart.",
    ),
}
DEFAULT_RESAMPLES = 199  # resamples for each, by default
CAUSES = {name: words.cause for name, words in NULLS.items()}
OMITTED = {name: words.omitted for name, words in NULLS.items()}
