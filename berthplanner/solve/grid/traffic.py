"""What the fixed visits leave of the pools and the channel, step by step, and who may pass whom."""

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.harbour import Direction
from berthplanner.rules.movements import meeting_room_m, meeting_width_m, movements, pool_demand
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.calendars import least_capacities
from berthplanner.solve.grid.problem import Problem


class GridTraffic:
    """Each table has an entry for the steps from `-margin` up to `horizon + margin`, as movements reach that far."""

    def __init__(self, problem: Problem) -> None:
        book, step = rulebook_for(problem.project), problem.step_min
        harbour, transit = book.terminal.harbour, problem.transit_min
        self.margin = book.reach_min // step + 2
        self.steps = problem.horizon + 2 * self.margin
        self.room_m = meeting_room_m(book)
        # One that berths from 1 to this many steps after another leaves meets her in the channel.
        self.meeting_steps = max(0, (2 * transit - 1) // step) if harbour.traffic.limits_meetings else 0
        # Two that berth, or two that leave, must be at least this many steps apart.
        self.headway_steps = -(-harbour.traffic.headway_min // step)
        first = problem.instant(-self.margin)
        pools = book.movement_calendars.pools
        self.spare = {name: least_capacities(pool, first, step, self.steps) for name, pool in pools.items()}
        # The greatest width with which a job may berth, or leave, at each step; negative where none may.
        self.widest = {each: np.full(self.steps, np.inf) for each in (Direction.IN, Direction.OUT)}

        def between(table: NDArray, after: int, before: int) -> NDArray:
            """The entries of the steps that begin strictly between the two instants."""
            return table[max(0, (after - first) // step + 1) : max(0, -((first - before) // step))]

        for movement in (each for visit in problem.fixed for each in movements(book, visit)):
            for pool in harbour.pools:
                demand = pool_demand(book, pool, movement)
                if demand.start < demand.end:
                    between(self.spare[pool.name], demand.start - step, demand.end)[:] -= demand.amount
            if movement.direction is Direction.SHIFT:
                continue
            comes = movement.direction is Direction.IN
            at_berth, headway = movement.end if comes else movement.start, harbour.traffic.headway_min
            between(self.widest[movement.direction], at_berth - headway, at_berth + headway)[:] = -1
            if harbour.traffic.limits_meetings:
                since = at_berth - 2 * transit if comes else at_berth
                met = between(
                    self.widest[Direction.OUT if comes else Direction.IN], since, since + 2 * transit
                )
                np.minimum(met, self.room_m - meeting_width_m(book, movement.visit), out=met)
        for spare in self.spare.values():
            np.maximum(spare, 0, out=spare)
