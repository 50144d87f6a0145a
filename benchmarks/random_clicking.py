"""Clicks, drags and types at random in the real window and its dialogs. Reports errors and leaks.

It runs offscreen, with its own settings. File dialogs answer with a name in a temporary folder, and
nothing is printed or handed to another program.
"""

import argparse
import gc
import logging
import os
import random
import sys
import tempfile
import threading
import time
import traceback
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QEvent, QEventLoop, QPoint, QPointF, QSettings, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QDesktopServices, QDrag, QWheelEvent
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog, QMessageBox
from shiboken6 import isValid

from berthplanner.files.examples import EXAMPLES
from berthplanner.ui.app import start_application
from berthplanner.ui.window.main_window import MainWindow
from berthplanner.ui.window.smoothness import Smoothness

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
MODIFIERS = (PLAIN, PLAIN, PLAIN, Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier)
KEYS = [
    Qt.Key[f"Key_{name}"]
    for name in ("Left", "Right", "Up", "Down", "Return", "Escape", "Delete", "Tab", "F2")
]
TEXTS = ("0", "-1", "7", "250", "1e99", "nan", "<b>&", "=1+1", "2206-01-01", "12:30", "Aurora")
SCHEDULE = (
    "Vessel,ETA,LOA,Moves\nAurora,2027-03-02 08:00,210,900\nBoreas,TBA,180,\nCastor,2027-03-04 22:00,,1500\n"
)
LEFT_ALONE = ("quit", "close", "about_qt")
STEPS_IN_A_DIALOG = 15


