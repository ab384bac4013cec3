"""The folder in which all of a user's clones keep their environments.

The set-up imports this before any package is installed, so it needs only the standard library.
"""

import os
import re
from pathlib import Path

from triadic.errors import TriadicError

# Snakemake and R's start-up script both hand paths to a shell without quoting them.
BREAKS_IN_A_SHELL = re.compile(r"""[\s'"`$&;|<>()]""")


def awkward_character(path: Path | str) -> str | None:
    """In words, what a shell would misread in this path.

    >>> awkward_character("/home/My Projects"), awkward_character("/R&D"), awkward_character("/é")
    ('a space', "the character '&'", None)
    """
    if found := BREAKS_IN_A_SHELL.search(str(path)):
        return "a space" if found[0] == " " else f"the character {found[0]!r}"
    return None


def cache_folder() -> Path:
    """TRIADIC_CACHE, or else `triadic` in the user's cache. It may not exist yet."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "triadic")
    folder = Path(os.environ.get("TRIADIC_CACHE") or usual).expanduser().absolute()
    if character := awkward_character(folder):
        raise TriadicError(
            f"{folder}: an environment cannot work in a path with {character}. Set TRIADIC_CACHE "
            "to a folder without one, and run again."
        )
    return folder
