"""The papers' heuristics: against first come, first served, and beside the figures that the papers report."""

import argparse
import csv
import time
from dataclasses import replace
from pathlib import Path
from statistics import mean

from berthplanner import load_project, optimise
from berthplanner.rules.checker import check
from berthplanner.solve.classic.correcher.constructors import Constructor
from berthplanner.solve.classic.correcher.genetic import solve_by_rules
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Run

JIAO = ("jiao-ga", "jiao-hpso", "jiao-hsa")
FAMILIES = {
    "multiquay-40": ("priority-rules", "correcher-ga"),
    "multiquay-200": ("priority-rules", "correcher-ga"),
    "count-60": ("correcher-brkga",),
    "fixed-100": ("correcher-brkga",),
    "productivity-24": ("tang-lns",),
    "productivity-60": ("tang-lns",),
    "tidal-20": JIAO,
    "tidal-40": JIAO,
    "quarter-8": ("ma-3lga",),
    "quarter-60": ("ma-3lga",),
}
# Correcher's Table 7.6: by vessels, the mean and the worst gap to the optimum, in per cent.
THESIS_GAPS = {20: (5.14, 40.48), 30: (2.70, 9.76), 40: (4.44, 12.44)}
# Solver, instance, iterations and seconds: Tang's Table 7, and the least of each size in Jiao's Tables 4 and 5.
REPORTED_TIMES = (
    ("tang-lns", "productivity-24", 5000, 51.55),
    ("tang-lns", "productivity-60", 5000, 1500.8),
    ("jiao-ga", "tidal-6", 150, 45),
    ("jiao-ga", "tidal-20", 150, 674),
    ("jiao-ga", "tidal-40", 150, 1177),
    ("jiao-hpso", "tidal-6", 150, 512),
    ("jiao-hpso", "tidal-20", 150, 504),
    ("jiao-hpso", "tidal-40", 150, 1154),
    ("jiao-hsa", "tidal-6", 132, 254),
    ("jiao-hsa", "tidal-20", 132, 1329),
    ("jiao-hsa", "tidal-40", 132, 1557),
)


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*titles):
    row(*titles)
    row(*["---"] * len(titles))


class Tables:
    def __init__(self, request):
        self.request = request
        with (request.folder / "reference.csv").open(encoding="utf-8") as file:
            self.best = {each["instance"]: int(each["best"]) for each in csv.DictReader(file)}

    def project(self, name):
        return load_project(next(self.request.folder.glob(f"*/{name}.json")))

    def solved(self, name, solver, **limits):
        result = optimise(self.project(name), solver, **limits)
        assert result.verdict.is_valid, (name, solver)
        return result

    def gap(self, name, result):
        return 100 * (result.verdict.cost / self.best[name] - 1)

    def families(self):
        heading("instance", "solver", "cost", "`fcfs`", "best known", "above best", "seconds")
        for name, solvers in FAMILIES.items():
            fcfs = self.solved(name, "fcfs", time_limit=60).verdict.cost
            for solver in solvers:
                result = self.solved(name, solver, time_limit=self.request.time_limit)
                costs = (f"{each:,.0f}" for each in (result.verdict.cost, fcfs, self.best[name]))
                row(name, f"`{solver}`", *costs, f"{self.gap(name, result):.1f}%", f"{result.seconds:.1f}")

    def gaps(self):
        heading("vessels", "seconds each", "our gaps", "mean", "thesis: mean", "thesis: worst")
        for size in self.request.vessels:
            seconds = size * self.request.seconds_a_vessel
            names = [f"genmb-{size}-{number}" for number in range(1, 5)]
            gaps = [
                self.gap(name, self.solved(name, "correcher-brkga", time_limit=seconds)) for name in names
            ]
            figures = (f"{each:.1f}%" for each in (mean(gaps), *THESIS_GAPS[size]))
            row(size, f"{seconds:g}", ", ".join(f"{gap:.1f}%" for gap in gaps), *figures)

    def times(self):
        heading("solver", "instance", "iterations", "our seconds", "reported seconds", "times faster")
        for solver, name, iterations, reported in REPORTED_TIMES:
            seconds = self.solved(name, solver, iterations=iterations).seconds
            row(
                f"`{solver}`",
                name,
                iterations,
                f"{seconds:.2f}",
                f"{reported:,.0f}",
                f"{reported / seconds:,.0f}",
            )

    def constructors(self):
        heading("constructor", "cost of multiquay-20 in order of arrival", "seconds")
        project = self.project("multiquay-20")
        optimise(project, "correcher-brkga", iterations=1)  # compiles and loads what they need
        for constructor in Constructor:
            began = time.perf_counter()
            plan = solve_by_rules(problem_for(project), Run(iterations=1), constructor).plan
            seconds = time.perf_counter() - began
            row(constructor.name, f"{check(replace(project, plan=plan)).cost:,.0f}", f"{seconds:.3f}")


def main():
    tables = ("families", "gaps", "times", "constructors")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=Path("../shared/benchmarks"))
    parser.add_argument("--tables", nargs="+", choices=tables, default=tables)
    parser.add_argument("--time-limit", type=float, default=15, help="for the families")
    parser.add_argument("--vessels", type=int, nargs="+", choices=THESIS_GAPS, default=list(THESIS_GAPS))
    parser.add_argument(
        "--seconds-a-vessel", type=float, default=0.4, help="for the gaps; the thesis takes 1"
    )
    request = parser.parse_args()
    for table in request.tables:
        getattr(Tables(request), table)()
        print()


if __name__ == "__main__":
    main()
