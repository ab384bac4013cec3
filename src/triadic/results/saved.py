"""Between typed results and their saved forms."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import Field, dataclass, field, fields
from typing import Any, NoReturn, Self, TypeVar

from triadic.core.files import PathLike, read_json
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError

T = TypeVar("T")


@dataclass(frozen=True)
class NotRun:
    """Stands in the place of a result that the pipeline could not make."""

    reason: str


def opened(record: Mapping[str, Any], from_dict: Callable[[Mapping[str, Any]], T]) -> T | NotRun:
    return NotRun(record["not_run"]) if "not_run" in record else from_dict(record)


def read_result(path: PathLike, from_dict: Callable[[Mapping[str, Any]], T]) -> T | NotRun:
    return opened(read_json(path), from_dict)


def by_null(record: Mapping[str, Any], from_dict: Callable[[Mapping[str, Any]], T]) -> dict[str, T]:
    """The record's `nulls`, in their own order even if a tool has sorted the keys."""
    return {name: from_dict(record["nulls"][name]) for name in in_order(record["nulls"])}


def in_order(nulls: Collection[str]) -> list[str]:
    """Leaving out a null that is unknown here could turn the verdict, so it is refused."""
    for name in nulls:
        if name not in NULLS:
            raise TriadicError(
                f"It was tested against the null {name!r}, which this release does not have. Open "
                "it with the triadic that made it."
            )
    return [name for name in NULLS if name in nulls]


def sparse() -> Any:
    """A field that is saved only when it has a value."""
    return field(default=None, metadata={"sparse": True})


def saved_as(key: str, **options: Any) -> Any:
    """A field whose key in the saved form is not its name."""
    return field(default=None, metadata={"key": key}, **options)


@dataclass(frozen=True, eq=False)
class Keyed(dict[str, Any]):
    """A frozen dataclass that is also its saved form, so `null.p` and `null["p"]` both work.

    It is a real dict because users hand it to json, pandas and R, which take nothing else for one.
    """

    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if value is not None or not each.metadata.get("sparse"):
                dict.__setitem__(self, _key(each), value)

    def to_dict(self) -> dict[str, Any]:
        return plain(self)

    @classmethod
    def from_dict(cls, record: Mapping[str, Any], **parts: Any) -> Self:
        """It has only the keys that the record has. `parts` are the fields that are typed too."""
        names = {_key(each): each.name for each in fields(cls) if each.init}
        made = cls(**{names[key]: record[key] for key in names.keys() & record.keys()} | parts)
        for key in made.keys() - record.keys():
            dict.__delitem__(made, key)
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_dict, (dict(self),)

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("A result cannot be changed. Make a copy with dict(...), and change that.")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


def _key(each: Field[Any]) -> str:
    return each.metadata.get("key", each.name)


def plain(value: Any) -> Any:
    """A copy that is made of ordinary dicts and lists."""
    if isinstance(value, Mapping):
        return {key: plain(part) for key, part in value.items()}
    return list(map(plain, value)) if isinstance(value, list) else value


def warnings_in(record: Mapping[str, Any]) -> list[str]:
    """Up to version 0.5.0, uneven nodes could fool the test. Its p-values keep their warning."""
    notes = record.get("notes", ())
    return [note for note in notes if note.startswith("The closed share lies near")]
