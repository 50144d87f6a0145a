"""Passes a change on to every visit, or to every layout rule."""

from collections.abc import Callable
from dataclasses import replace
from typing import cast

from berthplanner.model.layout import BerthUse, Blocking, Exclusion
from berthplanner.model.plan import Plan, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal


def change_plans(project: Project, change: Callable[[Plan], Plan]) -> Project:
    """The plan and the published plan alike."""
    published = project.published and replace(project.published, plan=change(project.published.plan))
    return replace(project, plan=change(project.plan), published=published)


def change_visits(project: Project, change: Callable[[Visit], Visit]) -> Project:
    return change_plans(project, lambda plan: replace(plan, visits=tuple(map(change, plan.visits))))


def change_uses(terminal: Terminal, change: Callable[[BerthUse], BerthUse | None]) -> Terminal:
    """None stands for a use that can no longer occur.

    A rule applies only while all its uses hold, so it goes too. Without that use it would forbid more.
    """

    def changed(uses: tuple[BerthUse, ...]) -> tuple[BerthUse, ...]:
        new = tuple(map(change, uses))
        return () if None in new else cast(tuple[BerthUse, ...], new)

    exclusions = (changed(rule.uses) for rule in terminal.exclusions)
    blockings = (changed((rule.blocked, *rule.by)) for rule in terminal.blockings)
    return replace(
        terminal,
        exclusions=tuple(Exclusion(uses) for uses in exclusions if uses),
        blockings=tuple(Blocking(uses[0], uses[1:]) for uses in blockings if uses),
    )
