"""Indicators as a table: of one plan, or of two with the change between them."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from berthplanner.analysis.indicators import ON_ARRIVAL_MIN, Figure, Indicators, Unit, figures
from berthplanner.model.clock import duration_text
from berthplanner.ui.scenarios.roomy_rows import RoomyRows
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip

_NONE = "–"
_DECIMALS = {Unit.COUNT: 0, Unit.MONEY: 0, Unit.HOURS: 1, Unit.SHARE: 0}
_DEFINITIONS = {
    "Cost": "What the optimiser makes as small as it can. Unplanned calls are not in it.",
    "Waiting": "From when each vessel could be at the berth until she berths.",
    "Lateness": "From each vessel's wished departure until she has left the port.",
    "Berthing on arrival": f"The share of planned calls that wait {duration_text(ON_ARRIVAL_MIN)} or less.",
    "Berth occupancy": "Length and time taken up by vessels, from the first berthing to the last leaving.",
    "Crane utilisation": "Crane hours worked, as a share of crane hours in service.",
}
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_TONE_ROLE = Qt.ItemDataRole.UserRole


class FiguresTable(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Indicators")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(14)
        self.setUniformRowHeights(True)
        self.setItemDelegate(RoomyRows(self))
        self.setAlternatingRowColors(True)
        self.header().setStretchLastSection(False)
        self.header().setSectionsMovable(False)

    def show_figures(self, columns: list[tuple[str, Indicators, str]]) -> None:
        """Each column has a heading, its indicators and their currency."""
        scrolled = self.verticalScrollBar().value()
        self.clear()
        self._show_headings([heading for heading, _, _ in columns])
        by_key = [{(each.part_of, each.label): each for each in figures(found)} for _, found, _ in columns]
        currencies = [currency[:12] for _, _, currency in columns]
        wholes: dict[str, QTreeWidgetItem] = {}
        for key in dict.fromkeys(key for keyed in by_key for key in keyed):
            row = [keyed.get(key) for keyed in by_key]
            part_of, label = key
            if part_of == "Cost" and not any(each and each.value for each in row):
                continue
            item = QTreeWidgetItem(wholes[part_of] if part_of else self.invisibleRootItem(), [label])
            for column, (figure, currency) in enumerate(zip(row, currencies, strict=True), 1):
                item.setText(column, _value_text(figure, currency))
            if (
                len(row) == 2
                and row[0]
                and row[1]
                and (row[0].unit is not Unit.MONEY or len(set(currencies)) == 1)
            ):
                _show_change(item, row[0], row[1])
            self._dress(item, is_whole=not part_of)
            if not part_of:
                wholes[label] = item
        self.expandAll()
        self._colour_changes()
        self.verticalScrollBar().setValue(scrolled)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._colour_changes()

    def _show_headings(self, headings: list[str]) -> None:
        short = [self.fontMetrics().elidedText(each, Qt.TextElideMode.ElideMiddle, 95) for each in headings]
        labels = ["", *short, *(["Change"] if len(headings) == 2 else [])]
        self.setColumnCount(len(labels))
        self.setHeaderLabels(labels)
        self.setHeaderHidden(len(headings) == 1)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setDefaultAlignment(_RIGHT)

    def _dress(self, item: QTreeWidgetItem, is_whole: bool) -> None:
        font = self.font()
        font.setBold(is_whole)
        item.setFont(0, font)
        label = item.text(0)
        item.setToolTip(0, plain_tip(_DEFINITIONS.get(label, label) if is_whole else label))
        for column in range(1, self.columnCount()):
            item.setTextAlignment(column, _RIGHT)

    def _colour_changes(self) -> None:
        for item in self.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive):
            if tone := item.data(3, _TONE_ROLE):
                item.setForeground(3, Tone(tone).colour)


def _shown(figure: Figure) -> float | None:
    """Rounded as the table shows it, so that a change is the difference of the two figures beside it."""
    if figure.value is None:
        return None
    return round(figure.value * (100 if figure.unit is Unit.SHARE else 1), _DECIMALS[figure.unit])


def _value_text(figure: Figure | None, currency: str) -> str:
    if figure is None or (value := _shown(figure)) is None:
        return _NONE
    unit = {Unit.MONEY: "" if figure.part_of else f" {currency}", Unit.HOURS: " h", Unit.SHARE: "%"}
    return f"{value:,.{_DECIMALS[figure.unit]}f}{unit.get(figure.unit, '')}".rstrip()


def _show_change(item: QTreeWidgetItem, before: Figure, after: Figure) -> None:
    was, now = _shown(before), _shown(after)
    if was is None or now is None or was == now:
        return
    unit = {Unit.HOURS: " h", Unit.SHARE: " pts"}.get(after.unit, "")
    item.setText(3, f"{now - was:+,.{_DECIMALS[after.unit]}f}{unit}".replace("-", "−"))
    if after.better:
        is_better = (now - was) * after.better > 0
        item.setData(3, _TONE_ROLE, (Tone.GOOD if is_better else Tone.BAD).value)
        item.setToolTip(3, "Better" if is_better else "Worse")
