"""Drawing from the command line, with no display."""

import sys

from PySide6.QtWidgets import QApplication

from berthplanner.files.exporting.edition import Edition
from berthplanner.ui.publishing.drawing import drawn_file
from berthplanner.ui.publishing.fonts import font_warning
from berthplanner.ui.publishing.pages import PageSetup


def draw_offscreen(edition: Edition, suffix: str, paper: str, days_per_page: int | None) -> tuple[bytes, str]:
    """The file, and any warning about fonts."""
    if QApplication.instance() is None:
        # On Windows the offscreen platform finds no fonts, and the ordinary one needs no display.
        QApplication(["berthplanner", "-platform", "windows" if sys.platform == "win32" else "offscreen"])
    return drawn_file(edition, suffix, PageSetup(paper, days_per_page)), font_warning(edition)
