"""The vessels that differ between two plans."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from berthplanner.analysis.differences import Change, Difference
from berthplanner.ui.scenarios.roomy_rows import RoomyRows

_KINDS = {
    Change.MOVED: "moved",
    Change.REWORKED: "worked differently",
    Change.PLANNED: "now planned",
    Change.UNPLANNED: "no longer planned",
    Change.ADDED: "new",
    Change.REMOVED: "gone",
}
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _Row(QTreeWidgetItem):
    def __init__(self, difference: Difference, order: int, has_cost: bool) -> None:
        cost = round(difference.cost_change) if has_cost else 0
        super().__init__([difference.name, difference.words, f"{cost:+,}".replace("-", "−") if cost else ""])
        self.call = difference.call
        self.keys = (difference.name.casefold(), order, cost)
        self.setTextAlignment(2, _RIGHT)

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        assert isinstance(other, _Row)
        column = self.treeWidget().sortColumn()
        return self.keys[column] < other.keys[column]  # type: ignore[operator]


class MovesList(QTreeWidget):
    picked = Signal(str)  # a call's id

    def __init__(self) -> None:
        super().__init__()
        self._rows: dict[str, _Row] = {}
        self.setAccessibleName("Vessels that differ")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRootIsDecorated(False)
        self.setWordWrap(True)
        self.setItemDelegate(RoomyRows(self))
        self.setAlternatingRowColors(True)
        self.setHeaderLabels(["Vessel", "What changes, in order of berthing", "Cost"])
        self.headerItem().setTextAlignment(2, _RIGHT)
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)  # the words wrap anew
        self.setSortingEnabled(True)
        self.sortByColumn(1, Qt.SortOrder.AscendingOrder)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(0, 150)
        self.setColumnWidth(2, 80)
        self.currentItemChanged.connect(self._announce)

    def show_differences(self, differences: Sequence[Difference], has_costs: bool) -> None:
        self._rows = {}
        self.clear()
        rows = [_Row(each, order, has_costs) for order, each in enumerate(differences)]
        self.addTopLevelItems(rows)
        self._rows = {row.call: row for row in rows}

    def point_at(self, call_id: str) -> None:
        self.blockSignals(True)
        self.setCurrentIndex(
            self.indexFromItem(self._rows[call_id]) if call_id in self._rows else self.rootIndex()
        )
        self.blockSignals(False)

    def _announce(self, row: QTreeWidgetItem | None) -> None:
        if isinstance(row, _Row) and self._rows:
            self.picked.emit(row.call)


def tally(differences: Sequence[Difference]) -> str:
    """As in `Vessels: 5 moved, 1 new`."""
    counts = Counter(each.change for each in differences)
    parts = [f"{counts[change]:,} {words}" for change, words in _KINDS.items() if counts[change]]
    return f"Vessels: {', '.join(parts)}" if parts else "Every vessel lies the same in both"
