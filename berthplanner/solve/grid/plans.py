"""Between a solver's placements and a plan."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Plan, Spell, Unplanned, Visit
from berthplanner.placing.reasons import NO_PLACE_FOUND
from berthplanner.placing.working import joined, manned
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.progress import visit_stints
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.crane_numbers import number_cranes
from berthplanner.solve.grid.problem import GridSpell, Placement, Problem

UNTRIED = "The run ended before her turn came. Run it again with more time."


def plan_from_placements(problem: Problem, placements: Sequence[Placement]) -> Plan:
    spells = number_cranes(problem, placements)
    book = rulebook_for(problem.project)
    visits, short = [], []
    for placement in placements:
        job = problem.jobs[placement.job]
        option = job.options[placement.option]
        start, end, leave = map(problem.instant, (placement.start, placement.end, placement.leave))
        begins = start + book.terminal.mooring_min
        cranes = tuple(
            Spell(
                max(begins, problem.instant(since)),
                problem.instant(until),
                spell.first,
                spell.cranes,
                working,
            )
            for spell in spells.get(placement.job, ())
            for since, until, working in _by_working(spell, placement, problem.mooring)
        )
        if any(each.working is not None for each in cranes) and sorted(option.shares) == list(option.shares):
            short.append(job.call)
        berth = book.places[option.place].berth
        position = (
            berth.position_m if berth else round((placement.x + option.hull_offset) * problem.unit_m, 9)
        )
        visits.append(
            replace(book.new_visit(job.call, option.place, position, start, end, leave), cranes=cranes)
        )
    return plan_from_visits(problem, _fully_manned(problem, visits, short) if short else visits)


def _by_working(
    spell: GridSpell, placement: Placement, mooring: int
) -> Iterator[tuple[int, int, int | None]]:
    """The spell in parts, each with the cranes that work if those are not all."""
    if not placement.working:
        yield spell.start, spell.end, None
        return
    begins, since = placement.start + mooring, spell.start
    for working, steps in groupby(placement.working[spell.start - begins : spell.end - begins]):
        until = since + len(list(steps))
        yield since, until, working if working < spell.cranes else None
        since = until


def _fully_manned(problem: Problem, visits: list[Visit], short: list[str]) -> list[Visit]:
    """A spell says that fewer cranes work only where another vessel needs the gangs or the cranes."""
    board = Board(problem.project, (*problem.fixed, *visits))
    for visit in map(board.visits.__getitem__, short):
        whole = joined(replace(spell, working=None) for spell in visit.cranes)
        board.put(
            replace(visit, cranes=joined(each for spell in whole for each in manned(board, visit, spell)))
        )
    return [board.visits[visit.id] for visit in visits]


def plan_from_visits(problem: Problem, visits: Iterable[Visit], untried: Collection[str] = ()) -> Plan:
    """The whole plan: these visits for the jobs, the fixed ones, and a reason for each call left out."""
    project, book = problem.project, rulebook_for(problem.project)
    planned = {visit.id: visit for visit in (*problem.fixed, *visits)}
    reasons = {each.call: each.reason for each in (*project.plan.unplanned, *problem.refused)}
    for job in problem.jobs:
        if job.call not in planned:
            reasons[book.source_calls[job.call].id] = UNTRIED if job.call in untried else NO_PLACE_FOUND
    calls = [call for call in project.calls if not call.cancelled]
    return Plan(
        tuple(planned[name] for call in calls for name in call.visit_ids if name in planned),
        tuple(
            Unplanned(call.id, reasons[call.id])
            for call in calls
            if call.id in reasons and not all(name in planned for name in call.visit_ids)
        ),
    )


def placements_from_plan(problem: Problem, plan: Plan) -> list[Placement]:
    """The jobs' visits that lie on the grid. They are not checked against one another."""
    visits = plan.by_id()
    placements = []
    for number, job in enumerate(problem.jobs):
        visit = visits.get(job.call)
        if visit is None or any(problem.steps(time) % 1 for time in (visit.start, visit.end, visit.leave)):
            continue
        start, end, leave = (int(problem.steps(time)) for time in (visit.start, visit.end, visit.leave))
        for index, option in enumerate(job.options):
            x = option.x_min if option.is_berth else visit.position_m / problem.unit_m - option.hull_offset
            if (
                option.place == visit.place
                and abs(x - round(x)) < 1e-6
                and option.x_min <= round(x) <= option.x_max
            ):
                counts = _counts(problem, visit, option.policy)
                steps = end - start - problem.mooring if option.policy is CranePolicy.VARIABLE else 1
                if len(counts) == steps and set(counts) <= set(option.work_steps):
                    placement = Placement(number, index, round(x), start, end, leave, counts)
                    placements.append(
                        _with_working(problem, visit, placement) if option.shares else placement
                    )
                break
    return placements


def _with_working(problem: Problem, visit: Visit, placement: Placement) -> Placement:
    """At each step, the fewest that work at any moment of it outside a stoppage."""
    book, begins = rulebook_for(problem.project), placement.start + problem.mooring
    stoppages, fewest = book.stoppages(visit.id, visit.place), dict[int, int]()
    for stint in visit_stints(book, visit):
        if stoppages.capacity(stint.start):
            for step in range(math.floor(problem.steps(stint.start)), math.ceil(problem.steps(stint.end))):
                fewest[step] = min(stint.cranes, fewest.get(step, stint.cranes))
    return placement._replace(working=tuple(fewest.get(step, 0) for step in range(begins, placement.end)))


def _counts(problem: Problem, visit: Visit, policy: CranePolicy) -> tuple[int, ...]:
    if policy is CranePolicy.NONE:
        return (0,)
    if policy is not CranePolicy.VARIABLE:
        return tuple(count for _, count in dict.fromkeys((each.first, each.count) for each in visit.cranes))
    return tuple(
        spell.count
        for spell in visit.cranes
        for _ in range(int(problem.steps(spell.start)), int(problem.steps(spell.end)))
    )


def valid_placements(problem: Problem) -> list[Placement]:
    """Those of the project's present visits that lie on the grid and would be valid at an empty terminal."""
    empty, visits = Board(problem.project, ()), problem.project.plan.by_id()

    def is_valid(placement: Placement) -> bool:
        job = problem.jobs[placement.job]
        option = job.options[placement.option]
        if placement.working and not problem.is_work_done(
            option, placement.working, placement.x, placement.start
        ):
            return False
        in_time = option.earliest <= placement.start and placement.leave <= min(
            option.latest_leave, problem.horizon
        )
        return (
            in_time and placement.end + problem.lashing <= placement.leave and fits(empty, visits[job.call])
        )

    return list(filter(is_valid, placements_from_plan(problem, problem.project.plan)))
