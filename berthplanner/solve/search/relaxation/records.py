"""The tables of a relaxation. Times are the problem's steps, and rows are counted as in the search's records."""

from typing import Any

import numpy as np

from berthplanner.solve.compiled.kernels import workspace_reader
from berthplanner.solve.search.records import dtype_of
from berthplanner.solve.search.workspace import Workspace


class Choice:
    """A job at one of her options, with one crane count. It has an entry for each start from her earliest on.

    The last entry stands for all later starts. It is taken to use nothing, which keeps the bound valid.
    """

    job: int
    option: int  # in the search's tables
    mode: int
    lane: int
    earliest: int
    first_entry: int
    last_entry: int
    first_spot: int  # the cheapest
    last_spot: int
    crane_row: int  # the sums of the prices of her lane's cranes, or 0
    cranes: float  # in that row's units
    length_row: int
    length: float
    share: float  # how often she took it in recent rounds


class Spot:
    """A position. The resources that she takes there are those in the sum `high` and not in the sum `low`."""

    low: int
    high: int
    cost: float


class Sum:
    """The prices of the resources in an earlier sum, and of one more. Sum 0 is empty."""

    before: int
    resource: int


class Vessel:
    first_choice: int
    last_choice: int
    served: float  # in this round: how many times, and the sum of those starts
    starts: float
    mean_served: float  # over recent rounds
    mean_starts: float
    lane: int  # in the sequences


class Live:
    """A job that gains by starting at the step that a shortest path has reached."""

    job: int
    earliest: int
    entry_at_zero: int


class Ascent:
    by_vessel: bool  # what is priced: vessels, or the resources at each point in time
    points: int  # in time
    shift: int  # a point lies at every 2**shift-th step
    sums: int
    priced: int
    choices: int
    pause: int  # steps after leaving for which she still takes her spot
    target: float  # the cost of a plan
    bound: float
    boldness: float
    memory: float  # the weight of the latest round in the running means
    misses: int
    rounds: int


class Sequencing:
    lanes: int
    room: int  # for one lane in `sequences`
    cost: float
    best_cost: float
    temperature: float
    cooling: float


SINGLES = {"ascent": dtype_of(Ascent), "sequencing": dtype_of(Sequencing)}
TABLES: dict[str, Any] = {
    **SINGLES,
    "vessels": dtype_of(Vessel),
    "choices": dtype_of(Choice),
    "spots": dtype_of(Spot),
    "sums": dtype_of(Sum),
    # By entry: her first possible visit from that start on. Its cost leaves out the position's.
    "costs": np.float64,
    "starts": np.int32,
    "ends": np.int32,
    "leaves": np.int32,
    "capacities": np.float64,  # by resource and point
    "running": np.float64,  # by point and sum: the prices before that point
    # By what is priced.
    "prices": np.float64,
    "excess": np.float64,  # the subgradient
    "mean_excess": np.float64,
    # Where each lane is one berth.
    "choice_at": np.int64,  # by job and lane, or NOWHERE
    "path_costs": np.float64,  # by step
    "path_jobs": np.int64,
    "first_listed": np.int64,
    "next_listed": np.int64,  # by job
    "live": dtype_of(Live),
    "sequences": np.int64,  # by lane: its jobs in order
    "best_sequences": np.int64,
    "lengths": np.int64,
    "best_lengths": np.int64,
    "free_from": np.int64,  # as `sequences`: when the berth is free after that job, and the lane's cost up to her
    "cost_so_far": np.float64,
    "trial": np.int64,  # the changed ends of two sequences
}


class Relaxation(Workspace):
    dtypes, singles = TABLES, SINGLES


def with_the_rest(tables: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """These tables, with an empty one for each that is not given."""
    return {name: np.zeros(int(name in SINGLES), dtype) for name, dtype in TABLES.items()} | tables


relaxation_at = workspace_reader("relaxation", TABLES, SINGLES)
