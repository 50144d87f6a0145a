import argparse

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.parameters import print_parameters
from berthplanner.solve.registry import SOLVERS, solver_named


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("solvers", help="list the solvers, or one solver's parameters")
    parser.add_argument("name", nargs="?", help="list this one's parameters, for --set")
    parser.set_defaults(run=run)


def run(request: argparse.Namespace) -> int:
    if request.name is None:
        for solver in SOLVERS:
            print(f"{solver.name:<16} {solver.summary}")
        return DONE
    solver = solver_named(request.name)
    for title, variant in ((solver.name, solver), (f"{solver.name} --plain", solver.plain)):
        if variant:
            print(f"{title}: {variant.summary}")
            print_parameters(variant.parameters)
    return DONE
