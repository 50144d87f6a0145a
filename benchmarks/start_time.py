"""How long the window takes from the start of the process until it has painted."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time

# The real command, with an eye on the first paint of the page that was asked for.
PROBE = """
import os, sys, time
from berthplanner.cli.main import main
from berthplanner.ui.window.main_window import MainWindow
from PySide6.QtCore import QTimer

def report():
    print(time.time(), time.process_time(), flush=True)
    os._exit(0)

def paint(window, event):
    if window.has_project == (len(sys.argv) > 1):
        QTimer.singleShot(0, report)

MainWindow.paintEvent = paint
main(sys.argv[1:])
"""
CASES = {"start screen": [], "container example": ["open", "--example", "container"]}


def own_environment(home):
    environment = os.environ | {"BERTHPLANNER_HOME": home}
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        environment["QT_QPA_PLATFORM"] = "offscreen"
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    return environment | {"PYTHONPYCACHEPREFIX": home}


def start_once(arguments, home):
    environment, began = own_environment(home), time.time()
    command = [sys.executable, "-c", PROBE, *arguments]
    ended = subprocess.run(command, env=environment, capture_output=True, text=True, check=True, timeout=120)
    painted, cpu = map(float, ended.stdout.split())
    return painted - began, cpu


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="after one that warms the caches")
    runs = parser.parse_args().runs
    print("| opens on | median, s | slowest, s | CPU, s |\n|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as home:
        for name, arguments in CASES.items():
            walls, cpus = zip(*[start_once(arguments, home) for _ in range(runs + 1)][1:], strict=True)
            print(
                f"| {name} | {statistics.median(walls):.2f} | {max(walls):.2f} | {statistics.median(cpus):.2f} |"
            )


if __name__ == "__main__":
    main()
