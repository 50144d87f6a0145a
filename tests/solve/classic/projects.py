"""Random projects, less the rules that one solver does not model."""

from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Plan
from berthplanner.rules.checker import check
from berthplanner.solve.grid.features import Feature
from berthplanner.solve.registry import solver_named
from berthplanner.solve.replanning.opening import problem_for
from tests.random_projects import random_project


def projects_for(name, count, calls=8, on_grid=False):
    solver, seed = solver_named(name), 0
    while count:
        project = _trimmed(random_project(seed, calls, on_grid), solver.models)
        seed += 1
        if project.terminal.place_names and not check(project).violations:
            problem = problem_for(project)
            if len(problem.jobs) > 2 and not solver.refusal(problem):
                count -= 1
                yield project


def _trimmed(project, models):
    terminal = project.terminal
    berths = terminal.berths if Feature.BERTHS in models else ()
    quays = tuple(
        _trimmed_quay(quay, models) for quay in terminal.quays[: 1 + (Feature.SEVERAL_QUAYS in models)]
    )
    terminal = replace(terminal, quays=quays, berths=berths, spacings=(), exclusions=(), blockings=())
    places = set(terminal.place_names)
    terminal = replace(
        terminal,
        shifts=terminal.shifts if Feature.GANGS in models else (),
        closures=tuple(
            each for each in terminal.closures if each.place in places | {quay.name for quay in quays}
        ),
    )
    calls = (
        replace(call, places=tuple(p for p in call.places if p.place in places)) for call in project.calls
    )
    pins = (visit for visit in project.plan.visits if Feature.PINS in models and visit.place in places)
    return replace(project, terminal=terminal, calls=tuple(calls), plan=Plan(tuple(pins)))


def _trimmed_quay(quay, models):
    policy = CranePolicy.FIXED if quay.crane_policy is CranePolicy.VARIABLE else quay.crane_policy
    return replace(
        quay,
        continuous=Feature.CONTINUOUS_QUAY in models,
        cranes=tuple(replace(crane, reach_from_m=None, reach_to_m=None, outages=()) for crane in quay.cranes),
        crane_policy=CranePolicy.VARIABLE if Feature.VARYING_GROUPS in models else policy,
        max_crane_change=quay.max_crane_change if Feature.CHANGE_LIMIT in models else None,
        slowdown_per_m=quay.slowdown_per_m if Feature.SLOWDOWN in models else 0.0,
    )
