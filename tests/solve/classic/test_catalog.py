"""What holds for all of the papers' heuristics."""

import threading
from dataclasses import replace

import pytest

from berthplanner.files.instances.converting import project_from_instance
from berthplanner.files.instances.plans import visits_as_json
from berthplanner.model.errors import InputError
from berthplanner.model.places import Berth, Crane, CranePolicy
from berthplanner.rules.checker import check
from berthplanner.solve.classic.catalog import SOLVERS
from berthplanner.solve.optimising import optimise
from tests.harbour import call, project, quay
from tests.shared_files import instance, needs_shared, referee
from tests.solve.classic.projects import projects_for

NAMES = [solver.name for solver in SOLVERS]


def harbour_for(name, calls):
    """Two places side by side, with four cranes."""
    if name == "ma-3lga":
        berths = (Berth("B1", "North", 0), Berth("B2", "North", 250))
        return project(
            calls, quays=(quay(crane_policy=CranePolicy.VARIABLE, continuous=False),), berths=berths
        )
    policy = CranePolicy.VARIABLE if name.startswith("jiao") else CranePolicy.FIXED
    return project(calls, quays=(quay(length_m=400, crane_policy=policy),))


@pytest.mark.parametrize("name", NAMES)
def test_a_short_call_overtakes_long_ones(name):
    calls = [call("Long", moves=500), call("Longer", moves=600), call("Short", moves=50, max_cranes=2)]
    result = optimise(harbour_for(name, calls), name, iterations=25)
    assert result.verdict.is_valid
    assert result.verdict.cost == 10 * 1 + (1 + 11 + 12)  # one long call waits an hour for the short one


@pytest.mark.parametrize("name", NAMES)
def test_plans_keep_the_rules_and_cost_what_was_reported(name):
    planned = 0
    for case in projects_for(name, 25):
        reports = []
        result = optimise(case, name, iterations=2, threads=1, progress=reports.append)
        assert not result.verdict.violations
        last = [report for report in reports if report.cost is not None][-1]
        assert last.cost == pytest.approx(result.verdict.cost)
        assert last.plan().visits == result.project.plan.visits
        planned += len(result.verdict.unplanned) <= len(optimise(case, "fcfs").verdict.unplanned)
    assert planned >= 23


@pytest.mark.parametrize("name", NAMES)
def test_a_seed_and_iterations_give_one_plan_on_any_number_of_threads(name):
    calls = [call(f"V{n}", n, moves=50 + 70 * (n % 5), length_m=150 + 50 * (n % 2)) for n in range(20)]
    case = harbour_for(name, calls)
    if name == "correcher-brkga":  # calls far apart keep its models small
        case = harbour_for(
            name, [replace(each, eta=each.eta + 600 * (n // 4)) for n, each in enumerate(calls)]
        )
    one, two = (optimise(case, name, iterations=3, seed=-7, threads=threads) for threads in (1, 2))
    assert one.project.plan == two.project.plan
    assert one.iterations == 3


@pytest.mark.parametrize("name", NAMES)
def test_stop_ends_an_endless_run_and_keeps_its_plan(name):
    stop, case = threading.Event(), harbour_for(name, [call(f"V{n}", n) for n in range(6)])
    optimise(case, name, iterations=1)  # so that the first report is not the one made while compiling
    result = optimise(case, name, iterations=10**12, stop=stop, progress=lambda report: stop.set())
    assert check(result.project).is_valid


@pytest.mark.parametrize("name", NAMES)
def test_a_rule_that_is_not_modelled_is_named(name):
    case = harbour_for(name, [call("A")])
    short_reach = replace(case.terminal.quays[0], cranes=(Crane("QC1", 0, 100), Crane("QC2")))
    with pytest.raises(InputError, match=f"{name} does not model crane reach"):
        optimise(replace(case, terminal=replace(case.terminal, quays=(short_reach,))), name)


@needs_shared
@pytest.mark.parametrize(
    ("name", "family", "iterations"),
    [
        ("priority-rules", "multiquay-40", 25),
        ("correcher-ga", "multiquay-20", 20),
        ("correcher-brkga", "count-20", 5),
        ("correcher-brkga", "genmb-20-2", 5),
        ("tang-lns", "productivity-24", 500),
        ("jiao-ga", "tidal-20", 10),
        ("jiao-hpso", "tidal-20", 10),
        ("jiao-hsa", "tidal-20", 50),
        ("ma-3lga", "quarter-60", 5),
    ],
)
def test_the_referee_accepts_a_plan_as_good_as_first_come_first_served(name, family, iterations):
    case = project_from_instance(instance(family))
    result = optimise(case, name, iterations=iterations)
    assert referee().judge(instance(family), {"visits": visits_as_json(result.project)}) == (
        result.verdict.cost,
        [],
    )
    assert result.verdict.cost <= optimise(case, "fcfs", time_limit=600).verdict.cost
