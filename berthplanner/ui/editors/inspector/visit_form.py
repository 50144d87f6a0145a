from functools import partial
from typing import Any

from berthplanner.model.project import Project
from berthplanner.placing.proposals import why_held
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column, StandIn, field_column
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.editors.grid.notations import Reference
from berthplanner.ui.editors.inspector.berthing import (
    Berthing,
    berthing_of,
    bollards_at,
    typed_visits,
    with_visits,
)
from berthplanner.ui.editors.selection import selected_visit, working_quay
from berthplanner.ui.editors.sheets.naming import PLACE_TO_LIE


class _TypedBollard(Reference):
    is_closed = False


class VisitForm(Form):
    """It shows only the values that she has at her place."""

    def __init__(self, document: Document) -> None:
        column = partial(field_column, Berthing)
        bollard = _TypedBollard("bollard", self._bollard_names)
        columns = (
            column(
                "place",
                "Place",
                "An unplanned vessel takes the first time that she fits there.",
                PLACE_TO_LIE,
                empty="Not planned",
            ),
            column("position_m", "Position", "The metre of her hull's lower end."),
            column(
                "first_bollard",
                "From bollard",
                "Puts her lower end at this bollard.",
                bollard,
                stand_in=partial(self._nearest, 0),
            ),
            column(
                "last_bollard",
                "To bollard",
                "Puts her upper end at this bollard.",
                bollard,
                stand_in=partial(self._nearest, 1),
            ),
            column("etb", "ETB", "When she berths. Type +2 h for two hours later."),
            column(
                "cranes",
                "Cranes",
                "Her duration follows. Leave it empty for as many as suit.",
                empty="varying",
            ),
            column("work_ends", "Work ends", "When her cargo work is over."),
            column("etd", "ETD", "When she leaves her berth."),
            column("pinned", "Pinned", "Optimise leaves a pinned visit exactly as it is."),
        )
        super().__init__(document, columns, self._berthing, self._store, is_compact=True)

    def refresh(self) -> None:
        super().refresh()
        visit, book = selected_visit(self.document), self.document.board.book
        shown = {"place"}
        if visit:
            shown |= {"etb", "work_ends", "etd", "pinned"}
            if book.places[visit.place].berth is None:
                shown |= {
                    "position_m",
                    *(("first_bollard", "last_bollard") if bollards_at(book, visit.place) else ()),
                }
            if working_quay(self.document):
                shown.add("cranes")
        for name, field in self.fields.items():
            field.set_shown(name in shown)

    def _berthing(self) -> Berthing | None:
        selection = self.document.selection
        return berthing_of(self.document.board, selection[0]) if len(selection) == 1 else None

    def _bollard_names(self, project: Project) -> list[str]:
        visit = selected_visit(self.document)
        return [each.name for each in bollards_at(self.document.board.book, visit.place)] if visit else []

    def _nearest(self, end: int, project: Project, berthing: Any) -> StandIn | None:
        visit, book = selected_visit(self.document), self.document.board.book
        if not (visit and (bollards := bollards_at(book, visit.place))):
            return None
        nearest = min(bollards, key=lambda bollard: abs(bollard.position_m - book.hull(visit)[end]))
        return StandIn(nearest.name, "The nearest bollard.", is_estimate=True)

    def _store(self, column: Column, typed: Berthing) -> None:
        document = self.document
        project, name = document.project, document.board.book.calls[typed.id].name[:40]
        visits = typed_visits(document.board, column.field, typed)
        if not visits:
            board = document.board
            theirs = board.book.source_calls[typed.id].visit_ids
            gone = (each for each in theirs if each == typed.id or not why_held(board, each))
            document.edit_plan(f"Unplan {name}", project.plan.without_visits(gone))
            return
        if column.is_tick:
            label = f"{'Pin' if typed.pinned else 'Unpin'} {name}"
        else:
            label = (
                f"Change {column.words} of {name}" if typed.id in document.board.visits else f"Plan {name}"
            )
        document.edit(label, with_visits(project, *visits))
