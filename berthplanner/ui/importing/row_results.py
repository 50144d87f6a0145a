"""Each row of a schedule with what became of it. Cells can be corrected, and rows left out."""

from collections import defaultdict
from typing import Any

import qtawesome
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from berthplanner.files.importing.formats.sheets import Row
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.schedules.roles import Role, missing_role
from berthplanner.model.clock import Clock
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip

Index = QModelIndex | QPersistentModelIndex
Data = Qt.ItemDataRole
_ROOT = QModelIndex()


class RowResults(QAbstractTableModel):
    """The first column is the result; the others are the file's own cells that are imported."""

    corrected = Signal(int, int, str)  # the row's number, the file's column, the new text
    included = Signal(int, bool)

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock
        self.rows: list[Row] = []
        self._columns: list[int] = []
        self._titles: list[str] = []
        self._calls: dict[int, ScheduledCall] = {}
        self._problems: defaultdict[int | None, list[str]] = defaultdict(list)
        self._notes: defaultdict[int | None, list[str]] = defaultdict(list)
        self._left_out: frozenset[int] = frozenset()
        self._icons = {
            "read": qtawesome.icon("mdi6.check", color=Tone.GOOD.colour),
            "noted": qtawesome.icon("mdi6.information-outline"),
            "partly": qtawesome.icon("mdi6.alert", color=Tone.WARNING.colour),
            "unread": qtawesome.icon("mdi6.close-circle", color=Tone.BAD.colour),
        }

    def show_schedule(self, schedule: Schedule, left_out: frozenset[int], only_remarked: bool) -> None:
        self.beginResetModel()
        self._calls, self._left_out = {call.row: call for call in schedule.calls}, left_out
        for by_row, remarks in ((self._problems, schedule.problems), (self._notes, schedule.notes)):
            by_row.clear()
            for remark in remarks:
                by_row[remark.row].append(remark.message)
        remarked = {*self._problems, *self._notes, *left_out}
        self.rows = (
            [row for row in schedule.rows if row.number in remarked] if only_remarked else schedule.rows
        )
        roles, order = schedule.roles, list(Role)
        self._columns = list(range(len(roles)))
        if not missing_role(roles):
            self._columns = [at for at in self._columns if roles[at] is not Role.IGNORED]
            self._columns.sort(key=lambda at: (_is_minor(roles[at]), order.index(roles[at])))
        self._titles = [
            (schedule.table.header[at] or f"Column {at + 1}")
            if roles[at] is Role.IGNORED
            else roles[at].label
            for at in self._columns
        ]
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else 1 + len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Data.DisplayRole) -> Any:
        if role != Data.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.rows[section].number) if section < len(self.rows) else None
        return ("Read as", *self._titles)[section]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (
            Qt.ItemFlag.ItemIsEditable if index.column() else Qt.ItemFlag.ItemIsUserCheckable
        )

    def data(self, index: Index, role: int = Data.DisplayRole) -> Any:
        row = self.rows[index.row()]
        if index.column():
            return (
                row.cell(self._columns[index.column() - 1])
                if role in (Data.DisplayRole, Data.EditRole)
                else None
            )
        if role == Data.DisplayRole:
            return self._problems.get(row.number, [self._reading(row.number)])[0]
        if role == Data.ToolTipRole:
            return plain_tip(self.account(index.row()))
        if role == Data.CheckStateRole:
            return Qt.CheckState.Unchecked if row.number in self._left_out else Qt.CheckState.Checked
        return self._icons.get(self._outcome(row.number)) if role == Data.DecorationRole else None

    def setData(self, index: Index, value: Any, role: int = Data.EditRole) -> bool:
        number = self.rows[index.row()].number
        if role == Data.CheckStateRole:
            self.included.emit(number, Qt.CheckState(value) == Qt.CheckState.Checked)
        elif value != self.data(index):
            self.corrected.emit(number, self._columns[index.column() - 1], str(value).strip())
        return True

    def account(self, position: int) -> str:
        """All that there is to say about a row."""
        number = self.rows[position].number
        call = self._calls.get(number)
        reading = [f"{call.name}: {self._reading(number)}."] if call else []
        return " ".join(
            [f"Row {number}.", *reading, *self._problems.get(number, ()), *self._notes.get(number, ())]
        )

    def _outcome(self, number: int) -> str:
        if number in self._problems:
            return "partly" if number in self._calls else "unread"
        return "noted" if number in self._notes else "read" if number in self._calls else ""

    def _reading(self, number: int) -> str:
        call = self._calls.get(number)
        if call is None:
            return "Left out" if number in self._left_out else " ".join(self._notes.get(number, ()))
        when = call.name  # a list of vessels has no times
        if call.has_arrival:
            arrival = call.arrival.instant(self._clock)
            day, _, time = self._clock.text(arrival).rpartition(" ")
            leaves = f" → {self._clock.text(call.departure.instant(self._clock))}" if call.departure else ""
            when = f"{day} {self._clock.local(arrival).year} {time}{leaves}"
        parts = (
            call.cancelled and "Cancelled",
            when,
            call.length_m and f"{call.length_m:.4g} m",
            call.draft_m and f"draft {call.draft_m:.4g} m",
            len(call.stays) > 1 and " → ".join(stay.berth or "?" for stay in call.stays),
            call.moves and f"{call.moves:,} moves",
        )
        return " · ".join(str(part) for part in parts if part)


def _is_minor(role: Role) -> bool:
    return role in (Role.IMO, Role.VOYAGE, Role.LINE, Role.SERVICE)
