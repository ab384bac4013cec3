"""What the XML formats share."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import ParseError

from triadic.errors import TriadicError
from triadic.readers.objects import networkx_graph
from triadic.readers.parsed import Graph
from triadic.readers.text import MARKS, to_utf8
from triadic.readers.unpack import File


def is_xml(file: File) -> bool:
    return bool(re.match(r"<(\?xml|graphml|gexf|!--)", file.opening))


def parse_xml(file: File, reader: Callable[[io.BytesIO], Any]) -> Graph:
    from networkx import NetworkXException

    name, data = file.name, file.data
    if data.startswith(tuple(MARKS)):  # an editor that adds a mark leaves the declaration as it was
        data = re.sub(rb"<\?xml.*?\?>", b"", to_utf8(name, data, None), count=1)
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = reader(io.BytesIO(data.lstrip()))
    except ParseError as error:
        raise TriadicError(
            f"{name}, line {error.position[0]}: the XML is truncated or malformed ({error.msg}). "
            "Export it again."
        ) from error
    except (NetworkXException, ValueError, LookupError, TypeError, AttributeError) as error:
        raise TriadicError(
            f"{name}: not readable as GraphML or GEXF ({error}). Mend it, or export an edge list."
        ) from error
    return networkx_graph(graph, name)
