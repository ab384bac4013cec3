"""The notes of a saved result, with their kinds."""

from collections.abc import Mapping
from typing import Any

from triadic.core.notes import Kind, Note

# Releases up to 0.4.0 saved sentences without their kinds. These are parts of those sentences, for
# the kinds that a view tells apart. They describe old files, so they never follow a rewording.
OLD_WORDS: dict[str, Kind] = {
    "Wald p-values, stars and intervals": "closure from counts",
    "The ERGM's degree is built from the counts": "degree from counts",
    "Reciprocity is built from the counts": "term from counts",
    "Quote the robust errors": "robust errors",
    "The counts are shared meetings": "meetings",
    "of the nodes; they match nobody": "unlabelled",
    "that the model leaves out looks like closure": "omitted by null",
    "that the inferred groups leave out": "omitted by null",
    "still look like closure": "omitted by null",
    "It is a reference for the other pairs": "reference",
}


def notes_of_fit(record: Mapping[str, Any]) -> list[Note]:
    """`caveats` has the kinds and `notes` the sentences, in one order. Either may be absent."""
    if "notes" not in record:
        return list(map(Note.from_dict, record["caveats"]))
    if len(record.get("caveats", ())) == len(record["notes"]):
        return list(map(Note.from_dict, record.get("caveats", ()), record["notes"]))
    return list(map(recognised, record["notes"]))


def recognised(sentence: str) -> Note:
    """The note behind a sentence that was saved alone."""
    kinds = [kind for words, kind in OLD_WORDS.items() if words in sentence]
    return Note(kinds[0] if kinds else "other", saved_words=sentence)
