"""Plays a plan through many times at once. Every array holds one time for each replay.

Vessels keep their places, cranes and order, and nothing happens earlier than planned.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from berthplanner.analysis.hindrances import closures_at
from berthplanner.analysis.precedences import Event, Step, waits_by_event, work_spells
from berthplanner.model.clock import WEEK
from berthplanner.model.harbour import Direction
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.working import can_be_slowed
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.movements import held_minutes
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.passages import ALWAYS, Passages, outside
from berthplanner.rules.pools import Pool
from berthplanner.rules.progress import stints
from berthplanner.rules.record import has_begun

Times = NDArray[np.float64]
Numbers = NDArray[np.intp]
NOBODY = -1
_GANGS = ""  # no quay has this name
_LOOK_AHEAD = WEEK  # past a planned time, for which the calendars are read
_SPARE_ROUNDS = 4  # of moving past a closure and then on to the next tide


@dataclass(frozen=True)
class Played:
    start: Times
    end: Times  # of her work
    leave: Times
    alone: Times  # when she would have berthed with the terminal to herself
    held_by: Numbers  # the number of the vessel that held her up last, or NOBODY


class _Pool:
    """Interchangeable cranes, gangs or tugs. Whoever is next takes those that come free first."""

    def __init__(self, pool: Pool, size: int, replays: int) -> None:
        self._pool, self._size = pool, size
        self._free = np.full((replays, size), -np.inf)
        self._holder = np.full((replays, size), NOBODY)

    def ready(self, count: int, planned: int, lead_min: int = 0) -> tuple[Times, Numbers]:
        """The plan shares a pool more finely than this, so only what is later than without errors counts."""
        off_duty = max(0, self._size - self._pool.capacity(planned - lead_min))
        last = min(count + off_duty, self._size) - 1
        ready = self._free[:, last] + lead_min
        return ready - max(0.0, ready[0] - planned), self._holder[:, last]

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
        calendars = self.book.work_calendars
        pools = {
            quay.name: calendars.cranes[quay.name] for quay in quays if quay.crane_policy is CranePolicy.COUNT
        }
        sizes = {name: pool.size for name, pool in pools.items()}
        visits = board.visits.values()
        period = min(each.start for each in visits), max(each.leave for each in visits) + _LOOK_AHEAD
        if (gangs := calendars.gangs).calendar:
            pools[_GANGS] = gangs
            sizes[_GANGS] = min(sum(len(quay.cranes) for quay in quays), _largest_size(gangs, *period))
        self.pools = {name: _Pool(pools[name], size, self.replays) for name, size in sizes.items() if size}
        self.movement_pools = {
            name: _Pool(pool, max(1, _largest_size(pool, *period)), self.replays)
            for name, pool in self.book.movement_calendars.pools.items()
        }

    def run(self) -> dict[str, Played]:
        agenda: list[tuple[int, Step, str, int]] = []
        for call, visit in self.board.visits.items():
            works = [max(visit.start, spell.start) for spell in self.spells[call]]
            agenda += [
                (visit.start, Step.BERTH, call, 0),
                (max(visit.leave, max(works) + 1), Step.LEAVE, call, 0),
            ]
            agenda += [(moment, Step.WORK, call, number) for number, moment in enumerate(sorted(works))]
        for _, step, call, number in sorted(agenda):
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
                times[Event(call, Step.BERTH)],
                self._work_end(call),
                times[Event(call, Step.LEAVE)],
                *self.berthings[call],
            )
            for call in self.board.visits
        }

    def _work_end(self, visit_id: str) -> Times:
        return self.times[Event(visit_id, Step.FINISH, len(self.spells[visit_id]) - 1)]

    def _needs(self, visit: Visit, direction: Direction | None) -> list[tuple[_Pool, int, int]]:
        """From which pools such a movement of hers takes how many, for how long."""
        if direction is None:
            return []
        book, needs = self.book, self.book.needs(visit.id, direction)
        return [
            (self.movement_pools[pool.name], needs[pool.name], held_minutes(book, pool, direction))
            for pool in book.terminal.harbour.pools
            if needs.get(pool.name)
        ]

    def _passages(self, visit: Visit, is_coming: bool) -> Passages:
        """When her gates are open, and every pool is large enough for her."""
        book, side = self.book, 0 if is_coming else 1
        passages, direction = book.passages(visit.id)[side], book.directions(visit.id)[side]
        for given in book.terminal.harbour.pools if direction else ():
            assert direction
            pool, held = book.movement_calendars.pools[given.name], held_minutes(book, given, direction)
            lead = book.terminal.channel.transit_min - held if is_coming else 0
            sizes = pool.calendar.capacities(visit.start - held, visit.leave + _LOOK_AHEAD, pool.size)
            need = book.needs(visit.id, direction).get(pool.name, 0)
            passages &= outside(
                [(start - lead, end - lead) for start, end, size in sizes if size < need], held
            )
        return passages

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
            ready, bounds = start, self._bounds(Event(visit.id, Step.BERTH))
            if not visit.shifting:
                ready = self.arrivals[visit.id] + self.book.terminal.channel.transit_min
                ready = np.maximum(self._excused(visit, ready, visit.start), visit.start)
            needs = self._needs(visit, self.book.directions(visit.id)[0])
            bounds += [pool.ready(count, visit.start, held) for pool, count, held in needs]
            start, holder = self._latest(visit, visit.start, ready, bounds)
            start, alone = self._when_open(visit, start), self._when_open(visit, ready)
            for pool, count, _ in needs:
                pool.take(count, start, self.numbers[visit.id])
        self.times[Event(visit.id, Step.BERTH)] = start
        self.berthings[visit.id] = alone, holder

    def _when_open(self, visit: Visit, start: Times) -> Times:
        """The first time from then on with tide to come in on, and no closure during her stay."""
        if not (start > visit.start).any():
            return start
        inwards, transit = self._passages(visit, is_coming=True), self.book.terminal.channel.transit_min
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
        at_work = spell.count if spell.working is None else max(1, spell.working)
        pools = [self.pools[name] for name in names if name in self.pools]
        bounds = self._bounds(Event(call, Step.WORK, number)) + [
            pool.ready(at_work, spell.start) for pool in pools
        ]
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
        to_come = replace(spell, start=spell.start + done)
        end = np.maximum(spell.end, self._spell_end(visit, to_come, start + done))
        self.times[Event(call, Step.FINISH, number)] = end
        for pool in pools:
            pool.take(at_work, end, self.numbers[call])

    def _spell_end(self, visit: Visit, spell: Spell, start: Times) -> Times:
        """When the spell's work is done, through whatever stoppages, outages and short shifts it now meets."""
        paces = self.paces[visit.id]
        plain = start + (spell.end - spell.start) * paces
        if spell.end <= spell.start or not can_be_slowed(self.book, visit.id, visit.place):
            return plain
        drawn_out = replace(spell, end=int(plain.max()) + _LOOK_AHEAD, working=None)
        parts = list(stints(self.book, visit, drawn_out))
        instants = np.array([spell.start, *(each.end for each in parts)], float)
        shares = np.cumsum([0.0, *((each.end - each.start) * each.rate for each in parts)])
        wanted = np.interp(start, instants, shares) + np.interp(spell.end, instants, shares) * paces
        part = np.clip(np.searchsorted(shares, wanted - WORK_TOLERANCE) - 1, 0, len(parts) - 1)
        rates = np.array([each.rate or np.inf for each in parts])[part]
        end = instants[part] + np.maximum(0, wanted - shares[part]) / rates
        return np.maximum(start, np.minimum(end, instants[-1]).round(6))

    def _leave(self, visit: Visit) -> None:
        event = Event(visit.id, Step.LEAVE)
        ready = self._excused(visit, self._work_end(visit.id) + self.book.terminal.lashing_min, visit.leave)
        needs = self._needs(visit, self.book.directions(visit.id)[1])
        bounds = self._bounds(event) + [pool.ready(count, visit.leave) for pool, count, _ in needs]
        leave, _ = self._latest(visit, visit.leave, ready, bounds)
        if self.book.waits_at_berth and (is_late := leave > visit.leave).any():
            leave = np.where(is_late, next_entries(self._passages(visit, is_coming=False), leave), leave)
        self.times[event] = leave
        for pool, count, held in needs:
            pool.take(count, leave + held, self.numbers[visit.id])


def _largest_size(pool: Pool, start: int, end: int) -> int:
    return max(size for _, _, size in pool.calendar.capacities(start, end, pool.size))
