"""Asks where a published file should go."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

_FOLDER_KEY = "publishing/folder"
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f<>:"/\\|?*]+')


def choose_target(parent: QWidget, title: str, name: str | Path, kinds: dict[str, str]) -> Path | None:
    """`kinds` describes each suffix on offer. The path ends with one of them. A path as `name` gives the folder too."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = Path(str(QSettings().value(_FOLDER_KEY, documents)))
    filters = {f"{words} (*{suffix})": suffix for suffix, words in kinds.items()}
    if isinstance(name, Path):
        folder, name = name.parent if name.parent.is_dir() else folder, name.stem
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


def choose_targets(
    parent: QWidget, title: str, name: str | Path, kinds: dict[str, str], is_own: Callable[[Path], bool]
) -> tuple[Path, ...]:
    """One name serves all the kinds. The file dialog sees only the first, so the others are asked about here."""
    first, *others = kinds
    while path := choose_target(parent, title, name, {first: kinds[first]}):
        rest = [path.with_suffix(suffix) for suffix in others]
        taken = [each.name for each in rest if each.exists() and not is_own(each)]
        if not taken or _may_replace(parent, title, taken):
            return (path, *rest)
        name = path
    return ()


def _may_replace(parent: QWidget, title: str, names: list[str]) -> bool:
    choice = QMessageBox.StandardButton
    words = f"This folder has {', '.join(names)} already. Replace {'it' if len(names) == 1 else 'them'}?"
    box = QMessageBox(QMessageBox.Icon.Warning, title, words, choice.Yes | choice.No, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(choice.No)
    return box.exec() == choice.Yes
