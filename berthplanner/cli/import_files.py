import argparse
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from berthplanner.cli.table_options import FORMATS, add_schedule_options, add_table_options


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "import", help="read a schedule, a tide table, past calls or a list of vessels"
    )
    kinds = parser.add_subparsers(metavar="KIND", required=True)

    calls = _add_kind(kinds, "calls", "read a schedule; with --into, add new calls and update known ones")
    add_schedule_options(calls)
    calls.add_argument(
        "--add-berths", action="store_true", help="add the berths that are new to the terminal"
    )
    calls.add_argument("--as-plan", action="store_true", help="make the schedule's berths and times the plan")
    calls.add_argument("--cancel-gone", action="store_true", help="cancel the calls that it no longer lists")
    calls.add_argument("--overwrite", action="store_true", help="take its values even over the planner's own")
    calls.add_argument(
        "--now",
        default="",
        metavar="TIME",
        help="in place of the now that its statuses propose: ISO 8601, `clock`, or `keep` for the project's own",
    )
    calls.set_defaults(run=_run_calls)

    tides = _add_kind(kinds, "tides", "read tide heights: a series, or high and low waters")
    add_table_options(tides)
    tides.add_argument("--sheet", default="", help="of a workbook with several")
    tides.add_argument(
        "--unit", choices=("m", "ft", "cm", "mm"), help="of the heights; a unit stated in the file wins"
    )
    tides.add_argument(
        "--datum-offset",
        type=float,
        default=0.0,
        metavar="METRES",
        help="how far the table's datum lies above chart datum",
    )
    tides.set_defaults(run=_run_tides)

    history = _add_kind(kinds, "history", "read past calls to learn from; none is added to the plan")
    add_schedule_options(history)
    history.set_defaults(run=_run_history)

    vessels = _add_kind(kinds, "vessels", "fill the vessel register from a list that has no times")
    add_schedule_options(vessels)
    vessels.add_argument("--overwrite", action="store_true", help="take its sizes even over the register's")
    vessels.set_defaults(run=_run_vessels)


def _add_kind(kinds: argparse._SubParsersAction, name: str, summary: str) -> argparse.ArgumentParser:
    parser = kinds.add_parser(name, help=summary, description=summary)
    parser.add_argument("table", type=Path, help=FORMATS)
    parser.add_argument("--into", type=Path, metavar="PROJECT", help="the project to change")
    parser.add_argument("--timezone", default="", metavar="ZONE", help="of times without an offset")
    return parser


@contextmanager
def _without_cycle_search() -> Iterator[None]:
    """A large table makes a million objects and no cycles, and Python would search them again and again."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_without_cycle_search()
def _run_calls(request: argparse.Namespace) -> int:
    from berthplanner.cli.import_calls import run

    return run(request)


@_without_cycle_search()
def _run_tides(request: argparse.Namespace) -> int:
    from berthplanner.cli.import_tides import run

    return run(request)


@_without_cycle_search()
def _run_history(request: argparse.Namespace) -> int:
    from berthplanner.cli.import_records import run_history

    return run_history(request)


@_without_cycle_search()
def _run_vessels(request: argparse.Namespace) -> int:
    from berthplanner.cli.import_records import run_vessels

    return run_vessels(request)
