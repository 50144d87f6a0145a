"""The open project: the one place where it changes, with undo, the selection and its verdict."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound, require_sound_plan
from berthplanner.rules.board import Board
from berthplanner.rules.checker import Verdict, check


class Document(QObject):
    changed = Signal()  # `project` is another one
    opened = Signal()  # follows `changed` when it is another file altogether
    shown_changed = Signal()  # `shown` is another one: after every change, and for each preview
    selection_changed = Signal()
    ghosts_changed = Signal()
    reveal_requested = Signal(tuple, object)  # call ids, and an instant or None

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.project = project or Project()
        self.shown = self.project  # what the chart draws: the project, or a preview of a running solver's
        self.selection: tuple[str, ...] = ()  # visit ids; a call's first visit has the call's id
        self.ghosts: Plan | None = None  # earlier positions, for the chart to outline
        self._verdict: Verdict | None = None
        self._board: Board | None = None

    @property
    def verdict(self) -> Verdict:
        """Of the project, not of a preview."""
        if self._verdict is None:
            self._verdict = check(self.project)
        return self._verdict

    @property
    def board(self) -> Board:
        """Shared by all readers: make your own to put visits on or take them off."""
        if self._board is None:
            self._board = Board(self.project)
        return self._board

    def open(self, project: Project) -> None:
        self.undo_stack.clear()
        self.select(())
        self.set_project(project)
        self.opened.emit()

    def edit(self, label: str, project: Project, merge_key: str = "") -> None:
        """One undo step; it joins the step before if that has the same `merge_key`.

        Raises InputError, and changes nothing, if the project is not sound.
        """
        if project != self.project:
            if replace(project, plan=self.project.plan) != self.project:
                require_sound(project)
            else:
                require_sound_plan(project, self.project.plan)
            self.undo_stack.push(_Edit(self, label, project, merge_key))

    def withdraw(self, index: int) -> None:
        """Undoes the steps from this index on, and leaves nothing to redo."""
        self.undo_stack.setIndex(index)
        # Any push drops what could be redone, and a step that is obsolete is not itself kept.
        nothing = QUndoCommand()
        self.undo_stack.push(nothing)
        nothing.setObsolete(True)
        self.undo_stack.undo()

    def edit_plan(self, label: str, plan: Plan, merge_key: str = "") -> None:
        self.edit(label, replace(self.project, plan=plan), merge_key)

    def preview(self, project: Project | None) -> None:
        """Show a project without applying it. None, or any edit, ends the preview."""
        self.shown = project or self.project
        self.shown_changed.emit()

    def show_ghosts(self, plan: Plan | None) -> None:
        self.ghosts = plan
        self.ghosts_changed.emit()

    def select(self, calls: Iterable[str]) -> None:
        selection = tuple(dict.fromkeys(calls))
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def reveal(self, calls: Iterable[str], instant: int | None = None) -> None:
        """Select these calls and bring them, or the instant, into view."""
        self.select(calls)
        self.reveal_requested.emit(self.selection, instant)

    def set_project(self, project: Project) -> None:
        """For undo steps and the passing of time only; everything else goes through `edit`."""
        self.project = self.shown = project
        self._verdict = self._board = None
        known = {name for call in project.calls for name in call.visit_ids}
        selection = self.selection
        self.selection = tuple(call for call in selection if call in known)
        if self.ghosts is not None:
            self.ghosts = None
            self.ghosts_changed.emit()
        self.shown_changed.emit()
        self.changed.emit()
        if self.selection != selection:
            self.selection_changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, label: str, project: Project, merge_key: str) -> None:
        super().__init__(label.replace("\n", " "))
        self._document, self._before = document, document.project
        self.after, self.merge_key = project, merge_key

    def id(self) -> int:
        return 1 if self.merge_key else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.merge_key != self.merge_key:
            return False
        self.after = other.after
        return True

    def redo(self) -> None:
        self._document.set_project(self.after)

    def undo(self) -> None:
        self._document.set_project(self._before)
