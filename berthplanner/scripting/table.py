from typing import TYPE_CHECKING, Any

from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.rules.cost import delay_minutes, missed_connections_cost, visit_cost, waiting_minutes
from berthplanner.scripting.records import sound_project

if TYPE_CHECKING:
    import pandas

_TIME = "time"
_COLUMNS = {
    "call": "string",
    "visit": "string",
    "vessel": "string",
    "arrival": _TIME,
    "place": "string",
    "from_m": "float64",
    "to_m": "float64",
    "start": _TIME,
    "end": _TIME,
    "leave": _TIME,
    "cranes": "Int64",
    "waiting_h": "float64",
    "delay_h": "float64",
    "cost": "float64",
    "pinned": "boolean",
    "unplanned": "string",
}


def plan_table(project: Project) -> "pandas.DataFrame":
    """A row for each visit, in order of berthing, and then one for each unplanned call, with the reason."""
    import pandas

    project = sound_project(project)
    board = Board(project)
    calls = {call.id: call for call in project.calls}
    rows = [_row(board, visit) for visit in sorted(board.visits.values(), key=lambda visit: visit.start)]
    rows += [{"call": each.call, "unplanned": each.reason} for each in check(project).unplanned]
    for row in rows:
        row.update(vessel=calls[row["call"]].name, arrival=calls[row["call"]].arrival)

    def column(name: str, kind: str) -> Any:
        values = [row.get(name) for row in rows]
        if kind != _TIME:
            return pandas.Series(values, dtype=kind)
        minutes = pandas.Series(values, dtype="Int64")
        return pandas.to_datetime(minutes, unit="m", utc=True).dt.tz_convert(project.terminal.timezone)

    return pandas.DataFrame({name: column(name, kind) for name, kind in _COLUMNS.items()})


def _row(board: Board, visit: Visit) -> dict[str, Any]:
    book = board.book
    from_m, to_m = book.hull(visit)
    return {
        **{name: getattr(visit, name) for name in ("call", "place", "start", "end", "leave", "pinned")},
        "visit": visit.id,
        "from_m": from_m,
        "to_m": to_m,
        "cranes": max((spell.count for spell in visit.cranes), default=0),
        "waiting_h": waiting_minutes(book, visit) / HOUR,
        "delay_h": delay_minutes(book, visit) / HOUR,
        "cost": visit_cost(book, visit).total + missed_connections_cost(board, visit, only_her_own=True),
    }
