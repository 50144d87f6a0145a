"""Evens out a what-if sweep: a case must not look worse than a plan that is known to fit it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from berthplanner.analysis.indicators import indicators
from berthplanner.analysis.what_if import Case
from berthplanner.model.plan import Plan
from berthplanner.rules.checker import check


def with_borrowed_plans(cases: Sequence[Case], own_plan: Plan) -> list[Case]:
    """Each case takes the project's own plan, or a neighbour's, where that is valid for it and better."""
    best = [_better_with(case, own_plan) for case in sorted(cases, key=lambda case: case.value)]
    order = range(len(best))
    for lender, borrower in (*pairwise(order), *pairwise(reversed(order))):
        best[borrower] = _better_with(best[borrower], best[lender].project.plan)
    return best


def _better_with(case: Case, plan: Plan) -> Case:
    project = case.project
    calls = {call.id for call in project.calls if not call.cancelled}
    visits = tuple(visit for visit in plan.visits if visit.call in calls)
    # The rules allow any time, but a plan off the case's grid would hide what its time step costs.
    times = (time for visit in visits for time in (visit.start, visit.end, visit.leave))
    if any(project.terminal.step_at_or_after(time) != time for time in times):
        return case
    borrowed = replace(project, plan=Plan(visits))
    verdict = check(borrowed)
    if verdict.violations or verdict.rank >= check(project).rank:
        return case
    return Case(case.value, borrowed, indicators(borrowed, verdict=verdict))
