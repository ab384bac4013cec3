"""Compiled kernels, and the threads that run them."""

import os
import re
import zlib
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

from triadic.core.messages import progress

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")
R = TypeVar("R")
PACKAGE = Path(__file__).parents[1]


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and cache on disk where that is possible.

    Keep each kernel to one signature: processes that start together then write identical cache
    entries.
    """
    # Numba misses changes in the files that a kernel imports from, and it unpickles an old cache
    # entry before it checks its age. A name of its own for each version keeps old entries shut.
    function.__qualname__ += f"_{_version(Path(function.__code__.co_filename))}"
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # neither the installation nor the home folder is writable
        return cast(F, numba.njit(**options)(function))


@cache
def _version(source: Path) -> str:
    """A checksum of the file, and of those of our files that it imports from."""
    text = source.read_bytes()
    modules = re.findall(r"^from triadic\.([\w.]+) import", text.decode(), re.MULTILINE)
    files = [PACKAGE.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    imported = [_version(file) for file in files if file.is_file()]
    return f"{zlib.crc32(text + ''.join(imported).encode()):08x}"


def _prefetch(_context: Any, array: Any, index: Any) -> Any:
    """In a kernel: start loading the row `array[index]` into the cache. Any index is safe."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        view = context.make_array(array)(context, builder, arguments[0])
        row = context.cast(builder, arguments[1], index, numba.intp)
        offset = builder.mul(row, builder.extract_value(view.strides, 0))
        address = builder.gep(builder.bitcast(view.data, ir.IntType(8).as_pointer()), [offset])
        flags = [ir.IntType(32)(flag) for flag in (0, 3, 1)]  # for reading, keep close, data
        kind = ir.FunctionType(ir.VoidType(), [address.type, *(flag.type for flag in flags)])
        builder.call(
            builder.module.declare_intrinsic("llvm.prefetch", fnty=kind), [address, *flags]
        )

    return numba.void(array, index), generate


prefetch = cast(Callable[[Any, Any], None], intrinsic(_prefetch))


def default_threads() -> int:
    """OMP_NUM_THREADS, which Snakemake sets to a rule's threads, or else the usable cores."""
    given = os.environ.get("OMP_NUM_THREADS", "")
    if given.isdigit() and int(given) > 0:
        return int(given)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    work: Callable[[T], R], items: Sequence[T], threads: int | None, label: str | None = None
) -> Iterator[R]:
    """Yield `work(item)` in the order of `items`, so that no sum depends on the threads."""
    if len(items) == 1:
        return map(work, items)
    threads = threads or default_threads()
    results = map(work, items) if threads == 1 else _threaded(work, items, threads)
    return iter(progress(results, len(items), label))


def _threaded(work: Callable[[T], R], items: Sequence[T], threads: int) -> Iterator[R]:
    # A short queue bounds both the memory in waiting results and the delay after Ctrl-C.
    with ThreadPoolExecutor(threads) as pool:
        waiting: deque[Future[R]] = deque()
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > 2 * threads:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
