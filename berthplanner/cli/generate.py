import argparse
from pathlib import Path

from berthplanner.cli.exit_status import DONE
from berthplanner.cli.force import add_force
from berthplanner.cli.parameters import add_set_option, given_values, print_parameters
from berthplanner.files.disk import write_atomically
from berthplanner.files.outputs import INSTANCE, require_replaceable
from berthplanner.files.project_file import SUFFIX, save_project
from berthplanner.model.errors import InputError
from berthplanner.model.words import counted


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("generate", help="draw a benchmark instance by a paper's recipe")
    parser.add_argument("family", help="see `berthplanner families`")
    parser.add_argument("out", type=Path, help="an instance (.json) or a project (.berth) to write")
    parser.add_argument("--vessels", type=int, metavar="N", help="default: about 20")
    parser.add_argument("--seed", type=int, default=0, metavar="K")
    add_set_option(parser, "a parameter of the recipe; `berthplanner families NAME` lists them")
    add_force(parser)
    parser.set_defaults(run=run)
    listing = commands.add_parser("families", help="list the families that `generate` draws")
    listing.add_argument("name", nargs="?", help="list this one's parameters")
    listing.set_defaults(run=list_families)


def run(request: argparse.Namespace) -> int:
    from berthplanner.files.instances.converting import project_from_instance
    from berthplanner.files.instances.recipes.families import generate, instance_bytes

    is_project = request.out.suffix.lower() == SUFFIX
    if is_project and request.out.is_file() and not request.force:
        raise InputError(f"{request.out} exists already. Give another name, or replace it with --force.")
    require_replaceable(request.out, INSTANCE, request.force)
    instance = generate(request.family, request.vessels, request.seed, given_values(request.parameters))
    try:
        project = project_from_instance(instance)
    except InputError as error:
        raise InputError(f"These settings give an instance that cannot be used. {error}") from None
    if is_project:
        save_project(project, request.out)
    else:
        write_atomically(request.out, instance_bytes(instance))
    print(
        f"Written to {request.out}: {request.family}, {counted(len(project.calls), 'vessel')}, seed {request.seed}"
    )
    return DONE


def list_families(request: argparse.Namespace) -> int:
    from berthplanner.files.instances.recipes.families import FAMILIES, family_named

    for family in [family_named(request.name)] if request.name else FAMILIES:
        print(f"{family.name:<13} {family.summary}")
        if request.name:
            print_parameters(family.parameters)
    return DONE
