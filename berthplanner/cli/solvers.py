import argparse

from berthplanner.cli.exit_status import DONE
from berthplanner.solve.registry import SOLVERS


def register(commands: argparse._SubParsersAction) -> None:
    commands.add_parser("solvers", help="list the solvers").set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    for solver in SOLVERS:
        print(f"{solver.name:<16} {solver.summary}")
    return DONE
