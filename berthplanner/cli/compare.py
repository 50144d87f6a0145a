import argparse
from pathlib import Path

from berthplanner.analysis.comparing import Limits, Trial, above_best, best_of, compare
from berthplanner.cli.check import amount
from berthplanner.cli.console import show_status
from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.cli.force import add_force
from berthplanner.cli.parameters import add_set_option, given_values
from berthplanner.cli.solve import stop_on_interrupt
from berthplanner.cli.tables import print_table
from berthplanner.files.project_file import load_project
from berthplanner.model.errors import InputError
from berthplanner.solve.exact.engines import engine_named
from berthplanner.solve.methods import methods_named
from berthplanner.solve.optimising import DEFAULT_SECONDS, Result
from berthplanner.solve.registry import SOLVERS

_HEADINGS = ("solver", "cost", "above best", "bound", "time (s)", "status")


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "compare",
        help="run several solvers on one file, or a batch of files and seeds",
        description="With several files, --seeds or --out, it runs a batch and prints a summary by family.",
    )
    parser.add_argument(
        "files",
        type=Path,
        nargs="+",
        metavar="FILE",
        help="a project, a benchmark instance, or a folder of them",
    )
    parser.add_argument(
        "--solvers",
        metavar="A,B,…",
        help="default: all; see `berthplanner solvers`. Each may carry settings, as in milp:plain:inequalities=off",
    )
    parser.add_argument("--time-limit", type=float, metavar="S", help="for each, in seconds (default: 10)")
    parser.add_argument(
        "--iterations", type=int, metavar="N", help="stop after this many, for repeatable runs"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="K", help="the first seed")
    parser.add_argument("--seeds", type=int, metavar="N", help="run each solver with so many seeds")
    parser.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    parser.add_argument(
        "--engine", metavar="NAME", help="for the MILP solvers: another installed PuLP solver"
    )
    parser.add_argument(
        "--plain", action="store_true", help="run milp and milp-cuts on the papers' formulations"
    )
    add_set_option(parser, "a parameter, for each solver that has it")
    parser.add_argument(
        "--out",
        type=Path,
        metavar="RESULTS.csv",
        help="add a row for each run; those that it holds are skipped",
    )
    parser.add_argument("--by-size", action="store_true", help="sum up each number of vessels on its own")
    add_force(parser)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    from berthplanner.cli import batch
    from berthplanner.files.batch.inputs import paths_in

    names = [solver.name for solver in SOLVERS]
    if request.solvers is not None:
        names = request.solvers.replace(",", " ").split()
    if not names:
        raise InputError("--solvers names no solver. Give names with commas between them, as in search,fcfs.")
    methods = methods_named(names, request.plain, given_values(request.parameters))
    is_unlimited = request.time_limit is None and request.iterations is None
    seconds = DEFAULT_SECONDS if is_unlimited else request.time_limit
    limits = Limits(
        seconds, request.iterations, request.threads, request.engine and engine_named(request.engine)
    )
    paths = paths_in(request.files)
    if paths != request.files[:1] or request.seeds is not None or request.out:
        return batch.run(request, paths, methods, limits)
    project = load_project(paths[0])
    with stop_on_interrupt() as stop:
        trials = compare(
            project,
            list(map(str, methods)),
            **vars(limits),
            seed=request.seed,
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
    print_table(rows, words=(0, len(_HEADINGS) - 1))
