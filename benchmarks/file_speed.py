"""Time and memory to save and open a planned project, by its number of calls."""

import argparse
import os
import random
import tempfile
import time
import tracemalloc
from dataclasses import replace
from datetime import date
from pathlib import Path

from PySide6.QtCore import QSettings

from berthplanner import load_project, optimise, save_project
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal
from berthplanner.ui.app import start_application
from berthplanner.ui.window.main_window import MainWindow


def planned_project(calls):
    draw, first = random.Random(0), Clock().at(date(2026, 3, 2))
    etas = [first + 10 * HOUR * number + draw.randrange(8 * HOUR) for number in range(calls)]
    fleet = tuple(
        Call(
            f"c{number}",
            f"Vessel {number}",
            eta,
            line=f"Line {number % 9}",
            voyage=f"{number:04}E",
            length_m=draw.randrange(150, 366),
            draft_in_m=draw.randrange(9, 15),
            moves=draw.randrange(400, 2500),
            wished_departure=eta + 30 * HOUR,
        )
        for number, eta in enumerate(etas)
    )
    project = Project(one_quay_terminal("Port Alder", 1500, 16, "Europe/Madrid"), fleet)
    planned = optimise(project, "fcfs", time_limit=600).project
    assert len(planned.plan.visits) == calls
    return planned


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, nargs="+", default=[500, 1500, 5000])
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    request = parser.parse_args()
    clock = time.process_time if request.cpu else time.perf_counter

    def seconds(step, *arguments):
        began = clock()
        step(*arguments)
        return clock() - began

    with tempfile.TemporaryDirectory() as folder:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        application, window = start_application(), MainWindow(Path(folder))
        window.show()
        window.filing.open_example("container")

        def open_and_paint(path):
            window.filing.open(path)
            application.processEvents()
            window.grab()

        print("| calls | file, MB | save, s | load, s | open, check and paint, s | peak memory to load, MB |")
        print("|---:" * 6 + "|")
        for calls in request.calls:
            project, path = planned_project(calls), Path(folder, f"{calls}.berth")
            save_project(replace(project, scenario_name="Earlier"), path)
            times = [
                seconds(save_project, project, path),
                seconds(load_project, path),
                seconds(open_and_paint, path),
            ]
            tracemalloc.start()
            load_project(path)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            figures = " | ".join(f"{each:.2f}" for each in times)
            print(f"| {calls:,} | {path.stat().st_size / 1e6:.1f} | {figures} | {peak / 1e6:.1f} |")
        window.close()


if __name__ == "__main__":
    main()
