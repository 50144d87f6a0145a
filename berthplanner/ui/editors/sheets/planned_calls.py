"""The columns of the calls table: a call's own fields, and where and when she is planned."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from berthplanner.model.calls import Call
from berthplanner.model.plan import Visit
from berthplanner.rules.checker import Verdict
from berthplanner.rules.cost import waiting_minutes
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.stretches import berth_name
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.notations import Duration, Moment, Notation, Number, Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS, fresh_calls
from berthplanner.ui.editors.sheets.kept_columns import kept_columns

_LEADING = ("name", "eta", "length_m", "moves")
_BREAKS_A_RULE = "⚠ Problem"


class _Standing:
    """A word on how each call stands in the plan."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._verdict: Verdict | None = None
        self._at_fault: set[str] = set()

    def __call__(self, call: Call) -> str:
        if self._verdict is not self._document.verdict:
            self._verdict = self._document.verdict
            self._at_fault = {each for violation in self._verdict.violations for each in violation.calls}
        visit = self._document.board.visits.get(call.id)
        if visit is None or not all(name in self._document.board.visits for name in call.visit_ids):
            return "Cancelled" if call.cancelled else "Unplanned"
        return _BREAKS_A_RULE if call.id in self._at_fault else "Pinned" if visit.pinned else "Planned"


def calls_sheet(document: Document) -> Sheet:
    def planned(
        label: str,
        help: str,
        notation: Notation,
        of: Callable[[Rulebook, Visit], Any],
        unit: str = "",
        number: int = 0,
    ) -> Column:
        """`number` says which of her visits it is about."""

        def value(call: Call) -> Any:
            visit = document.board.visits.get(call.visit_ids[number])
            return visit and of(document.board.book, visit)

        return Column(
            f"planned {label}", label, f"{help} It comes from the plan.", notation, value, unit=unit
        )

    def places(book: Rulebook, first: Visit) -> str:
        visits = map(document.board.visits.get, book.source_calls[first.id].visit_ids)
        return " → ".join(berth_name(book, visit) if visit else "?" for visit in visits)

    def cost(book: Rulebook, first: Visit) -> int:
        return round(document.verdict.costs[first.call].total)

    standing = _Standing(document)
    from_plan = (
        Column(
            "planned status",
            "Status",
            "Planned, pinned, unplanned or cancelled, or whether her visit breaks a rule.",
            Text("Unplanned"),
            standing,
            is_alarming=lambda call: standing(call) == _BREAKS_A_RULE,
        ),
        planned("Place", "Her quay or berth.", Text("North Quay"), places),
        planned("ETB", "When she berths.", Moment(), lambda _, visit: visit.start),
        planned("ETD", "When she leaves her berth.", Moment(), lambda _, visit: visit.leave, number=-1),
        planned("Wait", "How long she waits to come in.", Duration(), waiting_minutes),
        planned("Cost", "All her cost terms together.", Number(), cost, "¤"),
        planned("At", "The metre of her hull's lower end.", Number(), _position, "m"),
    )
    rest = (column for field, column in CALL_COLUMNS.items() if field not in _LEADING)
    return Sheet(
        "call",
        (*(CALL_COLUMNS[field] for field in _LEADING), *from_plan, *kept_columns(document), *rest),
        fresh_calls,
        "No calls yet. Import a schedule, paste one from a spreadsheet, or press Add.",
        identity=("id", "imported", "actuals", "reference", "forecasts"),
        key=attrgetter("id"),
    )


def _position(book: Rulebook, visit: Visit) -> float | None:
    return book.hull(visit)[0] if book.places[visit.place].quay else None
