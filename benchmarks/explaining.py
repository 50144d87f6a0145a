"""How long Why?, the fixes for a violation, and 1,000 replays take. Times are seconds of one core."""

import argparse
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median

from busan_month import busan_month

from berthplanner.analysis.alternatives import other_placements
from berthplanner.analysis.fixes import fixes_for
from berthplanner.analysis.stress import stress_test
from berthplanner.analysis.why import explain
from berthplanner.files.examples import load_example
from berthplanner.files.project_file import load_project
from berthplanner.model.clock import HOUR
from berthplanner.model.project import Project
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise

INSTANCES = ("count-100", "fixed-100", "irregular-100", "multiquay-200")


def seconds(work: Callable[[], object]) -> float:
    began = time.thread_time()
    work()
    return time.thread_time() - began


def why(project: Project, call_id: str) -> None:
    explain(project, call_id)
    other_placements(project, call_id)


def measure(name: str, project: Project, every: int) -> str:
    project = optimise(project, "search", iterations=20_000, threads=1).project
    visits = project.plan.visits[::every]
    asking = [seconds(partial(why, project, visit.call)) for visit in visits]
    fixing = []
    for visit in visits:
        spoilt = replace(project, plan=project.plan.with_visits([visit.shifted(-6 * HOUR)]))
        fixing += [seconds(partial(fixes_for, spoilt, each)) for each in check(spoilt).violations[-1:]]
    return (
        f"| {name} | {len(project.calls)} | {median(asking):.2f} | {max(asking):.2f} | {max(fixing):.2f} | "
        f"{seconds(partial(stress_test, project)):.2f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    parser.add_argument("--every", type=int, default=5, help="ask about every nth vessel (default: 5)")
    request = parser.parse_args()
    projects = {"Busan month": busan_month(request.shared), "hub example": load_example("hub")}
    projects |= {
        name: load_project(next(request.shared.glob(f"benchmarks/*/{name}.json"))) for name in INSTANCES
    }
    print("| project | calls | Why?, median s | Why?, longest s | fixes, longest s | 1,000 replays, s |")
    print("|---|" + "--:|" * 5)
    for name, project in projects.items():
        print(measure(name, project, request.every), flush=True)


if __name__ == "__main__":
    main()
