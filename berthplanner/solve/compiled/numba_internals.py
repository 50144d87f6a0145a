"""All that leans on numba's internals, for speed. `numba_public` does the same without them."""

import operator
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import caching, cgutils
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
    signature,
)
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros
from numba.extending import intrinsic, lower_builtin, lower_getattr_generic, models, register_model

__all__ = ["cached", "inner", "leading_zeros", "trailing_zeros", "workspace_reader"]


class _LinkOnlyLibrary(JITCodeLibrary):
    """Leaves optimising and machine code to the entry point that links it in.

    numba would do both for every kernel together with all that it calls, which takes several times as long.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda *_: None)


class _LinkOnlyCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkOnlyLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


def inner(function: Callable[..., Any], **options: Any) -> Any:
    unwrapped = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return numba.njit(_nrt=False, pipeline_class=_LinkOnlyCompiler, **unwrapped, **options)(function)


def cached(function: Callable[..., Any], folder: Path, may_write: bool, **options: Any) -> Any:
    dispatcher = numba.njit(_nrt=True, no_cfunc_wrapper=True, **options)(function)
    dispatcher._cache = _MovableCache(function, folder / "code", may_write)
    return dispatcher


class _MovableCache(caching.FunctionCache):
    """numba ties its own to the source's path or to the executable, so that it could not be shipped.

    The folder's name already stands for the sources.
    """

    def __init__(self, function: Callable[..., Any], folder: Path, may_write: bool) -> None:
        place = SimpleNamespace(
            get_cache_path=lambda: str(folder),
            ensure_cache_path=lambda: folder.mkdir(exist_ok=True),
            get_source_stamp=lambda: 0,
            get_disambiguator=lambda: str(function.__code__.co_firstlineno),
            _py_file=function.__code__.co_filename,
        )
        locators = [SimpleNamespace(from_function=lambda *_: place)]
        self._impl_class = type("Impl", (caching.CompileResultCacheImpl,), {"_locator_classes": locators})
        self._may_write = may_write
        super().__init__(function)

    def save_overload(self, sig: Any, data: Any) -> None:
        if self._may_write:
            with suppress(OSError):  # a full disk costs only the next start its time
                super().save_overload(sig, data)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        _system, *processor = codegen.magic_tuple()  # the first names the version of macOS
        return sig, *processor


class _WorkspaceType(types.Type):
    def __init__(self, name: str, tables: Mapping[str, Any], singles: Collection[str]) -> None:
        self.tables, self.singles = tables, singles
        super().__init__(f"Workspace({name})")

    def table(self, name: str) -> Any:
        return _TableType(from_dtype(np.dtype(self.tables[name])))


class _TableType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Table({item})")


register_model(_WorkspaceType)(models.OpaqueModel)
register_model(_TableType)(models.OpaqueModel)
_WORD = ir.IntType(64)


def workspace_reader(name: str, tables: Mapping[str, Any], singles: Collection[str]) -> Any:
    workspace = _WorkspaceType(name, tables, singles)

    @intrinsic
    def workspace_at(typing: Any, address: Any) -> Any:
        return workspace(address), lambda _, builder, __, args: builder.inttoptr(args[0], cgutils.voidptr_t)

    return workspace_at


@infer_getattr
class _Attributes(AttributeTemplate):
    key = _WorkspaceType

    def generic_resolve(self, workspace: Any, name: str) -> Any:
        return workspace.table(name).item if name in workspace.singles else workspace.table(name)


@infer_global(operator.getitem)
class _Reading(AbstractTemplate):
    def generic(self, args: Any, keywords: Any) -> Any:
        return signature(args[0].item, args[0], types.int64) if isinstance(args[0], _TableType) else None


@infer_global(operator.setitem)
class _Writing(AbstractTemplate):
    def generic(self, args: Any, keywords: Any) -> Any:
        is_table = isinstance(args[0], _TableType)
        return signature(types.none, args[0], types.int64, args[0].item) if is_table else None


def _header_word(builder: Any, entry: Any, index: int) -> Any:
    word = builder.load(builder.gep(builder.bitcast(entry, _WORD.as_pointer()), [_WORD(index)]))
    word.set_metadata("invariant.load", builder.module.add_metadata([]))
    return word


def _item_pointer(context: Any, builder: Any, table: Any, entry: Any, index: Any) -> Any:
    if context.enable_boundscheck:
        with builder.if_then(
            builder.icmp_unsigned(">=", index, _header_word(builder, entry, 1)), likely=False
        ):
            context.call_conv.return_user_exc(builder, IndexError, (f"outside a {str(table)[:60]}",))
    first = builder.inttoptr(_header_word(builder, entry, 0), context.get_data_type(table.item).as_pointer())
    return builder.gep(first, [index], inbounds=True)


@lower_getattr_generic(_WorkspaceType)
def _attribute(context: Any, builder: Any, workspace: Any, header: Any, name: str) -> Any:
    entry = builder.gep(header, [_WORD(16 * list(workspace.tables).index(name))])
    if name not in workspace.singles:
        return entry
    table = workspace.table(name)
    return context.unpack_value(builder, table.item, _item_pointer(context, builder, table, entry, _WORD(0)))


@lower_builtin(operator.getitem, _TableType, types.int64)
def _read(context: Any, builder: Any, called: Any, args: Any) -> Any:
    table = called.args[0]
    return context.unpack_value(builder, table.item, _item_pointer(context, builder, table, *args))


@lower_builtin(operator.setitem, _TableType, types.int64, types.Any)
def _write(context: Any, builder: Any, called: Any, args: Any) -> Any:
    table = called.args[0]
    context.pack_value(builder, table.item, args[2], _item_pointer(context, builder, table, *args[:2]))
    return context.get_dummy_value()
