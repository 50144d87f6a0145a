"""Berths in a row, of which a long vessel takes the next ones too, searched as the quay that they are.

As exclusions they are slow to check, and a ruin cannot tell which berths are neighbours.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.problem import Option, Placement, Problem


class Spanning:
    """`problem` is the one to search. Where the berths form no such row, it is the one that was given."""

    def __init__(self, given: Problem) -> None:
        self.problem = given
        self._inward: dict[
            tuple[int, int], tuple[int, int]
        ] = {}  # from a job's option to her new one, and its x
        sizes = _spans(given)
        if sizes is None:
            return
        jobs = []
        for number, job in enumerate(given.jobs):
            options: list[Option] = []
            for index, option in sorted(enumerate(job.options), key=lambda each: each[1].lane):
                x, size = option.lane, sizes[number][option.lane]
                laid = replace(option, lane=0, is_berth=False, x_min=x, x_max=x, size=size, preferred=None)
                last = options[-1] if options else None
                if (
                    last
                    and replace(last, place=laid.place, x_min=last.x_max + 1, x_max=last.x_max + 1) == laid
                ):
                    options[-1] = replace(last, x_max=x)
                else:
                    options.append(laid)
                self._inward[number, index] = len(options) - 1, x
            jobs.append(replace(job, options=tuple(options)))
        project = replace(given.project, terminal=replace(given.project.terminal, exclusions=()))
        self.problem = replace(given, project=project, lanes=given.lanes[:1], jobs=tuple(jobs))
        self._outward = {(job, x): index for (job, index), (_, x) in self._inward.items()}

    def inward(self, placements: Iterable[Placement]) -> list[Placement]:
        if not self._inward:
            return list(placements)
        found = ((each, *self._inward[each.job, each.option]) for each in placements)
        return [each._replace(option=option, x=x) for each, option, x in found]

    def outward(self, placements: list[Placement]) -> list[Placement]:
        if not self._inward:
            return placements
        return [each._replace(option=self._outward[each.job, each.x], x=0) for each in placements]


def _spans(problem: Problem) -> list[dict[int, int]] | None:
    """For each job and lane, how many berths she takes from that one on."""
    terminal, book = problem.project.terminal, rulebook_for(problem.project)
    is_plain = not (
        terminal.quays or terminal.spacings or terminal.blockings or problem.obstacles or problem.turnaround
    )
    if not (terminal.exclusions and is_plain) or any(job.anchor or job.shifting for job in problem.jobs):
        return None
    if any(option.preferred is not None for job in problem.jobs for option in job.options):
        return None
    lanes, reaching = {lane.name: number for number, lane in enumerate(problem.lanes)}, defaultdict(list)
    for rule in terminal.exclusions:
        first, *others = sorted(rule.uses, key=lambda use: lanes[use.berth])
        if len(others) != 1 or others[0].min_length_m or others[0].cargo_types or others[0].calls:
            return None
        reaching[lanes[first.berth]].append((first, lanes[others[0].berth]))
    spans = []
    for job in problem.jobs:
        vessel = book.vessel(job.call)
        taken = {
            option.lane: {option.lane, *(lane for use, lane in reaching[option.lane] if vessel.matches(use))}
            for option in job.options
        }
        if any(max(each) - lane + 1 != len(each) for lane, each in taken.items()):
            return None
        spans.append({lane: len(each) for lane, each in taken.items()})
    return spans
