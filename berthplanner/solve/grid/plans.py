"""Between a solver's placements and a plan."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Plan, Spell, Unplanned, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.crane_numbers import number_cranes
from berthplanner.solve.grid.problem import Job, Placement, Problem

UNTRIED = "The run ended before her turn came. Run it again with more time."


def plan_from_placements(problem: Problem, placements: Sequence[Placement]) -> Plan:
    spells = number_cranes(problem, placements)
    book = rulebook_for(problem.project)
    visits = []
    for placement in placements:
        job = problem.jobs[placement.job]
        option = job.options[placement.option]
        start, end, leave = map(problem.instant, (placement.start, placement.end, placement.leave))
        begins = start + book.terminal.mooring_min
        cranes = tuple(
            Spell(
                max(begins, problem.instant(spell.start)),
                problem.instant(spell.end),
                spell.first,
                spell.cranes,
            )
            for spell in spells.get(placement.job, ())
        )
        berth = book.places[option.place].berth
        position = (
            berth.position_m if berth else round((placement.x + option.hull_offset) * problem.unit_m, 9)
        )
        visits.append(
            replace(book.new_visit(job.call, option.place, position, start, end, leave), cranes=cranes)
        )
    return plan_from_visits(problem, visits)


def plan_from_visits(problem: Problem, visits: Iterable[Visit], untried: Collection[str] = ()) -> Plan:
    """The whole plan: these visits for the jobs, the fixed ones, and a reason for each call left out."""
    project = problem.project
    planned = {visit.id: visit for visit in (*problem.fixed, *visits)}
    reasons = {each.call: each.reason for each in (*project.plan.unplanned, *problem.refused)}
    reasons |= {job.call: _why_left_out(problem, job) for job in problem.jobs if job.call not in planned}
    reasons |= dict.fromkeys(untried, UNTRIED)
    calls = [call.id for call in project.calls if not call.cancelled]
    return Plan(
        tuple(planned[call] for call in calls if call in planned),
        tuple(Unplanned(call, reasons[call]) for call in calls if call not in planned and call in reasons),
    )


def _why_left_out(problem: Problem, job: Job) -> str:
    book = rulebook_for(problem.project)
    call = book.calls[job.call]
    start = problem.next_start(job, min(option.earliest for option in job.options))
    if start is None:
        return f"{call.name} has no tide to come in on. Add tides for her dates."
    if call.latest_departure is not None:
        latest = book.clock.text(call.latest_departure)
        return (
            f"No place was found where {call.name} can be worked and leave by {latest}, her latest departure."
        )
    lacking = "place, cranes and tide" if job.is_tidal else "place and cranes"
    return f"No time was found at which {call.name} has {lacking} for her whole stay."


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
                    placements.append(Placement(number, index, round(x), start, end, leave, counts))
                break
    return placements


def _counts(problem: Problem, visit: Visit, policy: CranePolicy) -> tuple[int, ...]:
    if policy is CranePolicy.NONE:
        return (0,)
    if policy is not CranePolicy.VARIABLE:
        return tuple(spell.count for spell in visit.cranes)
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
        in_time = option.earliest <= placement.start and placement.leave <= min(
            option.latest_leave, problem.horizon
        )
        return (
            in_time and placement.end + problem.lashing <= placement.leave and fits(empty, visits[job.call])
        )

    return list(filter(is_valid, placements_from_plan(problem, problem.project.plan)))
