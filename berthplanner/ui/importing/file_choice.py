"""Asks for a file to import, beginning in the folder of the last."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog

from berthplanner.ui.desk import Desk

_FILES = "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods *.json *.xml *.htm *.html *.pdf *.ics *.dia);;All files (*)"
_FOLDER_KEY = "importing/folder"


def choose_table(desk: Desk, title: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(desk.window, title, str(QSettings().value(_FOLDER_KEY, "")), _FILES)
    if name:
        QSettings().setValue(_FOLDER_KEY, str(Path(name).parent))
    return Path(name) if name else None
