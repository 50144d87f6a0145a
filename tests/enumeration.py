"""The best plan of a tiny project, by trying every visit on its grid. Only the rules judge them."""

import math
from dataclasses import replace
from functools import cache
from itertools import groupby, product

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Plan, Spell
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits, visit_violations
from berthplanner.rules.cost import cost_on_board, visit_cost
from berthplanner.rules.timing import timing_faults
from berthplanner.rules.violation import Rule

_ABOUT_CRANES = {Rule.CRANE_CROSSING, Rule.CRANE_POOL, Rule.CRANE_REACH, Rule.CRANE_OUTAGE, Rule.GANGS}
_ABOUT_WORK = {Rule.WORK, Rule.CRANE_SPELLS}


class TooMany(Exception):
    """The project is not tiny enough."""


def best_by_enumeration(project, hours=48, most_trials=math.inf):
    """The project with its best plan around the pinned visits: compare `check(...).rank`.

    Vessels berth within `hours` of the last arrival. Times in the project must be whole steps.
    Every crane that can work does, so a better plan may exist where vessels share too few gangs.
    """
    return replace(project, plan=Plan(_Enumeration(project, hours, most_trials).best_visits()))


def without_shared_gangs(project):
    """Without the shifts, and the outages under the count policy, by which one vessel can slow another."""

    def sound(quay):
        cranes = tuple(replace(crane, outages=()) for crane in quay.cranes)
        return replace(quay, cranes=cranes) if quay.crane_policy is CranePolicy.COUNT else quay

    terminal = project.terminal
    return replace(project, terminal=replace(terminal, shifts=(), quays=tuple(map(sound, terminal.quays))))


