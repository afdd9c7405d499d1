"""Decorators that compile inner loops with numba."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Compile with numba: without the GIL, and cached wherever a cache can be written."""
    return _compile(function)


def compiled_in_place(function: _Function) -> _Function:
    """The same for code that makes no array, and so need not count references to its views.

    In the synthesizer, with its many small functions, the counting took a quarter of the time.
    """
    return _compile(function, _nrt=False, forceinline=True)


def compiled_recurrence(function: _Function) -> _Function:
    """In place, for a filter whose sums are written with the newest term last.

    Left free to reorder them, the compiler makes each sample wait longer for the one before.
    """
    return _compile(function, _nrt=False, forceinline=True, fastmath={"contract", "nsz"})


def _compile(function: _Function, **extra: object) -> _Function:
    options = {"nogil": True, "fastmath": True, "error_model": "numpy", **extra}
    try:
        return cast(_Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # neither the package's folder nor the home folder is writable
        return cast(_Function, numba.njit(**options)(function))
