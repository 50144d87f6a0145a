"""The project's "now", and what each vessel around it has really done."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QLabel, QWidget

from berthplanner.model.actuals import known_actuals
from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY
from berthplanner.model.errors import InputError
from berthplanner.rules.board import Board
from berthplanner.rules.record import has_begun
from berthplanner.solve.replanning.past import with_actuals, with_now
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.editors.time_input import TimeInput, present_instant
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, time_cell
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen

_HEADINGS = ("Vessel", "State", "Arrival", "Berthing", "Moves", "Sailing")
_FIELDS = (
    field_column(
        Call, "actuals.arrived", "Arrived", "When she reached the pilot station. It replaces her ETA."
    ),
    field_column(Call, "actuals.berthed", "Berthed", "When she came alongside."),
    field_column(
        Call, "actuals.moves_done", "Moves done", "Counted up to now. The rest of her work is replanned."
    ),
    field_column(Call, "actuals.sailed", "Sailed", "When she left her berth."),
)


class ActualsPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._document = desk, desk.document
        self.now = TimeInput(desk.document.project.terminal.clock, optional=True)
        self.now.setPlaceholderText("not set")
        self.now.setAccessibleName("Now")
        self.now.setFixedWidth(self.now.minimumWidth() + 12)
        self.clear_button = button("Clear", partial(self._set_now, None))
        self.table = ReportTable("Vessels around now", desk.document)
        self.vessel = plain_label(bold=True)
        self.form = Form(desk.document, _FIELDS, self._selected_call, self._store, is_compact=True)
        self.stamps = {
            name: button(f"{name.capitalize()} now", partial(self._stamp, name))
            for name in ("arrived", "berthed", "sailed")
        }
        from_clock = button("Use the clock", lambda: self._set_now(present_instant()))
        vessels = column(
            row(QLabel("Now"), self.now, from_clock, self.clear_button, None), self.table, grows=self.table
        )
        record = column(self.vessel, self.form, row(*self.stamps.values()), None)
        self.setLayout(row(vessels, side_panel(record, 38), grows=vessels))
        self.now.committed.connect(self._set_now)
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed, desk.document.selection_changed)

    def _selected_call(self) -> Call | None:
        project, selection = self._document.project, self._document.selection
        if project.now is None or len(selection) != 1:
            return None
        return next((call for call in project.calls if call.id == selection[0] and not call.cancelled), None)

    def _set_now(self, now: int | None) -> None:
        project = self._document.project
        try:
            self._document.edit("Clear now" if now is None else "Set now", with_now(project, now), "now")
        except InputError as error:
            self.now.set_instant(project.now)
            self._desk.complain("Now cannot be set", str(error))

    def _store(self, field: Column, call: Call) -> None:
        self._record(call, field.words)

    def _record(self, call: Call, what: str) -> None:
        project = self._document.project
        assert project.now is not None
        self._document.edit(
            f"Record {what} for {call.name}", with_actuals(project, project.now, {call.id: call.actuals})
        )

    def _stamp(self, event: str) -> None:
        if call := self._selected_call():
            try:
                self._record(
                    replace(call, actuals=replace(call.actuals, **{event: self._document.project.now})), event
                )
            except InputError as error:
                self._desk.complain("That cannot be recorded", str(error))

    def _refresh(self) -> None:
        project, call = self._document.project, self._selected_call()
        self.now.set_instant(project.now, project.terminal.clock)
        if project.now is None and project.calls:
            self.now.near = min(each.eta for each in project.calls)
        self.clear_button.setEnabled(project.now is not None)
        if project.now is None:
            hint = (
                "Set now to record actuals. The past is then fixed; until then, the whole period is planned."
            )
            self.table.show_rows(_HEADINGS, [], hint)
        else:
            rows = _rows(self._document.board, project.now, self._document.selection)
            self.table.show_rows(_HEADINGS, rows, "No vessel is in port or due within two days of now.")
        self.table.select(call.id if call else None)
        self.vessel.setText(
            call.name if call else "Select a vessel" if project.now is not None else "Set now first"
        )
        self.form.refresh()
        for field in self.form.fields.values() if call is None else ():
            field.show_record(Call("", "", 0))
        for name, stamp in self.stamps.items():
            stamp.setEnabled(call is not None and getattr(call.actuals, name) is None)


def _rows(board: Board, now: int, selection: tuple[str, ...]) -> list[Row]:
    """Times that are only expected are in brackets."""
    book, rows = board.book, []

    def time(actual: int | None, expected: int | None) -> Cell:
        if actual is not None or expected is None:
            return time_cell(book.clock, actual)
        return Cell(f"({book.clock.text(expected)})", expected)

    for call in sorted(book.calls.values(), key=lambda call: call.arrival):
        visit, actuals = board.visits.get(call.id), known_actuals(call, now)
        begun = visit is not None and has_begun(book, visit)
        is_long_gone = visit is not None and begun and visit.leave < now - DAY // 2
        if call.cancelled or (call.id not in selection and (is_long_gone or call.arrival > now + 2 * DAY)):
            continue
        if visit and begun:
            state = Cell("Sailed" if actuals.sailed is not None or visit.leave < now else "Alongside")
        elif visit and visit.start < now:
            state = Cell("Missed her time", tone=Tone.WARNING)
        else:
            state = Cell("Waiting" if call.arrival <= now else "Expected")
        moves, done = book.vessel(call.id).moves, actuals.moves_done
        cells = (
            time(actuals.arrived, call.eta),
            time(actuals.berthed, visit.start if visit else None),
            Cell("") if done is None else Cell(f"{done:,} of {moves:,}" if moves else f"{done:,}", done),
            time(actuals.sailed, visit.leave if visit else None),
        )
        rows.append(Row(call.id, (call.name, state, *cells)))
    return rows
