"""Compiled kernels, and the threads that run them."""

import os
import re
import threading
import zlib
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager
from functools import cache, cached_property, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

from triadic.core.messages import progress

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")
R = TypeVar("R")
PACKAGE = Path(__file__).parents[1]


class _Kernel:
    """Stands in for a compiled function until it is needed. Many jobs need none."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        self.function, self.options = function, options
        update_wrapper(self, function)
        _UNKNOWN.append(self)

    def __call__(self, *arguments: Any) -> Any:
        return self._compiled(*arguments)

    @cached_property
    def _compiled(self) -> Any:
        from triadic.core import jit

        with _LOCK:
            while _UNKNOWN:  # this kernel may call any other
                other = _UNKNOWN.pop()
                jit.for_kernels(other, other.function, other.options)
        # Numba misses changes in the files that a kernel imports from, and it unpickles an old
        # cache entry before it checks its age. A name for each version keeps old entries shut.
        version = _version(Path(self.function.__code__.co_filename))
        self.function.__qualname__ = f"{self.function.__name__}_{version}"
        return jit.for_python(self.function, self.options)


_UNKNOWN: list[_Kernel] = []  # those that numba has not been told of yet
_LOCK = threading.Lock()
_WORKER = threading.local()


def kernel(function: F) -> F:
    """Compile on first use, release the GIL, and cache on disk where that is possible.

    A kernel compiles faster if its caller makes its arrays. Keep each kernel to one signature:
    processes that start together then write identical cache entries.
    """
    return cast(F, _Kernel(function))


def reordering_kernel(function: F) -> F:
    """A kernel that may reorder its sums, and so use vector instructions for them."""
    return cast(F, _Kernel(function, fastmath={"reassoc", "contract"}))


@cache
def _version(source: Path) -> str:
    """A checksum of the file, and of those of our files that it imports from."""
    text = source.read_bytes()
    modules = re.findall(r"^from triadic\.([\w.]+) import", text.decode(), re.MULTILINE)
    files = [PACKAGE.joinpath(*module.split(".")).with_suffix(".py") for module in modules]
    imported = [_version(file) for file in files if file.is_file()]
    return f"{zlib.crc32(text + ''.join(imported).encode()):08x}"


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

    def if_wanted(item: T) -> R:
        leave_if_unwanted()
        return work(item)

    if len(items) == 1:
        return map(if_wanted, items)
    threads = threads or default_threads()
    results = map(if_wanted, items) if threads == 1 else _threaded(work, items, threads)
    return iter(progress(results, len(items), label))


def leave_if_unwanted() -> None:
    """Only the main thread hears Ctrl-C. Long work calls this to learn that nobody waits for it."""
    unwanted = getattr(_WORKER, "unwanted", None)
    if unwanted is not None and unwanted.is_set():
        raise CancelledError


def _threaded(work: Callable[[T], R], items: Sequence[T], threads: int) -> Iterator[R]:
    unwanted = threading.Event()
    pool = ThreadPoolExecutor(threads, initializer=lambda: setattr(_WORKER, "unwanted", unwanted))
    waiting: deque[Future[R]] = deque()  # short, which bounds the memory in waiting results
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > 2 * threads:
                yield _result_of(waiting.popleft())
        while waiting:
            yield _result_of(waiting.popleft())
    finally:
        unwanted.set()
        pool.shutdown(cancel_futures=True)


def _result_of(future: Future[R]) -> R:
    while not future.done():
        wait([future], timeout=0.2)  # on Windows, Ctrl-C is heard only between waits
    return future.result()


def one_blas_thread() -> AbstractContextManager[Any]:
    """BLAS splits a long sum among its threads, so its last digits would depend on the cores.

    For some builds the limit holds for the process, and for others, such as MKL, only for the
    calling thread. So enter this before starting threads, and again in each. It does nothing to
    Apple's Accelerate, which threadpoolctl does not know.
    """
    return _blas().limit(limits=1, user_api="blas")


@cache
def _blas() -> Any:
    import scipy.linalg  # noqa: F401  (it has a BLAS of its own, which must be loaded to be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
