"""The exact solvers as the window and the command line use them."""

import threading
from contextlib import closing

import highspy
import pytest

from berthplanner import InputError, load_project, optimise, save_project
from berthplanner.cli.main import main
from berthplanner.model.places import Closure
from berthplanner.solve.exact import milp
from berthplanner.solve.exact.attempts import Method
from berthplanner.solve.exact.engines import engine_named, installed_engines
from berthplanner.solve.exact.exporting import model_file
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.solver import Status
from tests.harbour import at, call, project, quay, visit
from tests.shared_files import INSTANCES, best_cost, needs_shared
from tests.solve.exact.proofs import prove

SOLVERS = ("cpsat", "milp", "milp-cuts")


def week():
    """After Pinned and the closure, Short goes first at hour 6: 4 + (50 + 6) + (70 + 15)."""
    calls = [call("Pinned"), call("Long", moves=400), call("Short", 1, moves=50)]
    closure = Closure("North", at(4), at(6))
    return project(calls, [visit("Pinned", pinned=True)], quays=(quay(length_m=200),), closures=(closure,))


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_best_plan_is_proved_around_pins_and_closures(solver):
    result = optimise(week(), solver, time_limit=600)
    assert (result.status, result.verdict.cost, result.bound) == (Status.OPTIMAL, 145, 145)
    assert result.verdict.is_valid


def test_calls_that_cannot_all_be_planned_are_called_infeasible():
    calls = [call(name, latest_departure=at(5)) for name in ("Aurora", "Boreas")]
    result = optimise(project(calls, quays=(quay(length_m=200),)), "cpsat", time_limit=600)
    assert result.status is Status.INFEASIBLE
    assert len(result.project.plan.visits) == len(result.verdict.unplanned) == 1


@pytest.mark.parametrize("solver", SOLVERS[:2])
def test_stop_keeps_the_plan_and_claims_no_proof(solver):
    calls = [
        call(f"Vessel {n}", n % 7, moves=100 + 37 * (n % 11), length_m=100 + 50 * (n % 4)) for n in range(40)
    ]
    stop = threading.Event()
    result = optimise(
        project(calls), solver, time_limit=600, stop=stop, progress=lambda update: update.bound and stop.set()
    )
    assert result.status is Status.FEASIBLE
    assert result.verdict.is_valid
    assert 0 < result.bound < result.verdict.cost


def test_a_model_that_is_too_large_is_refused_with_its_size():
    large = project([call(f"Vessel {n}", n) for n in range(600)])
    with pytest.raises(InputError, match=r"600 calls would have about 722,400 variables.*Use auto"):
        optimise(large, "milp")
    with pytest.raises(InputError, match="600 calls"):
        model_file(large, ".lp")


def test_an_engine_that_is_not_installed_is_refused():
    assert installed_engines()[0] == engine_named(None) == engine_named("highs") == "HiGHS"
    with pytest.raises(InputError, match=r"“Abacus” is not installed. Choose one of HiGHS"):
        optimise(week(), "milp", engine="Abacus")


def test_another_engine_proves_the_same():
    if not any("CBC" in name for name in installed_engines()):
        pytest.skip("CBC is not installed")
    with closing(milp.Milp(engine_named("cbc"), 1, 0)) as cbc:
        assert prove(build_problem(week()), Method(cbc, milp.STYLE), start=[]).rank.cost == pytest.approx(141)


@pytest.mark.parametrize("name", ["week.lp", "week.MPS"])
def test_the_exported_model_has_the_best_plans_cost_as_its_optimum(name, tmp_path):
    save_project(week(), tmp_path / "week.berth")
    assert main(["export-model", str(tmp_path / "week.berth"), str(tmp_path / name)]) == 0
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str((tmp_path / name).rename(tmp_path / f"read-{name.lower()}")))
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(145)


def test_export_names_what_is_wrong(tmp_path, capsys):
    save_project(project(), tmp_path / "empty.berth")
    for name, words in (("model.txt", "End the file's name in .lp or .mps"), ("model.lp", "no call to plan")):
        assert main(["export-model", str(tmp_path / "empty.berth"), str(tmp_path / name)]) == 2
        assert words in capsys.readouterr().err
        assert not (tmp_path / name).exists()


@needs_shared
@pytest.mark.parametrize("name", ["count-20", "genpk-20-1", "productivity-24"])
def test_known_optima_are_proved(name):
    result = optimise(load_project(INSTANCES[name]), "cpsat", time_limit=600, threads=1)
    assert (result.status, result.verdict.cost, result.bound) == (Status.OPTIMAL, *[best_cost(name)] * 2)