class _Enumeration:
    def __init__(self, project, hours, most_trials):
        self.pins = Board(project, [visit for visit in project.plan.visits if visit.pinned])
        self.board = Board(project, self.pins.visits.values())
        self.book, self.terminal, self.step = (
            self.board.book,
            project.terminal,
            project.terminal.time_step_min,
        )
        self.calls = [
            self.book.calls[name]
            for call in project.calls
            for name in call.visit_ids
            if not call.cancelled and name not in self.pins.visits
        ]
        self.last = max(call.arrival for call in project.calls) + 60 * hours
        self.trials_left = most_trials
        self.with_cranes = cache(self.with_cranes)

    def best_visits(self):
        self.boxes = [sorted(self.boxes_of(call), key=lambda pair: pair[0]) for call in self.calls]
        self.cheapest = [
            next((cost for cost, box in boxes if self.with_cranes(box)), None) for boxes in self.boxes
        ]
        self.best_rank, self.best = (math.inf, math.inf), ()
        self.extend(0, 0.0, 0.0)
        return self.best

    def extend(self, index, left_out, cost):
        if index == len(self.calls):
            if (left_out, cost) < self.best_rank:
                self.best_rank, self.best = (left_out, cost), tuple(self.board.visits.values())
            return
        later = list(zip(self.calls, self.cheapest, strict=True))[index + 1 :]
        lost = {self.book.source_calls[call.id].id for call, least in later if least is None}
        call_id = self.book.source_calls[self.calls[index].id].id
        hopeless = sum(self.book.vessel(name).priority for name in lost - {call_id})
        rest = sum(least for call, least in later if self.book.source_calls[call.id].id not in lost)

        def may_win(weight, money):
            return (round(weight + hopeless, 6), money + rest + 1e-7) < self.best_rank

        for own, box in self.boxes[index] if self.cheapest[index] is not None else ():
            if not may_win(left_out, cost + own):
                break
            for visit in self.with_cranes(box) if self.has_room(self.board, box) else ():
                total = cost + cost_on_board(self.board, visit)
                if may_win(left_out, total) and self.fits(self.board, visit):
                    self.board.put(visit)
                    self.extend(index + 1, left_out, total)
                    self.board.take(visit.id)
        left_out = round(left_out + self.book.vessel(call_id).priority, 6)
        if self.calls[index].id == call_id:
            self.extend(index + len(self.book.source_calls[call_id].visit_ids), left_out, cost)

    def count_trial(self):
        self.trials_left -= 1
        if self.trials_left < 0:
            raise TooMany

    def fits(self, board, visit):
        self.count_trial()
        return fits(board, visit)

    def has_room(self, board, box):
        self.count_trial()
        return all(each.rule in _ABOUT_CRANES | _ABOUT_WORK for each in visit_violations(board, box))

    def boxes_of(self, call):
        """Visits without cranes yet, with their costs."""
        terminal, step = self.terminal, self.step
        first = terminal.step_at_or_before(max(call.arrival, self.book.now or 0) + step - 1)
        for place in self.book.places.values():
            terms = self.book.terms(call.id, place.name)
            if not terms.allowed or not terms.minutes:
                continue
            positions = [place.berth.position_m] if place.berth else self.positions(call, place.quay)
            may_be_blocked = any(rule.blocked.berth == place.name for rule in terminal.blockings)
            may_be_blocked |= terminal.harbour.has_traffic or call.id in self.book.links
            for position in positions:
                works = {math.ceil(terms.work_minutes(n, position) / step) for n in terms.minutes}
                if terms.policy is CranePolicy.VARIABLE:
                    works = range(min(works), max(works) + 1)
                for start in range(first, self.last + 1, step):
                    for end in self.ends(call, place, start + terminal.mooring_min, works):
                        box = self.book.new_visit(
                            call.id, place.name, position, start, end, end + terminal.lashing_min
                        )
                        for each in self.leavings(box, may_be_blocked):
                            yield visit_cost(self.book, each).total, each

    def ends(self, call, place, begins, works):
        """Each step that meets a stoppage, an outage or a shift may add one to her work."""
        calendars = [self.book.stoppages(call.id, place.name)]
        if place.quay and self.book.terms(call.id, place.name).policy is not CranePolicy.NONE:
            calendars += [
                self.book.work_calendars.gangs.calendar,
                *self.book.work_calendars.outages[place.lane],
            ]
        most = steps = max(works)
        while steps < 48:
            moments = range(begins, begins + steps * self.step, self.step)
            slowed = sum(any(each.periods(t, t + self.step) for each in calendars) for t in moments)
            if steps == (steps := most + slowed):
                break
        return [
            begins + self.step * work for work in (works if steps == most else range(min(works), steps + 1))
        ]

    def positions(self, call, quay):
        unit = self.terminal.length_step_m
        return [
            n * unit for n in range(int((quay.length_m - self.book.vessel(call.id).length_m) // unit) + 1)
        ]

    def leavings(self, box, may_be_blocked):
        """She leaves as soon as the tide lets her, unless another vessel may be in her way."""
        for leave in range(box.leave, box.leave + 24 * 60, self.step):
            visit = replace(box, leave=leave) if leave > box.leave else box
            faults = list(timing_faults(self.book, visit))
            if not faults:
                yield visit
            if any(time != leave for _, time, _ in faults) or not (faults or may_be_blocked):
                return

    def with_cranes(self, box):
        """Each choice of cranes with which the visit breaks no rule beside the pinned ones."""
        terms = self.book.terms(box.id, box.place)
        if not self.has_room(self.pins, box):
            return []
        if terms.policy is CranePolicy.NONE:
            return [box] if self.fits(self.pins, box) else []
        cranes, begins = len(self.book.places[box.place].quay.cranes), box.start + self.terminal.mooring_min
        steps = (box.end - begins) // self.step
        varies = terms.policy is CranePolicy.VARIABLE
        profiles = product(terms.minutes, repeat=steps) if varies else ((n,) * steps for n in terms.minutes)
        visits = []
        for counts in profiles:
            if sum(self.step / terms.minutes[n] for n in counts) < terms.effort(box.position_m) - 1e-9:
                continue
            firsts = [range(cranes - n + 1 if terms.policy.names_cranes else 1) for n in counts]
            for chosen in product(*firsts) if varies else ((first,) * steps for first in firsts[0]):
                visit = replace(box, cranes=self.spells(begins, zip(chosen, counts, strict=True)))
                if self.fits(self.pins, visit):
                    visits.append(visit)
        return visits

    def spells(self, start, groups):
        spells = []
        for (first, count), steps in groupby(groups):
            spells.append(Spell(start, start + self.step * len(list(steps)), first, count))
            start = spells[-1].end
        return tuple(spells)
