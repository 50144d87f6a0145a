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
    first_count: int  # in `counts`: the cranes that she holds at each step, where groups vary
    first_working: int  # in `counts` too: how many of them work, where cranes or gangs are short
    most_steps: int  # of work that those two have room for
    first_need: int
    last_need: int
    width_m: float
    comes_by_channel: bool
    goes_by_channel: bool
    before: int  # the job that is her call's visit before this one, or NOWHERE
    after: int
    first_visit: int  # the job that is her call's first visit
    shift_steps: int  # from her leaving to the start of the job after
    shifts_directly: bool
    soonest_leave: int
    first_link: int
    last_link: int
    first_other_call: int
    last_other_call: int
    is_linked: bool  # to others beyond her lane: by traffic, a connection, a shift or her vessel
    laytime_begins_min: int
    laytime_expires_min: int
    despatch: float
    demurrage: float
    weight: float  # of leaving her unplanned
    least_cost: float  # were she alone
    area: float  # that she takes up in the chart
    is_hopeless: bool  # she fits nowhere, even alone
    is_changed: bool  # since the best plan
    move: int  # the last that took her out
    guide_cranes: int  # what a guided construction tries first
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
    first_open: int  # in `open_minutes`, or NOWHERE if her work never stops
    has_shortages: bool  # fewer cranes may work than she holds
    crane_cost: float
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
    is_spare: bool  # no quicker than the smaller count before it, unless a crane is out


class WorkRate:
    """There is one for each number of cranes from 0 up."""

    cranes: int  # the best count that she takes, up to this many
    working_share: float  # of her work, that this many do in a step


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
    next_coming: int  # the next job that berths at her step, and that leaves at hers
    next_going: int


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
    first_spare: int  # each of these four may be NOWHERE
    first_in_service: int  # in `spare_cranes` too, under the count policy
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


class Need:
    first_spare: int  # in `spare_in_pools`, that of step 0
    coming: int
    coming_steps: int
    going: int
    going_steps: int


class ChannelStep:
    """Those who berth, and those who leave, at one step. Fixed visits are in the widths."""

    first_coming: int  # a job, or NOWHERE
    first_going: int
    widest_coming_m: float
    widest_going_m: float


class Link:
    """A connection, as one of its two jobs sees it."""

    other: int  # NOWHERE for a fixed visit, whose time is in `minutes`
    receives: bool  # the boxes come to her
    minutes: int
    price: float


class OtherCall:
    """A visit by the same vessel: a job, or a fixed visit with its times."""

    job: int
    comes_min: int
    goes_min: int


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
    has_traffic: bool
    channel_margin: int  # the row of step 0 in `channel`
    meeting_steps: int
    meeting_room_m: float
    headway_steps: int
    has_links: bool  # connections or shifts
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
    met_outage: bool
    last_start: int  # as late as her last berth can keep her
    held_until: int  # she leaves no sooner, for the sake of a connection
    onward_rate: float  # what a step's delay in leaving will cost her next visit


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
