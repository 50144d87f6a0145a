import argparse
import sys
from datetime import date
from pathlib import Path
from typing import Any

from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.cli.force import add_force
from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.edition import Edition, edition_of
from berthplanner.files.exporting.formats import (
    DRAWN,
    FORMATS,
    MOST_DAYS_PER_PAGE,
    PAPERS,
    data_file,
    format_of,
)
from berthplanner.files.outputs import EXPORTS, TEMPLATE, require_replaceable
from berthplanner.files.project_file import load_project
from berthplanner.model.errors import InputError
from berthplanner.model.words import counted


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("export", help="save the plan as a document, picture, table or calendar")
    parser.add_argument("project", type=Path, metavar="PROJECT", help="a project (.berth)")
    parser.add_argument(
        "out", type=Path, metavar="OUT", help=f"its ending gives the format: {' '.join(FORMATS)}"
    )
    add_page_options(parser)
    add_force(parser)
    parser.set_defaults(run=run)

    template = commands.add_parser("template", help="write an empty schedule to fill in and import")
    template.add_argument("out", type=Path, metavar="OUT", help="ending in .xlsx or .csv")
    add_force(template)
    template.set_defaults(run=_write_template)


def add_page_options(parser: argparse.ArgumentParser) -> None:
    day: dict[str, Any] = {"type": day_argument, "metavar": "YYYY-MM-DD"}
    parser.add_argument("--from", dest="first_day", help="the first day (default: the plan's)", **day)
    parser.add_argument("--to", dest="last_day", help="the last day, included (default: the plan's)", **day)
    parser.add_argument(
        "--paper", type=str.upper, choices=PAPERS, default="A4", help="for a PDF (default: A4)"
    )
    parser.add_argument(
        "--days-per-page", type=int, metavar="N", help="for a PDF (default: as many as can be read)"
    )


def _write_template(request: argparse.Namespace) -> int:
    from berthplanner.files.exporting.template import template_bytes

    data = template_bytes(request.out.suffix)
    require_replaceable(request.out, TEMPLATE, request.force)
    write_atomically(request.out, data)
    print(f"Wrote an empty schedule to {request.out}.")
    return DONE


def run(request: argparse.Namespace) -> int:
    suffix = format_of(request.out)
    require_days_per_page(request)
    require_replaceable(request.out, EXPORTS[suffix], request.force)
    edition = edition_of(load_project(request.project), request.first_day, request.last_day)
    warnings: list[str] = []
    write_atomically(request.out, file_contents(edition, suffix, request, warnings))
    print(f"Wrote {counted(len(edition.visits), 'visit')}, {edition.period_text}, to {request.out}.")
    return finish(edition, warnings)


def require_days_per_page(request: argparse.Namespace) -> None:
    if request.days_per_page is not None and not 1 <= request.days_per_page <= MOST_DAYS_PER_PAGE:
        raise InputError(f"{request.days_per_page} days cannot go on a page. Give 1 to {MOST_DAYS_PER_PAGE}.")


def file_contents(edition: Edition, suffix: str, request: argparse.Namespace, warnings: list[str]) -> bytes:
    """Adds to `warnings` what it finds."""
    data, font_warning = (
        drawn(edition, suffix, request.paper, request.days_per_page)
        if suffix in DRAWN
        else (data_file(edition, suffix), "")
    )
    warnings.append(font_warning)
    return data


def finish(edition: Edition, warnings: list[str]) -> int:
    for warning in filter(None, dict.fromkeys(warnings)):
        print(f"Warning: {warning}", file=sys.stderr)
    if edition.faults:
        print(f"Warning: The period has {edition.faults}. `berthplanner check` says more.", file=sys.stderr)
    return FAULTY if edition.faults else DONE


def day_argument(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a day. Write it as 2027-03-01.") from None


def drawn(
    edition: Edition, suffix: str, paper: str = "A4", days_per_page: int | None = None
) -> tuple[bytes, str]:
    """The file, and any warning about fonts."""
    try:
        from berthplanner.ui.publishing.offscreen import draw_offscreen
    except ImportError as error:
        raise InputError(
            f"Drawing a {suffix} file needs Qt, which did not load ({error}). "
            "Install the system libraries that the README lists, or export xlsx, csv or ics."
        ) from None
    return draw_offscreen(edition, suffix, paper, days_per_page)
