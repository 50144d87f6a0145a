"""The kernels run with bounds checks here: see conftest."""

import threading
from dataclasses import replace

import pytest

from berthplanner import check, load_project, optimise
from berthplanner.files.instances.plans import visits_as_json
from berthplanner.model.calls import PlaceTerms
from berthplanner.model.layout import BerthUse, Blocking
from berthplanner.model.places import Berth
from berthplanner.solve.compiled import compiling
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.search.solving import Search
from berthplanner.solve.solver import Run
from tests.enumeration import TooMany, best_by_enumeration, without_shared_gangs
from tests.harbour import at, call, project, visit
from tests.random_projects import random_project
from tests.shared_files import INSTANCES, best_cost, instance, needs_shared, referee


@pytest.fixture(scope="module", autouse=True)
def kernels():
    compiling.prepare(compiling.SEARCH).join()


def searched(start, iterations=2000, **options):
    return optimise(start, "search", iterations=iterations, **{"threads": 1, **options})


@pytest.mark.parametrize("batch", range(4))
def test_plans_pass_the_rules_at_the_cost_that_the_search_believes(batch):
    for seed in range(60 * batch, 60 * batch + 60):
        start = random_project(seed, calls=4 + seed % 9, harbour=seed % 2)
        problem = build_problem(start)
        if not problem.jobs:
            continue
        with Search(problem, Run(seed=seed, threads=2, iterations=1500)) as search:
            search.follow()
        plan = search.plan(search.best)
        verdict = check(replace(start, plan=plan))
        assert not verdict.violations, seed
        if not search.best.missing:
            believed = search.best.cost + problem.cost_offset + check(start).cost
            assert verdict.cost == pytest.approx(believed, abs=1e-4), seed
        assert set(start.plan.visits) <= set(plan.visits), seed  # they are all pinned


@pytest.mark.parametrize("batch", range(3))
def test_tiny_cases_reach_the_optimum_found_by_enumeration(batch):
    compared = 0
    for seed in range(20 * batch, 20 * batch + 20):
        start = without_shared_gangs(random_project(seed, calls=3, on_grid=True, harbour=seed % 3 == 0))
        try:
            best = check(best_by_enumeration(start, most_trials=4000))
        except TooMany:
            continue
        compared += 1
        assert searched(start, 4000).verdict.rank == pytest.approx(best.rank), seed
    assert compared >= 10


def test_the_same_seed_threads_and_iterations_give_the_same_plan():
    start = replace(project(), calls=tuple(call(f"V{n}", n % 7, moves=100 + 50 * (n % 5)) for n in range(25)))
    first, again, other = (searched(start, 3000, threads=2, seed=seed) for seed in (1, 1, 2))
    assert first.project.plan == again.project.plan != other.project.plan
    assert first.iterations == 3000


def test_a_blocked_vessel_is_planned_around_a_pinned_blocker():
    calls = [
        call("Aurora", handling_min=240, places=(PlaceTerms("Inner"),)),
        call("Boreas", handling_min=240),
    ]
    blocker = visit("Boreas", 2.5, place="Outer", count=0, pinned=True)
    layout = {
        "berths": (Berth("Inner"), Berth("Outer")),
        "blockings": (Blocking(BerthUse("Inner"), (BerthUse("Outer"),)),),
    }
    planned = searched(project(calls, [blocker], quays=(), **layout)).project.plan.by_call()["Aurora"]
    assert (planned.start, planned.end, planned.leave) == (at(0), at(4), at(7))


def test_where_only_one_fits_the_higher_priority_is_planned():
    calls = [
        call(name, length_m=400, latest_departure=at(5), priority=weight)
        for name, weight in (("Low", 1), ("High", 3))
    ]
    [left] = searched(project(calls)).verdict.unplanned
    assert left.call == "Low"
    assert "latest departure" in left.reason


def test_a_long_plan_is_searched_in_blocks_by_all_threads():
    calls = tuple(
        call(f"V{n}", 5 * (n // 2), length_m=300, moves=200 if n % 2 == 0 else 50) for n in range(400)
    )
    result = searched(replace(project(), calls=calls), 60_000, threads=2)
    assert result.verdict.is_valid
    assert result.verdict.cost == 200 * (1 + 10 + 5)  # in each pair the short call goes first


def test_stop_keeps_the_best_plan_so_far():
    stop = threading.Event()
    start = project([call(f"V{n}") for n in range(12)])
    assert optimise(
        start, "search", time_limit=3600, stop=stop, progress=lambda _: stop.set()
    ).verdict.is_valid


def test_auto_stops_once_it_has_proved_its_plan():
    result = optimise(project([call(f"V{n}") for n in range(3)]), time_limit=120)
    assert (result.status, result.bound, result.verdict.cost) == ("optimal", 56, 56)  # one waits 4 h


def test_auto_keeps_a_hand_plan_that_the_grid_cannot_match():
    start = project([call("Aurora", 0.25)], [visit("Aurora", 0.25)])
    assert optimise(start, iterations=100).project.plan == start.plan


def test_only_the_chosen_calls_move():
    start = project(
        [call("Aurora"), call("Boreas"), call("Cirrus")], [visit("Aurora", 9), visit("Boreas", 20)]
    )
    planned = searched(start, only=["Boreas"]).project.plan.by_call()
    assert {name: each.start for name, each in planned.items()} == {"Aurora": at(9), "Boreas": at(0)}


@needs_shared
@pytest.mark.parametrize("name", [name for name in INSTANCES if "gen" not in name or name.endswith("-1")])
def test_the_referee_accepts_the_plan(name):
    result = searched(load_project(INSTANCES[name]), 3000)
    assert referee().judge(instance(name), {"visits": visits_as_json(result.project)}) == (
        result.verdict.cost,
        [],
    )


@needs_shared
@pytest.mark.parametrize(
    "name", ["count-20", "genpk-20-1", "irregular-30", "multiquay-20", "quarter-8", "tidal-6"]
)
def test_small_instances_reach_their_optimum(name):
    assert searched(load_project(INSTANCES[name]), 60_000).verdict.cost == best_cost(name)
