"""What scripts rely on. Names may be added here, but none may change or go."""

import inspect
import re
from dataclasses import fields

import pytest

import berthplanner
from berthplanner.cli.main import main
from berthplanner.solve.registry import SOLVERS
from tests.harbour import call, project

_IMPORTING = "--into --json --date-order --sheet --encoding --timezone --unit"
FLAGS = {
    "open": "--example",
    "new": "--quay --cranes --timezone --example --force",
    "import calls": f"{_IMPORTING} --port --column --as-plan --cancel-gone --overwrite",
    "import tides": f"{_IMPORTING} --datum-offset",
    "solve": "--solver --time-limit --iterations --seed --threads --keep-close --engine --out",
    "check": "--plan --json",
    "export": "--from --to --paper --days-per-page",
    "compare": "--solvers --time-limit --seed --threads",
    "template": "",
    "export-model": "",
    "solvers": "",
    "compile": "",
}
PARAMETERS = {
    "load_project": "path",
    "save_project": "project path",
    "check": "project",
    "optimise": "project solver time_limit iterations seed threads only keep_close engine stop progress",
}
SOLVER_NAMES = (
    "auto search cpsat milp milp-cuts fcfs priority-rules correcher-ga correcher-brkga tang-lns "
    "jiao-ga jiao-hpso jiao-hsa ma-3lga"
)


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command, capsys):
    with pytest.raises(SystemExit) as ending:
        main([*command.split(), "--help"])
    assert ending.value.code == 0
    listed = re.findall(r"^  (--[\w-]+)", capsys.readouterr().out, re.MULTILINE)
    assert set(FLAGS[command].split()) <= set(listed)


def test_the_solvers_keep_their_names():
    assert set(SOLVER_NAMES.split()) <= {solver.name for solver in SOLVERS}


def test_the_package_keeps_its_names_and_parameters():
    assert {*PARAMETERS, "InputError", "__version__"} <= set(berthplanner.__all__)
    assert issubclass(berthplanner.InputError, ValueError)
    for name, parameters in PARAMETERS.items():
        present = list(inspect.signature(getattr(berthplanner, name)).parameters)
        assert present[: len(parameters.split())] == parameters.split()


def test_a_result_keeps_its_fields():
    result = berthplanner.optimise(project([call("Aurora")]), "fcfs")
    assert {"project", "verdict", "status", "bound", "seconds", "iterations"} <= {
        f.name for f in fields(result)
    }
    verdict = result.verdict
    assert (result.status, verdict.cost, verdict.is_valid) == ("feasible", 4, True)
    assert verdict.violations == verdict.warnings == verdict.unplanned == ()
