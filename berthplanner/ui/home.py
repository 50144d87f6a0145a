"""Where the window keeps its settings, its log and its recovery copies."""

import os
from pathlib import Path

from platformdirs import user_state_path
from PySide6.QtCore import QSettings


def settle_in() -> Path:
    """The folder of the log and the copies. If `BERTHPLANNER_HOME` names it, it takes the settings too."""
    if not (chosen := os.environ.get("BERTHPLANNER_HOME")):
        return user_state_path("berthplanner", appauthor=False)
    home = Path(chosen).absolute()
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    return home
