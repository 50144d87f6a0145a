"""First come, first served. It needs no compiling, so it also gives the first plan on a first start."""

from collections import deque
from dataclasses import replace

from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.solve.grid.plans import plan_from_visits
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run


def solve(problem: Problem, run: Run) -> Outcome:
    project = problem.project
    if buffer := problem.buffer_min:
        project = replace(
            project,
            terminal=replace(project.terminal, turnaround_min=project.terminal.turnaround_min + buffer),
        )
    board = Board(project, problem.fixed)
    queue = deque(job.call for job in sorted(problem.jobs, key=lambda job: job.arrival_min))
    while queue and not run.is_over:
        visits = earliest_visits(board, queue.popleft(), project.now or 0) or []
        if not (
            problem.horizon_is_cut and any(each.leave > problem.instant(problem.horizon) for each in visits)
        ):
            for visit in visits:
                board.put(visit)
    return Outcome(plan_from_visits(problem, board.visits.values(), untried=set(queue)))
