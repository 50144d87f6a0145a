import argparse
from pathlib import Path
from typing import Any

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.export import day_argument
from berthplanner.cli.force import add_force
from berthplanner.files.disk import write_atomically
from berthplanner.files.outputs import LOOK_BACK, require_replaceable
from berthplanner.files.project_file import load_project
from berthplanner.model.errors import InputError
from berthplanner.model.words import one_line


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "look-back", help="report planned against actual for the calls that have sailed"
    )
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument(
        "out", type=Path, nargs="?", metavar="OUT", help="a workbook (.xlsx) with every grouping"
    )
    parser.add_argument(
        "--by", choices=("month", "line", "service", "berth"), default="month", help="what to print"
    )
    day: dict[str, Any] = {"type": day_argument, "metavar": "YYYY-MM-DD"}
    parser.add_argument("--from", dest="first_day", help="the first day of berthing", **day)
    parser.add_argument("--to", dest="last_day", help="the last day, included", **day)
    add_force(parser)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    from berthplanner.analysis.look_back import Grouping, look_back

    if request.out:
        if request.out.suffix.lower() != ".xlsx":
            raise InputError(
                f"{request.out.name} cannot be written: the report is a workbook. End its name in .xlsx."
            )
        require_replaceable(request.out, LOOK_BACK, request.force)
    project = load_project(request.project)
    report = look_back(project, request.first_day, request.last_day)
    if not report.records:
        days = " on those days" if request.first_day or request.last_day else ""
        raise InputError(
            f"{request.project.name} has no call that berthed{days} and has sailed. Set its now, or import a history."
        )
    table = [[request.by.capitalize(), "Calls", *(each.heading for each in report.measures)]]
    for group in (*report.groups[Grouping(request.by)], report.total):
        cells = []
        for measure in report.measures:
            planned, actual = map(measure.text, group.figures[measure.key])
            cells.append(f"{actual or '-'} ({planned})" if planned else actual)
        table.append([one_line(group.name)[:30], f"{group.calls:,}", *cells])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for name, *figures in table:
        print(name.ljust(widths[0]), *map(str.rjust, figures, widths[1:]), sep="  ")
    print(report.basis)
    if report.total.issued:
        print("Planned figures are in brackets.")
    if request.out:
        from berthplanner.files.exporting.look_back_workbook import look_back_workbook

        write_atomically(request.out, look_back_workbook(report, project.terminal))
        print(f"Wrote {request.out}.")
    return DONE
