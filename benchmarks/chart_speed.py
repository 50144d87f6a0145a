"""Times dragging, panning and zooming in the real window, from the mouse event to the repainted chart.

python benchmarks/chart_speed.py [drag] [solver] [pan] [--steps N] [--solver NAME] [--cpu]

It runs offscreen unless QT_QPA_PLATFORM says otherwise. --cpu counts the window thread's processor time
instead of the clock's, for a machine that is busy with other work.
"""

import argparse
import math
import os
import random
import statistics
import tempfile
import time
from dataclasses import replace
from datetime import date
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QPoint, QPointF, QSettings, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY, HOUR, WEEK, Clock
from berthplanner.model.places import Bollard, Crane, CranePolicy, Quay
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.model.tides import Tide, TideKind, TidePoint
from berthplanner.placing.spots import earliest_visit
from berthplanner.rules.board import Board
from berthplanner.solve.optimising import optimise
from berthplanner.ui.app import start_application
from berthplanner.ui.chart.part import ChartPane
from berthplanner.ui.window.main_window import MainWindow
from berthplanner.ui.window.optimiser.runner import Options
from berthplanner.ui.window.smoothness import Smoothness

MONDAY = Clock().at(date(2027, 3, 1))
BLOCK_CALLS, BLOCK_MINUTES = 250, 4 * WEEK
LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def quay(name, length_m, cranes):
    bollards = tuple(Bollard(str(number + 1), 25.0 * number) for number in range(length_m // 25 + 1))
    rail = tuple(Crane(f"{name[0]}{number + 1}") for number in range(cranes))
    return Quay(name, length_m, bollards=bollards, cranes=rail, crane_policy=CranePolicy.FIXED)


def busy_port(count):
    """Two quays with 65 calls a week: four weeks planned first come, first served, and repeated."""
    draw, blocks = random.Random(1), count // BLOCK_CALLS
    turns = range(blocks * BLOCK_MINUTES // 372)
    tide = Tide(tuple(TidePoint(MONDAY + 372 * n, 1 + 3 * (n % 2)) for n in turns), TideKind.EXTREMES)
    quays = quay("North", 1400, 14), quay("South", 800, 8)
    terminal = Terminal(
        quays=quays, tide=tide, clearance_m=20, turnaround_min=30, mooring_min=30, lashing_min=30
    )
    calls = []
    for number in range(BLOCK_CALLS):
        eta = MONDAY + number * (BLOCK_MINUTES - DAY) // BLOCK_CALLS + draw.randrange(4 * HOUR)
        length = draw.randrange(140, 380, 5)
        call = Call(
            str(number), f"Vessel {number}", eta, line=f"Line {number % 7}", service=f"S{number % 20}"
        )
        calls.append(
            replace(call, length_m=length, moves=length * draw.randint(2, 6), wished_departure=eta + DAY)
        )
    board = Board(Project(terminal, tuple(calls)))
    for call in calls:
        board.put(earliest_visit(board, call.id))
    repeats = [
        (block * BLOCK_MINUTES, f"{block}-{call.id}", call) for block in range(blocks) for call in calls
    ]
    return Project(
        terminal,
        tuple(
            replace(c, id=name, eta=c.eta + by, wished_departure=c.eta + by + DAY) for by, name, c in repeats
        ),
        Plan(tuple(replace(board.visits[c.id].shifted(by), call=name) for by, name, c in repeats)),
    )


class Bench:
    def __init__(self, window, steps, clock):
        self.window, self.steps, self.clock = window, steps, clock
        self.pane = window.findChild(ChartPane)
        self.chart, self.paints = self.pane.chart, 0
        self.chart.overlays.append(self.count_paint)

    def count_paint(self, _canvas):
        self.paints += 1

    def show(self, days):
        self.pane.navigator.fit()
        if days:
            self.chart.set_view(self.chart.view.showing(MONDAY + WEEK, MONDAY + WEEK + days * DAY))
        QApplication.processEvents()

    def on_window(self, point):
        return self.chart.mapTo(self.window, point.toPoint())

    def timed(self, step):
        times = []
        for number in range(self.steps):
            began, paints, deadline = self.clock(), self.paints, time.monotonic() + 5
            step(number)
            while self.paints == paints:
                QApplication.processEvents()
                assert time.monotonic() < deadline, "the chart was not repainted"
            times.append(1000 * (self.clock() - began))
        return times

    def dragged(self, start, button, path):
        handle = self.window.windowHandle()
        QTest.mousePress(handle, button, NO_KEYS, self.on_window(start))
        times = self.timed(lambda number: QTest.mouseMove(handle, self.on_window(path(number))))
        QTest.keyClick(self.chart, Qt.Key.Key_Escape)
        QTest.mouseRelease(handle, button, NO_KEYS, self.on_window(start))
        return times

    def drag(self):
        """In loops over both quays, so that nearly every step is a new spot, and most of them clash."""
        frame, plot = self.chart.frame, self.chart.frame.plot
        visit = frame.scene.visits[frame.scene.rows_during(frame.view.start + DAY, frame.view.end)[5]]

        def path(number):
            x, y = math.sin(number / 23), math.cos(number / 13)
            return plot.center() + QPointF(0.42 * plot.width() * x, 0.42 * plot.height() * y)

        return self.dragged(frame.rect(*frame.box(visit)).center(), LEFT, path)

    def drag_while_solving(self, solver):
        runner = self.window.optimiser.runner
        runner.start("Optimise", Options(solver, time_limit=120))
        began = time.monotonic()
        while time.monotonic() < began + 2:
            QApplication.processEvents()
            time.sleep(0.01)
        times = self.drag()
        was_running = runner.is_running
        self.window.document.open(self.window.document.project)  # abandons the run
        self.window.desk.tasks.pool.waitForDone()
        return times if was_running else None

    def pan(self):
        middle = self.chart.frame.plot.center()
        return self.dragged(
            middle, Qt.MouseButton.MiddleButton, lambda n: middle + QPointF(5 + 4 * abs(n % 80 - 40), 0)
        )

    def zoom(self):
        """In and out between the whole plan and half a day."""
        middle, notches = (
            self.chart.frame.plot.center(),
            math.ceil(math.log(self.chart.view.minutes / 720, 1.25)),
        )

        def turn(number):
            delta = QPoint(0, -120 if number // notches % 2 else 120)
            event = QWheelEvent(
                middle,
                middle,
                QPoint(),
                delta,
                Qt.MouseButton.NoButton,
                NO_KEYS,
                Qt.ScrollPhase.NoScrollPhase,
                False,
            )
            QApplication.sendEvent(self.chart.viewport(), event)

        return self.timed(turn)


def report(what, calls, times, target):
    if times is None:
        print(f"| {what} | {calls:,} | the solver ended too soon | | | {target} |")
        return
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"| {what} | {calls:,} | {median:.1f} | {high:.1f} | {max(times):.0f} | {target} |", flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", help="of drag, solver and pan; all by default")
    parser.add_argument("--steps", type=int, default=200)
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--cpu", action="store_true")
    arguments = parser.parse_args()
    parts = arguments.parts or ["drag", "solver", "pan"]
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        start_application()
        window = MainWindow(Path(folder))
        Smoothness(window)
        window.resize(1366, 768)
        window.show()
        bench = Bench(window, arguments.steps, time.thread_time if arguments.cpu else time.perf_counter)
        print("| step | calls | median, ms | 95th percentile, ms | slowest, ms | target, ms |")
        print("|---|---:|---:|---:|---:|---|")
        drag_target = "16 median, 33 at the 95th"
        project = busy_port(500)
        window.document.open(project)
        for name, days in (("a week", 7), ("all calls", 0)) if "drag" in parts else ():
            bench.show(days)
            report(f"Drag, {name} in view", 500, bench.drag(), drag_target)
        if "solver" in parts:
            optimise(
                replace(project, calls=project.calls[:9], plan=Plan()), time_limit=0.2
            )  # compiles, if need be
            bench.show(7)
            report(
                f"Drag while `{arguments.solver}` runs",
                500,
                bench.drag_while_solving(arguments.solver),
                drag_target,
            )
        if "pan" in parts:
            window.document.open(busy_port(5000))
            for name, days in (("a week", 7), ("11 days", 11), ("a month", 30), ("all calls", 0)):
                bench.show(days)
                report(f"Pan, {name} in view", 5000, bench.pan(), "33")
            bench.show(0)
            report("Zoom, all calls to half a day", 5000, bench.zoom(), "33")
        window.close()


if __name__ == "__main__":
    main()
