"""The selected vessel's crane spells, to the minute."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.editing.spells import add_spells, change_spell, end_work_at, remove_spells
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project
from berthplanner.placing.working import going_on, until_done
from berthplanner.rules.board import Board
from berthplanner.rules.record import has_begun, work_left
from berthplanner.ui.desk import Desk
from berthplanner.ui.document import Document
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.notations import Notation, one_of
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.inspector.berthing import with_visits
from berthplanner.ui.editors.inspector.findings import show_findings
from berthplanner.ui.editors.selection import selected_visit, working_quay
from berthplanner.ui.widgets.labels import Remark, heading
from berthplanner.ui.widgets.watching import WhileSeen


class SpellsWindow(EditWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Crane spells", 620, 400)
        document = self.document
        self.title, self.findings = heading(scale=1.25), Remark()
        self.table = RecordTable(document, spells_sheet(document), self._locate)
        self.table.filter.hide()
        self.table.action["duplicate"].setVisible(False)
        self.table.action["add"].setToolTip("Split her last spell in two")
        self.table.add_action(
            "finish", "End when her work is done", self._end_with_work, "mdi6.flag-checkered"
        )
        document.selection_changed.connect(self.table.watcher.outdate)
        for widget in (self.title, self.table, self.findings):
            self.body.addWidget(widget, widget is self.table)
        WhileSeen(self, self._refresh, document.changed, document.selection_changed)

    def _locate(self, project: Project) -> Path | None:
        if working_quay(self.document) is None:
            return None
        return ("plan", "visits", project.plan.visits.index(selected_visit(self.document)), "cranes")

    def _refresh(self) -> None:
        visit, quay = selected_visit(self.document), working_quay(self.document)
        name = visit and self.document.board.book.calls[visit.id].name[:50]
        self.title.setText(f"{name} at {quay.name[:30]}" if quay else "Select one vessel that cranes work")
        self.table.view.setColumnHidden(2, not (quay and quay.crane_policy.names_cranes))
        calendars = self.document.board.book.work_calendars
        can_share = quay and (calendars.gangs.calendar or calendars.cranes[quay.name].calendar)
        is_shared = visit and any(spell.working is not None for spell in visit.cranes)
        self.table.view.setColumnHidden(4, not (can_share or is_shared))
        show_findings(self.findings, self.document)

    def _end_with_work(self) -> None:
        document, visit = self.document, selected_visit(self.document)
        assert visit
        ended = end_work_at(visit, _work_done_at(document.board, visit))
        document.edit("End crane work when it is done", with_visits(document.project, ended))


def _work_done_at(board: Board, visit: Visit) -> int:
    """The first time step at which it is, if her last spell goes on for as long as it takes."""
    book = board.book
    terms = book.terms(visit.id, visit.place)
    if not visit.cranes or any(spell.count not in terms.minutes for spell in visit.cranes):
        raise InputError(f"First give her spells, each of {' or '.join(map(str, terms.minutes))} cranes.")
    since, share = work_left(book, visit)
    last = visit.cranes[-1]
    spells = [replace(each, start=max(each.start, since)) for each in visit.cranes if each.end > since]
    further = going_on(board, visit, max(since, last.end), last.first, last.count)
    done = until_done(book, visit, chain(spells, further), share)
    if done is None:
        raise InputError("Her last cranes would never get the work done. Give her others.")
    return done[-1].end


class _CraneName(Notation):
    is_closed = True
    sample = "Crane 12"

    def __init__(self, document: Document) -> None:
        self._document = document

    def options(self, project: Project) -> list[str]:
        quay = working_quay(self._document)
        return [crane.name for crane in quay.cranes] if quay else []

    def text(self, value: Any, project: Project) -> str:
        names = self.options(project)
        return names[value] if 0 <= value < len(names) else f"No. {value + 1} (missing)"

    def read(self, text: str, project: Project, previous: Any) -> Any:
        names = self.options(project)
        return names.index(one_of(text, names, "crane"))


def spells_sheet(document: Document) -> Sheet:
    def fresh(project: Project, path: Path) -> Iterator[Spell]:
        visit, quay, terminal = value_at(project, path[:-1]), working_quay(document), project.terminal
        if not visit.cranes:
            fewest = document.board.book.vessel(visit.id).min_cranes
            yield Spell(min(visit.start + terminal.mooring_min, visit.end - 1), visit.end, 0, fewest)
            return
        if (
            quay
            and quay.crane_policy is not CranePolicy.VARIABLE
            and not has_begun(document.board.book, visit)
        ):
            raise InputError(
                f"At {quay.name} a vessel keeps the same cranes. Choose “Varying group” under Terminal, Cranes."
            )
        last = visit.cranes[-1]
        while last.end - last.start > 1:
            middle = (last.start + last.end) // 2
            on_step = terminal.step_at_or_before(middle)
            yield (last := replace(last, start=on_step if on_step > last.start else middle))

    column = partial(field_column, Spell)
    return Sheet(
        "crane spell",
        (
            column("start", "From", "The spell before it ends at the same time."),
            column("end", "Until", "The next spell starts at the same time. Her work ends with the last."),
            column(
                "first",
                "First crane",
                "The one nearest metre 0. The others are its neighbours.",
                _CraneName(document),
            ),
            column("count", "Cranes", "How many she holds during this spell."),
            column(
                "working",
                "Manned",
                "At most so many of them work, where vessels share too few gangs or cranes.",
                empty="all",
            ),
        ),
        fresh,
        "She has no cranes. Press Add.",
        change=_change,
        insert=lambda project, path, spells, _: _stored(
            project, add_spells(value_at(project, path[:-1]), spells)
        ),
        remove=lambda project, path, gone: _stored(
            project, remove_spells(value_at(project, path[:-1]), gone)
        ),
    )


def _change(project: Project, path: Path, changed: Mapping[int, Spell]) -> Project:
    visit = value_at(project, path[:-1])
    for index, spell in changed.items():
        visit = change_spell(visit, index, spell)
    return _stored(project, visit)


def _stored(project: Project, visit: Visit) -> Project:
    if not all(1 <= spell.count <= MOST_CRANES_ON_A_QUAY for spell in visit.cranes):
        raise InputError(f"A spell has from 1 to {MOST_CRANES_ON_A_QUAY} cranes. Give such a number.")
    if any(spell.working is not None and spell.working < 0 for spell in visit.cranes):
        raise InputError("No fewer than 0 cranes can be manned. Empty the cell for all of them.")
    return with_visits(project, visit)
