"""Ties a problem's jobs to each other and to fixed visits: shifts, connections and one vessel's calls."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from berthplanner.model.plan import Visit
from berthplanner.model.register import vessel_key
from berthplanner.rules.links import LinkKind
from berthplanner.rules.rulebook import Rulebook
from berthplanner.solve.grid.problem import Connection, Job, Problem, Shifting


def linked(problem: Problem, book: Rulebook) -> Problem:
    jobs, fixed = list(problem.jobs), {visit.id: visit for visit in problem.fixed}
    numbers = {job.call: number for number, job in enumerate(jobs)}
    for number in range(len(jobs)) if book.shifts_to else ():  # a call's visits are in order
        for link in book.links.get(jobs[number].call, ()):
            if (
                link.kind is not LinkKind.CONNECTION
                and link.first == jobs[number].call
                and link.second in numbers
            ):
                shifting = Shifting(
                    numbers[link.second], -(-link.minutes // problem.step_min), link.kind is LinkKind.SHIFT
                )
                jobs[number] = replace(jobs[number], shifting=shifting)
                jobs[shifting.job] = _not_before(
                    jobs[shifting.job], _soonest_leave(problem, jobs[number]) + shifting.steps
                )
    other_calls = []
    for vessel, visit_ids in enumerate(_vessels_with_several_calls(book, [*numbers, *fixed])):
        for name in visit_ids if not numbers.keys().isdisjoint(visit_ids) else ():
            if name in numbers:
                jobs[numbers[name]] = replace(jobs[numbers[name]], vessel=vessel)
            elif fixed[name].leave + 2 * problem.transit_min > problem.origin:
                other_calls.append((vessel, fixed[name]))
    connections = tuple(_connections(problem, book, numbers, fixed))
    return replace(problem, jobs=tuple(jobs), connections=connections, other_calls=tuple(other_calls))


def _soonest_leave(problem: Problem, job: Job) -> int:
    works = (option.earliest + max(1, int(min(option.work_steps.values()))) for option in job.options)
    return min(works) + problem.mooring + problem.lashing


def _not_before(job: Job, step: int) -> Job:
    return replace(
        job, options=tuple(replace(each, earliest=max(each.earliest, step)) for each in job.options)
    )


def _vessels_with_several_calls(book: Rulebook, visit_ids: list[str]) -> Iterator[list[str]]:
    """Two visits that the rules take for one vessel's are in one list."""
    alike: defaultdict[str, list[str]] = defaultdict(list)
    for name in visit_ids:
        call = book.calls[name]
        for key in filter(None, (vessel_key(call.name), call.imo and f"#{call.imo}")):
            alike[key].append(name)
    lists: dict[str, list[str]] = {}
    for names in (each for each in alike.values() if len(each) > 1):
        unlike: dict[tuple[object, ...], str] = {}  # one visit for each way in which the calls describe her
        for name in names:
            vessel = book.vessel(name)
            for other in unlike.values():
                own, theirs = lists.setdefault(name, [name]), lists.setdefault(other, [other])
                if own is not theirs and vessel.is_same_vessel(book.vessel(other)):
                    theirs += own
                    lists.update(dict.fromkeys(own, theirs))
            unlike.setdefault((vessel.call.imo, vessel.call.length_m, vessel_key(vessel.name)), name)
    for names in {id(each): each for each in lists.values()}.values():
        if len({book.source_calls[name].id for name in names}) > 1:
            yield names


def _connections(
    problem: Problem, book: Rulebook, numbers: dict[str, int], fixed: dict[str, Visit]
) -> Iterator[Connection]:
    for name, links in book.links.items():
        for link in links:
            if link.kind is not LinkKind.CONNECTION or link.first != name or not link.price:
                continue
            first, second, minutes = numbers.get(link.first), numbers.get(link.second), link.minutes
            if first is None and second is not None and link.first in fixed:
                yield Connection(None, second, minutes + fixed[link.first].end - problem.origin, link.price)
            elif first is not None and second is None and link.second in fixed:
                yield Connection(
                    first, None, minutes - (fixed[link.second].leave - problem.origin), link.price
                )
            elif first is not None and second is not None:
                yield Connection(first, second, minutes, link.price)
