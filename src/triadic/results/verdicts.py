"""From what became of each null to the verdict."""

from collections.abc import Mapping
from typing import Any

from triadic.core.nulls import NULLS

REJECTED, NOT_REJECTED = "significant", "not significant"


class Judged:
    """A result whose `nulls` each have a `verdict`."""

    nulls: Mapping[str, Mapping[str, Any]]

    @property
    def explained_by(self) -> str | None:
        kept = (name for name, null in self.nulls.items() if null["verdict"] == NOT_REJECTED)
        return next(kept, None)

    @property
    def untested(self) -> list[str]:
        decided = (REJECTED, NOT_REJECTED)
        return [name for name in NULLS if self.nulls.get(name, {}).get("verdict") not in decided]

    @property
    def verdict(self) -> str:
        if self.explained_by:
            return "explained"
        return "no power" if self.untested else "stands"
