"""The papers' formulations, with the engine alone."""

from dataclasses import replace

import highspy
import pytest

from berthplanner import InputError, optimise
from berthplanner.model.calls import PlaceTerms
from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact.exporting import model_file
from berthplanner.solve.exact.plain.fitting import paper_for
from berthplanner.solve.exact.plain.parameters import Paper
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.solver import Status
from tests.generated import drawn
from tests.harbour import at, call, project, quay, visit
from tests.solve.exact.proofs import prove


def plainly(case, solver="milp", **parameters):
    return optimise(case, solver, plain=True, parameters=parameters, time_limit=600, threads=1)


def optimum_of(model, path):
    path.write_bytes(model.content)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    return highs.getInfo().objective_function_value


def queue(**changes):
    """Room for one. Short goes first: she costs 1, and Long 10 for waiting and 5."""
    return project([call("Long"), call("Short", moves=50)], quays=(quay(length_m=200, cranes=2, **changes),))


@pytest.mark.parametrize(
    ("paper", "family", "vessels", "recipe"),
    [
        (Paper.CORRECHER_3, "multiquay", 6, {"last_arrival": 5, "quays": 2}),
        (Paper.CORRECHER_4, "count", 5, {"last_arrival": 8}),
        (Paper.CORRECHER_5, "genmb", 3, {"last_arrival": 2}),
        (Paper.CORRECHER_8, "irregular", 10, {"last_arrival": 3}),
        (Paper.JIAO, "tidal", 2, {"quay_length": 8, "cranes": 6}),
        (Paper.MA, "quarter", 3, {"berths": 2, "cranes": 5}),
        (Paper.TANG, "productivity", 4, {"last_arrival": 10}),
    ],
)
def test_each_papers_model_has_the_optimum_of_ours(paper, family, vessels, recipe):
    case = drawn(family, vessels, 1, **recipe)
    problem, result = build_problem(case), plainly(case)
    assert paper_for(problem) is paper
    assert result.status is Status.OPTIMAL and result.verdict.is_valid
    assert result.verdict.cost == result.bound == pytest.approx(prove(problem).rank.cost)


def test_the_inequalities_add_rows_and_keep_the_optimum():
    """Three want one spot at once, on a quay that holds two."""
    calls = [call(name, places=(PlaceTerms("North", 100),)) for name in "ABC"]
    case = project(calls, quays=(quay(cranes=6, crane_policy=CranePolicy.COUNT),))
    full, bare = plainly(case), plainly(case, inequalities=False)
    assert full.verdict.cost == bare.verdict.cost > 0
    rows = [model_file(case, ".lp", None, True, {"only_family": each}).constraints for each in range(6)]
    least = model_file(case, ".lp", None, True, {"inequalities": "off"}).constraints
    assert min(rows) > least
    assert rows[0] - least == sum(each - least for each in rows[1:])


def test_a_sequence_that_cannot_be_numbered_is_cut_off():
    """Low ends as High begins, and Middle is beside both: never over 3 cranes at once, but 2 + 1 + 2 in a row."""

    def lying(name, position_m, eta, moves, cranes):
        places = (PlaceTerms("North", position_m),)
        return call(name, eta, moves=moves, min_cranes=cranes, max_cranes=cranes, places=places)

    calls = [lying("Low", 0, 0, 100, 2), lying("Middle", 200, 0, 100, 1), lying("High", 400, 2, 100, 2)]
    case = project(calls, quays=(quay(length_m=600, cranes=3),))
    by_cuts = plainly(case, "milp-cuts")
    assert by_cuts.status is Status.OPTIMAL and by_cuts.verdict.is_valid
    assert by_cuts.counts["cuts"] >= 6
    assert by_cuts.verdict.cost == plainly(case).verdict.cost == 8 + 2 * 11


def test_a_horizon_that_is_too_short_proves_nothing():
    result = plainly(queue(), horizon=4)
    assert (result.status, result.project.plan.visits) == (Status.UNKNOWN, ())


def test_calls_that_cannot_all_be_planned_are_called_infeasible():
    case = queue()
    case = replace(case, calls=tuple(replace(each, latest_departure=at(4)) for each in case.calls))
    assert plainly(case).status is Status.INFEASIBLE


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_an_exported_model_says_whether_it_is_whole(suffix, tmp_path):
    case = queue(crane_policy=CranePolicy.COUNT)
    whole, trimmed = model_file(case, suffix, plain=True), model_file(case, suffix)
    assert b"whole model of Correcher 2017, chapter 4" in whole.content
    assert b"trimmed: a short search found a plan that costs 16" in trimmed.content
    assert [optimum_of(each, tmp_path / f"model{suffix}") for each in (whole, trimmed)] == [16, 16]


@pytest.mark.parametrize(
    ("case", "options", "message"),
    [
        (project([call("A"), call("B")], [visit("A", pinned=True)]), {}, "does not model pinned"),
        (project([call("A")], mooring_min=60), {}, "chapter 5.*does not model mooring"),
        (queue(), {"formulation": "jiao"}, "Jiao.*does not model fixed crane groups"),
        (queue(), {"solver": "fcfs"}, "fcfs has no plain formulation"),
    ],
)
def test_what_no_paper_models_is_refused_by_name(case, options, message):
    with pytest.raises(InputError, match=message):
        plainly(case, **options)
