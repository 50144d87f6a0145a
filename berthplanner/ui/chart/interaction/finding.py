"""The box that finds a vessel by her name, line, service, voyage or IMO number."""

import unicodedata

import qtawesome
from PySide6.QtCore import QModelIndex, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView

from berthplanner.model.calls import Call
from berthplanner.model.words import one_line
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk

_MOST_OFFERED = 30


def _plain(text: str) -> str:
    return "".join(
        each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each)
    )


def matching_calls(calls: tuple[Call, ...], typed: str, since: float) -> list[Call]:
    """Those with every typed word, whatever the case or accents: from `since` on first, then the latest before."""
    words = _plain(typed).split()

    def matches(call: Call) -> bool:
        text = _plain(f"{call.name} {call.line} {call.service} {call.voyage} {call.imo}")
        return all(word in text for word in words)

    found = filter(matches, calls) if words else ()
    return sorted(found, key=lambda call: (call.arrival < since, abs(call.arrival - since)))


class Finder(QLineEdit):
    def __init__(self, desk: Desk, chart: ChartView) -> None:
        super().__init__(placeholderText="Find a vessel", clearButtonEnabled=True)
        self._desk, self._chart = desk, chart
        self._found: list[Call] = []
        self._rows = QStringListModel(self)
        self._list = QCompleter(self._rows, self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setWidget(self)
        self._popup = QListView()
        self._list.setPopup(self._popup)
        self._list.activated[QModelIndex].connect(self._choose)  # type: ignore[index]
        self.addAction(qtawesome.icon("mdi6.magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.textEdited.connect(self._offer)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self._popup
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if not popup.isVisible():
                self._offer()
            self._choose(popup.currentIndex())
        elif event.key() == Qt.Key.Key_Escape:
            self._finish()
        else:
            super().keyPressEvent(event)

    def _offer(self) -> None:
        project = self._desk.document.project
        self._found = matching_calls(project.calls, self.text(), self._chart.view.start)[:_MOST_OFFERED]
        rows = [
            f"{one_line(each.name)}  ·  {project.terminal.clock.text(each.arrival)}" for each in self._found
        ]
        self._rows.setStringList(rows)
        popup = self._popup
        if rows:
            width = max(self.width(), popup.sizeHintForColumn(0) + 30)
            self._list.complete(self.rect().adjusted(self.width() - width, 0, 0, 0))
        else:
            popup.hide()
            if self.text().strip():
                self._desk.say(f"No call matches “{self.text()}”.")

    def _choose(self, index: QModelIndex) -> None:
        document = self._desk.document
        if self._found and (call := self._found[max(0, index.row())]).id in document.board.book.calls:
            document.reveal([call.id])
            if call.id not in document.board.visits:
                self._desk.say(f"{call.name} is {'cancelled' if call.cancelled else 'not planned'}.")
            self._finish()

    def _finish(self) -> None:
        self._popup.hide()
        self.clear()
        self._chart.setFocus()
