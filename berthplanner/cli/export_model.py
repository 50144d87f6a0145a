import argparse
from pathlib import Path

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.force import add_force
from berthplanner.cli.parameters import add_set_option, given_values
from berthplanner.files.disk import write_atomically
from berthplanner.files.outputs import MODELS, require_replaceable
from berthplanner.files.project_file import load_project


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser(
        "export-model",
        help="write the MILP of a project as an LP or MPS file",
        description="Writes Berth Planner's own model, trimmed by the cost of a plan that a short search finds.",
    )
    parser.add_argument("file", type=Path, help="a project (.berth) or a benchmark instance")
    parser.add_argument("out", type=Path, help="the file to write: .lp or .mps")
    parser.add_argument("--plain", action="store_true", help="write a paper's own formulation instead, whole")
    add_set_option(parser, "with --plain: a parameter; `berthplanner solvers milp` lists them")
    add_force(parser)
    parser.set_defaults(run=run)
    # Unlisted: the MILP solvers start it, as a frozen build has no other way to run a module.
    commands.add_parser("milp-engine").set_defaults(run=_serve)


def run(request: argparse.Namespace) -> int:
    from berthplanner.solve.exact.exporting import model_file

    if kind := MODELS.get(request.out.suffix.lower()):
        require_replaceable(request.out, kind, request.force)
    parameters = given_values(request.parameters)
    model = model_file(load_project(request.file), request.out.suffix, None, request.plain, parameters)
    assert model
    write_atomically(request.out, model.content)
    print(f"Written to {request.out}: {model.variables:,} variables, {model.constraints:,} constraints")
    print(model.note)
    return DONE


def _serve(request: argparse.Namespace) -> int:
    from berthplanner.solve.exact.engine_process import serve

    serve()
    return DONE
