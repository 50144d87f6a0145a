"""On tiny projects that mix every rule, the exact methods agree with each other and with enumeration."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from berthplanner import optimise
from berthplanner.rules.checker import check
from berthplanner.solve.exact.costs import cost_unit
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.problem import Anchor
from tests.enumeration import TooMany, best_by_enumeration, without_shared_gangs
from tests.random_projects import random_project
from tests.solve.exact.proofs import prove, verdict_on


@pytest.mark.parametrize("seed", range(20))
def test_every_method_finds_the_optimum_of_enumeration(seed, methods):
    project = without_shared_gangs(random_project(seed, calls=3, on_grid=True))
    problem = build_problem(project)
    ranks = [verdict_on(problem, prove(problem, method).placements).rank for method in methods.values()]
    with suppress(TooMany):
        ranks.append(check(best_by_enumeration(project, hours=30, most_trials=20_000)).rank)
    assert all(rank == pytest.approx(ranks[0]) for rank in ranks)


@pytest.mark.parametrize("batch", range(3))
def test_the_search_cpsat_and_enumeration_agree_in_a_harbour(batch):
    enumerated = 0
    for seed in range(10 * batch, 10 * batch + 10):
        project = random_project(seed, calls=3, on_grid=True, harbour=True)
        project = project if seed % 3 == 0 else without_shared_gangs(project)
        project = replace(project, terminal=replace(project.terminal, whole_steps=True))
        proved = optimise(project, "cpsat", threads=1).verdict.rank
        assert optimise(project, "search", iterations=6000, threads=1).verdict.rank == pytest.approx(
            proved
        ), seed
        if without_shared_gangs(project) == project:
            with suppress(TooMany):
                best = check(best_by_enumeration(project, hours=30, most_trials=8000)).rank
                assert best == pytest.approx(proved), seed
                enumerated += 1
    assert enumerated


@pytest.mark.parametrize("seed", range(100, 108))
def test_the_methods_agree_where_times_and_lengths_are_rounded(seed, methods):
    problem = build_problem(random_project(seed, calls=4))
    standings = [prove(problem, method) for method in methods.values()]
    unit = cost_unit(problem, range(len(problem.jobs)))
    for proof_state in standings:
        verdict_on(problem, proof_state.placements)
        assert proof_state.rank == pytest.approx(standings[0].rank)
        assert proof_state.rank.cost == pytest.approx(unit * round(proof_state.rank.cost / unit))


def anchored(problem, seed):
    draw = random.Random(seed)
    jobs = []
    for job in problem.jobs:
        option = draw.choice(job.options)
        x, start = draw.randint(option.x_min, option.x_max), option.earliest + draw.randint(0, 3)
        jobs.append(replace(job, anchor=Anchor(option.place, x, start, draw.choice((0, 400)), 25, 7.5, 90)))
    return replace(problem, jobs=tuple(jobs))


@pytest.mark.parametrize("seed", range(200, 206))
def test_the_methods_agree_on_the_price_of_moving(seed, methods):
    problem = anchored(build_problem(random_project(seed, calls=3, on_grid=True)), seed)
    ranks = [prove(problem, method).rank for method in methods.values()]
    assert all(rank == pytest.approx(ranks[0]) for rank in ranks)
