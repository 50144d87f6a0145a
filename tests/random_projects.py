"""Seeded small projects that mix every rule."""

import math
import random
from dataclasses import replace

from berthplanner.model.calls import Call, HandlingTime, PlaceTerms
from berthplanner.model.clock import HOUR
from berthplanner.model.costs import CostOverrides, CostRates
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.places import Berth, Closure, Crane, CranePolicy, DepthStretch, Outage, Quay
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.terminal import Shift, Terminal
from berthplanner.model.tides import Channel, HighWaterWindow, Tide, TideKind, TidePoint
from berthplanner.placing.fitting import fit_visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from tests.harbour import at
from tests.random_operations import under_way, with_harbour, with_pauses


def random_project(seed, calls=8, on_grid=False, harbour=False):
    """With `on_grid`, every time and length is a whole number of steps, so that nothing is rounded."""
    return _Drawer(seed, on_grid).project(calls, harbour)


def random_day(seed, calls=8, harbour=False):
    """A planned project with a now, actuals and perhaps a buffer."""
    return under_way(_Drawer(-1 - seed, False), random_project(seed, calls, harbour=harbour))


class _Drawer(random.Random):
    def __new__(cls, seed, on_grid):
        return super().__new__(cls)

    def __init__(self, seed, on_grid):
        super().__init__(seed)
        self.on_grid = on_grid

    def maybe(self, chance, value, otherwise=None):
        return value if self.random() < chance else otherwise

    def minutes(self, low_h, high_h):
        return self.randint(low_h, high_h) * HOUR + (0 if self.on_grid else self.choice((0, 0, 7, 20, 45)))

    def metres(self, low, high):
        return 50.0 * self.randint(low, high) + (0 if self.on_grid else self.choice((0, 0, 3.5, 24)))

    def period(self):
        start = at(0) + self.minutes(0, 10)
        return start, start + self.minutes(1, 6)

    def quay(self, name):
        length = self.metres(5, 8)
        has_reach, count = self.random() < 0.35, self.randint(2, 4)
        cranes = tuple(
            Crane(
                f"{name}{number}",
                50.0 * max(0, 2 * number - 2) if has_reach else None,
                50.0 * (2 * number + 4) if has_reach else None,
                self.maybe(0.15, (Outage(*self.period()),), ()),
            )
            for number in range(count)
        )
        shallow = self.metres(0, 5)
        return Quay(
            name,
            length,
            depths=self.maybe(0.25, (DepthStretch(shallow, shallow + 50, 10),), ()),
            cranes=cranes,
            crane_policy=self.choice(list(CranePolicy)),
            moves_per_hour=30,
            max_crane_change=self.maybe(0.4, self.choice((0, 1, 1))),
            interference=self.maybe(0.3, 0.85, 1.0),
            slowdown_per_m=self.maybe(0.3, 0.002, 0.0),
        )

    def tide(self):
        kind = self.choice(("none", "none", "windows", "curve"))
        if kind == "windows":
            opens = [at(8 * n) + self.minutes(0, 1) for n in range(30)]
            return Tide(windows=tuple(HighWaterWindow(start, start + self.minutes(3, 4)) for start in opens))
        if kind == "curve":
            points = (
                TidePoint(at(0) + 372 * n - 200, 2 + 2 * math.cos(math.pi * n))
                for n in range(self.choice((5, 40)))
            )
            return Tide(tuple(points), TideKind.EXTREMES)
        return Tide()

    def layout(self, berths):
        def use(name):
            return BerthUse(name, self.choice((0, 0, 150)), self.maybe(0.15, ("oil",), ()))

        if len(berths) < 2:
            return {}
        spacing = Spacing(self.choice(list(SpacingKind)), *self.sample(berths, 2), self.choice((70, 160)), 10)
        blocked, *by = self.sample(berths, self.randint(2, len(berths)))
        return {
            "spacings": self.maybe(0.4, (spacing,), ()),
            "exclusions": self.maybe(
                0.4, (Exclusion(tuple(map(use, self.sample(berths, self.randint(2, len(berths)))))),), ()
            ),
            "blockings": self.maybe(0.6, (Blocking(use(blocked), tuple(map(use, by))),), ()),
        }

    def terminal(self):
        quays = [self.quay(name) for name in ("North", "East")[: self.choice((0, 1, 1, 1, 2))]]
        berths = [
            Berth(
                f"B{number}",
                self.maybe(0.4, quays[0].name) if quays else None,
                self.metres(0, 3),
                max_length_m=self.maybe(0.2, 150.0),
                opens=self.maybe(0.2, self.period()[0]),
                closes=self.maybe(0.1, at(30)),
            )
            for number in range(self.choice((0, 0, 2, 3)) if quays else self.randint(2, 3))
        ]
        low, tide = self.metres(0, 4), self.tide()
        closure = Closure(self.choice([*quays, *berths]).name, *self.period(), low, low + 100)
        return Terminal(
            "Port Random",
            time_step_min=60,
            length_step_m=50,
            quays=tuple(quays),
            berths=tuple(berths),
            closures=self.maybe(0.4, (closure,), ()),
            shifts=self.maybe(
                0.25, (Shift("Night", self.minutes(0, 4), self.minutes(6, 9), self.randint(0, 3)),), ()
            ),
            channel=Channel(
                None if tide == Tide() else 10.0,
                self.maybe(0.5, self.minutes(0, 1), 0),
                0.5,
                self.random() < 0.5,
            ),
            tide=tide,
            clearance_m=self.maybe(0.3, 50.0 if self.on_grid else 15.0, 0.0),
            clearance_share=0.0 if self.on_grid else self.maybe(0.2, 0.15, 0.0),
            turnaround_min=self.maybe(0.3, self.minutes(0, 1), 0),
            mooring_min=self.maybe(0.3, self.minutes(0, 1), 0),
            lashing_min=self.maybe(0.3, self.minutes(0, 1), 0),
            costs=CostRates(self.choice((0, 60)), self.choice((6, 30)), 120, 90, self.choice((0, 0.2, 1)), 0),
            horizon=self.maybe(0.3, self.period()[1]),
            **self.layout([berth.name for berth in berths]),
        )

    def call(self, number, terminal):
        eta, fewest = at(0) + self.minutes(0, 6), self.choice((1, 1, 2))
        places = tuple(
            PlaceTerms(
                name,
                self.maybe(0.7, self.metres(0, 4)),
                self.maybe(0.15, self.minutes(1, 4)),
                self.maybe(0.3, CostOverrides(place=self.choice((10, 50))), CostOverrides()),
            )
            for name in self.sample(terminal.place_names, self.randint(1, len(terminal.place_names)))
        )
        return Call(
            f"c{number}",
            f"Vessel {number}",
            eta,
            length_m=self.metres(2, 4),
            beam_m=self.choice((25, 40)),
            draft_in_m=self.choice((8, 8, 11)),
            draft_out_m=self.choice((8, 8, 12)),
            cargo_type=self.choice(("", "oil")),
            wished_departure=self.maybe(0.6, eta + self.minutes(2, 7)),
            latest_departure=self.maybe(0.1, eta + self.minutes(10, 24)),
            moves=self.randint(2, 6) * 30,
            handling_min=self.maybe(0.25 if terminal.quays else 1, self.minutes(1, 4)),
            handling_by_cranes=self.maybe(0.1, (HandlingTime(1, 5 * HOUR), HandlingTime(3, 2 * HOUR)), ()),
            lay_by=self.random() < 0.06,
            min_cranes=fewest,
            max_cranes=self.randint(fewest, 3),
            places=self.maybe(0.8, places, ()),
            priority=self.choice((1, 1, 1, 2)),
        )

    def project(self, calls, harbour):
        terminal = self.terminal()
        terminal = replace(terminal, defaults=replace(terminal.defaults, handling_min=3 * HOUR))
        project = Project(terminal, tuple(self.call(number, terminal) for number in range(calls)))
        project = with_pauses(self, project)
        if harbour:
            project = with_harbour(self, project)
        board = Board(project)
        for call in project.calls:
            if self.random() < 0.25 and not call.shiftings:
                start = call.eta + terminal.channel.transit_min + self.minutes(0, 4)
                visit = fit_visit(board, call.id, self.choice(terminal.place_names), self.metres(0, 3), start)
                if fits(board, visit):
                    board.put(replace(visit, pinned=True))
        return replace(project, plan=Plan(tuple(board.visits.values())))
