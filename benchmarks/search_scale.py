"""The default solver on long plans and fine grids, and how soon it stops.

python benchmarks/search_scale.py [FOLDER] [--parts size grid stop]
"""

import argparse
import random
import threading
import time
from dataclasses import replace
from datetime import date
from pathlib import Path

from search_quality import peak_megabytes

from berthplanner import load_project, optimise
from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.search.solving import Search
from berthplanner.solve.solver import Run

GRID_INSTANCES = ("genmb-40-4", "count-60", "productivity-60", "terminal-70", "tidal-20", "multiquay-40")


def busy_terminal(calls):
    """A call every two hours on average, at a 2,400 m quay with 22 cranes: 10,000 calls take over two years."""
    draw, eta, made = random.Random(1), Clock().at(date(2026, 1, 5)), []
    for number in range(calls):
        eta += round(draw.expovariate(1 / (2 * HOUR)))
        length = draw.randint(140, 400)
        places = (PlaceTerms("Quay", draw.randint(0, 2400 - length)),)
        moves = round(length * draw.uniform(1.5, 5))
        made.append(Call(f"c{number}", f"Vessel {number}", eta, length_m=length, moves=moves, places=places))
    return Project(one_quay_terminal("Port Alder", 2400, 22), tuple(made))


def sizes():
    print(
        "| calls | valid | first plan, s | whole run, s | µs an iteration | peak MB |\n|--:|---|--:|--:|--:|--:|"
    )
    for calls in (200, 1000, 10_000):
        project, seen = busy_terminal(calls), []
        result = optimise(project, time_limit=10 if calls > 1000 else 2, progress=seen.append)
        first = next(update.seconds for update in seen if update.cost is not None)
        search = Search(build_problem(project), Run(threads=1, iterations=400_000))
        began = time.monotonic()
        with search:
            search.follow()
        each = (time.monotonic() - began) / search.iterations * 1e6
        valid = "yes" if result.verdict.is_valid else "NO"
        print(
            f"| {calls:,} | {valid} | {first:.2f} | {result.seconds:.2f} | {each:.1f} | {peak_megabytes():.0f} |"
        )


def grids(folder):
    print("\n| instance | 60 min, 10 m | 15 min, 5 m |\n|---|--:|--:|")
    for name in GRID_INSTANCES:
        project, costs = load_project(next(folder.glob(f"*/{name}.json"))), []
        for minutes, metres in ((60, 10.0), (15, 5.0)):
            terminal = replace(project.terminal, time_step_min=minutes, length_step_m=metres)
            verdict = optimise(replace(project, terminal=terminal), time_limit=10).verdict
            costs.append(f"{verdict.cost:,.0f}" if verdict.is_valid else "invalid")
        print(f"| {name} | {' | '.join(costs)} |")


def stops():
    print("\n| calls | from Stop to the checked plan, s |\n|--:|--:|")
    for calls, after in ((100, 2), (1000, 2), (10_000, 6)):
        project, stop = busy_terminal(calls), threading.Event()
        began = time.monotonic()
        threading.Timer(after, stop.set).start()
        optimise(project, time_limit=60, stop=stop)
        print(f"| {calls:,} | {time.monotonic() - began - after:.2f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=Path("../shared/benchmarks"))
    parts = {"size": sizes, "grid": lambda: grids(request.folder), "stop": stops}
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    request = parser.parse_args()
    optimise(busy_terminal(5), time_limit=0.1)  # loads the kernels
    for part in request.parts:
        parts[part]()


if __name__ == "__main__":
    main()
