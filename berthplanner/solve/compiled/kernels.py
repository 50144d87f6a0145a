"""Decorators for compiled code. See `compiling` for when it is compiled."""

import sys
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

from berthplanner.solve.compiled import kernel_cache
from berthplanner.solve.compiled.compiling import CHECKS_BOUNDS, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def _interface() -> Any:
    if kernel_cache.may_use_internals():
        try:
            from berthplanner.solve.compiled import numba_internals

            return numba_internals
        except (ImportError, AttributeError):
            pass
    from berthplanner.solve.compiled import numba_public

    return numba_public


_numba = _interface()
_OPTIONS = {"nogil": True, "boundscheck": CHECKS_BOUNDS, "error_model": "numpy"}

# Of a 64-bit integer, in compiled code. Zero has 64.
leading_zeros: Callable[[int], int] = _numba.leading_zeros
trailing_zeros: Callable[[int], int] = _numba.trailing_zeros


def kernel(function: Function) -> Function:
    """Called only from compiled code. It cannot allocate or return arrays, and counts no references."""
    # Said outright, as numba would take it over from an `inlined` caller and then compile for many minutes.
    return _numba.inner(function, forceinline=False, **_OPTIONS)


def inlined(function: Function) -> Function:
    """A small `kernel` that is copied into its callers."""
    return _numba.inner(function, forceinline=True, **_OPTIONS)


def entry_point(function: Function) -> Function:
    """Called from Python, and cached on disk together with all that it calls."""
    folder = cache_folder(str(sys.modules[function.__module__].__package__))
    return _numba.cached(function, folder, not kernel_cache.is_shipped(folder), **_OPTIONS)


def workspace_reader(name: str, tables: Mapping[str, Any], singles: Collection[str]) -> Callable[[int], Any]:
    """A compiled function that turns an address into a workspace, whose attributes are these tables.

    The address is that of two int64 for each table: where it begins, and its length. `tables` gives each
    one's dtype. Those named in `singles` have one record, which is then the attribute.
    """
    return _numba.workspace_reader(name, tables, singles)
