"""What every result can do."""

from typing import TYPE_CHECKING, Any

from triadic.core.files import PathLike, write_json

if TYPE_CHECKING:
    from triadic.views.tabular import Table


class Result:
    """It prints as its `summary`, in a terminal and in a notebook, and saves as its `to_dict`."""

    def summary(self) -> "Table":
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        raise NotImplementedError

    def save(self, path: PathLike) -> None:
        """Write the result as JSON, which `triadic.load` opens."""
        write_json(path, self.to_dict())

    def __repr__(self) -> str:
        return repr(self.summary())

    def _repr_html_(self) -> str:
        return self.summary().to_html()
