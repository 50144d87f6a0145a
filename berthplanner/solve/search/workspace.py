"""One thread's tables.

A kernel gets the whole workspace as one pointer, and writes `work.visits[job].start`. Passing the
arrays themselves would copy some 200 words at every call, and count a reference for each array.
"""

from collections.abc import Collection, Mapping
from typing import Any, ClassVar

import numpy as np

from berthplanner.solve.compiled.kernels import workspace_reader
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

    dtypes: ClassVar[Mapping[str, Any]] = TABLES
    singles: ClassVar[Collection[str]] = SINGLE_RECORDS

    def __init__(self, tables: dict[str, np.ndarray]) -> None:
        self._tables = {name: np.array(tables[name], dtype) for name, dtype in self.dtypes.items()}
        self._header = np.array(
            [(table.ctypes.data, len(table)) for table in self._tables.values()], np.int64
        )
        self.address = self._header.ctypes.data

    def __getattr__(self, name: str) -> Any:
        table = self._tables[name]
        return table.view(np.recarray)[0] if name in self.singles else table


workspace_at = workspace_reader("search", TABLES, SINGLE_RECORDS)
