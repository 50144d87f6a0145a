"""Decorators for compiled code. See `compiling` for when it is compiled."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

import numba

from berthplanner.solve.compiling import CHECKS_BOUNDS, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "boundscheck": CHECKS_BOUNDS, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Called only from compiled code. It cannot allocate or return arrays, and counts no references."""
    return numba.njit(no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A small `kernel` that is copied into its callers."""
    return numba.njit(no_cpython_wrapper=True, _nrt=False, forceinline=True, **_OPTIONS)(function)


def entry_point(function: Function) -> Function:
    """Called from Python, and cached on disk together with all that it calls."""
    numba.config.CACHE_DIR = str(cache_folder(str(sys.modules[function.__module__].__package__)))
    return numba.njit(cache=True, _nrt=True, **_OPTIONS)(function)
