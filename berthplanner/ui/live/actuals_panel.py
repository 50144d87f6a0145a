"""The project's "now", and what each vessel around it has really done."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QLabel, QWidget

from berthplanner.model.actuals import known_actuals
from berthplanner.model.calls import NO_ACTUALS, Call
from berthplanner.model.clock import DAY
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.record import has_begun, has_sailed, work_left
from berthplanner.solve.replanning.past import with_actuals, with_now, with_presumed_past_reopened
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.editors.time_input import TimeInput, present_instant
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, time_cell
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen

_HEADINGS = ("Vessel", "State", "Arrival", "Berthing", "Work done", "Sailing")
_FIELDS = (
    field_column(
        Call, "actuals.arrived", "Arrived", "When she reached the pilot station. It replaces her ETA."
    ),
    field_column(Call, "actuals.berthed", "Berthed", "When she came alongside."),
    field_column(
        Call, "actuals.moves_done", "Moves done", "Counted up to now. The rest of her work is replanned."
    ),
    field_column(
        Call, "actuals.percent_done", "Work done", "Up to now, for work that is not counted in moves."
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
        self.not_berthed = button("She has not berthed", self._take_back)
        self.not_berthed.setToolTip(
            "She is only taken to have berthed as planned. This unplans her, for Replan."
        )
        self.reopen = button("Reopen what follows now", self._reopen)
        self.reopen.setToolTip(
            "If now was set too late: what was only taken to have happened after now has not."
        )
        from_clock = button("Use the clock", lambda: self._set_now(present_instant()))
        vessels = column(
            row(QLabel("Now"), self.now, from_clock, self.clear_button, self.reopen, None),
            self.table,
            grows=self.table,
        )
        record = column(self.vessel, self.form, row(*self.stamps.values()), self.not_berthed, None)
        self.setLayout(row(vessels, side_panel(record, 38), grows=vessels))
        self.now.committed.connect(self._set_now)
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed, desk.document.selection_changed)

    def _selected_call(self) -> Call | None:
        """As it concerns the selected visit, whose id and actuals it has."""
        project, selection = self._document.project, self._document.selection
        if project.now is None or len(selection) != 1:
            return None
        call = self._document.board.book.recorded[selection[0]]
        return None if call.cancelled else call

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
        whole = self._document.board.book.source_calls[call.id]
        # She arrives once, whichever visit is selected.
        actuals = {whole.id: replace(whole.actuals, arrived=call.actuals.arrived)}
        actuals[call.id] = call.actuals if call.id == whole.id else replace(call.actuals, arrived=None)
        self._document.edit(f"Record {what} for {call.name}", with_actuals(project, project.now, actuals))

    def _take_back(self) -> None:
        if call := self._selected_call():
            names = self._document.board.book.source_calls[call.id].visit_ids
            reopened = with_presumed_past_reopened(self._document.project, names[names.index(call.id) :])
            self._document.edit(f"Take back the berthing of {call.name}", reopened)
            self._desk.say(f"{call.name} is unplanned. Press Replan (F6) to find her a berth.")

    def _reopen(self) -> None:
        self._document.edit("Reopen what follows now", with_presumed_past_reopened(self._document.project))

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
            _title(self._document.board, call)
            if call
            else "Select a vessel"
            if project.now is not None
            else "Set now first"
        )
        board = self._document.board
        visit = board.visits.get(call.id) if call else None
        self.not_berthed.setVisible(visit is not None and _is_presumed(board, visit))
        is_ahead = (v for v in board.visits.values() if v.record and v.record.until > (project.now or 0))
        self.reopen.setVisible(any(_is_presumed(board, each) for each in is_ahead))
        self.form.refresh()
        in_moves = call is None or bool(
            board.book.vessel(call.id).moves and (not visit or visit.cranes or call.moves)
        )
        actuals = call.actuals if call else NO_ACTUALS
        self.form.fields["actuals.moves_done"].set_shown(in_moves or actuals.moves_done is not None)
        self.form.fields["actuals.percent_done"].set_shown(not in_moves or actuals.percent_done is not None)
        for field in self.form.fields.values() if call is None else ():
            field.show_record(Call("", "", 0))
        for name, stamp in self.stamps.items():
            stamp.setEnabled(call is not None and getattr(call.actuals, name) is None)


def _is_presumed(board: Board, visit: Visit) -> bool:
    """She has berthed only in that the plan said so when now passed her time."""
    actuals = board.book.recorded[visit.id].actuals
    return visit.record is not None and actuals.berthed is None and actuals.sailed is None


def _title(board: Board, call: Call) -> str:
    names = board.book.source_calls[call.id].visit_ids
    return f"{call.name}, berth {names.index(call.id) + 1} of {len(names)}" if len(names) > 1 else call.name


def _work_cell(board: Board, call: Call, visit: Visit | None) -> Cell:
    """A count that is no longer fresh, or none at all, gives way to what the plan has done since."""
    book, actuals = board.book, call.actuals
    moves = book.vessel(call.id).moves
    share = None
    if visit and has_begun(book, visit) and not has_sailed(book, visit):
        share = 1 - work_left(book, visit)[1]
    if actuals.moves_done is not None and (
        share is None or not moves or round(share * moves) == actuals.moves_done
    ):
        return Cell(f"{actuals.moves_done:,}" + (f" of {moves:,}" if moves else ""), actuals.moves_done)
    if actuals.percent_done is not None and (
        share is None or math.isclose(100 * share, actuals.percent_done)
    ):
        return Cell(f"{actuals.percent_done:g}%", actuals.percent_done)
    if share is None or visit is None:
        return Cell("")
    if moves and (visit.cranes or call.moves):
        return Cell(f"({share * moves:,.0f} of {moves:,})", share * moves)
    return Cell(f"({share:.0%})", 100 * share)


def _rows(board: Board, now: int, selection: tuple[str, ...]) -> list[Row]:
    """Times and work that are only expected are in brackets."""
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
            if has_sailed(book, visit):
                state = Cell("Shifted" if call.id in book.shifts_to else "Sailed")
            elif visit.record and visit.record.overdue_since:
                state = Cell("Overdue", tone=Tone.WARNING)
            else:
                state = Cell("Alongside")
        elif visit and visit.start < now:
            state = Cell("Missed her time", tone=Tone.WARNING)
        elif call.id in book.shifts_from:
            state = Cell("To shift")
        else:
            state = Cell("Waiting" if call.arrival <= now else "Expected")
        cells = (
            time(actuals.arrived, call.eta),
            time(actuals.berthed, visit.start if visit else None),
            _work_cell(board, call, visit),
            time(actuals.sailed, visit.leave if visit else None),
        )
        rows.append(Row(call.id, (_title(board, call), state, *cells)))
    return rows
