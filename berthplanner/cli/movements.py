import argparse
from pathlib import Path

from berthplanner.cli.export import day_argument, drawn, finish
from berthplanner.cli.force import add_force
from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.formats import format_of
from berthplanner.files.exporting.listings.movements import period_movements
from berthplanner.files.exporting.movement_files import (
    MOVEMENT_FORMATS,
    movements_edition,
    movements_file,
    movements_text,
)
from berthplanner.files.outputs import EXPORTS, Output, csv_with, require_replaceable, workbook_with
from berthplanner.files.project_file import load_project
from berthplanner.model.words import counted

_EARLIER_LISTS = {
    ".pdf": EXPORTS[".pdf"].recognises,
    ".xlsx": workbook_with("Movements", "About"),
    ".csv": csv_with("Starts", "Ends", "Movement", "Vessel"),
    ".txt": lambda data: b": movements" in data.partition(b"\n")[0],
}


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("movements", help="list a day's movements for pilots and tugs")
    parser.add_argument("project", type=Path, metavar="PROJECT", help="a project (.berth)")
    parser.add_argument(
        "out", type=Path, nargs="?", metavar="OUT", help=f"{' '.join(MOVEMENT_FORMATS)} (default: print it)"
    )
    day = {"type": day_argument, "metavar": "YYYY-MM-DD"}
    parser.add_argument(
        "--day", "--from", dest="first_day", help="default: today, or the plan's first", **day
    )
    parser.add_argument("--to", dest="last_day", help="the last of several days", **day)
    add_force(parser)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    edition = movements_edition(load_project(request.project), request.first_day, request.last_day)
    if request.out is None:
        print(movements_text(edition), end="")
        return finish(edition, [])
    suffix = format_of(request.out, MOVEMENT_FORMATS)
    require_replaceable(
        request.out, Output("an earlier list of movements", _EARLIER_LISTS[suffix]), request.force
    )
    data, warning = drawn(edition, suffix) if suffix == ".pdf" else (movements_file(edition, suffix), "")
    write_atomically(request.out, data)
    print(
        f"Wrote {counted(len(period_movements(edition)), 'movement')}, {edition.period_text}, to {request.out}."
    )
    return finish(edition, [warning])
