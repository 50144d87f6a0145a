import argparse
from pathlib import Path

from berthplanner.analysis.comparing import Trial, above_best, best_of, compare
from berthplanner.cli.check import amount
from berthplanner.cli.console import show_status
from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.cli.solve import stop_on_interrupt
from berthplanner.files.project_file import load_project
from berthplanner.model.errors import InputError
from berthplanner.solve.optimising import DEFAULT_SECONDS, Result
from berthplanner.solve.registry import SOLVERS

_HEADINGS = ("solver", "cost", "above best", "bound", "time (s)", "status")


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "compare", help="run several solvers, and show each one's cost, bound and time"
    )
    parser.add_argument("file", type=Path, help="a project (.berth) or a benchmark instance (.json)")
    parser.add_argument("--solvers", metavar="A,B,…", help="default: all; see `berthplanner solvers`")
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="S",
        help="for each, in seconds (default: 10)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="K")
    parser.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    project, names = load_project(request.file), [solver.name for solver in SOLVERS]
    if request.solvers is not None:
        names = request.solvers.replace(",", " ").split()
    if not names:
        raise InputError("--solvers names no solver. Give names with commas between them, as in search,fcfs.")
    with stop_on_interrupt() as stop:
        trials = compare(
            project,
            names,
            time_limit=request.time_limit,
            seed=request.seed,
            threads=request.threads,
            stop=stop,
            progress=_show,
        )
    best = best_of(trials)
    if best is None:
        raise InputError(" ".join(dict.fromkeys(trial.reason for trial in trials)))
    _print_table(trials, best)
    return DONE if best.verdict.is_valid else FAULTY


def _show(trial: Trial) -> None:
    figures = [f"{seconds:.1f} s, cost {amount(cost)}" for seconds, cost in trial.curve[-1:]]
    show_status("" if trial.result or trial.reason else " ".join([trial.solver, *figures, trial.note]))


def _print_table(trials: list[Trial], best: Result) -> None:
    rows = [_HEADINGS]
    for trial in trials:
        cost = above = bound = seconds = "-"
        if result := trial.result:
            cost, above = amount(result.verdict.cost), above_best(result, best) or "-"
            bound, seconds = "-" if result.bound is None else amount(result.bound), f"{result.seconds:.1f}"
        rows.append((trial.solver, cost, above, bound, seconds, trial.standing))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *figures, standing in rows:
        print(name.ljust(widths[0]), *map(str.rjust, figures, widths[1:]), standing, sep="  ")
