"""What the XML formats share: a tree without namespaces, whose elements know their lines."""

import math
import re
from collections.abc import Iterator
from typing import Any
from xml.parsers import expat

from triadic.errors import TriadicError
from triadic.readers.opening.encodings import to_utf8
from triadic.readers.opening.files import File
from triadic.readers.parsing.sheet import as_text

ROOT = re.compile(
    r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+<(?:!doctype\s+)?(?:\w+:)?([a-z][\w.-]*)", re.DOTALL
)
SPARE_TEXT = 1_000_000  # characters that entities may add, beyond the file's own length
NUMBERS = {"int": int, "integer": int, "long": int, "float": float, "double": float}
TRUTHS = {"true": "True", "1": "True", "false": "False", "0": "False"}


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.children: list[Element] = []
        self.text: list[str] = []

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def all(self, *tags: str) -> list["Element"]:
        return [child for child in self.children if child.tag in tags]

    def below(self, tag: str) -> Iterator["Element"]:
        """The descendants with this tag, in the file's order."""
        waiting = self.children[::-1]
        while waiting:
            element = waiting.pop()
            if element.tag == tag:
                yield element
            waiting += reversed(element.children)

    def node_id(self, attribute: str, origin: str) -> str:
        if attribute not in self.attributes:
            raise TriadicError(
                f"{origin}, line {self.line}: <{self.tag}> has no {attribute}. Add it."
            )
        return as_text(self.attributes[attribute])


def root_tag(file: File) -> str | None:
    """The name of the outermost element, or None if this is no XML."""
    if not re.match(
        r"<(\?xml|(\w+:)?graphml|(\w+:)?gexf|!--|!doctype (graphml|gexf))", file.opening
    ):
        return None
    found = ROOT.match(file.opening)
    return found[1] if found else ""


def parse_xml(file: File) -> Element:
    declared = re.match(r"<\?xml[^>]*encoding=[\"']([\w.-]+)", file.opening)
    # Whether a file is in UTF-8 or UTF-16 shows in its bytes; editors leave the declaration.
    encoding = declared[1] if declared and not declared[1].startswith("utf") else None
    data = to_utf8(file.name, file.data, file.syntax.encoding or encoding)
    body = data.lstrip()
    skipped = data.count(b"\n", 0, len(data) - len(body))
    reader = expat.ParserCreate("utf-8")
    top = Element("", {}, 0)
    path = [top]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, reader.CurrentLineNumber + skipped)
        path[-1].children.append(element)
        path.append(element)

    references, tags, added = data.count(b"&"), data.count(b"<"), 0

    def declare(text: str | None, uses: int) -> None:
        nonlocal added
        added += len(text or "") * uses
        if text is None or "&" in text or added > SPARE_TEXT + len(data):
            raise TriadicError(
                f"{file.name}, line {reader.CurrentLineNumber + skipped}: an XML entity that "
                "refers to others, or could grow very large. Write its text out in full."
            )

    reader.buffer_text = True
    reader.StartElementHandler = start
    reader.EndElementHandler = lambda tag: path.pop()
    reader.CharacterDataHandler = lambda text: path[-1].text.append(text)
    reader.EntityDeclHandler = lambda name, is_parameter, text, *rest: declare(text, references)
    reader.AttlistDeclHandler = lambda tag, name, kind, text, needed: declare(text or "", tags)
    try:
        reader.Parse(body, True)
    except expat.ExpatError as error:
        raise TriadicError(
            f"{file.name}, line {error.lineno + skipped}: the XML is truncated or malformed "
            f"({expat.ErrorString(error.code)}). Export it again."
        ) from error
    return top.children[0]


def typed(text: str, kind: str) -> Any:
    """A value of a declared type. What does not fit it, or has an unknown one, stays text."""
    if kind == "boolean":
        return TRUTHS.get(text.strip().lower(), text)
    try:
        value = NUMBERS[kind](text) if kind in NUMBERS else text
    except ValueError:
        return text
    return "NaN" if isinstance(value, float) and math.isnan(value) else value
