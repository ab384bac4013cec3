"""A long series, cut into jobs by the wildcards `{start}-{stop}`."""

from typing import Any


def batches(total: int, size: int) -> list[str]:
    """The batches' names.

    >>> batches(12, 5)
    ['0-5', '5-10', '10-12']
    """
    return [f"{start}-{min(start + size, total)}" for start in range(0, total, size)]


def batch_indices(wildcards: Any) -> range:
    """The part of the series that one batch does."""
    return range(int(wildcards.start), int(wildcards.stop))
