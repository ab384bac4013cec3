"""What the comments at the top of a list declare."""

import re

from triadic.readers.opening.files import File

COMMENTS = re.compile(r"(#[^\r\n]*\s*)*")
DIRECTION = re.compile(
    r"(?m)#[ \t]*(?:(?:graph )?type ?[:=] ?|this is )?(?:an? )?(?:(?:un)?weighted,? )?(un)?directed"
    r"(?: (?:node |weighted )?(?:multi)?(?:graph|network|edge)|[ \t.]*(?:\r|$)|,"
    r"| ?[:=] ?(?:true|yes|1|(false|no|0))\b)"
)


def top_comments(file: File) -> str:
    found = COMMENTS.match(file.opening)
    return found[0] if found else ""


def declared_direction(file: File) -> bool | None:
    if not (direction := DIRECTION.search(header := top_comments(file))):
        return None
    # The first line tells how the graph is stored, and a later one may tell what it is.
    return not any(direction.groups()) and "graph is undirected" not in header
