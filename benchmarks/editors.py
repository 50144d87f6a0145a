"""Times the calls table and the inspector as the number of calls grows. Figures are CPU time."""

import argparse
import os
import time
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from itertools import count, cycle
from statistics import median

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal
from berthplanner.placing.fitting import fit_visit
from berthplanner.rules.board import Board
from berthplanner.ui.desk import Desk
from berthplanner.ui.document import Document
from berthplanner.ui.editors.calls_table import CallsTable
from berthplanner.ui.editors.part import install


def planned_project(size: int) -> Project:
    terminal = one_quay_terminal("Port Alder", 1200, 12, "Europe/Madrid")
    start = terminal.clock.at(date(2026, 3, 2))
    calls = tuple(
        Call(
            f"c{n}",
            f"Vessel {n * 7919 % size}",
            start + 5 * HOUR * n,
            line=f"Line {n % 9}",
            moves=600 + n % 400,
        )
        for n in range(size)
    )
    project = Project(terminal, calls)
    board = Board(project)
    for number, call in enumerate(calls):
        board.put(fit_visit(board, call.id, "Quay", 300.0 * (number % 4), call.eta, cranes=3))
    return replace(project, plan=project.plan.with_visits(board.visits.values()))


def milliseconds(step: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        began = time.process_time()
        step()
        QApplication.processEvents()
        times.append(1000 * (time.process_time() - began))
    return median(times)


def measure(size: int) -> dict[str, float]:
    window = QMainWindow()
    window.resize(1366, 768)
    window.setCentralWidget(QWidget())
    desk = Desk(window, document := Document(planned_project(size), window))
    install(desk)
    window.show()
    window.resizeDocks([desk.docks["calls"]], [300], Qt.Orientation.Vertical)
    QApplication.processEvents()
    table, ticks = window.findChild(CallsTable), count(1)
    assert table
    view, columns = table.view, {column.label: column for column in table.model.columns}
    orders, words = cycle(Qt.SortOrder), cycle(("line 3", "vessel 12"))

    def move_a_vessel() -> None:
        plan = document.project.plan
        document.edit_plan("Move", plan.with_visits([plan.visits[0].shifted(15)]))

    def type_moves(keys: list[str]) -> None:
        view.typed.emit(keys, columns["Moves"], str(500 + next(ticks)))

    times = {
        "Scroll a page": milliseconds(lambda: view.verticalScrollBar().setValue(20 * next(ticks))),
        "Select a vessel": milliseconds(lambda: document.select([f"c{next(ticks) * 13}"])),
        "Sort by name": milliseconds(lambda: view.sortByColumn(0, next(orders))),
        "Filter": milliseconds(lambda: table.filter.setText(next(words))),
    }
    table.filter.clear()
    times["Type in one cell, and check the plan"] = milliseconds(lambda: type_moves(["c1"]))
    times["Type in every row, and check the plan"] = milliseconds(lambda: type_moves(table.model.keys), 3)
    times["Move a vessel, and check the plan"] = milliseconds(move_a_vessel)
    view.selectAll()
    times["Copy every row"] = milliseconds(table.commands.copy, 3)
    document.select(())
    for dock in desk.docks.values():
        dock.hide()
    times["Move a vessel, docks hidden"] = milliseconds(move_a_vessel)
    window.close()
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, nargs="+", default=[500, 5000])
    sizes = parser.parse_args().calls
    application = QApplication([])
    results = [measure(size) for size in sizes]
    print("| median, ms |", " | ".join(f"{size:,} calls" for size in sizes), "|")
    print("|---|" + "---:|" * len(sizes))
    for step in results[0]:
        print(f"| {step} |", " | ".join(f"{times[step]:,.0f}" for times in results), "|")
    application.quit()


if __name__ == "__main__":
    main()
