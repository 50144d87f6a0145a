from dataclasses import dataclass
from functools import partial
from typing import Annotated

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from berthplanner.model.editing.bollards import bollard_row
from berthplanner.model.editing.paths import Path, value_at, with_value
from berthplanner.model.errors import InputError
from berthplanner.model.limits import Position, Within
from berthplanner.model.places import Bollard
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.widgets.labels import Remark


@dataclass(frozen=True, slots=True)
class _Row:
    to_m: Position
    from_m: Position = 0.0
    every_m: Annotated[float, Within(1, 1000, "m")] = 25.0
    first_number: Annotated[int, Within(0, 100_000)] = 1
    prefix: str = ""
    counts_down: bool = False


_column = partial(field_column, _Row)
_COLUMNS = (
    _column("every_m", "One every", "The distance between two bollards."),
    _column("from_m", "From", "The metre of the first."),
    _column("to_m", "To", "None lies beyond this metre."),
    _column("first_number", "First number", "The others count on from it."),
    _column("prefix", "Prefix", "Letters before each number, as in B12."),
    _column("counts_down", "From the far end", "The first number is at the highest metre."),
)


class BollardDialog(QDialog):
    """Makes an even row of bollards, in place of those on the same stretch."""

    def __init__(self, document: Document, quay_path: Path, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate bollards")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._path = document, quay_path
        self._quay = value_at(document.project, quay_path)
        self._row = _Row(self._quay.length_m)
        self.form = Form(document, _COLUMNS, lambda: self._row, self._store, is_compact=True)
        self.outcome = Remark()
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.form, self.outcome, buttons):
            layout.addWidget(widget)
        self.setMinimumWidth(340)
        document.changed.connect(self.reject)
        self._describe()

    def accept(self) -> None:
        if self.form.enter_all() and (new := self._describe()):
            bollards = tuple(sorted((*self._kept(), *new), key=lambda bollard: bollard.position_m))
            self._document.changed.disconnect(self.reject)
            changed = with_value(self._document.project, (*self._path, "bollards"), bollards)
            self._document.edit(f"Generate bollards on {self._quay.name[:40]}", changed)
            super().accept()

    def _store(self, column: Column, row: _Row) -> None:
        self._row = row
        self.form.refresh()
        self._describe()

    def _kept(self) -> list[Bollard]:
        return [
            each for each in self._quay.bollards if not self._row.from_m <= each.position_m <= self._row.to_m
        ]

    def _describe(self) -> tuple[Bollard, ...]:
        row = self._row
        try:
            to_m = min(row.to_m, self._quay.length_m)
            new = bollard_row(
                row.from_m, to_m, row.every_m, row.first_number, row.prefix[:20], row.counts_down
            )
        except InputError as error:
            self.outcome.say(str(error), is_problem=True)
            return ()
        replaced = len(self._quay.bollards) - len(self._kept())
        ends = " to ".join(f"{each.name} at {each.position_m:,g} m" for each in (new[0], new[-1]))
        self.outcome.say(
            f"{len(new):,} bollards, {ends}." + (f" They replace {replaced:,}." if replaced else "")
        )
        return new
