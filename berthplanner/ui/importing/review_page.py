"""The second page of a schedule's import: what is new, changed and gone, before it is applied."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QPushButton, QTableView, QVBoxLayout, QWidget

from berthplanner.files.importing.merging.changes import Review, Update
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.setting_up.new_berths import are_harmless, berth_offers
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock, duration_text
from berthplanner.model.terminal import Terminal
from berthplanner.ui.importing.berth_offers import BerthOffers
from berthplanner.ui.importing.controls import style_table
from berthplanner.ui.importing.mooring_table import MooringTable
from berthplanner.ui.importing.now_choice import NowChoice
from berthplanner.ui.importing.row_results import Data, Index
from berthplanner.ui.widgets.words import plain_tip

_TITLES = ("Change", "Vessel", "Voyage", "ETA", "Details")
_ROOT = QModelIndex()


class Changes(QAbstractTableModel):
    """Ticked changes are applied. A call that is gone starts unticked, which keeps her."""

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock
        self._entries: list[Update | Call] = []
        self.declined_rows: set[int] = set()
        self.cancelled: set[str] = set()

    def show_review(self, review: Review) -> None:
        self.beginResetModel()
        self._entries = [*review.changed, *review.gone, *review.new]
        self.cancelled &= {call.id for call in review.gone}
        self.endResetModel()

    def cancel_all_gone(self) -> None:
        self.beginResetModel()
        self.cancelled = {each.id for each in self._entries if isinstance(each, Call)}
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._entries)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(_TITLES)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Data.DisplayRole) -> Any:
        return (
            _TITLES[section]
            if role == Data.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (
            Qt.ItemFlag.NoItemFlags if index.column() else Qt.ItemFlag.ItemIsUserCheckable
        )

    def data(self, index: Index, role: int = Data.DisplayRole) -> Any:
        entry = self._entries[index.row()]
        if role == Data.CheckStateRole and not index.column():
            ticked = (
                entry.id in self.cancelled
                if isinstance(entry, Call)
                else entry.listed.row not in self.declined_rows
            )
            return Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        if role not in (Data.DisplayRole, Data.ToolTipRole):
            return None
        call = entry if isinstance(entry, Call) else entry.after
        kind = "Gone" if isinstance(entry, Call) else "Changed" if entry.before else "New"
        text = (kind, call.name, call.voyage, self._clock.text(call.eta), self._details(entry))[
            index.column()
        ]
        return text if role == Data.DisplayRole else plain_tip(text)

    def setData(self, index: Index, value: Any, role: int = Data.EditRole) -> bool:
        entry, is_ticked = self._entries[index.row()], Qt.CheckState(value) == Qt.CheckState.Checked
        if isinstance(entry, Call):
            (self.cancelled.add if is_ticked else self.cancelled.discard)(entry.id)
        else:
            (self.declined_rows.discard if is_ticked else self.declined_rows.add)(entry.listed.row)
        self.dataChanged.emit(index, self.index(index.row(), len(_TITLES) - 1))
        return True

    def _details(self, entry: Update | Call) -> str:
        if isinstance(entry, Call):
            fate = (
                "She will be cancelled." if entry.id in self.cancelled else "She is kept; tick to cancel her."
            )
            return f"No longer in the schedule. {fate}"
        if entry.before:
            return entry.text(self._clock)
        call = entry.after
        parts = (
            call.cancelled and "cancelled",
            call.length_m and f"{call.length_m:.4g} m",
            call.moves and f"{call.moves:,} moves",
            call.handling_min and f"{duration_text(call.handling_min)} of work",
            call.wished_departure and f"to leave {self._clock.text(call.wished_departure)}",
        )
        return " · ".join(str(part) for part in parts if part)


class ReviewPage(QWidget):
    def __init__(self, terminal: Terminal) -> None:
        super().__init__()
        self.changes = Changes(terminal.clock)
        self.table = QTableView()
        self.table.setModel(self.changes)
        style_table(self.table, "Changes")
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.now = NowChoice(terminal.clock)
        self.now.typed.connect(self._take_now)
        self.progress: Progress | None = None
        self._review: Review | None = None
        self._typed_now: list[int | None] = []
        self.overwrite = QCheckBox("Take the schedule's values &over my own")
        self.as_plan = QCheckBox("Make the schedule's berths and times the &plan (pinned visits stay)")
        self.offers = BerthOffers()
        self.cancel_gone = QPushButton("Cancel all that are &gone", autoDefault=False)
        self.cancel_gone.clicked.connect(self.changes.cancel_all_gone)
        self.moorings = MooringTable(terminal)
        self.moorings.hide()
        self.as_plan.toggled.connect(self.moorings.setVisible)
        tables, options = QHBoxLayout(), QHBoxLayout()
        tables.addWidget(self.table, 1)
        tables.addWidget(self.moorings)
        options.addWidget(self.as_plan)
        options.addSpacing(16)
        options.addWidget(self.overwrite)
        options.addSpacing(16)
        options.addWidget(self.offers)
        options.addStretch()
        options.addWidget(self.cancel_gone)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.now)
        column.addLayout(tables, 1)
        column.addLayout(options)

    def progress_of(self, review: Review, schedule: Schedule) -> Progress:
        """With the now that is shown, also for a review that had to be made again."""
        assert self.progress
        if review is self._review:
            return self.progress
        progress = Progress(review, schedule)
        progress.set_now(self.progress.now)
        return progress

    def _take_now(self, now: int | None) -> None:
        self._typed_now = [now]
        self._show_progress()

    def _show_progress(self) -> None:
        assert self._review and self.progress
        for now in self._typed_now:
            self.progress.set_now(now)
        self.now.show_progress(self.progress)
        self.changes.show_review(self._review)
        self.cancel_gone.setVisible(bool(self._review.gone))

    def show_review(self, review: Review, berths: list[str], progress: Progress) -> None:
        self._review, self.progress = review, progress
        self.now.setVisible(progress.now is not None or bool(self._typed_now))
        self._show_progress()
        for column in range(len(_TITLES) - 1):
            self.table.resizeColumnToContents(column)
            self.table.setColumnWidth(column, min(260, self.table.columnWidth(column) + 16))
        self.overwrite.setVisible(len(review.updates) > len(review.new))
        offers = berth_offers(review.project, [each.after for each in review.updates])
        self.offers.show_offers(offers, are_harmless(review.project, offers))
        self.moorings.show_berths(berths)
        self.as_plan.setVisible(bool(berths))
        self.as_plan.setChecked(self.as_plan.isChecked() and bool(berths))
