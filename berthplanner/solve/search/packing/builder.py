"""The tables while they are being filled."""

from collections import defaultdict
from typing import Any

import numpy as np

from berthplanner.model.layout import BerthUse
from berthplanner.model.places import CranePolicy
from berthplanner.rules.calendars import Calendar
from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.search import records
from berthplanner.solve.search.records import NOWHERE

POLICIES = {
    CranePolicy.NONE: records.NO_CRANES,
    CranePolicy.COUNT: records.COUNT,
    CranePolicy.FIXED: records.FIXED,
    CranePolicy.VARIABLE: records.VARIABLE,
}


class TableBuilder:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.book = problem, rulebook_for(problem.project)
        self.rows: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)
        self.arrays: defaultdict[str, list[np.ndarray]] = defaultdict(list)
        self.places = {name: number for number, name in enumerate(self.book.places)}
        self.calls: list[str | None] = []  # by visit
        self.passages: dict[Passages, tuple[int, int]] = {ALWAYS: (0, -1)}
        self.rule_entries: dict[str, tuple[int, int]] = {}
        self.uses: list[BerthUse] = []
        self.count_total = self.longest_profile = 0
        self.calendars: dict[Calendar, tuple[int, float, int]] = {}  # first row, open share, longest pause
        self.pools: dict[str, int] = {}  # the row of step 0

    def add(self, table: str, **fields: Any) -> int:
        self.rows[table].append(fields)
        return len(self.rows[table]) - 1

    def extend(self, table: str, values: np.ndarray) -> int:
        self.arrays[table].append(values)
        return sum(map(len, self.arrays[table])) - len(values)

    def add_visit(
        self, call: str | None, comes: int = 0, goes: int = 0, first_crane: int = 0, **fields: int
    ) -> int:
        vessel = None if call is None else self.book.vessel(call)
        self.calls.append(call)
        sizes = {"half_length_m": vessel.length_m / 2, "beam_m": vessel.beam_m} if vessel else {}
        self.add("hulls", comes_min=comes, goes_min=goes, first_crane=first_crane, **sizes)
        cranes = fields.get("cranes", 0)
        self.add("chains", taken=first_crane)
        self.add(
            "chains", taken=self.problem.lanes[fields["lane"]].cranes - first_crane - cranes if cranes else 0
        )
        return self.add("visits", **{"option": NOWHERE, "place": NOWHERE, **fields})


def table_of(rows: list[dict[str, Any]], dtype: np.dtype) -> np.ndarray:
    table = np.zeros(len(rows), dtype)
    for name in {name for row in rows for name in row}:
        table[name] = [row.get(name, 0) for row in rows]
    return table
