"""The checker, the solvers and saving, for a project that nothing has validated yet."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from berthplanner.files import project_file
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules import checker
from berthplanner.scripting.records import sound_project
from berthplanner.solve import optimising

Others = ParamSpec("Others")
Answer = TypeVar("Answer")


def _validating(
    function: Callable[Concatenate[Project, Others], Answer],
) -> Callable[Concatenate[Project, Others], Answer]:
    @wraps(function)
    def validated(project: Project, *others: Any, **named: Any) -> Answer:
        project = sound_project(project)
        if named.get("only") is not None:
            _require_calls(project, named["only"])
        return function(project, *others, **named)

    return validated


def _require_calls(project: Project, only: Any) -> None:
    known = {name for call in project.calls for name in call.visit_ids}
    if isinstance(only, str):
        raise InputError(f"only={only[:60]!r} is text. Give a list of call ids.")
    for name in only:
        if name not in known:
            raise InputError(f"only: no call has the id {repr(name)[:60]}. Give ids, not vessels' names.")


check = _validating(checker.check)
optimise = _validating(optimising.optimise)
save_project = _validating(project_file.save_project)
