"""`--set NAME=VALUE`, and the listing of what can be set."""

import argparse
from collections.abc import Iterable, Sequence

from berthplanner.model.errors import InputError
from berthplanner.solve.parameters import Parameter, written


def add_set_option(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument(
        "--set", action="append", default=[], dest="parameters", metavar="NAME=VALUE", help=meaning
    )


def given_values(assignments: Iterable[str]) -> dict[str, str]:
    values = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not (name.strip() and equals):
            raise InputError(f"--set {assignment} cannot be read. Write it as --set NAME=VALUE.")
        values[name.strip()] = value
    return values


def print_parameters(parameters: Sequence[Parameter]) -> None:
    if not parameters:
        print("  It has no parameters.")
    defaults = [f"{each.name}={written(each.default)}" for each in parameters]
    for default, each in zip(defaults, parameters, strict=True):
        print(f"  {default:<{max(map(len, defaults))}}  {each.meaning} ({each.allowed})")
