"""A hint to the processor, for kernels."""

from typing import Any


def prefetch(array: Any, index: Any) -> None:
    """Start loading the row `array[index]` into the cache. Any index is safe.

    Python has no use for that, so the body is empty. Kernels get the one in `jit`.
    """
