"""Makes a new project from a schedule: how the file is read, and then the terminal that it suggests."""

from pathlib import Path

from berthplanner.files.importing.setting_up.proposing import bare_terminal
from berthplanner.files.importing.setting_up.starting import listed_calls, progress_of, project_from
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.files.importing.updating.watching import with_source
from berthplanner.model.calls import Call
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors import time_input
from berthplanner.ui.importing.table_dialog import TableDialog
from berthplanner.ui.setting_up.part import show_assumed_if_new
from berthplanner.ui.setting_up.terminal_page import TerminalPage
from berthplanner.ui.widgets.words import without_mnemonics


class StartDialog(TableDialog):
    def __init__(self, desk: Desk, path: Path) -> None:
        page = TerminalPage()
        self._bare = bare_terminal(path.stem, page.zone.chosen() or "UTC")
        super().__init__(desk, path, "a schedule", page)
        self.setWindowTitle(f"Start from {path.name}")
        self.page, self._path = page, path

    def reading_project(self) -> Project:
        return Project(self._bare)

    def prepare(self) -> None:
        bare, schedule, clock = self._bare, self.schedule, time_input.present_instant()
        assert schedule
        self.run(
            lambda: (listed_calls(bare, schedule), progress_of(bare, schedule, clock)), self._show_proposal
        )

    def _show_proposal(self, found: tuple[list[Call], Progress]) -> None:
        calls, progress = found
        try:
            self.page.show_calls(self._path.stem.replace("_", " ").title()[:60], calls)
        except InputError as error:
            self.question.ask(str(error))
            return
        self.page.from_now.setText(
            without_mnemonics(f"Keep what the file says has happened. {progress.summary}")
        )
        self.page.from_now.setVisible(progress.now is not None)
        self.turn_page(
            f"Calls: {len(calls):,}. All of this can be changed later, under Terminal.", "&Make the project"
        )

    def finish(self) -> None:
        schedule, path, clock = self.schedule, self._path, time_input.present_instant()
        choices, encoding, keeps_past = (
            self.preview.choices,
            self.encoding.currentData(),
            self.page.from_now.isChecked(),
        )
        assert schedule
        try:
            terminal = self.page.terminal()
        except InputError as error:
            self.question.ask(str(error))
            return

        def make() -> Project:
            project = project_from(
                terminal, schedule, progress_of(terminal, schedule, clock) if keeps_past else None
            )
            require_sound(project)
            return with_source(project, path, choices, encoding)

        self.run(make, self._adopt)

    def _adopt(self, project: Project) -> None:
        desk, filing = self.desk, self.desk.window.filing  # type: ignore[attr-defined]
        self.proceed.setEnabled(True)
        if filing.may_leave():
            self.accept()
            filing.adopt(project, project.terminal.name, is_unsaved=True)
            desk.say("Press Optimise to plan the calls.")
            show_assumed_if_new(desk, {call.id for call in project.calls})
