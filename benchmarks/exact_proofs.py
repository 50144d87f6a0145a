"""Which instances an exact solver proves, and how fast. The referee judges every plan.

    python benchmarks/exact_proofs.py [--solver cpsat|milp|milp-cuts] [--only PATTERN…] [--cap SECONDS]

By default it runs the instances that the solver should prove: 60 s for up to 30 vessels and 300 s for
more with cpsat, and 300 s with the MILP solvers.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from fnmatch import fnmatch
from pathlib import Path

TARGETS = {
    "milp": ("genmb-20-*", "genpk-20-*", "count-20", "multiquay-20", "tidal-6"),
    "milp-cuts": ("genmb-20-*",),
}
SMALL = 30  # vessels


def solve(path, solver, limit, folder):
    """The plan as the command line writes it, and whether the referee accepts it."""
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "plan.json")
        command = ["solve", str(path), "--solver", solver, "--time-limit", str(limit), "--out", str(out)]
        done = subprocess.run(
            [sys.executable, "-m", "berthplanner", *command], capture_output=True, text=True
        )
        if not out.exists():
            sys.exit(f"{path.stem}: {done.stderr}")
        judged = subprocess.run([sys.executable, folder / "referee.py", path, out], capture_output=True)
        return json.loads(out.read_text(encoding="utf-8")), judged.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=Path("../shared/benchmarks"))
    parser.add_argument("--solver", default="cpsat", choices=("cpsat", *TARGETS))
    parser.add_argument("--only", nargs="+", metavar="PATTERN", help="such as 'genmb-30-*'; proven or not")
    parser.add_argument("--cap", type=float, default=300, metavar="SECONDS", help="the longest time limit")
    request = parser.parse_args()
    patterns = request.only or TARGETS.get(request.solver)
    with (request.folder / "reference.csv").open(encoding="utf-8") as file:
        rows = [
            row
            for row in csv.DictReader(file)
            if (
                any(fnmatch(row["instance"], each) for each in patterns)
                if patterns
                else row["proven"] == "yes"
            )
        ]
    proved, faults = {True: [], False: []}, 0
    for row in rows:
        name, best, is_small = row["instance"], int(row["best"]), int(row["vessels"]) <= SMALL
        limit = min(request.cap, 60 if is_small and request.solver == "cpsat" else 300)
        plan, is_valid = solve(
            next(request.folder.glob(f"*/{name}.json")), request.solver, limit, request.folder
        )
        status, bound = plan["status"], plan["bound"] or 0
        if not is_valid or bound > best or (row["proven"] == "yes" and plan["cost"] < best):
            status, faults = "**wrong**", faults + 1
        proved[is_small].append(status == "optimal")
        print(
            f"{name}: {status}, cost {plan['cost']:,}, bound {bound:,.0f}, {plan['seconds']:.1f} s",
            file=sys.stderr,
        )
    small, large = (f"{sum(each)} of {len(each)}" for each in proved.values())
    print(f"`{request.solver}` proved {small} with up to {SMALL} vessels and {large} with more,", end=" ")
    print(f"in at most {request.cap:g} s each. Wrong plans or bounds: {faults}.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
