"""Types into every box and column there is, and sees which of the model's fields change."""

from PySide6.QtWidgets import QCheckBox, QComboBox

from berthplanner.model.fields import field_specs
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.editors.terminal_pages import PAGES
from tests.furnished import furnished, leaves, with_harbour_rules
from tests.ui.editors.driving import enter, open_editors, tables_in, turn_to

NOT_IN_THE_EDITORS = {
    "calls.id": "the program's own",
    "calls.imported": "kept by the import",
    "calls.listed_stay": "kept by the import",
    "calls.kept_columns": "kept by the import",
    "calls.forecasts": "kept by the import",
    "history": "imported, or moved there as calls grow old",
    "terminal.learning": "the page of what is learnt",
    "import_mappings": "kept by the import",
    "plan.visits.call": "the program's own",
    "plan.visits.shifting": "the program's own",
    "plan.visits.record": "written as now moves on",
    "calls.shiftings.id": "the program's own",
    "calls.shiftings.actuals": "the Actuals dialog",
    "terminal.whole_steps": "set by a benchmark instance",
    "plan.unplanned": "written by the optimiser",
    "published": "written by publishing",
    "revisions": "written by publishing",
    "scenario_name": "the Scenario menu",
    "scenarios": "the Scenario menu",
    "source": "the dialog of the schedule's source",
    "settings.days_in_view": "the dialog of the schedule's source",
    "settings.follows_clock": "the Plan menu",
    "now": "the Now control",
    "calls.actuals": "the Actuals dialog",
    "settings.stress": "the stress test's dialog",
    "settings.fuel": "the speed advice's dialog",
}
TRIES = ("+1 h", "0.5", "3", "1", "2", "07:00", "2: 5 h", "J3, J4", "J4", "Sat", "Yes", "No")


def model_fields(record_type, prefix=""):
    for spec in field_specs(record_type):
        name = prefix + spec.name
        if name not in NOT_IN_THE_EDITORS:
            yield from model_fields(spec.kind, f"{name}.") if spec.is_record else [name]


def changed_fields(document, type_text, options):
    """By the first text that is taken. Records that only come or go do not count."""
    before = document.project
    for text in (*options, *TRIES):
        type_text(text)
        if document.project != before:
            old, new = dict(leaves(before)), dict(leaves(document.project))
            document.undo_stack.undo()
            paths = {path for path in (*old, *new) if old.get(path, path) != new.get(path, path)}
            own = (path for path in paths if (path in old and path in new) or isinstance(path[-1], int))
            return {".".join(step for step in path if isinstance(step, str)) for path in own} or {"a list"}
    return set()


def type_everywhere(document, parent):
    """Yields each label with the fields that typing there changed."""
    for table in tables_in(parent):
        table.watcher.catch_up()
        for column in table.model.columns:
            if column.spec and table.model.keys:

                def type_text(text, table=table, column=column):
                    table.watcher.catch_up()
                    table.view.typed.emit(table.model.keys[:1], column, text)

                yield (
                    column.label,
                    changed_fields(document, type_text, column.notation.options(document.project)),
                )
    for form in parent.findChildren(Form):
        for field in form.fields.values() if form.record() is not None else ():

            def type_text(text, form=form, box=field.box):
                form.watcher.catch_up()
                if isinstance(box, QCheckBox):
                    box.click()
                elif not isinstance(box, QComboBox) or box.findText(text) >= 0:
                    enter(box, text)

            yield (
                field.column.label,
                changed_fields(document, type_text, field.column.notation.options(document.project)[:12]),
            )


def test_every_field_of_the_model_can_be_edited_and_every_input_edits(desk):
    editors, document = open_editors(desk, with_harbour_rules(furnished())), desk.document
    outcomes = [each for title in PAGES for each in type_everywhere(document, turn_to(editors, title))]
    editors.terminal_window.close()
    document.select(["Aurora"])
    outcomes += [each for dock in desk.docks.values() for each in type_everywhere(document, dock)]
    outcomes += type_everywhere(document, editors.spells_window)
    for name in ("Aurora", "Boreas"):
        document.select([name])
        outcomes += type_everywhere(document, editors.call_window)
    assert [label for label, fields in outcomes if not fields] == []
    assert set(model_fields(Project)) - set().union(*(fields for _, fields in outcomes)) == set()
