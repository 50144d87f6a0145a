"""The records that the compiled search works on. Times and positions are the problem's.

Each class only declares the fields of a numpy record. `first_…` and `last_…` are rows of another table,
both included.
"""

from functools import cache

import numpy as np

NO_CRANES, COUNT, FIXED, VARIABLE = range(4)
ADJACENT, OPPOSITE, EXCLUSION, BLOCKING = range(4)
LOW, HIGH = 0, 1  # sides along the quay
UNDO, BEST, DONOR = SLOTS = range(3)  # the plans kept beside the current one
NOWHERE = -1
NEVER = 1 << 40  # later than any step or minute
TIE = 1e-7  # costs this close are equal


@cache
def dtype_of(record: type) -> np.dtype:
    fields = record.__annotations__.items()
    return np.dtype([(name, np.float64 if kind is float else np.int64) for name, kind in fields], align=True)


class Job:
    first_option: int
    last_option: int
    arrival_min: int
    due_min: int
    earliest: int
    first_inwards: int  # passages; with none, she passes at any time
    last_inwards: int
    first_outwards: int
    last_outwards: int
    first_count: int
    weight: float  # of leaving her unplanned
    least_cost: float  # were she alone
    area: float  # that she takes up in the chart
    is_hopeless: bool  # she fits nowhere, even alone
    is_changed: bool  # since the best plan
    move: int  # the last that took her out
    reserved_from: int
    reserved_until: int  # 0 while no cranes are reserved for her
    anchor_place: int
    anchor_x: int
    anchor_start: int
    anchor_moved: float
    anchor_per_step: float
    anchor_per_unit: float
    anchor_other_place: float


class Option:
    lane: int
    place: int
    x_min: int
    x_max: int
    size: int
    hull_offset: float
    hull_length: float
    earliest: int
    latest_leave: int
    policy: int
    first_mode: int  # the quickest
    last_mode: int
    first_rate: int  # that of 0 cranes
    fewest_cranes: int
    most_cranes: int
    first_rule: int
    last_rule: int
    has_preference: bool
    preferred: float
    preferred_x: int  # the nearest in her range
    slowdown: float
    least_effort: float
    least_place_cost: float
    least_cost: float
    waiting: float
    stay: float
    delay: float
    overrun: float
    deviation: float
    place_cost: float


class Mode:
    """A constant crane count."""

    cranes: int
    steps: int  # with the least effort
    work_steps: float


class WorkRate:
    """The best count up to some limit, and the share of her work that it does in a step."""

    cranes: int
    share: float


class Passage:
    opens: int  # minutes
    last_entry: int


class Visit:
    """There is one for each job, then one for each obstacle, then two sentinels for each lane."""

    start: int
    box_end: int
    x: int
    x_end: int
    before: int  # a lane's visits are linked in order of start
    after: int
    work_from: int
    end: int
    cranes: int
    leave: int
    option: int  # NOWHERE for a job that is out
    lane: int
    place: int
    cost: float


class Hull:
    """The rest of a visit, which fewer rules need."""

    comes_min: int
    goes_min: int
    first_crane: int  # of a fixed visit
    reaching: int  # a bit for each crane
    half_length_m: float
    beam_m: float


class Chain:
    """One side of one visit with a fixed group."""

    taken: int  # cranes that must lie on that side of her group
    choices: int  # a bit for each such number that reach and outages allow
    is_pending: bool
    move: int  # the last that put it in the journal


class Lane:
    finger: int  # the visit last looked at
    longest: int  # of its boxes, in time
    policy: int
    cranes: int
    max_change: int
    first_spare: int  # each of these three may be NOWHERE
    first_outage: int
    first_reach: int
    is_pool: bool  # only the number of cranes at work matters


class Reach:
    low: float
    high: float


class Rule:
    kind: int
    first_use: int  # of a blocking rule, the blocked one
    last_use: int
    room_m: float


class Use:
    place: int
    lane: int
    first_match: int


class RuleEntry:
    """From a berth to a rule that names it."""

    rule: int
    use: int


class Gap:
    low: int
    high: int


class Ranked:
    job: int
    score: float


class JournalEntry:
    chain: int
    taken: int


class Problem:
    """What holds for the whole problem. It is written once, before the search."""

    job_count: int
    lane_count: int
    count_total: int
    step_min: int
    transit_min: int
    mooring: int
    mooring_rest: float
    lashing: int
    turnaround: int
    wait_at_berth: bool
    soft_horizon_min: int
    horizon: int
    limits_gangs: bool
    lanes_interact: bool
    has_restricted_cranes: bool  # reach or outages
    usual_stay: int
    usual_size: int
    hopeless_weight: float


class Scan:
    """The insertion under way."""

    limit: float  # a placement must cost less
    neighbour_count: int
    cursor: int  # the first visit that is not yet among the neighbours
    retry: int  # the next start worth trying
    longer_end: int  # an end of work for which to sweep the gaps again


class Noise:
    """How the insertion under way departs from the cheapest placement."""

    forced_mode: float  # from 0, the quickest, to 1; negative for any
    held_cranes: int
    early_cap: int  # on a varying group, for the first `cap_switch` steps
    late_cap: int
    cap_switch: int
    aim: int
    aim_x: int
    most_slide: int  # from `aim_x`
    only_option: int
    skipped_lane: int
    not_before: int
    blink: float
    keeps_to_holes: bool
    holes_from: int


class Move:
    """The move under way."""

    moves: int
    ruined_count: int
    ranked_count: int
    journal_count: int
    pending_count: int
    cost_before: float
    missing_before: float


class State:
    """The annealing. `missing` is the weight of the unplanned jobs."""

    cost: float
    missing: float
    best_cost: float
    best_missing: float
    changed_count: int
    focus_first: int  # in `by_start`
    focus_last: int
    temperature: float
    cooling: float
    iterations: int
    random: int
    interrupt: bool
