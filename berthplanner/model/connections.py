from dataclasses import dataclass

from berthplanner.model.clock import HOUR
from berthplanner.model.limits import Money, Moves, Pause


@dataclass(frozen=True, slots=True)
class Connection:
    """Boxes from one call to another. They miss if she leaves too soon after the other's work ends."""

    from_call: str  # id
    to_call: str  # id
    boxes: Moves = 0
    transfer_min: Pause = 4 * HOUR
    cost: Money = 5000.0  # if they miss
