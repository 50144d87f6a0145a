"""Renames and removes the pools of tugs and pilots, which calls name in their own needs."""

from collections.abc import Mapping
from dataclasses import replace

from berthplanner.model.calls import Call
from berthplanner.model.project import Project


def follow_pools(project: Project, new_names: Mapping[str, str | None]) -> Project:
    """Each call's needs follow a pool to its new name. None stands for a pool that is removed."""

    def followed(call: Call) -> Call:
        if not any(need.pool in new_names for need in call.needs):
            return call
        named = ((need, new_names.get(need.pool, need.pool)) for need in call.needs)
        return replace(
            call, needs=tuple(replace(need, pool=name) for need, name in named if name is not None)
        )

    calls = tuple(map(followed, project.calls))
    return project if calls == project.calls else replace(project, calls=calls)
