import argparse
import os
import shlex
import subprocess
import sys
from pathlib import Path

from berthplanner.cli.console import complain
from berthplanner.cli.exit_status import UNUSABLE
from berthplanner.files.disk import of_any_length
from berthplanner.files.examples import EXAMPLES
from berthplanner.files.resources import resource_path
from berthplanner.libraries import missing_library
from berthplanner.model.errors import InputError


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("open", help="open the window (the default)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "file", nargs="?", type=Path, help="a project (.berth) or a benchmark instance (.json)"
    )
    source.add_argument(
        "--example", choices=[example.name for example in EXAMPLES], help="open a copy of an example"
    )
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    if not _has_display():
        raise InputError(_without_window("There is no display, so the window cannot open."))
    if request.file and not os.path.isfile(of_any_length(request.file)):
        raise InputError(f"There is no file {request.file}. Check the name, or start without one.")
    try:
        from berthplanner.ui.app import run_window
    except ImportError as error:
        cause = missing_library(error) or f"A part of it is missing ({error}). Install Berth Planner again."
        raise InputError(_without_window(f"The window cannot open. {cause}")) from None
    return run_window(request.file, request.example, _give_up)


def _has_display() -> bool:
    return sys.platform in ("win32", "darwin") or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    )


def _give_up(cause: str) -> None:
    """Qt aborts the process as soon as this returns, so it does not."""
    complain(_without_window(f"The window cannot open. {cause}"))
    os._exit(UNUSABLE)


def _without_window(cause: str) -> str:
    example = resource_path("examples", f"{EXAMPLES[0].name}.berth")
    if example.is_relative_to(Path.cwd()):
        example = example.relative_to(Path.cwd())
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    program = os.environ.get("BERTHPLANNER_COMMAND", "berthplanner")
    return f"{cause} To plan an example without the window:\n\n    {program} solve {join([str(example)])}\n"
