"""Plays a plan through many times at once. Every array holds one time for each replay.

Vessels keep their places, cranes and order, and nothing happens earlier than planned.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from berthplanner.analysis.hindrances import closures_at
from berthplanner.analysis.precedences import Event, Step, waits_by_event, work_spells
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.rules.record import has_begun

Times = NDArray[np.float64]
Numbers = NDArray[np.intp]
NOBODY = -1
_GANGS = ""  # no quay has this name
_SPARE_ROUNDS = 4  # of moving past a closure and then on to the next tide


@dataclass(frozen=True)
class Played:
    start: Times
    leave: Times
    alone: Times  # when she would have berthed with the terminal to herself
    held_by: Numbers  # the number of the vessel that held her up last, or NOBODY


class _Pool:
    """Interchangeable cranes or gangs. Whoever is next takes those that come free first."""

    def __init__(self, size: int, replays: int) -> None:
        self._free = np.full((replays, size), -np.inf)
        self._holder = np.full((replays, size), NOBODY)

    def ready(self, count: int) -> tuple[Times, Numbers]:
        last = min(count, self._free.shape[1]) - 1
        return self._free[:, last], self._holder[:, last]

    def take(self, count: int, until: Times | float, holder: int) -> None:
        self._free[:, :count] = np.maximum(self._free[:, :count], np.reshape(until, (-1, 1)))
        self._holder[:, :count] = holder
        order = np.argsort(self._free, axis=1, kind="stable")
        self._free, self._holder = (np.take_along_axis(each, order, 1) for each in (self._free, self._holder))


def next_entries(passages: Passages, instants: Times) -> Times:
    """Past the last tide that is known, she is let through."""
    if passages is ALWAYS or not passages.opens:
        return instants
    index = np.searchsorted(passages.last_entries, instants)
    return np.maximum(instants, np.append(passages.opens, -np.inf)[index])


def replay(board: Board, arrivals: dict[str, Times], paces: dict[str, Times]) -> dict[str, Played]:
    """By call id. `paces` multiply working times. Vessels are numbered in the order of `board.visits`.

    Both must begin with a replay that has no errors: it shows by how much the plan itself breaks a rule.
    """
    return _Replay(board, arrivals, paces).run() if board.visits else {}


class _Replay:
    def __init__(self, board: Board, arrivals: dict[str, Times], paces: dict[str, Times]) -> None:
        self.board, self.book, self.arrivals, self.paces = board, board.book, arrivals, paces
        self.replays = len(next(iter(arrivals.values())))
        self.numbers = {call: number for number, call in enumerate(board.visits)}
        self.spells = {call: work_spells(board, visit) for call, visit in board.visits.items()}
        self.faulty = {call for call, visit in board.visits.items() if not fits(board, visit)}
        self.waits = waits_by_event(board)
        self.times: dict[Event, Times] = {}
        self.berthings: dict[str, tuple[Times, Numbers]] = {}
        quays = self.book.terminal.quays
        sizes = {quay.name: len(quay.cranes) for quay in quays if quay.crane_policy is CranePolicy.COUNT}
        if self.book.work_calendars.gangs.calendar:
            sizes[_GANGS] = sum(len(quay.cranes) for quay in quays)
        self.sizes = {name: size for name, size in sizes.items() if size}
        self.pools = {name: _Pool(size, self.replays) for name, size in self.sizes.items()}

    def run(self) -> dict[str, Played]:
        agenda: list[tuple[int, Step, str, int]] = []
        for call, visit in self.board.visits.items():
            works = [max(visit.start, spell.start) for spell in self.spells[call]]
            agenda += [
                (visit.start, Step.BERTH, call, 0),
                (max(visit.leave, max(works) + 1), Step.LEAVE, call, 0),
            ]
            agenda += [(moment, Step.WORK, call, number) for number, moment in enumerate(sorted(works))]
        withdrawals = sorted(self._withdrawals(), reverse=True)
        for moment, step, call, number in sorted(agenda):
            while step is Step.WORK and withdrawals and withdrawals[-1][0] <= moment:
                _, until, pool, count = withdrawals.pop()
                self.pools[pool].take(count, until, NOBODY)
            visit = self.board.visits[call]
            if step is Step.BERTH:
                self._berth(visit)
            elif step is Step.WORK:
                self._work(visit, number)
            else:
                self._leave(visit)
        times = self.times
        return {
            call: Played(
                times[Event(call, Step.BERTH)], times[Event(call, Step.LEAVE)], *self.berthings[call]
            )
            for call in self.board.visits
        }

    def _withdrawals(self) -> Iterator[tuple[int, int, str, int]]:
        """From when, until when, from which pool and how many: cranes out of service, and gangs off shift."""
        visits = self.board.visits.values()
        lacking: defaultdict[str, list[tuple[int, int, int]]] = defaultdict(list)
        for quay in self.book.terminal.quays:
            lacking[quay.name] = [
                (o.start, o.end, n) for n, crane in enumerate(quay.cranes) for o in crane.outages
            ]
        limits = self.book.work_calendars.gangs.calendar.periods(
            min(v.start for v in visits), max(v.leave for v in visits)
        )
        lacking[_GANGS] = [(limit.start, limit.end, limit.limit or 0) for limit in limits]
        for pool, size in self.sizes.items():
            for start, end in pairwise(sorted({moment for each in lacking[pool] for moment in each[:2]})):
                if found := {figure for since, until, figure in lacking[pool] if since <= start < until}:
                    count = size - min(found) if pool == _GANGS else len(found)
                    if count > 0:
                        yield start, end, pool, count

    def _excused(self, visit: Visit, bound: Times, planned: int) -> Times:
        """A rule that the plan itself breaks is not mended by the replay; only more delay passes through it."""
        return bound - max(0.0, bound[0] - planned) if visit.id in self.faulty else bound

    def _latest(
        self, visit: Visit, planned: int, own: Times, bounds: list[tuple[Times, Numbers | int]]
    ) -> tuple[Times, Numbers]:
        time, holder = np.maximum(own, planned), np.full(self.replays, NOBODY)
        for bound, whose in bounds:
            bound = self._excused(visit, bound, planned)
            if (is_later := bound > time).any():
                time, holder = np.where(is_later, bound, time), np.where(is_later, whose, holder)
        return time, holder

    def _bounds(self, event: Event) -> list[tuple[Times, Numbers | int]]:
        return [
            (self.times[wait.after] + wait.minutes, self.numbers[wait.after.call])
            for wait in self.waits.get(event, ())
            if wait.after in self.times
        ]

    def _berth(self, visit: Visit) -> None:
        start = alone = np.full(self.replays, float(visit.start))
        holder = np.full(self.replays, NOBODY)
        if not has_begun(self.book, visit):
            ready = self.arrivals[visit.id] + self.book.terminal.channel.transit_min
            ready = np.maximum(self._excused(visit, ready, visit.start), visit.start)
            start, holder = self._latest(visit, visit.start, ready, self._bounds(Event(visit.id, Step.BERTH)))
            start, alone = self._when_open(visit, start), self._when_open(visit, ready)
        self.times[Event(visit.id, Step.BERTH)] = start
        self.berthings[visit.id] = alone, holder

    def _when_open(self, visit: Visit, start: Times) -> Times:
        """The first time from then on with tide to come in on, and no closure during her stay."""
        inwards, transit = self.book.passages(visit.id)[0], self.book.terminal.channel.transit_min
        ahead = [closure for closure in closures_at(self.book, visit) if closure.start >= visit.leave]
        moved = start
        for _ in range(_SPARE_ROUNDS if ahead else 1):
            for closure in ahead:
                clashes = (moved < closure.end) & (moved + visit.leave - visit.start > closure.start)
                moved = np.where(clashes, closure.end, moved)
            moved = next_entries(inwards, moved - transit) + transit
        return np.where(start > visit.start, moved, start)

    def _work(self, visit: Visit, number: int) -> None:
        call, spell, now = visit.id, self.spells[visit.id][number], self.book.now
        berthing = Event(call, Step.BERTH)
        mooring = spell.start - visit.start
        own = self.times[Event(call, Step.FINISH, number - 1)] if number else self.times[berthing] + mooring
        names = (self.book.places[visit.place].lane, _GANGS) if spell.count > 0 else ()
        pools = [self.pools[name] for name in names if name in self.pools]
        bounds = self._bounds(Event(call, Step.WORK, number)) + [pool.ready(spell.count) for pool in pools]
        begun = has_begun(self.book, visit)
        is_past = begun and now is not None and spell.start < now
        start, holder = self._latest(visit, spell.start, own, [] if is_past else bounds)
        if not number and not begun:
            # She berths only when her cranes will be ready for her.
            alone, held_by = self.berthings[call]
            self.berthings[call] = alone, np.where(holder == NOBODY, held_by, holder)
            self.times[berthing] = self._when_open(visit, start - mooring)
            start = self.times[berthing] + mooring
        done = min(spell.end, now) - spell.start if is_past and now else 0
        end = start + done + (spell.end - spell.start - done) * self.paces[call]
        end = np.maximum(spell.end, self._through_outages(visit, spell, start, end))
        self.times[Event(call, Step.FINISH, number)] = end
        for pool in pools:
            pool.take(spell.count, end, self.numbers[call])

    def _through_outages(self, visit: Visit, spell: Spell, start: Times, end: Times) -> Times:
        """Her other cranes make up the work of one that goes out of service."""
        quay = self.book.places[visit.place].quay
        if quay and quay.crane_policy.names_cranes:
            outages = [
                outage for crane in quay.cranes[spell.first :][: spell.count] for outage in crane.outages
            ]
            for outage in sorted(
                (each for each in outages if each.start >= spell.end), key=lambda each: each.start
            ):
                since = np.maximum(start, outage.start)
                out = np.where(end > since, np.maximum(0, outage.end - since), 0)
                lost = (
                    out
                    if spell.count == 1
                    else np.minimum(out / spell.count, (end - since) / (spell.count - 1))
                )
                end = end + np.maximum(0, lost)
        return end

    def _leave(self, visit: Visit) -> None:
        terminal, event = self.book.terminal, Event(visit.id, Step.LEAVE)
        finished = self.times[Event(visit.id, Step.FINISH, len(self.spells[visit.id]) - 1)]
        ready = self._excused(visit, finished + terminal.lashing_min, visit.leave)
        leave, _ = self._latest(visit, visit.leave, ready, self._bounds(event))
        if self.book.waits_at_berth:
            leave = np.where(leave > visit.leave, next_entries(self.book.passages(visit.id)[1], leave), leave)
        self.times[event] = leave
