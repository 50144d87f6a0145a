"""The relaxations' bounds never exceed a plan's cost, and their plans keep the rules."""

import random
from dataclasses import replace

import pytest

from berthplanner import check, optimise
from berthplanner.model.layout import BerthUse, Exclusion
from berthplanner.model.places import Berth, Closure
from berthplanner.solve import auto
from berthplanner.solve.compiled import compiling
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import plan_from_placements
from berthplanner.solve.search.packing.tables import pack
from berthplanner.solve.search.relaxation.pricing import pricing_of
from berthplanner.solve.search.solving import Search
from berthplanner.solve.search.spanning import Spanning
from berthplanner.solve.search.worker import Worker
from berthplanner.solve.solver import Run
from tests.harbour import at, call, project
from tests.random_projects import random_project


@pytest.fixture(scope="module", autouse=True)
def kernels():
    compiling.prepare(compiling.SEARCH).join()


def priced(given):
    """The best plan that a short search finds, and the relaxation after some hundreds of rounds."""
    with Search(build_problem(given), Run(threads=1, iterations=3000)) as search:
        search.follow()
    if search.best.missing:
        return search, None
    worker = Worker(search.problem, pack(search.problem), 0)
    pricing = pricing_of(worker, search.best)
    for _ in range(8):
        pricing.ascend(1.05 * search.best.cost + 1)  # a higher aim, so that a false bound would show
    return search, pricing


def at_berths(seed, calls=10, **changes):
    draw = random.Random(seed)
    vessels = [
        call(
            f"V{n}",
            draw.randint(0, 5),
            handling_min=60 * draw.randint(1, 7),
            length_m=draw.choice((100, 200)),
            priority=draw.choice((1, 2)),
        )
        for n in range(calls)
    ]
    return project(vessels, quays=(), berths=tuple(Berth(f"B{n}") for n in range(3)), **changes)


IN_A_ROW = tuple(Exclusion((BerthUse(f"B{n}", 150), BerthUse(f"B{n + 1}"))) for n in range(2))


@pytest.mark.parametrize("batch", range(3))
def test_the_bound_is_never_above_a_plan(batch):
    raised = 0
    for seed in range(40 * batch, 40 * batch + 40):
        given = random_project(seed, calls=5 + seed % 5, harbour=seed % 3 == 0)
        search, pricing = priced(given) if build_problem(given).jobs else (None, None)
        if pricing:
            assert pricing.bound <= search.best.cost + 1e-6, seed
            raised += pricing.bound > search.bound + 1
    assert raised > 10


def test_at_one_berth_the_bound_is_that_of_the_shortest_first():
    calls = [call(name, handling_min=60 * hours) for name, hours in (("A", 3), ("B", 1), ("C", 2))]
    _, pricing = priced(project(calls, quays=(), berths=(Berth("B0"),)))
    assert pricing.bound == pytest.approx(10 * (0 + 1 + 3) + (1 + 3 + 6), rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_sequences_keep_the_rules_and_come_near_the_bound(seed):
    closures = (Closure("B1", at(4), at(9)),) * (seed % 2)
    given = at_berths(seed, closures=closures, turnaround_min=60 * (seed % 3 == 0))
    search, pricing = priced(given)
    pricing.build_sequences(pricing.mean_starts().argsort())
    pricing.anneal_sequences(30_000, 10, 0.1)
    verdict = check(replace(given, plan=plan_from_placements(search.problem, pricing.sequenced())))
    assert verdict.is_valid and verdict.cost == pytest.approx(pricing.sequenced_cost)
    assert 0.9 * verdict.cost <= pricing.bound <= min(verdict.cost, search.best.cost) + 1e-6


@pytest.mark.parametrize("seed", range(4))
def test_berths_that_a_long_vessel_spans_are_searched_as_a_quay(seed):
    given = at_berths(seed, 5, exclusions=IN_A_ROW)
    assert len(Spanning(build_problem(given)).problem.lanes) == 1
    search, pricing = priced(given)
    verdict = check(replace(given, plan=search.plan(search.best)))
    assert verdict.is_valid and verdict.cost == optimise(given, "cpsat").verdict.cost >= pricing.bound - 1e-6


def test_other_exclusions_are_searched_as_they_are():
    apart = (Exclusion((BerthUse("B0", 150), BerthUse("B2"))),)
    problem = build_problem(at_berths(0, exclusions=apart))
    assert Spanning(problem).problem is problem


def test_the_plan_is_kept_if_the_prover_cannot_load(monkeypatch):
    monkeypatch.setattr(auto, "_PROVING", "no_such_module")
    monkeypatch.setattr(auto, "_LEAST_SECONDS_TO_LOAD", 0)
    monkeypatch.setattr(auto, "_LATEST_START_SHARE", 0)
    result = optimise(project([call(name) for name in "ABCDE"]), time_limit=0.6)
    assert result.verdict.is_valid