class Monkey(logging.Handler):
    """A timer takes each step, so that it goes on inside a dialog's own event loop."""

    def __init__(self, window, folder, seed):
        super().__init__(logging.ERROR)
        self.window, self.folder, self.draw = window, folder, random.Random(seed)
        self.errors, self.steps, self.edits, self.dialogs = Counter(), 0, 0, set()
        self._in_dialog = 0
        self._tour = []
        self._threads_before = set(threading.enumerate())
        window.document.changed.connect(self._count_edit)

    def emit(self, record):
        self.errors[self.format(record)] += 1

    def run(self, is_done):
        loop = QEventLoop()

        def step():
            if not is_done():
                QTimer.singleShot(1, step)
                self._step()
            elif self._close_something():
                QTimer.singleShot(1, step)
            else:
                loop.quit()

        with ExitStack() as stack:
            for owner, name, stand_in in (
                (
                    sys,
                    "excepthook",
                    lambda *error: self.errors.update(["".join(traceback.format_exception(*error))]),
                ),
                (QFileDialog, "getSaveFileName", self._file_to_write),
                (QFileDialog, "getOpenFileName", self._file_to_read),
                (QFileDialog, "getOpenFileNames", lambda *_, **__: ([], "")),
                (QFileDialog, "getExistingDirectory", lambda *_, **__: str(self.folder)),
                (QDesktopServices, "openUrl", lambda *_: True),
                (QPrintDialog, "exec", lambda *_: 0),
                (QDrag, "exec", lambda *_: Qt.DropAction.IgnoreAction),
            ):
                stack.enter_context(patch.object(owner, name, stand_in))
            logging.getLogger("berthplanner").addHandler(self)
            stack.callback(logging.getLogger("berthplanner").removeHandler, self)
            QTimer.singleShot(0, step)
            loop.exec()

    def tour(self):
        """Gives every command once, which builds the panels that are made on first use."""
        self._tour = [None, *self._commands()]
        self.run(lambda: not self._tour)

    def _commands(self):
        desk = self.window.desk
        toggles = [dock.toggleViewAction() for dock in desk.docks.values()]
        return [
            *(each for key, each in desk.actions.items() if key not in LEFT_ALONE and each.isVisible()),
            *toggles,
        ]

    def settle(self):
        """Back to one state, in which widgets and threads can be counted."""
        window = self.window
        window.document.undo_stack.setClean()
        window.filing.open_example(EXAMPLES[0].name)
        window.desk.actions["reset_layout"].trigger()
        for task in window.desk.tasks.running:
            task.stop.set()
        for _ in range(3):
            QApplication.processEvents()
            window.desk.tasks.pool.waitForDone(60_000)
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            gc.collect()
        threads = [
            thread
            for thread in set(threading.enumerate()) - self._threads_before
            if thread.name != "kernels" and not isinstance(thread, threading._DummyThread)
        ]
        for thread in threads:
            thread.join(30)  # a stopped engine is left to end by itself
        busy = sum(thread.is_alive() for thread in threads)
        widgets = Counter(type(widget).__name__ for widget in QApplication.allWidgets())
        return widgets, busy + window.desk.tasks.pool.activeThreadCount()

    def _count_edit(self):
        self.edits += 1

    def _file_to_write(self, _parent=None, _caption="", proposed="", *_, **__):
        return str(self.folder / (Path(proposed).name or "out")), ""

    def _file_to_read(self, *_, **__):
        (self.folder / "schedule.csv").write_text(SCHEDULE)
        files = sorted(self.folder.glob("*.*"))
        return str(self.draw.choice(files)), ""

    def _front(self):
        shown = [
            each for each in QApplication.topLevelWidgets() if isinstance(each, QDialog) and each.isVisible()
        ]
        return (
            QApplication.activePopupWidget()
            or QApplication.activeModalWidget()
            or next(iter(shown), self.window)
        )

    def _close_something(self):
        front = self._front()
        if front is not self.window:
            risky = QMessageBox.ButtonRole.DestructiveRole
            buttons = front.buttons() if isinstance(front, QMessageBox) else []
            discard = next((each for each in buttons if front.buttonRole(each) == risky), None)
            QTimer.singleShot(0, front, discard.click if discard else front.close)
        return front is not self.window

    def _step(self):
        self.steps += 1
        front = self._front()
        self._in_dialog = 0 if front is self.window else self._in_dialog + 1
        if isinstance(front, QDialog):
            self.dialogs.add(type(front).__name__)
        if self._in_dialog > (1 if self._tour else STEPS_IN_A_DIALOG) or isinstance(
            front, QFileDialog | QPrintDialog
        ):
            self._close_something()
        elif self._tour:
            if front is self.window and (command := self._tour.pop()):
                self.window.document.select(call.id for call in self.window.document.project.calls[-1:])
                command.trigger()
        elif front is self.window and self.draw.random() < 0.08:
            self.draw.choice(self._commands()).trigger()
        else:
            moves = (
                self._click,
                self._drag,
                self._press_button,
                self._type,
                self._scroll,
                self._ask_for_menu,
            )
            self.draw.choices(moves, (5, 6, 3, 4, 1, 0.5))[0](front)

    def _spot(self, front):
        point = QPoint(
            self.draw.randrange(max(1, front.width())), self.draw.randrange(max(1, front.height()))
        )
        widget = front.childAt(point) or front
        if widget is self.window.menuBar():  # its commands are triggered directly, bar those that end the run
            widget = self.window.statusBar()
        return widget, widget.mapFrom(front, point)

    def _click(self, front):
        widget, point = self._spot(front)
        QTest.mouseClick(widget, LEFT, self.draw.choice(MODIFIERS), point)
        if self.draw.random() < 0.2 and self._is_reachable(widget, front):
            QTest.mouseDClick(widget, LEFT, PLAIN, point)

    def _drag(self, front):
        widget, point = self._spot(front)
        QTest.mousePress(widget, LEFT, self.draw.choice(MODIFIERS), point)
        for _ in range(3):
            point += QPoint(self.draw.randint(-90, 90), self.draw.randint(-60, 60))
            if self._is_reachable(widget, front):
                QTest.mouseMove(widget, point)
        if self.draw.random() < 0.15:
            self._type(front)
        QTest.mouseRelease(widget if isValid(widget) else self.window.statusBar(), LEFT, PLAIN, point)

    def _is_reachable(self, widget, front):
        return isValid(widget) and widget.isVisible() and self._front() is front

    def _press_button(self, front):
        if buttons := [
            each for each in front.findChildren(QAbstractButton) if not each.visibleRegion().isEmpty()
        ]:
            QTest.mouseClick(self.draw.choice(buttons), LEFT)

    def _type(self, front):
        if not isValid(front):
            return
        widget = front.focusWidget() or front
        if self.draw.random() < 0.3:
            for letter in self.draw.choice(TEXTS):
                if self._is_reachable(widget, front):
                    QTest.keyClick(widget := front.focusWidget() or front, letter)
        else:
            QTest.keyClick(widget, self.draw.choice(KEYS), self.draw.choice(MODIFIERS))

    def _scroll(self, front):
        widget, point = self._spot(front)
        turn = QPoint(0, self.draw.choice((-360, -120, 120, 360)))
        where = QPointF(point), QPointF(widget.mapToGlobal(point))
        keys, phase = self.draw.choice(MODIFIERS), Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(
            widget, QWheelEvent(*where, QPoint(), turn, Qt.MouseButton.NoButton, keys, phase, False)
        )

    def _ask_for_menu(self, front):
        widget, point = self._spot(front)
        QApplication.sendEvent(
            widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point))
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=4)
    parser.add_argument("--seconds", type=float, default=45, help="of each round")
    parser.add_argument("--seed", type=int, default=0)
    request = parser.parse_args()
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        start_application().setQuitOnLastWindowClosed(False)
        window = MainWindow(Path(folder))
        Smoothness(window)
        window.showNormal()
        window.resize(1366, 768)
        window.optimiser.advanced.time_limit.setValue(0.5)
        monkey, counts = Monkey(window, Path(folder), request.seed), []
        print(
            "| round | steps so far | changes so far | kinds of dialog | errors | widgets at rest | threads at rest |"
        )
        print("|---:" * 7 + "|")
        window.filing.open_example(EXAMPLES[0].name)
        monkey.tour()
        for number in range(request.rounds):
            window.document.undo_stack.setClean()
            window.filing.open_example(EXAMPLES[(request.seed + number) % len(EXAMPLES)].name)
            end = time.monotonic() + request.seconds
            monkey.run(lambda end=end: time.monotonic() > end)
            widgets, threads = monkey.settle()
            counts.append(widgets)
            row = (
                number + 1,
                monkey.steps,
                monkey.edits,
                len(monkey.dialogs),
                monkey.errors.total(),
                widgets.total(),
            )
            print("|", " | ".join(f"{each:,}" for each in (*row, threads)), "|", flush=True)
        print("Widgets gained after the first round:", dict(counts[-1] - counts[0]), file=sys.stderr)
        for error, times in monkey.errors.items():
            print(f"{times} times: {error}", file=sys.stderr)
        window.close()
    return 1 if monkey.errors or threads else 0


if __name__ == "__main__":
    sys.exit(main())
