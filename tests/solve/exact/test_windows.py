import random

from berthplanner.solve.exact import attempts
from berthplanner.solve.exact.costs import rank_of
from berthplanner.solve.exact.windows import Windows
from berthplanner.solve.grid.gridding import build_problem
from tests.harbour import call, project, quay
from tests.random_projects import random_project
from tests.solve.exact.proofs import first_come, verdict_on


def pairs(days):
    calls = [
        call(f"{name} {day}", 24 * day + eta, moves=moves)
        for day in range(days)
        for name, eta, moves in (("Long", 0, 400), ("Short", 1, 50))
    ]
    return build_problem(project(calls, quays=(quay(length_m=200),)))


def test_a_window_is_improved_once():
    problem = pairs(2)
    windows = Windows(problem)
    better = windows.improve(first_come(problem), [0, 1])
    assert [each.start for each in sorted(better)] == [2, 1, 24, 32]
    assert windows.improve(better, [0, 1]) is None


def test_the_model_is_no_larger_in_a_longer_plan(monkeypatch):
    sizes = []

    class Measured(attempts.Formulation):
        def __init__(self, *given):
            super().__init__(*given)
            sizes.append(self.model.size)

    monkeypatch.setattr(attempts, "Formulation", Measured)
    for problem in (pairs(5), pairs(60)):
        assert Windows(problem).improve(first_come(problem), [4, 5])
    assert len(sizes) == 2
    assert sizes[0] == sizes[1]


def test_windows_keep_every_rule_and_move_nobody_else():
    improved = 0
    for seed in range(16):
        problem = build_problem(random_project(seed, calls=8))
        everyone, windows = range(len(problem.jobs)), Windows(problem)
        before = windows.improve([], everyone[::2], 0.05) or []
        chosen = random.Random(seed).sample(everyone, min(3, len(everyone)))
        if after := windows.improve(before, chosen, 0.05):
            improved += 1
            verdict_on(problem, after)
            assert {each for each in before if each.job not in chosen} <= set(after)
            assert rank_of(problem, everyone, after).beats(rank_of(problem, everyone, before))
    assert improved > 9
