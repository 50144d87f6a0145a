import argparse
import os
from dataclasses import replace
from pathlib import Path

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.table_options import add_schedule_options
from berthplanner.files.examples import EXAMPLES, load_example
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal, with_new_defaults


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "new", help="make a project from a schedule, with one quay, or from an example"
    )
    parser.add_argument("project", type=Path, help="the file to make (.berth)")
    parser.add_argument(
        "--from", dest="table", type=Path, metavar="TABLE", help="a schedule: take its berths and its calls"
    )
    parser.add_argument("--quay", type=float, metavar="METRES", help="the quay's length")
    parser.add_argument("--cranes", type=int, metavar="N", help="0 for a quay without cranes")
    parser.add_argument("--timezone", metavar="ZONE", help="such as Europe/Madrid (default: UTC)")
    parser.add_argument("--example", metavar="NAME", help=", ".join(example.name for example in EXAMPLES))
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    parser.add_argument(
        "--listed-berths-only",
        action="store_true",
        help="a vessel may lie only at the berth that is listed for her",
    )
    add_schedule_options(parser)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    if os.path.exists(request.project) and not request.force:
        raise InputError(f"{request.project} exists already. Give another name, or replace it with --force.")
    if request.table and request.example is None:
        from berthplanner.cli import new_from_schedule

        if (request.quay, request.cranes) != (None, None):
            _require_quay(request)
        return new_from_schedule.run(request, _name(request))
    save_project(_one_quay(request) if request.example is None else _example(request), request.project)
    print(f"Written to {request.project}")
    return DONE


def _example(request: argparse.Namespace) -> Project:
    if (request.table, request.quay, request.cranes, request.timezone) != (None, None, None, None):
        raise InputError(
            "An example has its own terminal. Leave out --from, --quay, --cranes and --timezone."
        )
    return load_example(request.example)


def _require_quay(request: argparse.Namespace) -> None:
    if request.quay is None or request.cranes is None:
        others = "neither" if request.table else "--from TABLE, or --example NAME"
        raise InputError(f"Give both --quay METRES and --cranes N, or {others}.")
    if not 0 <= request.cranes <= MOST_CRANES_ON_A_QUAY:
        raise InputError(f"A quay cannot have {request.cranes} cranes. Give 0 to {MOST_CRANES_ON_A_QUAY}.")


def _name(request: argparse.Namespace) -> str:
    return os.fsencode(request.project.stem).decode(errors="replace").strip() or "Terminal"


def _one_quay(request: argparse.Namespace) -> Project:
    _require_quay(request)
    terminal = one_quay_terminal(_name(request), request.quay, request.cranes, request.timezone or "UTC")
    return Project(replace(with_new_defaults(terminal), listed_berths_only=request.listed_berths_only))
