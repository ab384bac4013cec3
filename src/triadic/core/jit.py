"""All that needs numba. It takes half a second to import, so this is loaded on first use."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import event  # the Event API of numba's manual
from numba.extending import intrinsic, is_jitted, overload

from triadic.core.messages import log
from triadic.core.prefetch import prefetch

Function = Callable[..., Any]
OPTIONS: Any = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def for_python(function: Function, options: dict[str, Any]) -> Function:
    """A kernel that Python can call, cached on disk where that is possible."""
    try:
        compiled = numba.njit(cache=True, **OPTIONS, **options)(function)
    except RuntimeError:  # neither the installation nor the home folder is writable
        compiled = numba.njit(**OPTIONS, **options)(function)
    if is_jitted(compiled):
        return compiled
    # With NUMBA_DISABLE_JIT. Compiled arithmetic wraps around and divides by 0 without a word.
    return np.errstate(all="ignore")(function)


def for_kernels(stand_in: Function, function: Function, options: dict[str, Any]) -> None:
    """Let kernels call `stand_in`. The function becomes part of their code, and of their cache."""
    overload(stand_in, jit_options=OPTIONS | options, strict=False)(lambda *arguments: function)


@overload(prefetch, strict=False, jit_options=OPTIONS)
def _prefetch(array: Any, index: Any) -> Function:
    def request_row(array: Any, index: Any) -> None:
        address = np.int64(array.ctypes.data) + np.int64(index) * array.strides[0]
        _request(address)  # type: ignore[call-arg]

    return request_row


@intrinsic
def _request(_context: Any, address: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        pointer = builder.inttoptr(arguments[0], ir.IntType(8).as_pointer())
        flags = [ir.IntType(32)(flag) for flag in (0, 3, 1)]  # for reading, keep close, data
        kind = ir.FunctionType(ir.VoidType(), [pointer.type, *(flag.type for flag in flags)])
        builder.call(
            builder.module.declare_intrinsic("llvm.prefetch", fnty=kind), [pointer, *flags]
        )

    return numba.void(address), generate


class _Announcer(event.Listener):
    def on_start(self, compiling: Any) -> None:
        if compiling.data["dispatcher"].py_func.__module__.startswith("triadic."):
            _announce()

    def on_end(self, compiling: Any) -> None:
        pass


@cache
def _announce() -> None:
    log.info("Compiling for this machine. That takes some seconds, and happens only once.")


event.register("numba:compile", _Announcer())
