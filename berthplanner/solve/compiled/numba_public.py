"""What `numba_internals` offers, by numba's documented interface alone. It is slower to compile and to run."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic, models, overload_attribute, register_model


def inner(function: Callable[..., Any], **options: Any) -> Any:
    return numba.njit(**options)(function)


def cached(function: Callable[..., Any], folder: Path, may_write: bool, **options: Any) -> Any:
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return numba.njit(cache=may_write, **options)(function)
    finally:
        numba.config.CACHE_DIR = previous


@numba.njit
def trailing_zeros(bits: int) -> int:
    for count in range(64):
        if bits >> count & 1:
            return count
    return 64


@numba.njit
def leading_zeros(bits: int) -> int:
    for count in range(64):
        if bits >> (63 - count) & 1:
            return count
    return 64


@intrinsic
def _pointer(typing: Any, address: Any) -> Any:
    return types.voidptr(address), _as_pointer


def _as_pointer(context: Any, builder: Any, called: Any, args: Any) -> Any:
    """An address becomes a pointer, and a workspace is one already."""
    is_address = isinstance(called.args[0], types.Integer)
    return builder.inttoptr(args[0], context.get_value_type(called.return_type)) if is_address else args[0]


def workspace_reader(name: str, tables: Mapping[str, Any], singles: Collection[str]) -> Any:
    kind = type(f"Workspace_{name}", (types.Type,), {})
    register_model(kind)(models.OpaqueModel)
    workspace = kind(kind.__name__)
    for number, (table, dtype) in enumerate(tables.items()):
        overload_attribute(kind, table)(_table_reader(number, np.dtype(dtype), table in singles))

    @intrinsic
    def workspace_at(typing: Any, address: Any) -> Any:
        return workspace(address), _as_pointer

    return workspace_at


def _table_reader(number: int, dtype: Any, is_single: bool) -> Any:
    # numba wants the same parameters, annotations included, here and in the function that returns these.
    def table(work: Any) -> Any:
        header = numba.carray(_pointer(work), 2 * number + 2, np.int64)
        return numba.carray(_pointer(header[2 * number]), header[2 * number + 1], dtype)

    def record(work: Any) -> Any:
        header = numba.carray(_pointer(work), 2 * number + 2, np.int64)
        return numba.carray(_pointer(header[2 * number]), 1, dtype)[0]

    def reader(work: Any) -> Any:
        return record if is_single else table

    return reader
