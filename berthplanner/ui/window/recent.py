"""The files that were last opened or saved, the latest first."""

from pathlib import Path

from PySide6.QtCore import QSettings

_KEY = "window/recent"
_MOST = 8


def recent_files() -> list[Path]:
    return [Path(line) for line in str(QSettings().value(_KEY, "")).splitlines()]


def remember(path: Path) -> None:
    _store([path, *(each for each in recent_files() if each != path)][:_MOST])


def forget(path: Path) -> None:
    _store([each for each in recent_files() if each != path])


def _store(paths: list[Path]) -> None:
    QSettings().setValue(_KEY, "\n".join(map(str, paths)))
