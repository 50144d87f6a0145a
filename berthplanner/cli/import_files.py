import argparse
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("import", help="read a schedule or a tide table")
    kinds = parser.add_subparsers(metavar="KIND", required=True)

    calls = _add_kind(kinds, "calls", "read a schedule; with --into, add new calls and update known ones")
    calls.add_argument(
        "--port", help="keep the rows of this port or terminal, as the file names it, or `all`"
    )
    calls.add_argument("--unit", choices=("m", "ft"), help="of lengths and drafts that state none")
    calls.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=ROLE",
        help="say what a column holds, by its heading or number, as in Barco=name or 3=eta",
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
    tides.add_argument(
        "--unit", choices=("m", "ft", "cm"), help="of the heights; a unit stated in the file wins"
    )
    tides.add_argument(
        "--datum-offset",
        type=float,
        default=0.0,
        metavar="METRES",
        help="how far the table's datum lies above chart datum",
    )
    tides.set_defaults(run=_run_tides)


def _add_kind(kinds: argparse._SubParsersAction, name: str, summary: str) -> argparse.ArgumentParser:
    parser = kinds.add_parser(name, help=summary, description=summary)
    parser.add_argument("table", type=Path, help="CSV, TSV, text, xlsx, xls, ods or JSON")
    parser.add_argument("--into", type=Path, metavar="PROJECT", help="the project to change")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--date-order", choices=("dmy", "mdy", "ymd"), help="where the dates do not show it")
    parser.add_argument("--sheet", default="", help="of a workbook with several")
    parser.add_argument("--encoding", default="", help="such as cp949, where the guess is wrong")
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
