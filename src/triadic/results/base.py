"""What every result can do."""

from typing import TYPE_CHECKING, Any, ClassVar

from triadic.core.files import PathLike, write_json

if TYPE_CHECKING:
    from triadic.views.printing import Table


def printing() -> Any:
    """The one door to the views. They import the results, so it opens only when it is used."""
    from triadic.views import printing

    return printing


class Result:
    """It prints as its `summary`, in a terminal and in a notebook, and saves as its `to_dict`."""

    kind: ClassVar[str]

    def summary(self) -> "Table":
        """The table that is printed; it also writes CSV, Markdown, LaTeX and HTML."""
        return printing().summary(self.kind, self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        raise NotImplementedError

    def save(self, path: PathLike) -> None:
        """Write the result as JSON, which `triadic.load` opens."""
        write_json(path, self.to_dict())

    def __repr__(self) -> str:
        return repr(self.summary())

    def _repr_html_(self) -> str:
        return self.summary().to_html()
