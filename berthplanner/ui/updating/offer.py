"""The band above the chart that offers a new schedule. It is out of sight until there is one."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFrame

from berthplanner.ui.widgets.arranging import button, row
from berthplanner.ui.widgets.labels import plain_label


class Offer(QFrame):
    def __init__(self, review: Callable[[], None], dismiss: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("offer")
        self.setStyleSheet(
            "#offer { background: rgba(47, 118, 207, 40); border-bottom: 1px solid palette(mid); }"
        )
        self.words = plain_label(bold=True)
        self.review_button = button("Review the update", review, is_primary=True)
        self.dismiss_button = button("Not now", dismiss)
        layout = row(self.words, self.review_button, self.dismiss_button, grows=self.words)
        layout.setContentsMargins(10, 5, 8, 5)
        self.setLayout(layout)

    def show_file(self, path: Path | None) -> None:
        if path:
            self.words.setText(f"There is a new schedule: {path.name}")
        self.setVisible(path is not None)
