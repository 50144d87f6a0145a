from PySide6.QtCore import QTimer

from berthplanner.analysis.indicators import indicators
from berthplanner.ui.document import Document
from berthplanner.ui.scenarios.figures_table import FiguresTable

_SETTLING_MS = 60  # a held arrow key makes many edits


class IndicatorsPanel(FiguresTable):
    """It counts only while it can be seen."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._is_stale, self._is_in_front = True, False
        self._timer = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._timer.timeout.connect(self._refresh)
        document.changed.connect(self._note_change)

    def set_in_front(self, is_in_front: bool) -> None:
        """A dock behind another's tab still counts as visible."""
        self._is_in_front = is_in_front
        self._refresh()

    def _note_change(self) -> None:
        self._is_stale = True
        if self._is_in_front:
            self._timer.start()

    def _refresh(self) -> None:
        if self._is_stale and self._is_in_front:
            self._is_stale = False
            project = self._document.project
            found = indicators(project, verdict=self._document.verdict)
            self.show_figures([("", found, project.terminal.currency)])
