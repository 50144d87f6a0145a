"""The records that the compiled search works on. Times and positions are the problem's."""

from dataclasses import fields

import numpy as np

from berthplanner.solve.search.tuning import Moves

NO_CRANES, COUNT, FIXED, VARIABLE = range(4)
ADJACENT, OPPOSITE, EXCLUSION, BLOCKING = range(4)
LOW, HIGH = 0, 1  # sides along the quay
UNDO, BEST, DONOR = SLOTS = range(3)  # the plans kept beside the current one
NOWHERE = -1
NEVER = 1 << 40  # later than any step or minute
TIE = 1e-7  # costs this close are equal


def _record(whole: str, real: str = "") -> np.dtype:
    return np.dtype(
        [(name, np.int64) for name in whole.split()] + [(name, np.float64) for name in real.split()],
        align=True,
    )


JOB = _record(
    "first_option last_option arrival_min due_min earliest "
    "first_inwards last_inwards first_outwards last_outwards "  # into `passages`; an empty range is any time
    "first_count "  # into `counts`
    "move is_hopeless is_changed "  # fits nowhere even alone; differs from the best plan
    "anchor_place anchor_x anchor_start",
    "weight least_cost area anchor_moved anchor_per_step anchor_per_unit anchor_other_place",
)
OPTION = _record(
    "lane place x_min x_max size earliest latest_leave policy has_preference preferred_x "
    "first_mode last_mode "  # quickest first
    "first_pace most_cranes fewest_cranes "  # into `paces`, by crane count
    "first_tie last_tie",
    "preferred hull_offset hull_length slowdown least_effort least_place_cost least_cost "
    "waiting stay delay overrun deviation place_cost",
)
MODE = _record("cranes steps", "work_steps")  # a constant crane count; `steps` is with the least effort
PACE = _record(
    "cranes", "share"
)  # the best count up to this one, and the share of the work it does in a step
PASSAGE = _record("opens last_entry")  # minutes

# One for each job, then one for each obstacle, then two sentinels for each lane.
VISIT = _record(
    "start box_end x x_end before after "  # the lane's visits are linked in order of start
    "work_from end cranes leave option lane place",  # `option` is NOWHERE for a job that is out
    "cost",
)
HULL = _record("comes_min goes_min first_crane reaching", "half_length_m beam_m")  # for each visit
# For each visit and side: the cranes that others need on that side of her, and a bit for each number
# of cranes that she can leave on that side.
CHAIN = _record("taken choices is_pending move")
LANE = _record(
    "finger longest policy cranes max_change "
    "first_spare first_outage first_reach "  # into the tables by step and by crane, or NOWHERE
    "is_pool"  # only the number of cranes at work matters
)
REACH = _record("", "low high")

RULE = _record("kind first_use last_use", "room_m")  # a blocking rule's first use is the blocked one
USE = _record("place lane first_match")
TIE_TO_RULE = _record("rule use")

GAP = _record("low high")
RANKED = _record("job", "score")
JOURNAL_ENTRY = _record("chain taken")

STATE = _record(
    # The problem.
    "job_count lane_count count_total step_min transit_min mooring lashing turnaround wait_at_berth "
    "soft_horizon_min horizon limits_gangs lanes_interact has_fussy_cranes usual_stay usual_size "
    # The neighbours of the vessel being inserted, and when to try her next.
    "neighbour_count cursor retry longer_end "
    # How this insertion departs from the cheapest placement.
    "early_cap late_cap cap_switch aim aim_x skipped_lane keeps_to_holes holes_from "
    # The move under way.
    "moves ruined_count ranked_count journal_count pending_count "
    # The annealing.
    "random iterations changed_count focus_first focus_last interrupt",
    "mooring_rest limit forced_mode blink "
    "cost missing cost_before missing_before hopeless_weight best_cost best_missing temperature cooling",
)
TUNING = np.dtype([(setting.name, setting.type) for setting in fields(Moves)], align=True)
