import argparse
import sys
from pathlib import Path

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.export import add_page_options, file_contents, finish, require_days_per_page
from berthplanner.cli.force import add_force
from berthplanner.files.exporting.estimates import estimate_warnings
from berthplanner.files.exporting.formats import ISSUED_FORMATS, format_of
from berthplanner.files.exporting.issuing import (
    IssueChoices,
    is_own_file,
    next_edition,
    require_a_plan,
    with_revision,
    write_files,
)
from berthplanner.files.exporting.mail_text import mail_text
from berthplanner.files.exporting.revisions.changes import change_lines, compare_revisions, tally_text
from berthplanner.files.exporting.revisions.revision_list import revision_text
from berthplanner.files.outputs import EXPORTS, require_replaceable
from berthplanner.files.project_file import load_project, read_project, save_project
from berthplanner.model.errors import InputError
from berthplanner.model.revisions import Recipient


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("publish", help="issue the next revision, and record it in the project")
    parser.add_argument("project", type=Path, metavar="PROJECT", help="a project (.berth)")
    parser.add_argument(
        "out",
        type=Path,
        nargs="+",
        metavar="OUT",
        help=f"its ending gives the format: {' '.join(ISSUED_FORMATS)}",
    )
    recipient = parser.add_mutually_exclusive_group()
    recipient.add_argument("--line", default="", metavar="NAME", help="only this line's calls")
    recipient.add_argument("--agent", default="", metavar="NAME", help="only this agent's calls")
    add_page_options(parser)
    add_force(parser)
    parser.set_defaults(run=_publish)

    parser = commands.add_parser("revisions", help="list the revisions that were issued, or compare two")
    parser.add_argument("project", type=Path, metavar="PROJECT", help="a project (.berth)")
    parser.add_argument("numbers", type=int, nargs="*", metavar="N", help="two revisions to compare")
    parser.set_defaults(run=_revisions)


def _publish(request: argparse.Namespace) -> int:
    suffixes = [format_of(path, ISSUED_FORMATS) for path in request.out]
    require_days_per_page(request)
    project, fingerprint = read_project(request.project)
    if fingerprint is None:
        raise InputError(
            f"{request.project.name} is a benchmark instance, which keeps no revisions. Name a .berth file, "
            "or use `export`."
        )
    require_a_plan(project)
    for path, suffix in zip(request.out, suffixes, strict=True):
        if path.exists() and path.samefile(request.project):
            raise InputError(f"{path} is the project itself. Give another name.")
        require_replaceable(path, EXPORTS[suffix], request.force or is_own_file(project, path))
    choices = IssueChoices(
        tuple(request.out),
        Recipient(request.line.strip(), request.agent.strip()),
        request.first_day,
        request.last_day,
        request.paper,
        request.days_per_page,
    )
    edition = next_edition(project, choices)
    for warning in estimate_warnings(edition):
        print(f"Warning: {warning}", file=sys.stderr)
    warnings: list[str] = []
    files = write_files(choices.paths, lambda suffix: file_contents(edition, suffix, request, warnings))
    names = ", ".join(map(str, request.out))
    try:
        save_project(with_revision(project, edition, choices, files), request.project)
    except InputError as error:
        raise InputError(f"{error} The revision was not recorded, so do not send {names}.") from None
    print(f"Issued revision {edition.issue.number} to {names}.\n\n{mail_text(edition)}", end="")
    return finish(edition, warnings)


def _revisions(request: argparse.Namespace) -> int:
    if len(request.numbers) not in (0, 2):
        raise InputError("Give two revision numbers to compare them, or none to list them all.")
    project = load_project(request.project)
    clock = project.terminal.clock
    if request.numbers:
        earlier, later = sorted(request.numbers)
        changes = compare_revisions(project, earlier, later)
        lines = [f"From revision {earlier} to {later}: {tally_text(changes)}.", *change_lines(changes, clock)]
    else:
        lines = [revision_text(each, clock) for each in project.revisions] or [
            "No revision has been issued yet."
        ]
    print("\n".join(lines))
    return DONE
