"""A run's result, in a planner's words."""

from berthplanner.model.words import counted
from berthplanner.rules.checker import Verdict
from berthplanner.solve.optimising import Result
from berthplanner.solve.solver import Status
from berthplanner.ui.widgets.words import money

_TIGHT = 0.05  # a bound further below the cost says more about the bound than about the plan


def describe_gain(before: Verdict, result: Result) -> str:
    after, currency = result.verdict, result.project.terminal.currency
    sentences = []
    if after.costs.keys() != before.costs.keys():
        sentences.append(f"{counted(len(after.costs), 'call')} planned.")
    elif after.cost < before.cost:
        sentences.append(f"That saves {money(before.cost - after.cost, currency)}.")
    elif after.cost > before.cost:
        mends = len(after.violations) < len(before.violations)
        reason = "but fewer rules are broken" if mends else "and Undo brings that plan back"
        sentences.append(f"That is {money(after.cost - before.cost, currency)} more than before, {reason}.")
    else:
        sentences.append("No cheaper plan was found.")
    if after.unplanned:
        sentences.append(f"{counted(len(after.unplanned), 'call')} left unplanned.")
    if after.violations:
        sentences.append(f"{counted(len(after.violations), 'violation')} left: see Problems.")
    return " ".join(sentences)


def describe_proof(result: Result, is_partial: bool) -> str:
    """What is proved holds only on the grid, so the two are always said together."""
    terminal, cost = result.project.terminal, result.verdict.cost
    grid = f"on the grid of {terminal.time_step_min} min and {terminal.length_step_m:g} m"
    if result.status is Status.OPTIMAL:
        proof = f"Optimal {grid}."
    elif result.bound is not None and result.bound >= (1 - _TIGHT) * cost > 0:
        gap = max(0.0, 1 - result.bound / cost)
        proof = f"No plan {grid} costs under {money(result.bound, terminal.currency)} ({gap:.1%} less)."
    else:
        return ""
    if is_partial:
        proof = f"Given the vessels that had to stay: {proof[0].lower()}{proof[1:]}"
    return f"{proof} A hand plan off the grid may do better."
