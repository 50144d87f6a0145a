"""Everything about the selected call."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QTabWidget

from berthplanner.model.costs import CostRates
from berthplanner.model.editing.paths import value_at
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.selection import selected_call_path
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS, CALL_GROUPS, HANDLING_TIMES, place_terms_sheet
from berthplanner.ui.widgets.arranging import button, scrolling
from berthplanner.ui.widgets.labels import Remark, heading
from berthplanner.ui.widgets.watching import WhileSeen


class CallWindow(EditWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Call details", 820, 560)
        document = self.document
        hers = partial(selected_call_path, document)
        groups = {
            title: [c for c in columns if c.field not in ("name", "eta")]
            for title, columns in CALL_GROUPS.items()
        }
        groups["Vessel"][:0] = CALL_COLUMNS["name"], CALL_COLUMNS["eta"]
        self.forms = {title: form_at(document, columns, hers) for title, columns in groups.items()}
        self.places = RecordTable(document, place_terms_sheet(self._her_rates), lambda p: hers(p, "places"))
        self.handling = RecordTable(
            document, HANDLING_TIMES, lambda p: hers(p, "handling_by_cranes"), "Time by cranes"
        )
        forms = (form.watcher for form in self.forms.values())
        for watcher in (*forms, self.places.watcher, self.handling.watcher):
            document.selection_changed.connect(watcher.outdate)
        rates = Remark("Her own rates. An empty one is the terminal's; 0 makes that term free.")
        self.tabs = QTabWidget()
        self.tabs.addTab(scrolling(self.forms["Vessel"], margin=10), "Vessel")
        self.tabs.addTab(scrolling(self.forms["Times"], margin=10), "Schedule")
        self.tabs.addTab(scrolling(self.forms["Work"], (self.handling, 1), margin=10), "Work")
        self.tabs.addTab(scrolling((self.places, 1), margin=10), "Allowed places")
        self.tabs.addTab(scrolling(rates, self.forms["Costs"], margin=10), "Costs")
        self.another = button("Add another call", self._add_another)
        self.foot.insertWidget(self.foot.count() - 1, self.another)
        self._title = heading(scale=1.25)
        self.body.addWidget(self._title)
        self.body.addWidget(self.tabs, 1)
        WhileSeen(self, self._follow_selection, document.changed, document.selection_changed)

    def begin_with_name(self) -> None:
        self.tabs.setCurrentIndex(0)
        box = self.forms["Vessel"].fields["name"].box
        box.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(box, QLineEdit):
            box.selectAll()

    def _add_another(self) -> None:
        """Not while a value is refused, which would be lost."""
        if all(form.enter_all() for form in self.forms.values()):
            self.desk.actions["add_call"].trigger()

    def _her_rates(self, project: Project) -> CostRates:
        path = selected_call_path(self.document, project, "costs")
        return value_at(project, path).applied_to(project.terminal.costs) if path else project.terminal.costs

    def _follow_selection(self) -> None:
        path = selected_call_path(self.document, self.document.project, "name")
        self._title.setText(value_at(self.document.project, path)[:60] if path else "Select one call")
        self.tabs.setVisible(bool(path))
