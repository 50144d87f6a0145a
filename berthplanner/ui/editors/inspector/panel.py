from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QSizePolicy, QVBoxLayout, QWidget

from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.editors.inspector.findings import CostByTerm, show_findings
from berthplanner.ui.editors.inspector.visit_form import VisitForm
from berthplanner.ui.editors.selection import selected_call_ids, selected_call_path, selected_shifting_path
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS
from berthplanner.ui.editors.sheets.whole_call import SHIFTINGS
from berthplanner.ui.widgets.arranging import scrolling, side_by_side
from berthplanner.ui.widgets.labels import Remark, heading
from berthplanner.ui.widgets.watching import WhileSeen

_CALL_FIELDS = (
    "wished_departure", "length_m", "draft_in_m", "draft_out_m", "moves", "handling_min", "min_cranes",
    "max_cranes", "priority", "notes",
)  # fmt: skip
_OF_A_VISIT = ("moves", "handling_min", "via_anchorage")


class Inspector(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._document = document = desk.document
        self.title, self.findings, self.cost = heading(scale=1.15), Remark(), CostByTerm()
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.visit = VisitForm(document)
        columns: list[Column | str] = ["Her call", *(CALL_COLUMNS[field] for field in _CALL_FIELDS)]
        hers = partial(selected_call_path, document)
        # The ETA is what changes all day, so it must not need scrolling to.
        self.arrival = form_at(document, [CALL_COLUMNS["eta"]], hers, is_compact=True)
        self.call = form_at(document, columns, hers, is_compact=True)
        after_shift = partial(selected_shifting_path, document)
        own: list[Column | str] = [
            "This visit",
            *(column for column in SHIFTINGS.columns if column.field in _OF_A_VISIT),
        ]
        self.shifting = form_at(document, own, after_shift, is_compact=True)
        self.shifting.setContentsMargins(0, 8, 0, 0)
        forms = (self.arrival, self.visit, self.shifting, self.call)
        labels = [field.label for form in forms for field in form.fields.values()]
        widest = max(label.sizeHint().width() for label in labels)
        for label in labels:
            label.setMinimumWidth(widest)
        self.call.setContentsMargins(0, 8, 0, 0)
        self.buttons = side_by_side(
            _Button("Crane spells…", desk.actions["edit_spells"]),
            _Button("Call details…", desk.actions["edit_call"]),
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        parts = (
            self.title,
            self.findings,
            self.arrival,
            self.visit,
            self.buttons,
            self.cost,
            self.shifting,
            self.call,
        )
        layout.addWidget(scrolling(*parts, margin=8))
        WhileSeen(self, self._refresh, document.changed, document.selection_changed)
        for form in forms:
            document.selection_changed.connect(form.watcher.outdate)
        self.setFocusProxy(self.visit.fields["place"].box)

    def _refresh(self) -> None:
        document, count = self._document, len(self._document.selection)
        for part in (self.arrival, self.visit, self.buttons, self.call):
            part.setVisible(count == 1)
        follows_shift = selected_shifting_path(document, document.project) is not None
        self.shifting.setVisible(follows_shift)
        for field in ("moves", "handling_min"):
            self.call.fields[field].set_shown(not follows_shift)
        self.title.setVisible(count > 0)
        if not count:
            self.cost.hide()
            self.findings.say("Select a vessel to see her cost and type exact values.")
            return
        calls = len(selected_call_ids(document))
        call = document.board.book.source_calls[document.selection[0]]
        name = call.name[:60]
        if call.shiftings and count == 1:
            name += f", berth {call.visit_ids.index(document.selection[0]) + 1} of {len(call.visit_ids)}"
        self.title.setText(name if calls == 1 else f"{calls:,} calls")
        show_findings(self.findings, document)
        self.cost.show_selection(document)


class _Button(QPushButton):
    def __init__(self, text: str, action: QAction) -> None:
        super().__init__(text)
        self.clicked.connect(action.trigger)
        action.enabledChanged.connect(self.setEnabled)
        self.setEnabled(action.isEnabled())
