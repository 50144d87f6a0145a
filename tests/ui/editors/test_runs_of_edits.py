"""Seeded runs of edits, through the tables' own commands."""

import random

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox

from berthplanner.files.project_file import load_project, save_project
from berthplanner.model.validation import require_sound
from berthplanner.rules.checker import check
from berthplanner.rules.violation import Rule
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.terminal_pages import PAGES
from tests.furnished import furnished, with_harbour_rules
from tests.random_projects import random_project
from tests.ui.editors.driving import open_editors, turn_to

TEXTS = (
    "", "0", "1", "2", "12.5", "300", "-4", "1e99", "nan", "+3 h", "-1 d",
    "Tue 06:00", "2026-10-25 02:30", "Mon-Fri", "Yes", "no", "North", "J2", "J2, J3", "North @ 40",
    "2: 5 h", "Aurora", "<b>=1+1", "부산 ⚓", '"a\tb', ",", ";", "@", "-",
)  # fmt: skip


def edit_at_random(chance, table, document):
    table.watcher.catch_up()
    model, view = table.model, table.view
    column = chance.choice([each for each in model.columns if each.spec])
    keys = chance.sample(model.keys, min(len(model.keys), chance.choice((1, 1, 2))))
    if rows := view.select_keys(keys, chance.choice((None, [model.columns.index(column)]))):
        view.make_current(rows[0], model.columns.index(column))
    if keys and chance.random() < 0.5:
        view.typed.emit(keys, column, chance.choice((*TEXTS, *column.notation.options(document.project) * 8)))
        return
    if chance.random() < 0.3:
        lines = ("\t".join(chance.choices(TEXTS, k=3)) for _ in range(chance.randint(1, 3)))
        QGuiApplication.clipboard().setText("\n".join(lines))
    table.action[chance.choice(sorted(set(table.action) - {"generate", "several", "edit"}))].trigger()
    view.reset()  # closes the cell that Add opens
    model.release_order()
    for question in table.findChildren(QMessageBox):
        if question.isVisible():
            chance.choice(question.buttons()).click()


@pytest.mark.parametrize("seed", range(4))
def test_edits_undone_and_redone_give_back_the_same_projects(desk, tmp_path, seed, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: ("", ""))  # Import… is cancelled
    chance, document = random.Random(seed), desk.document
    editors = open_editors(
        desk, random_project(seed) if seed % 2 else with_harbour_rules(furnished()) if seed else furnished()
    )
    for title in PAGES:
        turn_to(editors, title)
    for window in (editors.call_window, editors.spells_window):
        window.bring_up()
    tables, stack, history = desk.window.findChildren(RecordTable), document.undo_stack, [document.project]
    for _ in range(250):
        if chance.random() < 0.05:
            stack.setIndex(chance.randint(max(0, stack.index() - 3), stack.count()))
            assert document.project == history[stack.index()]
        if document.project.calls and chance.random() < 0.3:
            document.select([chance.choice(document.project.calls).id])
        steps = stack.index()
        edit_at_random(chance, chance.choice(tables), document)
        if stack.index() != steps:
            assert stack.index() == steps + 1
            assert stack.undoText()
            history[steps + 1 :] = [document.project]
            require_sound(document.project)
            assert not [
                v
                for v in check(document.project).violations
                if "does not have" in v.message and v.rule is Rule.PLACE
            ]
    assert stack.count() > 15
    for step in (*reversed(range(len(history))), *range(len(history))):
        stack.setIndex(step)
        assert document.project == history[step]
    for project in history[::10]:
        save_project(project, tmp_path / "edited.berth")
        assert load_project(tmp_path / "edited.berth") == project
