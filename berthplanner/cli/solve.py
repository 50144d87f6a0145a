import argparse
import json
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from berthplanner.cli.check import amount, print_verdict
from berthplanner.cli.console import show_status
from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.cli.force import add_force
from berthplanner.cli.parameters import add_set_option, given_values
from berthplanner.files.disk import write_atomically
from berthplanner.files.instances.plans import visits_as_json
from berthplanner.files.outputs import INSTANCE_PLAN, PROJECT, require_replaceable
from berthplanner.files.project_file import SUFFIX, read_project, save_project
from berthplanner.model.errors import InputError
from berthplanner.solve.optimising import Result, optimise
from berthplanner.solve.solver import Progress


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("solve", help="plan a project or a benchmark instance")
    parser.add_argument("file", type=Path, help="a project (.berth) or a benchmark instance")
    parser.add_argument("--solver", default="auto", metavar="NAME", help="see `berthplanner solvers`")
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help="in seconds (default: 10; less with --keep-close)"
    )
    parser.add_argument(
        "--iterations", type=int, metavar="N", help="stop after this many, for a repeatable run"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="K")
    parser.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    parser.add_argument(
        "--keep-close", action="store_true", help="replan with few changes to the published plan"
    )
    parser.add_argument(
        "--engine", metavar="NAME", help="for the MILP solvers: another installed PuLP solver"
    )
    parser.add_argument(
        "--plain",
        action="store_true",
        help="for milp and milp-cuts: a paper's formulation and the engine alone",
    )
    add_set_option(parser, "a parameter of the solver; `berthplanner solvers NAME` lists them")
    parser.add_argument(
        "--out", type=Path, metavar="PATH", help="write the planned project, or an instance's plan"
    )
    add_force(parser)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    project, stamp = read_project(request.file)
    is_instance = stamp is None
    if request.out and (request.out.is_dir() or not request.out.resolve().parent.is_dir()):
        raise InputError(f"Cannot write {request.out}. Give a file name in a folder that exists.")
    if is_instance and request.out and request.out.resolve() == request.file.resolve():
        raise InputError(f"The plan would replace the instance {request.out}. Give --out another name.")
    writes_plan = is_instance and request.out and request.out.suffix != SUFFIX
    if request.out:
        require_replaceable(request.out, INSTANCE_PLAN if writes_plan else PROJECT, request.force)
    with stop_on_interrupt() as stop:
        result = optimise(
            project,
            request.solver,
            time_limit=request.time_limit,
            iterations=request.iterations,
            seed=request.seed,
            threads=request.threads,
            keep_close=request.keep_close,
            engine=request.engine,
            plain=request.plain,
            parameters=given_values(request.parameters),
            stop=stop,
            progress=_show if sys.stderr.isatty() else None,
        )
    show_status("")
    if writes_plan:
        _write_plan(result, request.out)
    elif request.out:
        save_project(result.project, request.out)
    print_verdict(result.project, result.verdict)
    bound = "" if result.bound is None else f", no plan on the grid costs under {amount(result.bound)}"
    print(f"Status {result.status} after {result.seconds:.1f} s{bound}")
    if result.counts:
        print("Counted: " + ", ".join(f"{name} {count:,}" for name, count in result.counts.items()))
    print(
        f"Written to {request.out}" if request.out else "Nothing was saved; add --out PATH to keep the plan."
    )
    return DONE if result.verdict.is_valid else FAULTY


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """Ctrl-C sets the event, so that the best plan so far is kept."""
    stop = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, previous)


def _show(progress: Progress) -> None:
    figures = (("cost", progress.cost), ("bound", progress.bound))
    words = [f"{name} {amount(value)}" for name, value in figures if value is not None]
    show_status(" ".join([f"{progress.seconds:.1f} s", *words, progress.note]))


def _write_plan(result: Result, target: Path) -> None:
    cost = result.verdict.cost
    plan = {
        "cost": int(cost) if cost.is_integer() else cost,
        "bound": result.bound,
        "status": result.status.value,
        "seconds": round(result.seconds, 3),
        **({"counts": dict(result.counts)} if result.counts else {}),
        "visits": visits_as_json(result.project),
    }
    write_atomically(target, json.dumps(plan, indent=1).encode())
