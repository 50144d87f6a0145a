"""Noise for an insertion: ways to miss the cheapest placement on purpose, so that others get theirs."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.insertion import AIM_ANYWHERE, AIM_AT_X, AIM_CHEAPEST, AIM_EDGE
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.records import NEVER, NOWHERE, UNDO, VARIABLE, Visit
from berthplanner.solve.search.workspace import Workspace


@inlined
def no_noise(work: Workspace) -> None:
    work.noise.forced_mode, work.noise.blink, work.noise.aim, work.noise.skipped_lane = (
        -1.0,
        0.0,
        AIM_CHEAPEST,
        NOWHERE,
    )
    work.noise.early_cap = work.noise.late_cap = work.noise.most_slide = NEVER
    work.noise.only_option = work.noise.held_cranes = NOWHERE
    work.noise.not_before = 0


@inlined
def hold_place(work: Workspace, was: Visit, most_slide: int) -> None:
    """She keeps her place and crane count, and slides no further than this along the quay."""
    no_noise(work)
    work.noise.only_option, work.noise.held_cranes = was.option, was.cranes
    work.noise.aim, work.noise.aim_x, work.noise.most_slide = AIM_AT_X, was.x, most_slide


@kernel
def draw_noise(work: Workspace, job: int, follower: int) -> None:
    """`follower` is a job that is still to be put in."""
    tuning, record = work.tuning, work.jobs[job]
    no_noise(work)
    work.noise.blink = tuning.blink_chance
    option = work.options[between(work, record.first_option, record.last_option)]
    if uniform(work) < tuning.forced_chance:
        work.noise.forced_mode = uniform(work)
        if option.policy == VARIABLE:
            work.noise.cap_switch = between(work, 0, work.modes[option.first_mode].steps + 1)
            work.noise.early_cap = between(work, option.fewest_cranes, option.most_cranes)
            work.noise.late_cap = between(work, option.fewest_cranes, option.most_cranes)
        if option.has_shortages and uniform(work) < 0.5:  # she leaves gangs to others for a part of her stay
            work.noise.cap_switch = between(work, 0, 2 * work.modes[option.first_mode].steps)
            work.noise.early_cap = between(work, 0, option.most_cranes)
            work.noise.late_cap = between(work, 1, option.most_cranes)
    if record.last_option > record.first_option and uniform(work) < tuning.skip_chance:
        was = work.kept[UNDO * work.problem.job_count + job]
        work.noise.skipped_lane = was.lane if uniform(work) < 0.5 else option.lane
    draw = uniform(work)
    if draw < tuning.edge_chance:
        work.noise.aim = AIM_EDGE
    elif draw < tuning.edge_chance + tuning.aside_chance:
        _aim_beside(work, option.lane, option.size, follower)
    elif draw > 1 - tuning.anywhere_chance:
        work.noise.aim = AIM_ANYWHERE


@inlined
def _aim_beside(work: Workspace, lane: int, size: int, follower: int) -> None:
    """Next to where the follower would like to lie, or where she lay."""
    record = work.jobs[follower]
    for index in range(record.first_option, record.last_option + 1):
        theirs = work.options[index]
        if theirs.lane == lane:
            x = theirs.preferred_x
            if not theirs.has_preference or uniform(work) < work.tuning.old_spot_chance:
                x = work.kept[UNDO * work.problem.job_count + follower].x
            work.noise.aim, work.noise.aim_x = AIM_AT_X, x - size if uniform(work) < 0.5 else x + theirs.size
            return
