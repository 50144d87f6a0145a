"""Makes the manual's pictures by working the real window: `python docs/make_screenshots.py [FOLDER]`."""

import os
import sys
import tempfile
import time
import traceback
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog

from berthplanner import optimise
from berthplanner.model.clock import HOUR
from berthplanner.ui.app import start_application
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.window.docks import bring_forward
from berthplanner.ui.window.main_window import MainWindow

LEFT = Qt.MouseButton.LeftButton
SCHEDULE = """Vessel;Operator;Voy;Berth;ETA;ETD;LOA;Draught;Moves
Tamsin Lagoon;Tamsin Shortsea;114N;A1;15/03/2027 06:00;15/03/2027 20:00;148;8,2;420
Veldra Summit;Veldra Line;032E;A2;15/03/2027 14:30;16/03/2027 18:00;334;13,5;2350
Brisol Kite;Brisol Feeders;221S;A1;16/03/2027 02:00;16/03/2027 14:00;162;7,9;380
Ostara Plover;Ostara;009W;A3;16/03/2027 08:00;17/03/2027 07:00;294;12,4;1800
Kestrin Dune;Kestrin Shipping;417E;A2;17/03/2027 01:00;17/03/2027 22:00;260;11,8;1460
Norhaven Tor;Norhaven;058W;A3;18/03/2027 22:00;20/03/2027 08:00;366;14,2;3100
"""
NEXT_SCHEDULE = (
    SCHEDULE.replace("15/03/2027 14:30;16/03/2027 18:00", "16/03/2027 01:00;17/03/2027 04:30")
    + "Brisol Wren;Brisol Feeders;118N;A1;18/03/2027 05:00;18/03/2027 17:00;140;7,5;350\n"
)


class Studio:
    def __init__(self, scratch, folder):
        self.scratch, self.folder = scratch, folder
        self.window = MainWindow(scratch)
        self.document, self.desk = self.window.document, self.window.desk
        self.window.showNormal()
        self.window.resize(1366, 768)
        self.window.activateWindow()

    def wait(self):
        for _ in range(8):
            time.sleep(0.05)
            QApplication.processEvents()
            while self.desk.tasks.running:
                time.sleep(0.02)
                QApplication.processEvents()

    def command(self, key):
        self.desk.actions[key].trigger()
        self.wait()

    def open(self, example):
        self.document.undo_stack.setClean()
        self.window.filing.open_example(example)
        self.command("reset_layout")

    def shoot(self, name, widget=None):
        self.wait()
        self.window.statusBar().clearMessage()
        assert (widget or self.window).grab().save(str(self.folder / f"{name}.png"))

    def dialog(self, key, size=None):
        self.command(key)
        [dialog] = [each for each in self.window.findChildren(QDialog) if each.isVisible()]
        if size:
            dialog.resize(*size)
        return dialog

    def shoot_dialog(self, name, key):
        self.shoot(name, dialog := self.dialog(key, (1200, 700)))
        dialog.close()
        self.window.activateWindow()

    def middle_of(self, visit):
        frame = self.window.findChild(ChartView).frame
        start, end, low, high = frame.box(visit)
        return frame.point((start + end) / 2, (low + high) / 2).toPoint()

    def longest_early_visits(self):
        visits = sorted(self.document.project.plan.visits, key=lambda visit: visit.start)[:16]
        return sorted(
            (each for each in visits if not each.pinned), key=lambda visit: visit.start - visit.leave
        )


def starting(studio):
    studio.shoot("start")
    (schedule := studio.scratch / "week 11.csv").write_text(SCHEDULE, encoding="utf-8")
    with patch.object(QFileDialog, "getOpenFileName", return_value=(str(schedule), "")):
        dialog = studio.dialog("new_from_schedule", (1300, 480))
    for name in ("schedule", "berths"):
        studio.shoot(name, dialog)
        QTest.mouseClick(dialog.proceed, LEFT)
    studio.wait()
    studio.command("optimise")
    (studio.scratch / "week 12.csv").write_text(NEXT_SCHEDULE, encoding="utf-8")
    studio.shoot_dialog("update", "update")


def planning(studio):
    studio.open("container")
    studio.shoot_dialog("terminal", "edit_quays")
    studio.command("optimise")
    studio.shoot("window")


def correcting(studio):
    target, moved, *_ = studio.longest_early_visits()
    chart = studio.window.findChild(ChartView).viewport()
    start, end = studio.middle_of(moved), studio.middle_of(target.shifted(-16 * HOUR))
    QTest.mousePress(chart, LEFT, pos=start)
    QTest.mouseMove(chart, (start + end) / 2)
    QTest.mouseMove(chart, end)
    studio.shoot("dragging")
    QTest.mouseRelease(chart, LEFT, pos=end)
    studio.command("why")
    studio.shoot("problem")
    studio.command("undo")


def keeping_up(studio):
    studio.command("mark_published")
    project, late = studio.document.project, studio.longest_early_visits()[0].call
    calls = tuple(
        replace(call, eta=call.eta + 9 * HOUR) if call.id == late else call for call in project.calls
    )
    studio.document.edit("Change an ETA", replace(project, calls=calls))
    studio.document.select([late])
    bring_forward(studio.desk, "inspector")
    studio.command("replan")
    studio.shoot("replanning")
    studio.open("container")
    studio.document.edit("Optimise", project)
    studio.shoot_dialog("publishing", "publish")


def in_the_dark(studio):
    studio.open("multipurpose")
    studio.document.edit("Optimise", optimise(studio.document.project, "search", time_limit=2).project)
    studio.command("theme_dark")
    bring_forward(studio.desk, "why")
    studio.document.select([studio.longest_early_visits()[0].call])
    studio.shoot("dark")


def give_up(*error):
    """Qt would carry on after an error in a slot, and the pictures would be wrong."""
    traceback.print_exception(*error)
    os._exit(1)


def main():
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("images")
    folder.mkdir(exist_ok=True)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as scratch:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, scratch)
        start_application()
        sys.excepthook = give_up
        studio = Studio(Path(scratch), folder)
        studio.command("theme_light")
        for scene in (starting, planning, correcting, keeping_up, in_the_dark):
            scene(studio)
        studio.document.undo_stack.setClean()
        studio.window.close()


if __name__ == "__main__":
    main()
