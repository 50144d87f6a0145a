"""The publishing commands. What they need is imported when they are first used."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.wording import lists_movements
from berthplanner.model.errors import InputError
from berthplanner.ui.desk import Desk, Menu


def install(desk: Desk) -> None:
    desk.add_action(
        "save_template", Menu.FILE, "Save empty schedule &template…", lambda: _save_template(desk)
    )
    desk.menus[Menu.FILE].addSeparator()
    desk.add_action(
        "publish", Menu.FILE, "P&ublish…", lambda: _publish(desk), "Ctrl+Shift+P", "mdi6.send-outline"
    )
    again = desk.add_action("issue_next", Menu.FILE, "Issue &next revision", lambda: _issue_next(desk))
    again.setStatusTip("To the same files and for the same days as the last revision.")
    revisions = desk.add_action("revisions", Menu.FILE, "Re&visions…", lambda: _show_revisions(desk))
    movements = desk.add_action("movements", Menu.FILE, "&Movements…", lambda: _show_movements(desk))
    movements.setStatusTip("A day's list for pilots and tugs.")

    def offer() -> None:
        movements.setVisible(lists_movements(desk.document.project))
        for action in (again, revisions):
            action.setVisible(bool(desk.document.project.revisions))

    desk.document.changed.connect(offer)
    offer()
    desk.add_action(
        "print",
        Menu.FILE,
        "&Print…",
        lambda: _publish(desk, True),
        QKeySequence.StandardKey.Print,
        "mdi6.printer",
    )
    desk.add_action(
        "copy_chart", Menu.EDIT, "Copy chart as pict&ure", lambda: _copy_chart(desk), "Ctrl+Shift+C"
    )


def _publish(desk: Desk, is_for_printing: bool = False) -> None:
    from berthplanner.ui.publishing.dialog import PublishDialog

    PublishDialog(desk, is_for_printing).open()


def _issue_next(desk: Desk) -> None:
    from berthplanner.ui.publishing.next_revision import issue_next_revision

    issue_next_revision(desk)


def _show_revisions(desk: Desk) -> None:
    from berthplanner.ui.publishing.revisions_dialog import RevisionsDialog

    RevisionsDialog(desk).open()


def _show_movements(desk: Desk) -> None:
    from berthplanner.ui.publishing.movements_dialog import MovementsDialog

    MovementsDialog(desk).open()


def _copy_chart(desk: Desk) -> None:
    from berthplanner.files.exporting.edition import edition_of
    from berthplanner.ui.chart.settings import stored_options
    from berthplanner.ui.publishing.drawing import PICTURE_SCALE, page_image
    from berthplanner.ui.publishing.fonts import font_warning
    from berthplanner.ui.publishing.pages import picture_page
    from berthplanner.ui.publishing.periods import ON_SCREEN, periods_on_offer

    project = desk.document.project
    edition = edition_of(project, *periods_on_offer(desk.window, edition_of(project))[ON_SCREEN])
    QApplication.clipboard().setImage(page_image(picture_page(edition, stored_options()), PICTURE_SCALE))
    desk.say(font_warning(edition) or f"Copied the chart for {edition.period_text}.")


def _save_template(desk: Desk) -> None:
    from berthplanner.files.exporting.template import template_bytes
    from berthplanner.ui.publishing.target import choose_target

    kinds = {".xlsx": "Excel workbook", ".csv": "CSV"}
    if path := choose_target(desk.window, "Save empty schedule template", "Vessel schedule", kinds):
        try:
            write_atomically(path, template_bytes(path.suffix))
        except InputError as error:
            desk.complain("The template was not saved", str(error))
        else:
            desk.say(f"Saved {path.name}. Fill it in, and then import it.")
