"""The MILP engines that PuLP finds on this computer."""

import warnings
from functools import cache

from berthplanner.model.errors import InputError

DEFAULT_ENGINE = "HiGHS"


@cache
def installed_engines() -> tuple[str, ...]:
    """By PuLP's names, the default first. The first call imports PuLP: keep it off the window's thread."""
    import pulp

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        found = pulp.listSolvers(onlyAvailable=True)
    return (DEFAULT_ENGINE, *sorted(set(found) - {DEFAULT_ENGINE}))


def engine_named(name: str | None) -> str:
    """A plain name such as `cbc` or `gurobi` is enough."""
    wanted = (name or DEFAULT_ENGINE).strip().casefold()
    if wanted == DEFAULT_ENGINE.casefold():
        return DEFAULT_ENGINE
    installed = installed_engines()
    same = (each for each in installed if each.casefold() == wanted)
    akin = (each for each in installed if wanted in each.casefold().split("_"))
    if found := next(same, None) or next(akin, None):
        return found
    raise InputError(f"The MILP engine “{name}” is not installed. Choose one of {', '.join(installed)}.")
