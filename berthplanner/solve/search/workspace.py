"""One thread's tables, and the numba types through which kernels see them.

A kernel gets the whole workspace as one pointer, and writes `work.visits[job].start`. Passing the
arrays themselves would copy some 200 words at every call, and count a reference for each array.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
    signature,
)
from numba.extending import intrinsic, lower_builtin, lower_getattr_generic, models, register_model

from berthplanner.solve.search import records
from berthplanner.solve.search.records import dtype_of
from berthplanner.solve.search.tuning import Moves

SINGLE_RECORDS = {
    "problem": dtype_of(records.Problem),
    "scan": dtype_of(records.Scan),
    "noise": dtype_of(records.Noise),
    "move": dtype_of(records.Move),
    "state": dtype_of(records.State),
    "tuning": dtype_of(Moves),
}
TABLES: dict[str, Any] = {
    **SINGLE_RECORDS,
    # The problem.
    "jobs": dtype_of(records.Job),
    "options": dtype_of(records.Option),
    "modes": dtype_of(records.Mode),
    "work_rates": dtype_of(records.WorkRate),
    "passages": dtype_of(records.Passage),
    "lanes": dtype_of(records.Lane),
    "reaches": dtype_of(records.Reach),
    "outages": np.int64,  # by step: a bit for each crane that is out
    "open_minutes": np.int64,  # by calendar and step: the working time so far; then the same by the end of mooring
    "needs": dtype_of(records.Need),
    "links": dtype_of(records.Link),
    "other_calls": dtype_of(records.OtherCall),
    "rules": dtype_of(records.Rule),
    "uses": dtype_of(records.Use),
    "rule_entries": dtype_of(records.RuleEntry),
    "matches": np.bool_,  # by use and visit
    # The current plan, and those kept beside it.
    "visits": dtype_of(records.Visit),
    "hulls": dtype_of(records.Hull),
    "chains": dtype_of(records.Chain),
    "counts": np.int8,  # by job and step of work; at its end, the working cranes of the placement being tried
    "spare_cranes": np.int32,
    "spare_gangs": np.int32,
    "spare_in_pools": np.int32,
    "channel": dtype_of(records.ChannelStep),
    "kept": dtype_of(records.Visit),
    "kept_counts": np.int8,
    # Scratch.
    "neighbours": np.int64,
    "gaps": dtype_of(records.Gap),
    "profile": np.int64,
    "ranked": dtype_of(records.Ranked),
    "ruined": np.int64,
    "journal": dtype_of(records.JournalEntry),
    "pending": np.int64,
    "changed": np.int64,
    "compared": np.int64,
    "by_start": np.int64,
    "queue": np.int64,
}


class Workspace:
    """Holds the arrays alive; `address` is what an entry point takes."""

    def __init__(self, tables: dict[str, np.ndarray]) -> None:
        self._tables = {name: np.array(tables[name], dtype) for name, dtype in TABLES.items()}
        self._header = np.array(
            [(table.ctypes.data, len(table)) for table in self._tables.values()], np.int64
        )
        self.address = self._header.ctypes.data

    def __getattr__(self, name: str) -> Any:
        table = self._tables[name]
        return table.view(np.recarray)[0] if name in SINGLE_RECORDS else table


class _WorkspaceType(types.Type):
    def __init__(self) -> None:
        super().__init__("Workspace")


class _TableType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Table({item})")


register_model(_WorkspaceType)(models.OpaqueModel)
register_model(_TableType)(models.OpaqueModel)
_WORD = ir.IntType(64)


def _table_type(name: str) -> Any:
    return _TableType(from_dtype(np.dtype(TABLES[name])))


@intrinsic
def workspace_at(typing: Any, address: Any) -> Any:
    return _WorkspaceType()(address), lambda context, builder, _, args: builder.inttoptr(
        args[0], cgutils.voidptr_t
    )


@infer_getattr
class _Attributes(AttributeTemplate):
    key = _WorkspaceType

    def generic_resolve(self, workspace: Any, name: str) -> Any:
        return _table_type(name).item if name in SINGLE_RECORDS else _table_type(name)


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
    entry = builder.gep(header, [_WORD(16 * list(TABLES).index(name))])
    if name not in SINGLE_RECORDS:
        return entry
    table = _table_type(name)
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
