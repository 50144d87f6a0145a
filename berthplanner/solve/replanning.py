"""Which calls a run may move, and what ties them to where they are."""

from collections.abc import Collection

from berthplanner.model.project import Project
from berthplanner.solve.gridding import build_problem
from berthplanner.solve.problem import Problem


def problem_for(project: Project, only: Collection[str] | None = None, keep_close: bool = False) -> Problem:
    return build_problem(project, only, project.settings.buffer_min)
