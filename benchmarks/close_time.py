"""How long the process takes to end when its window is closed during a run, by solver."""

import argparse
import subprocess
import sys
import tempfile
import time

from start_time import own_environment

PROBE = """
import sys, time
from berthplanner.cli.main import main
from berthplanner.ui.window.main_window import MainWindow
from berthplanner.ui.window.optimiser.runner import Options
from PySide6.QtCore import QTimer

def close(window):
    print(time.time(), window.optimiser.runner.is_running, flush=True)
    window.document.undo_stack.setClean()
    window.close()

def begin(window, path, example):
    window.filing.open_example(example)
    window.optimiser.runner.start("Optimise", Options(sys.argv[1], 600))
    QTimer.singleShot(int(sys.argv[2]), lambda: close(window))

MainWindow.begin = begin
sys.exit(main(["open", "--example", sys.argv[3]]))
"""
MOMENTS_MS = (300, 4000)  # while the solver loads, and while it solves


def seconds_to_close(solver, after_ms, example, home):
    command = [sys.executable, "-c", PROBE, solver, str(after_ms), example]
    ended = subprocess.run(
        command, env=own_environment(home), capture_output=True, text=True, check=True, timeout=120
    )
    closed, was_running = ended.stdout.split()
    return f"{time.time() - float(closed):.2f}" if was_running == "True" else "run was over"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solvers", nargs="+", default=["auto", "cpsat", "milp"])
    parser.add_argument("--example", default="container")
    request = parser.parse_args()
    print("| solver |", " | ".join(f"closed after {each / 1000:g} s, s" for each in MOMENTS_MS), "|")
    print("|---" + "|---:" * len(MOMENTS_MS) + "|")
    with tempfile.TemporaryDirectory() as home:
        for solver in request.solvers:
            times = [seconds_to_close(solver, each, request.example, home) for each in MOMENTS_MS]
            print(f"| {solver} |", " | ".join(times), "|", flush=True)


if __name__ == "__main__":
    main()
