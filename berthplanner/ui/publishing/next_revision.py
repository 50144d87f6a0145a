"""Issues a revision from the window: with the dialog's choices, or at once with those of the last one."""

import threading
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QApplication

from berthplanner.files.exporting.edition import Edition, edition_of
from berthplanner.files.exporting.estimates import estimate_warnings
from berthplanner.files.exporting.formats import DRAWN, ISSUED_FORMATS, PAPERS, data_file
from berthplanner.files.exporting.issuing import (
    IssueChoices,
    is_own_file,
    last_choices,
    next_edition,
    with_revision,
    write_files,
)
from berthplanner.files.exporting.mail_text import mail_text
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.revisions import IssuedFile
from berthplanner.ui.chart.settings import stored_options
from berthplanner.ui.desk import Desk
from berthplanner.ui.publishing.drawing import drawn_file
from berthplanner.ui.publishing.fonts import font_warning
from berthplanner.ui.publishing.pages import PageSetup


def issue_next_revision(desk: Desk, has_warned: bool = False) -> None:
    """The dialog opens instead the first time, for a plan that breaks a rule, and for warnings not yet shown."""
    from berthplanner.ui.publishing.dialog import PublishDialog

    project = desk.document.project
    choices = repeatable_choices(project)
    edition = next_edition(project, choices or IssueChoices())
    if choices is None or edition.violations or (not has_warned and next_warnings(project)):
        PublishDialog(desk).open()
        return
    write = file_writer(edition, choices)
    task = desk.tasks.new(lambda stop, report: write(stop))
    task.succeeded.connect(lambda files: record_revision(desk, edition, choices, files))
    task.failed.connect(lambda message: desk.complain("The revision was not issued", message))
    desk.document.opened.connect(task.abandon)
    desk.say(f"Issuing revision {edition.issue.number}…")
    task.start()


def next_warnings(project: Project) -> list[str]:
    """What the planner should see before `issue_next_revision`."""
    choices = repeatable_choices(project) or IssueChoices()
    return issue_warnings(next_edition(project, choices), [path.suffix.lower() for path in choices.paths])


def issue_warnings(edition: Edition, suffixes: list[str]) -> list[str]:
    warnings = [f"The period has {edition.faults}." if edition.faults else "", *estimate_warnings(edition)]
    warnings.append(font_warning(edition) if set(DRAWN).intersection(suffixes) else "")
    return list(filter(None, warnings))


def repeatable_choices(project: Project) -> IssueChoices | None:
    """None if a folder has gone, or if a file that is not the project's own would be replaced."""
    choices = last_choices(project, edition_of(project).today)
    if choices is None or not choices.paths or choices.paper not in PAPERS:
        return None
    for path in choices.paths:
        if path.suffix.lower() not in ISSUED_FORMATS or not path.parent.is_dir():
            return None
        if path.exists() and not is_own_file(project, path):
            return None
    return choices


def file_writer(
    edition: Edition, choices: IssueChoices
) -> Callable[[threading.Event], tuple[IssuedFile, ...]]:
    """The function may run off the window's thread."""
    setup = PageSetup(choices.paper, choices.days_per_page, stored_options())

    def write(stop: threading.Event) -> tuple[IssuedFile, ...]:
        def contents(suffix: str) -> bytes:
            data = drawn_file(edition, suffix, setup, stop) if suffix in DRAWN else data_file(edition, suffix)
            if stop.is_set():
                raise InputError("Issuing was stopped. Nothing was written.")
            return data

        return write_files(choices.paths, contents)

    return write


def record_revision(
    desk: Desk, edition: Edition, choices: IssueChoices, files: tuple[IssuedFile, ...]
) -> None:
    document, number = desk.document, edition.issue.number
    project = with_revision(document.project, edition, choices, files)
    if any(each.number == number for each in document.project.revisions):
        project = replace(project, revisions=document.project.revisions)  # asked for twice at once
    document.edit(f"Issue revision {number}", project)
    QApplication.clipboard().setText(mail_text(edition))
    desk.say(f"Issued revision {number}. {edition.changes_text}. The text for a mail is on the clipboard.")
