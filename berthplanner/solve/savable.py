"""Keeps a solver's plan within a project's limits, so that whatever can be planned can be saved."""

from dataclasses import replace

from berthplanner.model import limits
from berthplanner.model.plan import Plan, Unplanned
from berthplanner.model.project import Project

_TOO_LATE = "She would leave after 2099, or over 10 years after the project begins. Check her ETA and work."


def with_savable_plan(project: Project, plan: Plan) -> Project:
    last = min(_beginning(project, plan) + limits.LONGEST_PERIOD, limits.LAST_INSTANT - 1)
    if late := dict.fromkeys(visit.call for visit in plan.visits if visit.leave > last):
        plan = plan.without(late)
        plan = replace(plan, unplanned=(*plan.unplanned, *(Unplanned(call, _TOO_LATE) for call in late)))
    if any(len(each.reason) > limits.LONGEST_TEXT for each in plan.unplanned):
        cut = (replace(each, reason=each.reason[-limits.LONGEST_TEXT :]) for each in plan.unplanned)
        plan = replace(plan, unplanned=tuple(cut))
    return replace(project, plan=plan)


def _beginning(project: Project, plan: Plan) -> int:
    published = project.published.plan.visits if project.published else ()
    moments = [visit.start for visit in (*plan.visits, *published)]
    moments += (min(call.eta, call.arrival) for call in project.calls if not call.cancelled)
    return min([*moments, project.now or limits.LAST_INSTANT])
