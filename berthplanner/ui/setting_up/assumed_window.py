"""What is assumed of the vessels, a vessel to a row, for the planner to fill in."""

from collections.abc import Mapping
from operator import attrgetter

from berthplanner.files.importing.setting_up.assumed import (
    assumed_words,
    one_call_for_each_vessel,
    with_sizes_shared,
)
from berthplanner.model.calls import Call
from berthplanner.model.editing.paths import Path
from berthplanner.model.editing.rows import change_rows
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS, fresh_calls
from berthplanner.ui.widgets.arranging import button
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen

_FIELDS = ("name", "eta", "length_m", "beam_m", "draft_in_m", "moves", "handling_min")
_HELP = (
    "Figures marked ≈ are assumed: type over them, or paste a column. A size serves all of that vessel's calls, "
    "and is kept for her next. Her work is for the call that is shown."
)


def _change(project: Project, path: Path, rows: Mapping[int, Call]) -> Project:
    return with_sizes_shared(project, change_rows(project, path, rows))


class AssumedWindow(EditWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "What is assumed", 900, 560)
        columns = tuple(CALL_COLUMNS[name] for name in _FIELDS)
        sheet = Sheet(
            "vessel", columns, fresh_calls, "Nothing is assumed.", key=attrgetter("id"), change=_change
        )
        self.summary, self.table = plain_label(bold=True), RecordTable(desk.document, sheet, ("calls",))
        self.table.fix_rows()
        for widget in (self.summary, plain_label(_HELP, muted=True)):
            self.body.addWidget(widget)
        self.body.addWidget(self.table, 1)
        self.foot.insertWidget(
            self.foot.count() - 1, button("Import a list of vessels…", desk.actions["import_vessels"].trigger)
        )
        self._watcher = WhileSeen(self, self._sum_up, desk.document.changed)

    def bring_up(self) -> None:
        """The rows are chosen now, so that none vanishes as it is filled in."""
        self.table.model.only_keys = one_call_for_each_vessel(self.document.project)
        self.table.model.show_project(self.document.project)
        super().bring_up()

    def _sum_up(self) -> None:
        self.summary.setText(assumed_words(self.document.project) or "Nothing is assumed.")
