"""All that needs numba. It takes half a second to import, so this is loaded on first use."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import numba
from llvmlite import ir
from numba.core.caching import FunctionCache
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.extending import intrinsic

from triadic.core.messages import log

OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


class _Cache(FunctionCache):
    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Numba would first load its whole compiler, though cached code needs only its runtime."""
        rtsys.initialize(target_context)
        with suppress(OSError):
            if (found := self._load_overload(sig, target_context)) is not None:
                return found
        _announce()
        return None


@cache
def _announce() -> None:
    log.info("Compiling for this machine. That takes some seconds, and happens only once.")


def for_python(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """A kernel that Python can call, cached on disk where that is possible."""
    compiled = numba.njit(**OPTIONS, **options)(function)
    with suppress(RuntimeError):  # neither the installation nor the home folder is writable
        compiled._cache = _Cache(function)
    return compiled


def for_kernels(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """A kernel that only other kernels call. It becomes part of their code, and of their cache."""
    options = OPTIONS | options | {"no_cpython_wrapper": True}
    return numba.njit(**options)(function)


def prefetch_type() -> Any:
    cpu_target.typing_context.refresh()
    return cpu_target.typing_context.resolve_value_type(_prefetch)


@intrinsic
def _prefetch(_context: Any, array: Any, index: Any) -> Any:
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
