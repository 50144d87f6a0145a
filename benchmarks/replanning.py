"""Replanning with few changes against planning afresh, after one vessel's ETA slips by 6 hours."""

import argparse
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import mean, median

from busan_month import busan_month

from berthplanner.analysis.differences import Change, plan_differences
from berthplanner.files.project_file import save_project
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.project import Project
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise

ITERATIONS = 200_000


def slipped(project: Project, number: int) -> Project:
    calls = list(project.calls)
    calls[number] = replace(calls[number], eta=calls[number].eta + 6 * HOUR)
    return replace(project, calls=tuple(calls))


def measure(published: Project, numbers: range, stability: float | None) -> str:
    """No stability means planning afresh."""
    moved, far, dearer, seconds, valid = [], 0, [], [], 0
    for number in numbers:
        project = slipped(published, number)
        began = time.perf_counter()
        if stability is None:
            blank = replace(project, plan=project.plan.without(call.id for call in project.calls))
            result = optimise(blank, "search", iterations=ITERATIONS, threads=1)
        else:
            settings = replace(project.settings, stability=stability)
            result = optimise(replace(project, settings=settings), keep_close=True)
        seconds.append(time.perf_counter() - began)
        moves = [each for each in plan_differences(project, result.project) if each.change is Change.MOVED]
        moved.append(len(moves))
        far += sum(abs(each.before.start - published.calls[number].eta) > 3 * DAY for each in moves)
        dearer.append(100 * (result.verdict.cost / check(published).cost - 1))
        valid += result.verdict.is_valid
    name = "afresh" if stability is None else f"keep close, stability {stability:g}"
    return (
        f"| {name} | {valid} of {len(numbers)} | {median(moved):g} | {max(moved)} | {sum(n <= 5 for n in moved)} | "
        f"{far} | {mean(dearer):+.1f}% | {median(seconds):.2f} | {max(seconds):.2f} |"
    )


def command_seconds(project: Project) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "slipped.berth")
        save_project(project, path)
        began = time.perf_counter()
        command = [sys.executable, "-m", "berthplanner", "solve", path, "--keep-close", "--out", path]
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    parser.add_argument("--every", type=int, default=4, help="let every nth vessel slip (default: 4)")
    parser.add_argument(
        "--only-default", action="store_true", help="only keeping close, at the default stability"
    )
    request = parser.parse_args()
    published = optimise(busan_month(request.shared), "search", iterations=ITERATIONS, threads=1).project
    numbers = range(0, len(published.calls), request.every)
    print("| method | valid | median moved | most moved | cases with 5 or fewer | moved, over 3 days away "
          "| mean cost against published | median s | longest s |")  # fmt: skip
    print("|---|" + "--:|" * 8)
    for stability in (0.5,) if request.only_default else (0.9, 0.5, 0.2, None):
        print(measure(published, numbers, stability), flush=True)
    seconds = median(command_seconds(slipped(published, number)) for number in numbers[:3])
    print(f"\nThe whole command `berthplanner solve --keep-close` takes {seconds:.1f} s (median of 3).")


if __name__ == "__main__":
    main()
