"""Puts the families of constraints that a subproblem needs into one model, and reads its solutions."""

from dataclasses import dataclass

from berthplanner.model.places import CranePolicy
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.exact.domains import Mode
from berthplanner.solve.exact.families import capacity, links, rail, room, stays
from berthplanner.solve.exact.families.inequalities import add_inequalities
from berthplanner.solve.exact.families.layout import keep_layout
from berthplanner.solve.exact.families.objective import stay_cost
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.families.traffic import keep_traffic
from berthplanner.solve.exact.families.varying import AtWork, vary_cranes
from berthplanner.solve.exact.linear import Model, total
from berthplanner.solve.exact.stopping import StopCheck, TooLarge
from berthplanner.solve.exact.subproblem import Subproblem
from berthplanner.solve.grid.problem import Placement

_REGRET_LEVELS = 10_000


@dataclass(frozen=True)
class Style:
    has_pools: bool  # whether the engine takes cumulative constraints
    most_terms: int
    most_step_terms: int  # beyond this, variables for each step are used only where a rule needs them
    cuts_sequences: bool = False  # fixed groups get no numbers where cuts can stand in for them


class Formulation:
    def __init__(self, subproblem: Subproblem, style: Style, stop_check: StopCheck) -> None:
        self.subproblem, self.problem = subproblem, subproblem.problem
        self.model = model = Model(stop_check, style.most_terms)
        problem, book = subproblem.problem, rulebook_for(subproblem.problem.project)
        self.by_step = self._goes_by_step(style)
        self.free = {
            each.job: stays.free_stay(
                model,
                problem,
                each,
                problem.jobs[each.job].weight <= subproblem.may_leave_out + 1e-6,
                self.by_step,
            )
            for each in subproblem.domains
            if each.modes
        }
        free = list(self.free.values())
        self._at_work: dict[Stay, AtWork] = {stay: vary_cranes(model, problem, stay) for stay in free}
        by_job = self.free | {each.job: stays.held_stay(problem, each) for each in subproblem.held}
        everyone = [
            *by_job.values(),
            *(stays.obstacle_stay(problem, each, number) for number, each in enumerate(subproblem.obstacles)),
        ]
        meetings = list(room.meetings(model, everyone))
        lone_berths = {n for n, lane in enumerate(problem.lanes) if book.places[lane.name].quay is None}
        for one, other in meetings:
            room.keep_apart(model, one, other, lone_berths)
        keep_layout(model, book, everyone)
        self.unnumbered_lanes: list[int] = []  # with fixed groups, whose order is left to cuts
        for lane in sorted({lane for stay in free for lane in stay.lanes}):
            self._number_cranes(lane, everyone, meetings, style)
        if self.by_step:
            capacity.share_by_step(model, subproblem, self._at_work)
        elif style.has_pools:
            capacity.share_in_pools(model, subproblem, free)
        capacity.share_shortages(model, subproblem, free)
        if book.terminal.harbour.has_traffic:
            keep_traffic(model, problem, subproblem.around.traffic, by_job)
        links.keep_shifts(model, problem, by_job, {*by_job, *(each.job for each in subproblem.domains)})
        links.keep_calls_apart(model, problem, by_job)
        add_inequalities(model, free)
        self.missed = list(links.missed_costs(model, problem, self.free))
        self.costs = {job: stay_cost(model, problem, stay) for job, stay in self.free.items()}
        model.objective = total([*self.costs.values(), *(cost for _, cost in self.missed)])
        self.left_out = sum(problem.jobs[each.job].weight for each in subproblem.domains) - total(
            problem.jobs[job].weight * stay.is_planned for job, stay in self.free.items()
        )
        self._add_what_is_known()

    def _goes_by_step(self, style: Style) -> bool:
        subproblem = self.subproblem
        modes = [mode for each in subproblem.domains for mode in each.modes]
        terms = sum(len(mode.starts) * (mode.work + 4) * (2 if mode.cranes else 1) for mode in modes)
        pooled = (
            mode.option.policy is CranePolicy.COUNT or (mode.cranes and style.cuts_sequences)
            for mode in modes
        )
        is_needed = any(mode.varies for mode in modes) or (not style.has_pools and any(pooled))
        if is_needed and terms > style.most_terms:
            raise TooLarge
        # Steps make a strong LP of berths. Where positions are free, CP-SAT does better without.
        is_useful = not style.has_pools or all(mode.option.is_berth for mode in modes)
        return is_needed or (is_useful and terms <= style.most_step_terms)

    def _number_cranes(
        self, number: int, everyone: list[Stay], meetings: list[tuple[Stay, Stay]], style: Style
    ) -> None:
        """Where any crane can do any work, counts are enough for varying groups, and cuts for fixed ones."""
        lane, subproblem = self.problem.lanes[number], self.subproblem
        if not lane.policy.names_cranes:
            return
        are_alike = not (
            lane.reach
            or any(
                each.start < subproblem.extent[1] and subproblem.extent[0] < each.end for each in lane.outages
            )
            or any(each.spells for each in subproblem.obstacles if each.lane == number)
        )
        if are_alike and lane.policy is CranePolicy.VARIABLE:
            return
        if are_alike and style.cuts_sequences and not subproblem.held:
            self.unnumbered_lanes.append(number)
            return
        groups = {
            stay: rail.groups_of(
                self.model, self.problem, stay, number, self._at_work.get(stay, {}).get(number, {})
            )
            for stay in everyone
            if number in stay.lanes
        }
        for one, other in meetings:
            if one in groups and other in groups:
                rail.keep_rail_order(self.model, one, groups[one], other, groups[other])

    def _add_what_is_known(self) -> None:
        subproblem = self.subproblem
        self.model.limit(self.left_out, subproblem.may_leave_out)
        for floor in subproblem.floors:
            inside = {None, *floor.jobs}
            missed = [cost for each, cost in self.missed if {each.first, each.second} <= inside]
            self.model.limit(-total([*missed, *(self.costs[job] for job in floor.jobs)]), -floor.cost)
        if self.by_step and subproblem.most_regret:
            level = subproblem.most_regret / _REGRET_LEVELS
            regrets = (
                stay.weighted(lambda mode: (mode.regrets / level).astype(int)) for stay in self.free.values()
            )
            self.model.at_most(total(regrets), _REGRET_LEVELS)

    def placements(self, values: list[int]) -> list[Placement] | None:
        """None in the rare case that rounding let through a stay whose work is not quite done."""
        problem, placements = self.problem, []
        for job, stay in self.free.items():
            mode = next((mode for mode, taken in stay.modes if taken.value(values)), None)
            if mode is None:
                continue
            x, start, end, leave = (each.value(values) for each in (stay.x, stay.start, stay.end, stay.leave))
            option, steps = mode.option, range(start + problem.mooring, end)
            counts: tuple[int, ...] = (mode.cranes,)
            if option.policy is CranePolicy.VARIABLE:
                counts = tuple(stay.counts[option.lane][step].value(values) for step in steps)
            working = self._working(stay, mode, steps, counts, values)
            if mode.varies and not problem.is_work_done(option, working, x, start):
                return None
            if not (problem.project.terminal.blockings or (stay.domain and stay.domain.waits)):
                leave = problem.next_leave(problem.jobs[job], end + problem.lashing) or leave
            placements.append(
                Placement(job, mode.number, x, start, end, leave, counts, working if option.shares else ())
            )
        return placements

    def _working(
        self, stay: Stay, mode: Mode, steps: range, counts: tuple[int, ...], values: list[int]
    ) -> tuple[int, ...]:
        held = counts if len(counts) == len(steps) else counts * len(steps)
        if not mode.option.shares:
            return held
        short = stay.working.get(mode.option.lane, {}) if mode.varies else {}
        return tuple(
            short[step].value(values)
            if step in short
            else count * bool(self.problem.open_share(mode.option, step, False))
            for step, count in zip(steps, held, strict=True)
        )
