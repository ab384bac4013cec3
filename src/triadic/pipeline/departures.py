"""Where a config departs from the paper. Captions say so, and no such result is judged."""

from collections.abc import Mapping
from typing import Any

from triadic.models.spec import Spec

FAMILY = {"nodes": 34, "triangles": 26, "random_edges": 1000, "triangle_edges": 1000}
PAPERS: dict[str, dict[str, Any]] = {
    "random": FAMILY | {"triangle_edges": 0},
    "triangles": FAMILY | {"random_edges": 0},
    "both": FAMILY,
    "karate": {"match": ["faction"], "match_base": 10},
    "highschool": {
        "edges": "ecf4a90312c8d72057f72e936c366b470e63876da7db846300044795f045e2ea",
        "nodes": "b960986186214d2dede8496a6d5c270805d150b88a0b76419815f1b5ccca4dd8",
        "match": ["class"],
        "match_base": 10,
    },
}
# These change none of the fits that the paper reports.
HARMLESS = {"title", "credit", "extension", "models", "robust", "explain", "test", "max_work"}
HARMLESS |= {"window", "origin", "node_columns", "trait"}
DEFAULTS = vars(Spec()) | {"xi": "degree", "likelihood": "multinomial"}


def departures(name: str, settings: Mapping[str, Any], checksums: Mapping[str, Any]) -> str:
    """`checksums` are those of the settings that name a file.

    >>> departures("karate", {"match": ["faction"], "xi": "product", "closure": "otp"}, {})
    'match_base: not set; xi: product'
    """
    if name not in PAPERS:
        return ""
    found = []
    for key in dict.fromkeys([*PAPERS[name], *settings]):
        value = checksums.get(key, settings.get(key))
        papers = PAPERS[name].get(key, DEFAULTS.get(key))
        if key in HARMLESS or value == papers or not (value or papers or key in checksums):
            continue
        words = "another file" if key in checksums else "not set" if value is None else value
        found.append(f"{key}: {', '.join(words) if isinstance(words, list | dict) else words}")
    return "; ".join(found)
