"""How large a problem's whole model would be, without building it."""

from collections import Counter

from berthplanner.model.places import CranePolicy
from berthplanner.solve.grid.problem import Job, Problem

MOST_FOR_MILP = 600_000  # variables
MOST_FOR_CPSAT = 8_000_000
_BYTES_A_VARIABLE = 3000  # with its rows, in Python


def variable_count(problem: Problem) -> int:
    """Four for each two jobs that may share a lane, and those of each job's steps if she hardly waits."""
    alike = Counter(frozenset(option.lane for option in job.options) for job in problem.jobs)
    in_lane: Counter[int] = Counter()
    for lanes, jobs in alike.items():
        in_lane.update(dict.fromkeys(lanes, jobs))
    rivals = sum(
        jobs * (min(len(problem.jobs), sum(in_lane[lane] for lane in lanes)) - 1)
        for lanes, jobs in alike.items()
    )
    return 2 * rivals + sum(map(_own_variables, problem.jobs))


def _own_variables(job: Job) -> int:
    count = 4
    for option in job.options:
        goes_by_step = option.policy in (CranePolicy.VARIABLE, CranePolicy.COUNT)
        count += len(option.work_steps) * (
            2 * round(max(option.work_steps.values())) + 1 if goes_by_step else 1
        )
    return count


def objection_to_cpsat(problem: Problem) -> str | None:
    return _objection(problem, "CP-SAT model", MOST_FOR_CPSAT)


def objection_to_milp(problem: Problem) -> str | None:
    return _objection(problem, "MILP", MOST_FOR_MILP)


def _objection(problem: Problem, model: str, most: int) -> str | None:
    variables = variable_count(problem)
    if variables <= most:
        return None
    return (
        f"The {model} of these {len(problem.jobs):,} calls would have about {variables:,} variables and take "
        f"{variables * _BYTES_A_VARIABLE / 1e9:,.0f} GB; the limit is {most:,}. Use auto, which also gives a "
        "bound, or plan fewer calls at once or on a coarser grid."
    )
