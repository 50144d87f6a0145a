"""A row for each solver: whether to run it, and its figures or the reason why it refuses."""

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from berthplanner.analysis.comparing import Trial, above_best, best_of
from berthplanner.solve.methods import METHODS
from berthplanner.ui.comparing.marks import icon_of
from berthplanner.ui.widgets.words import money, plain_tip

NAME, COST, ABOVE_BEST, BOUND, TIME, STATUS = range(6)
_INDENT = "  "  # parts the words from the figures that end just before them
_HEADINGS = ("Solver", "Cost", "Above best", "Bound", "Time", _INDENT + "Status")
_CHOSEN_AT_FIRST = ("auto", "search", "fcfs")


class _Roomy(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return super().sizeHint(option, index) + QSize(16, 6)


class SolverTable(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels(_HEADINGS)
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setAllColumnsShowFocus(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setIconSize(QSize(11, 11))
        self.setItemDelegate(_Roomy(self))
        self.setAccessibleName("Solvers and their results")
        self.rows = {name: QTreeWidgetItem(self, [name]) for name in map(str, METHODS)}
        self._refusals: dict[str, str] = {}
        self._wanted: set[str] = set()  # kept while a solver refuses, for when it no longer does
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(STATUS, QHeaderView.ResizeMode.Stretch)
        self.header().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("0000,000"))
        self.headerItem().setToolTip(BOUND, "No plan on the planning grid costs less.")
        for row in (self.headerItem(), *self.rows.values()):
            for column in range(COST, STATUS):
                row.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for name, row in self.rows.items():
            row.setCheckState(
                NAME, Qt.CheckState.Checked if name in _CHOSEN_AT_FIRST else Qt.CheckState.Unchecked
            )
        self._mark_rows()

    @property
    def chosen(self) -> list[str]:
        return [name for name, row in self.rows.items() if row.checkState(NAME) == Qt.CheckState.Checked]

    @property
    def picked(self) -> str:
        return next((row.text(NAME) for row in self.selectedItems()), "")

    def choose_all(self) -> None:
        for name, row in self.rows.items():
            if name not in self._refusals:
                row.setCheckState(NAME, Qt.CheckState.Checked)

    def grey_out(self, refusals: dict[str, str]) -> None:
        self._wanted = (self._wanted & self._refusals.keys()) | set(self.chosen)
        self._refusals = refusals
        for name, row in self.rows.items():
            is_chosen = name in self._wanted and name not in refusals
            row.setCheckState(NAME, Qt.CheckState.Checked if is_chosen else Qt.CheckState.Unchecked)
            row.setDisabled(name in refusals)

    def show_trials(self, trials: dict[str, Trial], running_seconds: float) -> None:
        best = best_of(trials.values())
        for method in METHODS:
            name, summary = str(method), method.variant.summary
            row, trial = self.rows[name], trials.get(name)
            texts = dict.fromkeys(range(COST, STATUS), "")
            texts[STATUS] = self._refusals.get(name) or (trial.standing if trial else summary)
            if trial and trial.curve:
                texts[COST], texts[TIME] = money(trial.curve[-1][1]), f"{running_seconds:.1f} s"
            if trial and best and (result := trial.result):
                texts[ABOVE_BEST], texts[TIME] = above_best(result, best), f"{result.seconds:.1f} s"
                texts[BOUND] = "" if result.bound is None else money(result.bound)
            for column, text in texts.items():
                row.setText(column, _INDENT * (column == STATUS) + text)
            row.setToolTip(NAME, plain_tip(self._refusals.get(name) or summary))
            row.setToolTip(STATUS, plain_tip(texts[STATUS]))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._mark_rows()

    def _mark_rows(self) -> None:
        for name, row in self.rows.items():
            row.setIcon(NAME, icon_of(name, self.palette()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Space ticks the row, whichever of its cells was clicked."""
        if event.key() == Qt.Key.Key_Space and (row := self.currentItem()):
            self.setCurrentItem(row, NAME)
        super().keyPressEvent(event)
