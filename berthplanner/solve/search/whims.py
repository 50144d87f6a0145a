"""Noise for an insertion: ways to miss the cheapest placement on purpose, so that others get theirs."""

from berthplanner.solve.kernels import inlined, kernel
from berthplanner.solve.search.chance import between, uniform
from berthplanner.solve.search.insertion import AIM_ANYWHERE, AIM_AT_X, AIM_CHEAPEST, AIM_EDGE
from berthplanner.solve.search.records import NEVER, NOWHERE, UNDO, VARIABLE, Visit
from berthplanner.solve.search.workspace import Workspace


@inlined
def no_whim(work: Workspace) -> None:
    state = work.state
    state.forced_mode, state.blink, state.aim, state.skipped_lane = -1.0, 0.0, AIM_CHEAPEST, NOWHERE
    state.early_cap = state.late_cap = state.most_slide = NEVER
    state.only_option = state.held_cranes = NOWHERE
    state.not_before = 0


@inlined
def hold_place(work: Workspace, was: Visit, most_slide: int) -> None:
    """She keeps her place and crane count, and slides no further than this along the quay."""
    state = work.state
    no_whim(work)
    state.only_option, state.held_cranes = was.option, was.cranes
    state.aim, state.aim_x, state.most_slide = AIM_AT_X, was.x, most_slide


@kernel
def draw_whim(work: Workspace, job: int, follower: int) -> None:
    """`follower` is a job that is still to be put in."""
    state, tuning, record = work.state, work.tuning, work.jobs[job]
    no_whim(work)
    state.blink = tuning.blink_chance
    option = work.options[between(work, record.first_option, record.last_option)]
    if uniform(work) < tuning.forced_chance:
        state.forced_mode = uniform(work)
        if option.policy == VARIABLE:
            state.cap_switch = between(work, 0, work.modes[option.first_mode].steps + 1)
            state.early_cap = between(work, option.fewest_cranes, option.most_cranes)
            state.late_cap = between(work, option.fewest_cranes, option.most_cranes)
    if record.last_option > record.first_option and uniform(work) < tuning.skip_chance:
        was = work.kept[UNDO * state.job_count + job]
        state.skipped_lane = was.lane if uniform(work) < 0.5 else option.lane
    draw = uniform(work)
    if draw < tuning.edge_chance:
        state.aim = AIM_EDGE
    elif draw < tuning.edge_chance + tuning.aside_chance:
        _aim_beside(work, option.lane, option.size, follower)
    elif draw > 1 - tuning.anywhere_chance:
        state.aim = AIM_ANYWHERE


@inlined
def _aim_beside(work: Workspace, lane: int, size: int, follower: int) -> None:
    """Next to where the follower would like to lie, or where she lay."""
    state, record = work.state, work.jobs[follower]
    for index in range(record.first_option, record.last_option + 1):
        theirs = work.options[index]
        if theirs.lane == lane:
            x = theirs.preferred_x
            if not theirs.has_preference or uniform(work) < work.tuning.old_spot_chance:
                x = work.kept[UNDO * state.job_count + follower].x
            state.aim, state.aim_x = AIM_AT_X, x - size if uniform(work) < 0.5 else x + theirs.size
            return
