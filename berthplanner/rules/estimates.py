"""Rules of thumb, for what neither a call nor the terminal's records say."""

import math
from bisect import bisect

from berthplanner.model.cargo import Trade
from berthplanner.model.clock import HOUR
from berthplanner.model.costs import CRANE_WORTH_HOURS

CRANE_MOVES_PER_HOUR = 28.0  # at a berth whose cranes are not planned
_LEAST_CRANE_HOURS = 4  # no gang is called out for less

_Hulls = tuple[tuple[float, float, float], ...]  # length, beam and working draft, in metres
_BOX_SHIPS: _Hulls = (
    (100, 17, 6), (150, 24, 8), (200, 31, 10), (260, 35, 11.5), (300, 45, 13), (366, 51, 14), (400, 60, 15),
)  # fmt: skip
_BULKERS: _Hulls = (
    (90, 14, 5.5),
    (150, 23, 8.5),
    (190, 32, 11),
    (229, 32.3, 13.5),
    (290, 45, 17),
    (360, 65, 22),
)
_FERRIES: _Hulls = ((50, 12, 3), (120, 21, 5), (180, 27, 6.5), (240, 32, 7))
_HULLS: dict[Trade | None, _Hulls] = {
    None: ((30, 9, 3.5), *_BOX_SHIPS),
    Trade.CONTAINERS: _BOX_SHIPS,
    Trade.DRY_BULK: _BULKERS,
    Trade.GENERAL_CARGO: ((80, 12.5, 5), (120, 18, 7), (160, 25, 9), (200, 31, 11)),
    Trade.LIQUID_BULK: ((90, 15, 5.5), (145, 23, 8.5), (183, 32, 11), (250, 44, 14.5), (333, 60, 21)),
    Trade.GAS: ((100, 17, 6), (160, 25, 9), (230, 36.5, 11), (295, 46, 11.5), (345, 54, 12)),
    Trade.RO_RO: ((100, 18, 5), (160, 26, 7.5), (200, 32.3, 9), (265, 34, 10.5)),
    Trade.PASSENGERS: ((90, 15, 4), (180, 25, 6), (294, 32.3, 8), (360, 47, 9.3)),
    Trade.FERRIES: _FERRIES,
}
_LENGTHS_M = {
    Trade.DRY_BULK: 190.0, Trade.GENERAL_CARGO: 130.0, Trade.LIQUID_BULK: 180.0, Trade.GAS: 200.0, Trade.RO_RO: 190.0,
    Trade.FERRIES: 160.0,
}  # fmt: skip
_TONNES_PER_HOUR = {Trade.LIQUID_BULK: 800.0, Trade.GAS: 800.0, Trade.DRY_BULK: 500.0}


def usual_length_m(trade: Trade | None) -> float | None:
    return _LENGTHS_M.get(trade) if trade else None


def length_for_tonnage(gross_tonnage: int) -> float:
    """Gross tonnage measures volume, and hulls are much alike in shape."""
    return max(10.0, 5.0 * round(6.6 * gross_tonnage ** (1 / 3) / 5))


def beam_and_draft(length_m: float, trade: Trade | None) -> tuple[float, float]:
    hulls = _HULLS[trade]
    at = bisect(hulls, length_m, key=lambda hull: hull[0])
    low, high = hulls[at - 1] if at else (0, 1, 1), hulls[min(at, len(hulls) - 1)]
    share = (length_m - low[0]) / (high[0] - low[0]) if high[0] > low[0] else 0.0
    return round(low[1] + share * (high[1] - low[1])), round(2 * (low[2] + share * (high[2] - low[2]))) / 2


def cargo_per_hour(quantity: float, trade: Trade | None) -> float:
    """A larger parcel comes in a larger ship, with more hatches or stronger pumps."""
    rate = _TONNES_PER_HOUR.get(trade, 150.0) if trade else 300.0
    return rate * max(0.25, math.sqrt(quantity / 20_000))


def cranes_for_moves(moves: int, moves_per_hour: float) -> int:
    """One more is put on while it saves her enough time."""
    crane_hours = moves / moves_per_hour
    return max(1, math.ceil(math.sqrt(crane_hours / CRANE_WORTH_HOURS + 0.25) - 0.5))


def most_cranes_for_moves(moves: int, moves_per_hour: float) -> int:
    """One more than usual, if each still has enough to do."""
    usual = cranes_for_moves(moves, moves_per_hour)
    return usual + (moves / moves_per_hour / (usual + 1) >= _LEAST_CRANE_HOURS)


def cranes_for_time(minutes: float, length_m: float) -> int:
    """Where only her time alongside is known."""
    return max(1, min(round(length_m / 90), math.ceil(minutes / (8 * HOUR))))
