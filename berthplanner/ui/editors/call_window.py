"""Everything about the selected call."""

from functools import partial
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QTabWidget, QToolButton

from berthplanner.model.calls import Call
from berthplanner.model.costs import CostRates
from berthplanner.model.editing.calls import remove_calls
from berthplanner.model.editing.paths import value_at
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.selection import selected_call_path
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS, CALL_GROUPS, HANDLING_TIMES, place_terms_sheet
from berthplanner.ui.editors.sheets.whole_call import OWN_NEEDS, SHIFTINGS
from berthplanner.ui.widgets.arranging import button, scrolling
from berthplanner.ui.widgets.labels import Remark, heading
from berthplanner.ui.widgets.watching import WhileSeen


class _NewCall(NamedTuple):
    before: Project
    call: Call  # as she was added
    undo_index: int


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
        self.needs = RecordTable(document, OWN_NEEDS, lambda p: hers(p, "needs"))
        self.shiftings = RecordTable(document, SHIFTINGS, lambda p: hers(p, "shiftings"))
        shifted_to = self.shiftings.detail(place_terms_sheet(self._her_rates), "places", "Places for {}")
        tables = (self.places, self.handling, self.needs, self.shiftings)
        for watcher in (*(form.watcher for form in self.forms.values()), *(each.watcher for each in tables)):
            document.selection_changed.connect(watcher.outdate)
        for table in (self.needs, self.shiftings, shifted_to):
            table.filter.hide()
        rates = Remark("Her own rates. An empty one is the terminal's; 0 makes that term free.")
        self.tabs = QTabWidget()
        self.tabs.addTab(scrolling(self.forms["Vessel"], margin=10), "Vessel")
        self.tabs.addTab(scrolling(self.forms["Times"], margin=10), "Schedule")
        self.tabs.addTab(scrolling(self.forms["Work"], (self.handling, 1), margin=10), "Work")
        self.tabs.addTab(scrolling((self.places, 1), margin=10), "Allowed places")
        self.tabs.addTab(scrolling(rates, self.forms["Costs"], margin=10), "Costs")
        self._asked_for: set[str] = set()
        self._rare_tabs = {
            "needs": self.tabs.addTab(scrolling((self.needs, 1), margin=10), "Tugs and pilots"),
            "shiftings": self.tabs.addTab(
                scrolling((self.shiftings, 1), (shifted_to, 1), margin=10), "Shifting"
            ),
            "laytime": self.tabs.addTab(scrolling(self.forms["Laytime"], margin=10), "Laytime"),
        }
        self.more = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.more.setText("More")
        self.more.setMenu(menu := QMenu(self.more))
        for field in ("shiftings", "laytime"):
            menu.addAction(self.tabs.tabText(self._rare_tabs[field]), partial(self.turn_to, field))
        self.tabs.setCornerWidget(self.more)
        self.another = button("Add another call", self._add_another)
        self.foot.insertWidget(self.foot.count() - 1, self.another)
        self.cancel_button = button("Cancel", self._take_back)
        self.cancel_button.hide()
        self.foot.insertWidget(self.foot.count() - 1, self.cancel_button)
        self._new: _NewCall | None = None
        self._title = heading(scale=1.25)
        self.body.addWidget(self._title)
        self.body.addWidget(self.tabs, 1)
        WhileSeen(self, self._follow_selection, document.changed, document.selection_changed)

    def begin_new_call(self, before: Project, call: Call) -> None:
        """She has just been added. Cancel and Esc take her out again, until the window closes."""
        self._new = _NewCall(before, call, self.document.undo_stack.index() - 1)
        self._follow_selection()
        self.tabs.setCurrentIndex(0)
        box = self.forms["Vessel"].fields["name"].box
        box.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(box, QLineEdit):
            box.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._is_adding():
            self._take_back()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        """A new call of which nothing was typed is not kept."""
        if focus := self.focusWidget():
            focus.clearFocus()  # which enters what was being typed
        if self._new and self._new.call in self.document.project.calls:
            self._take_back()
        self._new = None
        super().done(result)

    def _is_adding(self) -> bool:
        return self._new is not None and self.document.selection == (self._new.call.id,)

    def _take_back(self) -> None:
        if focus := self.focusWidget():
            focus.clearFocus()
        new, self._new, document = self._new, None, self.document
        if new and any(call.id == new.call.id for call in document.project.calls):
            without = remove_calls(document.project, [new.call.id])
            if without == new.before:
                document.withdraw(new.undo_index)
            else:  # other things have changed since, and they stay
                document.edit("Cancel the new call", without)
        self.hide()

    def turn_to(self, field: str) -> None:
        """To a tab that shows only where the project uses it, or once it is asked for."""
        self._asked_for.add(field)
        self._follow_selection()
        self.tabs.setCurrentIndex(self._rare_tabs[field])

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
        self.cancel_button.setVisible(self._is_adding())
        self.close_button.setText("Done" if self._is_adding() else "Close")
        project = self.document.project
        for field, tab in self._rare_tabs.items():
            is_used = (
                project.terminal.harbour.pools
                if field == "needs"
                else any(map(attrgetter(field), project.calls))
            )
            if is_used and tab == self.tabs.currentIndex():
                self._asked_for.add(field)  # so that it stays when its last value is taken out
            self.tabs.setTabVisible(tab, bool(is_used) or field in self._asked_for)
