"""What can be done to the selected cells of a table. Each command is one labelled undo step."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import cycle, islice
from typing import Any

from PySide6.QtGui import QGuiApplication

from berthplanner.model.editing.paths import Path
from berthplanner.model.editing.rows import swap_rows
from berthplanner.model.errors import InputError
from berthplanner.model.register import vessel_key
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.clipboard import copied_text, pasted_lines
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.sheet import Texts, enter
from berthplanner.ui.editors.grid.storing import store_typed
from berthplanner.ui.editors.grid.view import RecordView


class TableCommands:
    """They raise InputError where no one cell is at fault."""

    def __init__(self, document: Document, view: RecordView, tell: Callable[[str], None]) -> None:
        self._document, self._view, self._tell = document, view, tell
        self._model, self._sheet = view.rows, view.rows.sheet

    @property
    def path(self) -> Path:
        assert self._model.path is not None
        return self._model.path

    def selected(self) -> list[int]:
        return [self._model.order[row] for row in self._view.selected_rows()]

    def selected_title(self) -> str:
        return self._title(self.selected())

    def add(self, above: bool = False) -> None:
        selected = self.selected()
        self._insert("Add", self._fresh(1), min(selected) if above and selected else None)
        self._view.edit(self._view.currentIndex())

    def add_several(self, count: int) -> None:
        self._insert("Add", self._fresh(count), None)

    def duplicate(self) -> None:
        originals = [self._model.records[index] for index in self.selected()]
        copies = [
            replace(original, **{name: getattr(fresh, name) for name in self._sheet.identity})
            for original, fresh in zip(originals, self._fresh(len(originals)), strict=True)
        ]
        self._insert("Duplicate", copies, None)

    def delete(self) -> None:
        project = self._sheet.remove(self._document.project, self.path, self.selected())
        self._document.edit(f"Delete {self.selected_title()}", project)
        self._view.clearSelection()

    def move(self, step: int) -> None:
        [index] = self.selected()
        project = swap_rows(self._document.project, self.path, index, index + step)
        self._document.edit(f"Move {self.selected_title()}", project)
        self.select([index + step])

    def type_in(self, keys: Sequence[Hashable], column: Column, text: str) -> None:
        by_key = dict(zip(self._model.keys, self._model.order, strict=True))
        self._enter("", {by_key[key]: {column: text} for key in keys if key in by_key})

    def clear(self) -> None:
        self._enter("Clear", self._spread([[""]]))

    def fill_down(self) -> None:
        top = self._model.record(self._view.selected_rows()[0])
        columns = [self._model.columns[number] for number in self._view.selected_columns()]
        self._enter("Fill", self._spread([[column.text(top, self._model.project) for column in columns]]))

    def copy(self, headed: bool = False) -> None:
        columns = [self._model.columns[number] for number in self._view.selected_columns()]
        records = (self._model.records[index] for index in self.selected())
        QGuiApplication.clipboard().setText(copied_text(records, columns, self._model.project, headed))

    def paste(self, as_new: bool = False) -> None:
        """From the first selected cell on. Lines past the last row become new rows."""
        from berthplanner.ui.editors.grid.pasted_headings import headed_rows

        model, view, text = self._model, self._view, QGuiApplication.clipboard().text()
        lines = pasted_lines(text)
        if not lines:
            raise InputError("The clipboard has no text. Copy some cells first.")
        rows, numbers = ([], []) if as_new else (view.selected_rows(), view.selected_columns())
        targets = model.order[rows[0] :] if rows else []
        if headed := headed_rows(text, lines, model.columns, model.project):
            unused = ", ".join(f"“{each[:30]}”" for each in headed.unused[:8])
            note = f"Not pasted, as this table has no such column: {unused}." if unused else ""
            self._enter("Paste", *self._destinations(headed.rows, targets, as_new), note)
        elif len(lines) == 1 and rows and len(lines[0]) in (1, len(numbers)):
            self._enter("Paste", self._spread(lines))
        else:
            columns = [model.columns[n] for n in view.shown_columns() if n >= min(numbers, default=0)]
            texts = [{c: cell for c, cell in zip(columns, line, strict=False) if c.spec} for line in lines]
            self._enter("Paste", dict(zip(targets, texts, strict=False)), _filled(texts[len(targets) :]))

    def import_rows(self, rows: Sequence[Mapping[str, str]], unused: Sequence[str]) -> None:
        """New rows, from their texts by field."""
        by_field = {column.field: column for column in self._model.columns}
        lines = [{by_field[field]: text for field, text in row.items()} for row in rows]
        names = ", ".join(f"“{each[:30]}”" for each in unused[:8])
        self._enter("Import", {}, _filled(lines), f"Not used: {names}." if unused else "")

    def _destinations(
        self, lines: Sequence[Texts], targets: Sequence[int], as_new: bool
    ) -> tuple[dict[int, Texts], list[Texts]]:
        """Lines under headings are new rows, unless they only add to rows that are there.

        Without names they go to the selected rows. Vessels without an ETA go to the calls of those names.
        """
        by_field = {column.field: column for column in self._model.columns}
        name, eta, given = by_field.get("name"), by_field.get("eta"), {c for line in lines for c in line}
        if as_new or name is None or (name in given and (eta is None or eta in given)):
            return {}, _filled(lines)
        if name not in given:
            return dict(zip(targets, lines, strict=False)), _filled(lines[len(targets) :])
        named = {vessel_key(line.get(name, "")): line for line in _filled(lines)}
        keys = [vessel_key(record.name) for record in self._model.records]
        typed: dict[int, Texts] = {
            index: {
                column: cell for column, cell in named[key].items() if column is not name and cell.strip()
            }
            for index, key in enumerate(keys)
            if key in named
        }
        known = set(keys)
        return typed, [line for line in _filled(lines) if vessel_key(line.get(name, "")) not in known]

    def _spread(self, lines: list[list[str]]) -> dict[int, Texts]:
        """The one line's texts, repeated over the selected cells."""
        model, typed = self._model, dict[int, dict[Column, str]]()
        texts = dict(zip(self._view.selected_columns(), cycle(lines[0])))
        for span in self._view.selected_spans():
            numbers = [n for n in texts if span.left() <= n <= span.right() and model.columns[n].spec]
            for row in range(span.top(), span.bottom() + 1):
                typed.setdefault(model.order[row], {}).update((model.columns[n], texts[n]) for n in numbers)
        return dict(typed)

    def _enter(
        self, verb: str, typed: Mapping[int, Texts], new: Sequence[Texts] = (), note: str = ""
    ) -> None:
        model, count = self._model, len(self._model.records)
        cells = {(model.key(i), column): text for i, texts in typed.items() for column, text in texts.items()}
        earlier = {cell: refusal for cell, refusal in model.refused.items() if cell not in cells}
        try:
            entry = enter(self._sheet, self._document.project, self.path, typed, new)
            store_typed(
                self._document, self._label(verb, typed, entry.changed, len(entry.added)), entry.project
            )
        except InputError as error:
            if new or len(cells) != 1:
                raise InputError(f"Nothing was changed. {error}") from None
            model.refused = earlier | {cell: (text, str(error)) for cell, text in cells.items()}
        else:
            model.refused = earlier | {(model.key(i), c): why for (i, c), why in entry.problems.items()}
            if entry.added:
                self.select(range(count, count + len(entry.added)))
            self._report(len(entry.problems) if len(cells) > 1 or new else 0, entry.left_out, note)
        model.redraw()

    def _report(self, refused: int, left_out: list[str], note: str) -> None:
        notes = [f"Cells that were not taken are marked ⚠ ({refused:,})."] if refused else []
        if left_out:
            notes += [
                f"{self._sheet.counted(len(left_out))} could not be added.",
                *dict.fromkeys(left_out[:3]),
            ]
        self._tell(" ".join(filter(None, (*notes, note))))

    def _label(self, verb: str, typed: Mapping[int, Texts], changed: Mapping[int, Any], added: int) -> str:
        columns = {column for texts in typed.values() for column in texts}
        if added or len(columns) != 1:
            return f"{verb} {self._sheet.counted(len(changed) + added)}"
        return f"{verb or 'Change'} {columns.pop().words} of {self._title(list(changed))}"

    def _title(self, indexes: list[int]) -> str:
        return self._sheet.title([self._model.records[index] for index in indexes])

    def _fresh(self, count: int) -> list[Any]:
        records = list(islice(self._sheet.fresh(self._document.project, self.path), count))
        if len(records) < count:
            raise InputError(f"There is no room for another {self._sheet.noun}.")
        return records

    def _insert(self, verb: str, records: list[Any], before: int | None) -> None:
        project = self._sheet.insert(self._document.project, self.path, records, before)
        self._document.edit(f"{verb} {self._sheet.title(records)}", project)
        self._model.show_project(self._document.project)
        added = set(map(id, records))
        self.select([index for index, record in enumerate(self._model.records) if id(record) in added])

    def select(self, indexes: Sequence[int]) -> None:
        if rows := self._view.select_keys(map(self._model.key, indexes)):
            self._view.setFocus()
            self._view.make_current(rows[0], self._view.shown_columns()[0])


def _filled(lines: Sequence[Texts]) -> list[Texts]:
    return [line for line in lines if any(cell.strip() for cell in line.values())]
