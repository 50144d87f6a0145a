"""Keeps a recovery copy while there are unsaved changes, and offers those that a crash left behind."""

import logging
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from berthplanner.files.locks import lock_path
from berthplanner.files.project_file import Fingerprint, load_project, read_project
from berthplanner.files.recovery import RecoveryCopy, recovery_copies
from berthplanner.model.errors import InputError
from berthplanner.ui.desk import Desk
from berthplanner.ui.window.filing import Filing
from berthplanner.ui.window.prompts import ask
from berthplanner.ui.window.smoothness import is_dragging

DELAY_MS = 5000


class Autosave(QObject):
    def __init__(self, desk: Desk, filing: Filing, folder: Path) -> None:
        super().__init__(desk.window)
        self._desk, self._filing, self._folder = desk, filing, folder
        self._copy = RecoveryCopy.fresh(folder)
        self._lock = _lock_for(self._copy)
        self.timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self.timer.timeout.connect(self._write_in_background)
        desk.document.changed.connect(self._schedule)
        desk.document.undo_stack.cleanChanged.connect(self._follow_cleanness)

    def write_now(self) -> bool:
        """True if all unsaved work can be recovered."""
        if self._filing.is_modified:
            self._hold_lock()
            try:
                project, filing = self._desk.document.project, self._filing
                self._copy.write(project, filing.title, filing.path, self._copy.next_turn())
            except Exception:  # the last resort when something else has failed, so it must not fail too
                logging.getLogger(__name__).exception("The recovery copy was not written")
                return False
        return True

    def discard(self) -> None:
        self.timer.stop()
        self._copy.discard()
        self._lock.unlock()

    def offer_recovery(self) -> bool:
        """True if a project was recovered. Further copies wait for the next start."""
        for copy in recovery_copies(self._folder):
            lock = _lock_for(copy)
            try:
                is_free = lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError
                if is_free and copy.path.exists() and self._offer(copy):
                    return True
            finally:
                lock.unlock()
        return False

    def _offer(self, copy: RecoveryCopy) -> bool:
        title, origin = copy.source()
        written = copy.path.stat().st_mtime
        answer = ask(
            self._desk.window,
            f"Recover the unsaved changes to “{title}”?",
            f"Berth Planner did not close normally. It kept a copy on {datetime.fromtimestamp(written):%d %b at %H:%M}.",
            "Recover",
            risky="Discard",
            escape="Ask me next time",
        )
        if answer == "Discard":
            copy.discard()
        if answer != "Recover":
            return False
        try:
            project = load_project(copy.path)
        except InputError as error:
            self._desk.complain("The copy cannot be recovered", f"{error}\n\nIt is in {self._folder}.")
            return False
        fingerprint = _fingerprint_if_untouched(origin, written) if origin else None
        title = title if fingerprint or not origin else f"{origin.stem} (recovered)"
        self._filing.adopt(project, title, fingerprint, is_unsaved=True)
        if self.write_now():
            copy.discard()
        return True

    def _hold_lock(self) -> None:
        if not self._lock.isLocked():
            self._lock.tryLock(0)

    def _follow_cleanness(self, is_clean: bool) -> None:
        if is_clean:
            self.discard()
        else:
            self._schedule()

    def _schedule(self) -> None:
        if not self.timer.isActive():
            self.timer.start()

    def _write_in_background(self) -> None:
        if is_dragging():
            self.timer.start()
        elif self._filing.is_modified:
            self._hold_lock()
            copy, project, filing = self._copy, self._desk.document.project, self._filing
            title, origin, turn = filing.title, filing.path, copy.next_turn()
            task = self._desk.tasks.new(lambda _stop, _report: copy.write(project, title, origin, turn))
            task.failed.connect(self._warn)
            task.start()

    def _warn(self, cause: str) -> None:
        self._desk.say(f"Autosave failed, so save your work yourself. {cause}")


def _lock_for(copy: RecoveryCopy) -> QLockFile:
    """Tells a live window's copy from one that a crash left. It lasts as long as its process."""
    lock = QLockFile(str(lock_path(copy.path)))
    lock.setStaleLockTime(0)
    return lock


def _fingerprint_if_untouched(origin: Path, since: float) -> Fingerprint | None:
    """Recovered work belongs to its old file only if nobody has saved over that meanwhile."""
    try:
        return read_project(origin)[1] if origin.stat().st_mtime <= since else None
    except (OSError, InputError):
        return None
