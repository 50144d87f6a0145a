"""Asks where a published file should go."""

import re
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

_FOLDER_KEY = "publishing/folder"
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f<>:"/\\|?*]+')


def choose_target(parent: QWidget, title: str, name: str, kinds: dict[str, str]) -> Path | None:
    """`kinds` describes each suffix on offer. The path ends with one of them."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = Path(str(QSettings().value(_FOLDER_KEY, documents)))
    filters = {f"{words} (*{suffix})": suffix for suffix, words in kinds.items()}
    stem = " ".join(_NOT_IN_FILE_NAMES.sub(" ", name).split())
    path = (folder if folder.is_dir() else Path.home()) / f"{stem}{next(iter(kinds))}"
    while True:
        typed, chosen = QFileDialog.getSaveFileName(parent, title, str(path), ";;".join(filters))
        if not typed:
            return None
        is_as_typed = Path(typed).suffix.lower() in kinds
        path = Path(typed if is_as_typed else typed + filters.get(chosen, next(iter(kinds))))
        # The dialog asks before replacing a file only if it has seen the whole name.
        if is_as_typed or not path.exists():
            QSettings().setValue(_FOLDER_KEY, str(path.parent))
            return path
