"""The now that a schedule proposes, for the planner to take, correct or decline."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QWidget

from berthplanner.files.importing.updating.progress import Progress
from berthplanner.model.clock import Clock
from berthplanner.ui.editors.time_input import TimeInput
from berthplanner.ui.widgets.arranging import row
from berthplanner.ui.widgets.labels import plain_label


class NowChoice(QWidget):
    typed = Signal(object)  # an instant, or None for no now

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self.time, self.reason = TimeInput(clock, optional=True), plain_label(muted=True, wraps=False)
        self.time.setPlaceholderText("not set")
        self.time.setAccessibleName("Now")
        self.time.setFixedWidth(self.time.minimumWidth() + 12)
        self.time.committed.connect(self.typed)
        self.setToolTip(
            "What has happened by now is fixed. With no now, statuses and actual times do not count."
        )
        self.setLayout(layout := row(QLabel("Now"), self.time, self.reason, None))
        layout.setContentsMargins(0, 0, 0, 0)

    def show_progress(self, progress: Progress) -> None:
        self.time.set_instant(progress.now)
        self.reason.setText(progress.reason[:60] if progress.now == progress.made else "")
