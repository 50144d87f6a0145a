"""Imports past calls and lists of vessels, of which no call is planned."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from berthplanner.analysis.learning.fitting import study
from berthplanner.files.importing.formats.sheets import Remark, Source
from berthplanner.files.importing.schedules.reading import Choices, Schedule
from berthplanner.files.importing.schedules.vessel_lists import read_vessel_list
from berthplanner.files.importing.setting_up.past_calls import doubts_about, with_past_calls
from berthplanner.files.importing.setting_up.vessels import with_vessels
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.importing.controls import RemarkList
from berthplanner.ui.importing.reading_dialog import Origin
from berthplanner.ui.importing.table_dialog import TableDialog
from berthplanner.ui.widgets.arranging import column
from berthplanner.ui.widgets.labels import plain_label


class _RecordsDialog(TableDialog):
    """Its second page says what the import does, and which rows are doubtful."""

    def __init__(self, desk: Desk, origin: Origin, what: str, *options: QWidget) -> None:
        page, summary, remarks = QWidget(), plain_label(bold=True, scale=1.1), RemarkList(22)
        page.setLayout(column(summary, *options, remarks, None))
        super().__init__(desk, origin, what, page)
        self.summary, self.remarks, self._what = summary, remarks, what

    def outcome(self, project: Project, schedule: Schedule) -> tuple[Project, str, list[Remark]]:
        raise NotImplementedError

    def prepare(self) -> None:
        project, schedule = self.desk.document.project, self.schedule
        assert schedule
        self.run(lambda: self.outcome(project, schedule), self._show_outcome)

    def _show_outcome(self, outcome: tuple[Project, str, list[Remark]]) -> None:
        self.summary.setText(outcome[1])
        self.remarks.show_remarks(outcome[2])
        self.turn_page("")

    def finish(self) -> None:
        schedule = self.schedule
        assert schedule
        self.apply(f"Import {self._what}", lambda project: self.outcome(project, schedule)[:2])


class HistoryDialog(_RecordsDialog):
    def __init__(self, desk: Desk, origin: Origin) -> None:
        after = plain_label(
            "Next you see what is learnt from them. No stay changes until you accept that.", muted=True
        )
        super().__init__(desk, origin, "past calls", after)

    def reading_project(self) -> Project:
        return replace(self.desk.document.project, calls=(), now=None)

    def outcome(self, project: Project, schedule: Schedule) -> tuple[Project, str, list[Remark]]:
        imported = with_past_calls(project, schedule)
        doubts = [*imported.left_out, *doubts_about(imported, study(imported.project))]
        return imported.project, imported.summary, sorted(doubts, key=lambda each: each.row or 0)


class VesselsDialog(_RecordsDialog):
    rows_are = "Vessels"
    needs_times = False

    def __init__(self, desk: Desk, origin: Origin) -> None:
        overwrite = QCheckBox("Take the list's sizes &over those in the register")
        super().__init__(desk, origin, "vessels", overwrite)
        self._overwrites = False
        overwrite.toggled.connect(self._take_choice)

    def _take_choice(self, overwrites: bool) -> None:
        self._overwrites = overwrites
        self.prepare()

    def read_table(self, source: Source, choices: Choices, project: Project) -> Schedule:
        return read_vessel_list(source, choices)

    def outcome(self, project: Project, schedule: Schedule) -> tuple[Project, str, list[Remark]]:
        imported = with_vessels(project, schedule, self._overwrites)
        return imported.project, imported.summary, imported.notes
