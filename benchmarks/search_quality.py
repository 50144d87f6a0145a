"""How close a solver comes to the best known costs, by family. The referee judges every plan.

    python benchmarks/search_quality.py [FOLDER] [--time-limit S] [--seeds N] [--only PATTERN…] [--each]

Runs go through `optimise`, as the window's do, one at a time.
"""

import argparse
import csv
import importlib.util
import json
import math
import resource
import sys
from dataclasses import dataclass
from fnmatch import fnmatch
from itertools import groupby
from pathlib import Path
from statistics import fmean, median

from berthplanner import load_project, optimise
from berthplanner.files.instances.plans import visits_as_json
from berthplanner.solve.compiled.compiling import SEARCH, compile_here


@dataclass
class Trial:
    row: dict
    cost: float
    bound: float | None
    is_optimal: bool
    seconds: float
    seconds_to_first: float
    seconds_to_best: float
    peak_mb: float

    @property
    def gap(self):
        return 100 * (self.cost / float(self.row["best"]) - 1)

    @property
    def bound_share(self):
        return (self.bound or 0) / self.cost

    @property
    def family(self):
        return self.row["instance"].split("-")[0]


def load_referee(folder):
    path = next(each / "referee.py" for each in (folder, folder / "..") if (each / "referee.py").exists())
    spec = importlib.util.spec_from_file_location("referee", path)
    referee = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(referee)
    return referee


def peak_megabytes():
    """Of this process so far."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def run_trial(row, seed, request, referee):
    [path] = request.folder.rglob(f"{row['instance']}.json")
    seen = []
    result = optimise(
        load_project(path),
        request.solver,
        time_limit=request.time_limit,
        seed=seed,
        progress=lambda update: update.cost is None or seen.append((update.seconds, update.cost)),
    )
    cost, faults = referee.judge(json.loads(path.read_text()), {"visits": visits_as_json(result.project)})
    if faults or cost != result.verdict.cost:
        sys.exit(f"{row['instance']}, seed {seed}: the referee says {cost}, {faults[:3]}")
    if result.bound is not None and result.bound > min(cost, float(row["best"])) + 1e-6:
        sys.exit(f"{row['instance']}, seed {seed}: the bound {result.bound} is above a known plan")
    seen.append((result.seconds, cost))
    reached = next((seconds for seconds, each in seen if each <= float(row["best"]) + 1e-6), math.inf)
    is_optimal = result.status == "optimal"
    return Trial(row, cost, result.bound, is_optimal, result.seconds, seen[0][0], reached, peak_megabytes())


def print_families(trials):
    print(
        "| family | optimum known | runs | reach `best` | mean gap | worst gap | proved "
        "| median bound | median s to `best` | peak MB |"
    )
    print("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|")

    def kind(trial):
        return trial.family, trial.row["proven"]

    for (family, proven), group in groupby(sorted(trials, key=kind), kind):
        runs = list(group)
        gaps, to_best = [each.gap for each in runs], median(each.seconds_to_best for each in runs)
        print(
            f"| {family} | {proven} | {len(runs)} | {sum(gap <= 0 for gap in gaps)} | {fmean(gaps):+.2f}% "
            f"| {max(gaps):+.2f}% | {sum(each.is_optimal for each in runs)} "
            f"| {median(each.bound_share for each in runs):.0%} | {f'{to_best:.2f}' if to_best < math.inf else '–'} "
            f"| {max(each.peak_mb for each in runs):.0f} |"
        )


def print_summary(trials, limit):
    print(f"\nMean gap {fmean(each.gap for each in trials):+.2f}% over {len(trials)} runs.")
    print(f"Longest run {max(each.seconds for each in trials):.2f} s of {limit:g} s.")
    print(f"Slowest first plan {max(each.seconds_to_first for each in trials):.2f} s.")
    if proven := [each.gap for each in trials if each.row["proven"] == "yes"]:
        print(f"Known optimum reached in {proven.count(0)} of {len(proven)} runs; worst {max(proven):+.2f}%.")
    if shares := [each.bound_share for each in trials if not each.is_optimal]:
        print(
            f"Without a proof, the bound is {median(shares):.0%} of the cost in the median, and {min(shares):.0%} at least."
        )
    for column, words in (("published", "the published value"), ("cpsat_30s", "plain CP-SAT after 30 s")):
        known = [each for each in trials if each.row.get(column, "").isdigit() and each.row["proven"] == "no"]
        for name, sign in (("Better", -1), ("Worse", 1)):
            found = [each for each in known if (each.cost - int(each.row[column])) * sign > 0]
            listed = ", ".join(
                f"{each.row['instance']} {each.cost:.0f} ({each.row[column]})" for each in found
            )
            print(
                f"{name} than {words}, where unproven, in {len(found)} of {len(known)}: {listed or 'none'}."
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=Path("../shared/benchmarks"))
    parser.add_argument("--solver", default="auto")
    parser.add_argument("--time-limit", type=float, default=10, metavar="S")
    parser.add_argument("--seeds", type=int, default=3, metavar="N")
    parser.add_argument("--only", nargs="+", default=["*"], metavar="PATTERN", help="such as 'genmb-50-*'")
    parser.add_argument(
        "--proven", choices=("yes", "no"), help="only instances with, or without, a known optimum"
    )
    parser.add_argument("--most-vessels", type=int, default=sys.maxsize, metavar="N")
    parser.add_argument("--each", action="store_true", help="print every run, to standard error")
    request = parser.parse_args()
    with (request.folder / "reference.csv").open(encoding="utf-8") as file:
        rows = [
            row
            for row in csv.DictReader(file)
            if any(fnmatch(row["instance"], pattern) for pattern in request.only)
            and request.proven in (None, row["proven"])
            and int(row["vessels"]) <= request.most_vessels
        ]
    compile_here(SEARCH)
    referee, trials = load_referee(request.folder), []
    for row in sorted(rows, key=lambda row: int(row["vessels"])):
        for seed in range(request.seeds):
            trials.append(trial := run_trial(row, seed, request, referee))
            if request.each:
                figures = f"{trial.gap:+.2f}% {trial.cost:.0f}, bound {trial.bound}, {trial.seconds:.2f} s"
                print(
                    f"{row['instance']:<22} {figures}, best at {trial.seconds_to_best:.2f}", file=sys.stderr
                )
    print_families(trials)
    print_summary(trials, request.time_limit)


if __name__ == "__main__":
    main()
