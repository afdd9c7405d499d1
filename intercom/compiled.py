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


def _compile(function: _Function, **extra: bool) -> _Function:
    options = {"nogil": True, "fastmath": True, "error_model": "numpy", **extra}
    try:
        return cast(_Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # neither the package's folder nor the home folder is writable
        return cast(_Function, numba.njit(**options)(function))
