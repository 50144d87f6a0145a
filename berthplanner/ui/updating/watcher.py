"""Looks for a new schedule every few seconds, off the window's thread.

Schedules often lie on a network share, which sends no notice of a change and may be slow to answer.
"""

from pathlib import Path

from PySide6.QtCore import QObject, QSettings, QTimer, Signal

from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.tasks import Task

_EVERY_MS = 2000
_TRUSTED_KEY = "updating/shares"


class Watcher(QObject):
    found = Signal(object)  # the new file, or None once there is none to offer

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._source = desk, desk.document.project.source
        self._task: Task | None = None
        self._found: tuple[Path, str] | None = None  # with its checksum
        self._dismissed = ""
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self.look)
        desk.document.changed.connect(self._follow_source)
        desk.document.opened.connect(self._forget_dismissal)

    @property
    def offered(self) -> Path | None:
        return self._found[0] if self._found else None

    def dismiss(self) -> None:
        """Until the file changes again."""
        self._dismissed = self._found[1] if self._found else ""
        self._tell(None)

    def trust_folder(self) -> None:
        if (share := self._share()) and share not in _trusted():
            QSettings().setValue(_TRUSTED_KEY, "\n".join((*_trusted(), share)))

    def look(self) -> None:
        share, project = self._share(), self._desk.document.project
        # Windows logs on to any server that a path names, so a project from elsewhere does not choose one.
        if self._task or not self._timer.isActive() or (share and share not in _trusted()):
            return
        if self._desk.window.isVisible():
            self._task = self._desk.tasks.new(lambda _stop, _report: _new_file(project))
            self._task.succeeded.connect(self._tell)
            self._task.ended.connect(self._rest)
            self._task.start()

    def _share(self) -> str:
        path = self._source.path.replace("/", "\\") if self._source else ""
        return path.rpartition("\\")[0].casefold() if path.startswith("\\\\") else ""

    def _follow_source(self) -> None:
        source = self._desk.document.project.source
        if source == self._source:
            return
        self._source = source
        if self._desk.document.undo_stack.count():  # chosen here, rather than opened with the project
            self.trust_folder()
        if self._task:
            self._task.abandon()
        self._rest()
        self._tell(None)
        self._timer.start() if source and source.is_watched else self._timer.stop()
        self.look()

    def _forget_dismissal(self) -> None:
        self._dismissed = ""

    def _rest(self) -> None:
        self._task = None

    def _tell(self, found: tuple[Path, str] | None) -> None:
        found = None if found and found[1] == self._dismissed else found
        if found != self._found:
            self._found = found
            self.found.emit(self.offered)


def _trusted() -> list[str]:
    return str(QSettings().value(_TRUSTED_KEY, "")).splitlines()


def _new_file(project: Project) -> tuple[Path, str] | None:
    from berthplanner.files.importing.updating.watching import checksum_of, new_file

    path = new_file(project)
    return (path, checksum_of(path)) if path else None
