import argparse
import os
from pathlib import Path

from berthplanner.cli.exit_status import DONE
from berthplanner.files.examples import EXAMPLES, load_example
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("new", help="make a project with one quay, or copy an example")
    parser.add_argument("project", type=Path, help="the file to make (.berth)")
    parser.add_argument("--quay", type=float, metavar="METRES", help="the quay's length")
    parser.add_argument("--cranes", type=int, metavar="N", help="0 for a quay without cranes")
    parser.add_argument("--timezone", metavar="ZONE", help="such as Europe/Madrid (default: UTC)")
    parser.add_argument("--example", metavar="NAME", help=", ".join(example.name for example in EXAMPLES))
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    project = _one_quay(request) if request.example is None else _example(request)
    if os.path.exists(request.project) and not request.force:
        raise InputError(f"{request.project} exists already. Give another name, or replace it with --force.")
    save_project(project, request.project)
    print(f"Written to {request.project}")
    return DONE


def _example(request: argparse.Namespace) -> Project:
    if (request.quay, request.cranes, request.timezone) != (None, None, None):
        raise InputError("An example has its own terminal. Leave out --quay, --cranes and --timezone.")
    return load_example(request.example)


def _one_quay(request: argparse.Namespace) -> Project:
    if request.quay is None or request.cranes is None:
        raise InputError("Give both --quay METRES and --cranes N, or --example NAME.")
    if not 0 <= request.cranes <= MOST_CRANES_ON_A_QUAY:
        raise InputError(f"A quay cannot have {request.cranes} cranes. Give 0 to {MOST_CRANES_ON_A_QUAY}.")
    name = os.fsencode(request.project.stem).decode(errors="replace").strip() or "Terminal"
    return Project(one_quay_terminal(name, request.quay, request.cranes, request.timezone or "UTC"))
