"""How far a proof has come."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from berthplanner.solve.exact.costs import Rank, rank_of
from berthplanner.solve.grid.problem import Placement, Problem


@dataclass(frozen=True)
class ProofState:
    """Costs cover the problem's jobs only."""

    placements: Sequence[Placement] | None = None  # the best that it was offered or found
    rank: Rank | None = None  # theirs
    floor: Rank = field(default=Rank(0.0, 0.0))  # no plan ranks lower

    @property
    def bound(self) -> float | None:
        """No plan that has every job costs less."""
        return None if self.floor.left_out else self.floor.cost

    @property
    def is_proved(self) -> bool:
        """No plan leaves out less, nor as much at a lower cost."""
        return self.rank is not None and not self.floor.beats(self.rank)

    @property
    def is_infeasible(self) -> bool:
        """Proved: not every job can be planned."""
        return self.floor.left_out > 0

    def with_plan(self, problem: Problem, placements: Sequence[Placement]) -> "ProofState":
        """With these placements if they are better: the last offer may have come too late."""
        rank = rank_of(problem, range(len(problem.jobs)), placements)
        if self.rank is not None and not rank.beats(self.rank):
            return self
        return ProofState(placements, rank, min(self.floor, rank))
