"""Scenarios are whole projects. One is open; it holds the others, which are put aside."""

from dataclasses import replace
from itertools import count

from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_SCENARIOS
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.words import one_line

LONGEST_NAME = 60


def scenario_names(project: Project) -> list[str]:
    """All of them, in an order that does not depend on which is open."""
    return sorted((each.scenario_name for each in (project, *project.scenarios)), key=name_key)


def scenario_named(project: Project, name: str) -> Project:
    """That scenario on its own."""
    for each in (project, *project.scenarios):
        if each.scenario_name == name:
            return replace(each, scenarios=())
    raise InputError(f"There is no scenario “{name}”. Choose one of {', '.join(scenario_names(project))}.")


def fresh_scenario_name(project: Project) -> str:
    taken = set(map(name_key, scenario_names(project)))
    return next(name for number in count(1) if name_key(name := f"Trial {number}") not in taken)


def copy_scenario(project: Project, name: str) -> Project:
    """Put the open scenario aside, and open a copy of its plan and data."""
    if len(project.scenarios) >= MOST_SCENARIOS:
        raise InputError(f"A project can keep {MOST_SCENARIOS} scenarios aside. Delete one first.")
    aside = (*project.scenarios, _put_aside(project))
    return replace(project, scenario_name=usable_name(project, name), scenarios=aside)


def switch_scenario(project: Project, name: str) -> Project:
    chosen = scenario_named(project, name)
    if name == project.scenario_name:
        return project
    others = tuple(each for each in project.scenarios if each.scenario_name != name)
    return _opened(chosen, project, (*others, _put_aside(project)))


def rename_scenario(project: Project, name: str, new_name: str) -> Project:
    renamed = replace(scenario_named(project, name), scenario_name=usable_name(project, new_name, name))
    if name == project.scenario_name:
        return replace(renamed, scenarios=project.scenarios)
    return replace(
        project, scenarios=tuple(renamed if s.scenario_name == name else s for s in project.scenarios)
    )


def delete_scenario(project: Project, name: str) -> Project:
    """Deleting the open one opens the one that was put aside last."""
    scenario_named(project, name)
    if name != project.scenario_name:
        return replace(project, scenarios=tuple(s for s in project.scenarios if s.scenario_name != name))
    if not project.scenarios:
        raise InputError(f"“{name}” is the only scenario, and a project needs one. Copy it first.")
    return _opened(project.scenarios[-1], project, project.scenarios[:-1])


def _put_aside(project: Project) -> Project:
    return replace(project, scenarios=(), revisions=(), history=())


def _opened(chosen: Project, was_open: Project, aside: tuple[Project, ...]) -> Project:
    """What has been issued, and what is past, is the same whichever scenario is open."""
    return replace(chosen, scenarios=aside, revisions=was_open.revisions, history=was_open.history)


def usable_name(project: Project, name: str, instead_of: str | None = None) -> str:
    name = one_line(name)
    if not name:
        raise InputError("The name is empty. Give the scenario a name.")
    if len(name) > LONGEST_NAME:
        raise InputError(f"The name is too long. Keep it to {LONGEST_NAME} characters.")
    if any(name_key(each) == name_key(name) for each in scenario_names(project) if each != instead_of):
        raise InputError(f"There is a scenario “{name}” already. Give another name.")
    return name
