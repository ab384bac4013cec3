"""Several tables that print as one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields

from triadic.views.layout.table import Piece, Table


@dataclass(frozen=True, repr=False)
class Stacked(Table):
    """A table over others. Its `records` are those of all, as a CSV file has one header."""

    below: Sequence[Table] = field(kw_only=True)

    @property
    def parts(self) -> list[Table]:
        top = Table(**{each.name: getattr(self, each.name) for each in fields(Table)})
        return [top, *self.below]

    def to_text(self, clean: Callable[[str], str] = str) -> str:
        return "\n\n".join(part.to_text(clean) for part in self.parts)

    def to_markdown(self) -> str:
        return "\n".join(part.to_markdown() for part in self.parts)

    def to_latex(self) -> str:
        return "\n".join(part.to_latex() for part in self.parts)

    def pieces(self) -> list[Piece]:
        return [piece for part in self.parts for piece in part.pieces()]
