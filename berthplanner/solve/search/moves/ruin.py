"""Takes out a few vessels that lie near a seed vessel, or near where she would rather be."""

from berthplanner.solve.compiled.kernels import kernel
from berthplanner.solve.search.changes import take_out
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.ranking import rank
from berthplanner.solve.search.records import NOWHERE
from berthplanner.solve.search.timeline import first_from
from berthplanner.solve.search.workspace import Workspace

_MOST_OBSTACLES_PASSED = 30
_ANY_DISTANCE = 0.0  # positions in another lane say nothing


@kernel
def ruin(work: Workspace, seed: int) -> None:
    tuning, record, visit = work.tuning, work.jobs[seed], work.visits[seed]
    option = work.options[between(work, record.first_option, record.last_option)]
    others = between(work, 0, tuning.most_ruined - 1)
    is_planned = visit.option != NOWHERE
    lane, x, start = visit.lane, visit.x, visit.start
    if not is_planned:
        lane, x, start = (
            option.lane,
            option.preferred_x,
            min(option.latest_leave, option.earliest + 4 * work.problem.usual_stay),
        )
    moment = between(work, start, visit.leave) if is_planned else start
    take_out(work, seed)
    elsewhere = 0
    if not is_planned or uniform(work) < tuning.earlier_chance:
        elsewhere = between(work, 0, others) if is_planned and uniform(work) < tuning.both_chance else others
    stay = work.modes[option.first_mode].steps
    _take_around(work, lane, option.lane, moment, x, others - elsewhere)
    earlier = between(work, min(option.earliest, start), start) + between(work, 0, stay)
    wanted_x = option.preferred_x if option.has_preference else between(work, option.x_min, option.x_max)
    _take_around(work, option.lane, lane, earlier, wanted_x, elsewhere)
    for index in range(record.first_link, record.last_link + 1):  # so that one can be held for the other
        if work.links[index].other != NOWHERE and uniform(work) < 0.5:
            take_out(work, work.links[index].other)
    settle_chains(work)


@kernel
def _take_around(work: Workspace, lane: int, other_lane: int, moment: int, x: int, count: int) -> None:
    if not count:
        return
    work.move.ranked_count = 0
    steps_per_unit = 0.0
    if uniform(work) < work.tuning.spatial_chance:
        steps_per_unit = uniform(work) * work.problem.usual_stay / work.problem.usual_size
    _rank_around(work, lane, moment, x, steps_per_unit, count)
    if other_lane != lane and uniform(work) < work.tuning.other_lane_chance:
        _rank_around(work, other_lane, moment, x, _ANY_DISTANCE, count)
    if work.problem.lane_count > 2:
        first = between(work, 0, work.problem.lane_count - 1)
        for offset in range(
            between(work, 0, min(count, work.problem.lane_count) if work.problem.lanes_interact else 1)
        ):
            extra = (first + offset) % work.problem.lane_count
            if extra not in (lane, other_lane):
                _rank_around(work, extra, moment, x, _ANY_DISTANCE, count)
    for index in range(work.move.ranked_count):
        take_out(work, work.ranked[index].job)


@kernel
def _rank_around(work: Workspace, lane: int, moment: int, x: int, steps_per_unit: float, count: int) -> None:
    visits = work.visits
    middle, blur = first_from(work, lane, moment), work.tuning.blur * work.problem.usual_stay
    for goes_back in range(2):
        node = visits[middle].before if goes_back else middle
        wanted, passable = count + 1 + 3 * goes_back, _MOST_OBSTACLES_PASSED
        while wanted and passable and visits[node].lane != NOWHERE:
            visit = visits[node]
            if node < work.problem.job_count:
                distance = max(0, visit.start - moment, moment - visit.box_end)
                rank(work, node, distance + steps_per_unit * abs(visit.x - x) + blur * uniform(work), count)
                wanted -= 1
            else:
                passable -= 1
            node = visit.before if goes_back else visit.after
