"""What keeps a plan alive through the day: the published plan, and how to replan and advise."""

from dataclasses import dataclass
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.limits import Pause, Within
from berthplanner.model.plan import Plan


@dataclass(frozen=True, slots=True)
class Published:
    plan: Plan
    issued: Instant


@dataclass(frozen=True, slots=True)
class PlanningSettings:
    stability: Annotated[float, Within(0, 1)] = 0.5  # when replanning: 0 minds only cost, 1 moves least
    buffer_min: Pause = 0  # the optimiser leaves this much more between vessels at one spot
