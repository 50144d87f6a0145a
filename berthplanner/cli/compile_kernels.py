import argparse

from berthplanner.cli.exit_status import DONE
from berthplanner.model.errors import InputError
from berthplanner.solve.compiled.compiling import compile_here
from berthplanner.solve.registry import SOLVERS


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("compile", help="compile the solvers now, rather than on their first use")
    parser.add_argument("package", nargs="?", help=argparse.SUPPRESS)
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    packages = list(dict.fromkeys(package for solver in SOLVERS for package in solver.kernels))
    if request.package and request.package not in packages:
        raise InputError(
            f"There are no kernels called “{request.package}”. Leave the name out to compile all."
        )
    for package in [request.package] if request.package else packages:
        compile_here(package)
    return DONE
