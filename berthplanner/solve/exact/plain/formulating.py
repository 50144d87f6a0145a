from collections.abc import Callable
from functools import partial

from berthplanner.model.errors import InputError
from berthplanner.solve.exact.plain import (
    irregular,
    productivity,
    quarter_hours,
    several_quays,
    tidal,
    time_indexed,
)
from berthplanner.solve.exact.plain.fitting import SCOPES
from berthplanner.solve.exact.plain.parameters import Paper, Parameters
from berthplanner.solve.exact.plain.program import MOST_TERMS, Program
from berthplanner.solve.exact.stopping import StopCheck, TooLarge
from berthplanner.solve.grid.problem import Problem

_FORMULATIONS: dict[Paper, Callable[[Program], None]] = {
    Paper.CORRECHER_3: several_quays.formulate,
    Paper.CORRECHER_4: partial(time_indexed.formulate, has_groups=False),
    Paper.CORRECHER_5: partial(time_indexed.formulate, has_groups=True),
    Paper.CORRECHER_8: irregular.formulate,
    Paper.JIAO: tidal.formulate,
    Paper.MA: quarter_hours.formulate,
    Paper.TANG: productivity.formulate,
}
_TERMS_FOR_A_PAIR = 20  # the fewest in any formulation


def formulate(
    problem: Problem, paper: Paper, horizon: int, parameters: Parameters, stop_check: StopCheck
) -> Program:
    program = Program(problem, horizon, parameters, stop_check)
    try:
        if _least_terms(program, paper) > MOST_TERMS:
            raise TooLarge
        _FORMULATIONS[paper](program)
    except TooLarge:
        raise InputError(
            f"The plain formulation ({SCOPES[paper].title}) of these {len(problem.jobs):,} calls over "
            f"{horizon:,} steps would have more than {MOST_TERMS:,} coefficients. Set a shorter horizon, plan "
            "fewer calls, or solve it without the plain formulation."
        ) from None
    return program


def _least_terms(program: Program, paper: Paper) -> int:
    """Variables come before the rows that are counted, and could fill the memory on their own."""
    terms = _TERMS_FOR_A_PAIR * len(program.vessels) ** 2 // 2
    if paper in (Paper.CORRECHER_3, Paper.CORRECHER_8, Paper.TANG):
        return terms
    for vessel in program.vessels:
        ways = len(vessel.option.work_steps)
        if paper is Paper.CORRECHER_5:
            cranes = program.problem.lanes[vessel.option.lane].cranes
            ways = sum(cranes - count + 1 for count in vessel.option.work_steps)
        terms += 6 * ways * max(0, vessel.last - vessel.arrival)
    return terms
