"""Boxes that go from one call to another."""

from collections.abc import Iterator
from functools import partial
from itertools import repeat

from berthplanner.model.clock import duration_text
from berthplanner.model.connections import Connection
from berthplanner.model.editing.paths import Path
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules.links import Link, LinkKind
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import OneCall

_BY_NAME = "Type or paste her name. If she calls more than once, add her voyage, or choose from the list."


def connections_sheet(document: Document) -> Sheet:
    def fresh(project: Project, path: Path) -> Iterator[Connection]:
        """Between the two selected calls, or else the first two."""
        if len(project.calls) < 2:
            raise InputError("A connection joins two calls. Add them first.")
        book = rulebook_for(project)
        chosen = list(
            {book.source_calls[name].id: book.source_calls[name] for name in document.selection}.values()
        )
        first, second = sorted(
            chosen if len(chosen) == 2 else project.calls[:2], key=lambda call: call.arrival
        )
        return repeat(Connection(first.id, second.id))

    def slack(connection: Connection) -> int | None:
        book, visits = document.board.book, document.board.visits
        calls = (book.source_calls.get(name) for name in (connection.from_call, connection.to_call))
        first, second = (visits.get(call.visit_ids[-1]) if call else None for call in calls)
        if first is None or second is None:
            return None
        return Link(LinkKind.CONNECTION, first.id, second.id, connection.transfer_min).slack(first, second)

    def standing(connection: Connection) -> str:
        if (minutes := slack(connection)) is None:
            return "Not planned"
        return (
            f"⚠ Missed by {duration_text(minutes)}" if minutes < 0 else f"{duration_text(minutes)} to spare"
        )

    column = partial(field_column, Connection)
    return Sheet(
        "connection",
        (
            column("from_call", "From", f"The vessel that brings the boxes. {_BY_NAME}", OneCall()),
            column("to_call", "To", f"The vessel that takes them on. {_BY_NAME}", OneCall()),
            column("boxes", "Boxes", "How many. Only the cost counts in planning."),
            column(
                "transfer_min",
                "Transfer time",
                "From the end of the first vessel's work until the second may leave.",
            ),
            column(
                "cost",
                "Cost if missed",
                "Optimise holds a vessel for the boxes if that costs less.",
                unit="¤",
            ),
            Column(
                "planned status",
                "In the plan",
                "Whether the boxes make it. It comes from the plan.",
                Text("⚠ Missed by 12 h 30 min"),
                standing,
                is_alarming=lambda connection: (slack(connection) or 0) < 0,
            ),
        ),
        fresh,
        "Add boxes that go from one vessel to another, or paste rows of: from, to, boxes.",
    )
