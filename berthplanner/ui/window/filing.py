"""New, open and save: which file the project belongs to, and the questions before anything is lost."""

import os
import re
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QFileDialog, QLineEdit

from berthplanner.files.examples import load_example
from berthplanner.files.locks import RENEWAL_SECONDS, Holder, ProjectLock
from berthplanner.files.project_file import SUFFIX, Fingerprint, backup_path, read_project, write_project
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.window import recent
from berthplanner.ui.window.prompts import CANCEL, ask

_PROJECTS = f"Projects (*{SUFFIX})"
_OPENABLE = f"Projects and benchmark instances (*{SUFFIX} *.json *.dat *.txt);;Backups (*.bak);;All files (*)"
_SAVE_AS = "Save as…"


class Filing(QObject):
    named = Signal()  # `title` or `path` is another one

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._document = desk, desk.document
        self.title = ""
        self._fingerprint: Fingerprint | None = None
        self._lock: ProjectLock | None = None
        self._rival: Holder | None = None  # the last one that the user was told of
        self._is_reload_offered = False
        self.renewal = QTimer(self, interval=RENEWAL_SECONDS * 1000)
        self.renewal.timeout.connect(self._renew_lock)
        self.renewal.start()

    @property
    def path(self) -> Path | None:
        """Where Save writes. An example, a backup or a benchmark instance has no such place."""
        return self._fingerprint.path if self._fingerprint else None

    @property
    def is_modified(self) -> bool:
        return not self._document.undo_stack.isClean()

    def new(self) -> None:
        from berthplanner.ui.window.wizard import NewTerminalWizard

        wizard = NewTerminalWizard(self._desk.window)
        if wizard.exec() and self.may_leave():
            project = wizard.project()
            self.adopt(project, project.terminal.name, is_unsaved=True)
        wizard.deleteLater()

    def open_example(self, name: str) -> None:
        if self.may_leave():
            project = load_example(name)
            self.adopt(project, project.terminal.name)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._desk.window, "Open", str(self._folder()), _OPENABLE)
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        if self.may_leave():
            self._read(Path(os.path.abspath(path)))

    def adopt(
        self, project: Project, title: str, fingerprint: Fingerprint | None = None, is_unsaved: bool = False
    ) -> None:
        self._belong_to(fingerprint, title)
        self._document.open(project)
        if is_unsaved:
            self._document.undo_stack.resetClean()

    def may_leave(self) -> bool:
        """Asks about unsaved changes. True if the project may be closed."""
        _finish_typing()
        if not self.is_modified:
            return True
        question = f"Save the changes to “{self.title}”?"
        answer = ask(self._desk.window, question, "Otherwise they are lost.", "Save", risky="Don't save")
        return self.save() if answer == "Save" else answer != CANCEL

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        stem = re.sub(r'[\\/:*?"<>|\s]+', " ", self.title.removesuffix(SUFFIX)).strip()[:80] or "Project"
        proposed = self.path or self._folder() / f"{stem}{SUFFIX}"
        name, _ = QFileDialog.getSaveFileName(self._desk.window, "Save as", str(proposed), _PROJECTS)
        if not name:
            return False
        path = Path(name)
        if path.suffix.lower() != SUFFIX:
            path = Path(name + SUFFIX)
            question = f"“{path.name}” exists already. Replace it?"
            if os.path.exists(path) and ask(self._desk.window, question, "", risky="Replace") == CANCEL:
                return False
        return self._write(path)

    def offer_reload(self) -> None:
        """If another program has changed the file. It asks once; Save asks again."""
        if self._fingerprint and not self._is_reload_offered and self._fingerprint.is_outdated():
            self._is_reload_offered = True
            question = f"“{self.title}” was changed by another program. Reload it?"
            window, keep = self._desk.window, "Keep mine"
            if self.is_modified:
                answer = ask(
                    window, question, "Your unsaved changes would be lost.", risky="Reload", escape=keep
                )
            else:
                answer = ask(window, question, "You have no unsaved changes.", "Reload", escape=keep)
            if answer == keep:
                self._document.undo_stack.resetClean()
            else:
                self._read(self._fingerprint.path)

    def release(self) -> None:
        if self._lock:
            self._lock.release()

    def _read(self, path: Path) -> None:
        try:
            project, fingerprint = read_project(path)
        except InputError as error:
            self._explain_unreadable(path, error)
            return
        if path.suffix == ".bak":
            self.adopt(project, f"{Path(path.stem).stem} (backup)")
            return
        if fingerprint and (holder := self._lock_for(path).rival()):
            self._offer_takeover(path, holder, project)
            return
        recent.remember(path)
        self.adopt(project, path.name if fingerprint else path.stem, fingerprint)

    def _offer_takeover(self, path: Path, holder: Holder, project: Project) -> None:
        explanation = (
            "Viewing it disturbs nobody, and what you change can be saved under another name. "
            "If you take it over, the other window is told, and its unsaved changes are not in the file."
        )
        question = f"“{path.name}” is in use by {holder}."
        answer = ask(self._desk.window, question, explanation, "View it", risky="Take it over")
        if answer == "View it":
            self.adopt(project, f"{path.stem} (copy)")
        elif answer != CANCEL:
            lock = self._lock_for(path)
            lock.take_over()
            self._hold(lock)
            self._read(path)  # again, as it may have been saved meanwhile

    def _renew_lock(self) -> None:
        if lock := self._lock:
            task = self._desk.tasks.new(lambda _stop, _report: lock.renew())  # a network drive may be slow
            task.succeeded.connect(lambda rival: self._tell_of(rival) if lock is self._lock else None)
            task.start()

    def _tell_of(self, rival: Holder | None) -> None:
        if rival and rival != self._rival and not QApplication.activeModalWidget():
            self._rival = rival
            question = f"“{self.title}” has been taken over by {rival}."
            explanation = "Your version stays open here. To keep it, save it under another name."
            if ask(self._desk.window, question, explanation, _SAVE_AS, escape="Carry on") == _SAVE_AS:
                self.save_as()

    def _explain_unreadable(self, path: Path, error: InputError) -> None:
        if not os.path.exists(path):
            recent.forget(path)
            self.named.emit()
        answers = ["Open the backup"] if os.path.isfile(backup_path(path)) else []
        question = f"“{path.name}” cannot be opened."
        if ask(self._desk.window, question, str(error), *answers, escape="Close") != "Close":
            self._read(backup_path(path))

    def _write(self, path: Path) -> bool:
        _finish_typing()
        if objection := self._objection_to_writing(path):
            explanation = "Saving here would replace the other version, which is then kept as the backup."
            answer = ask(self._desk.window, objection, explanation, _SAVE_AS, risky="Overwrite")
            if answer != "Overwrite":
                return answer == _SAVE_AS and self.save_as()
        try:
            fingerprint = write_project(self._document.project, path)
        except InputError as error:
            question = "The project was not saved. It is still open, with all your changes."
            return ask(self._desk.window, question, str(error), _SAVE_AS) == _SAVE_AS and self.save_as()
        recent.remember(path)
        self._belong_to(fingerprint, path.name)
        if objection and self._lock and self._lock.rival():
            self._lock.take_over()
        self._document.undo_stack.setClean()
        self._desk.say(f"Saved {path}")
        return True

    def _objection_to_writing(self, path: Path) -> str:
        if holder := self._lock_for(path).rival():
            return f"“{path.name}” is in use by {holder}."
        if self._fingerprint and path == self.path and self._fingerprint.is_outdated():
            return f"“{path.name}” has changed on disk since you opened or saved it."
        return ""

    def _lock_for(self, path: Path) -> ProjectLock:
        lock = ProjectLock(path)
        return self._lock if self._lock and self._lock.path == lock.path else lock

    def _hold(self, lock: ProjectLock | None) -> None:
        if lock is not self._lock:
            self.release()
        self._lock = lock
        if lock:
            lock.claim()

    def _belong_to(self, fingerprint: Fingerprint | None, title: str) -> None:
        self._fingerprint, self.title, self._is_reload_offered = fingerprint, title, False
        self._hold(self._lock_for(fingerprint.path) if fingerprint else None)
        self.named.emit()

    def _folder(self) -> Path:
        return next((path.parent for path in recent.recent_files()), Path.home())


def _finish_typing() -> None:
    """A field hands over its value when it loses the focus."""
    field = QApplication.focusWidget()
    if isinstance(field, QLineEdit | QAbstractSpinBox):
        field.clearFocus()
        if field.isVisible():
            field.setFocus()
