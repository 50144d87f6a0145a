"""Large projects: 5,000 calls at 500 berths, 1,000 calls under every harbour rule, and what an edit costs.

    python benchmarks/large_ports.py berths|harbour|edit

Run each in a process of its own, so that the peak memory is its own.
"""

import random
import sys
import threading
import time
from dataclasses import replace
from datetime import date
from statistics import median

from search_quality import peak_megabytes
from search_scale import busy_terminal

from berthplanner import optimise
from berthplanner.model.calls import Call, Laytime, Shifting
from berthplanner.model.clock import DAY, HOUR, Clock
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import (
    Harbour,
    MovementPool,
    MovementWindow,
    PoolNeed,
    PoolShift,
    PortClosure,
    Traffic,
    VesselClass,
)
from berthplanner.model.places import Berth
from berthplanner.model.project import Project
from berthplanner.model.stoppages import Break
from berthplanner.model.terminal import Terminal
from berthplanner.model.tides import Channel
from berthplanner.placing.fitting import fit_visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check, check_visit
from berthplanner.solve.compiled.compiling import SEARCH, compile_here


def many_berths():
    draw, first = random.Random(1), Clock().at(date(2026, 1, 5))
    berths = tuple(
        Berth(f"Berth {number}", max_length_m=draw.choice((200, 300, 400))) for number in range(500)
    )
    calls = tuple(
        Call(
            f"c{n}",
            f"Vessel {n}",
            first + draw.randrange(14 * DAY),
            length_m=draw.randint(90, 390),
            handling_min=draw.randint(6, 30) * HOUR,
        )
        for n in range(5000)
    )
    return Project(Terminal("Port Alder", berths=berths), calls)


def with_every_harbour_rule(project):
    """Tugs by shift, pilots, a narrow channel, daylight, fog, breaks, shifting, connections and laytime."""
    draw, first, large = random.Random(2), project.calls[0].eta, VesselClass(over_length_m=300)
    tugs = MovementPool(
        "tugs", 7, HOUR, (PoolNeed(), PoolNeed(large, 3, 2)), (PoolShift(22 * HOUR, 6 * HOUR, 5),)
    )
    harbour = Harbour(
        (tugs, MovementPool("pilots", 4, needs=(PoolNeed(),))),
        Traffic(90, headway_min=15),
        (MovementWindow(vessels=VesselClass(over_length_m=380)),),
        tuple(
            PortClosure(first + day * DAY, first + day * DAY + 5 * HOUR, "Fog") for day in range(3, 80, 11)
        ),
        latitude=40,
        longitude=0,
        shifting_cost=500,
    )
    calls = [
        replace(
            call,
            beam_m=round(call.length_m / 7),
            shiftings=(Shifting(f"{call.id}.2", 200),) if number % 20 == 7 else (),
            laytime=Laytime(DAY, 10_000, 5000) if number % 10 == 3 else None,
        )
        for number, call in enumerate(project.calls)
    ]
    links = (
        Connection(calls[n].id, calls[n + draw.randint(1, 8)].id, 100) for n in range(0, len(calls) - 9, 5)
    )
    terminal = replace(
        project.terminal,
        harbour=harbour,
        channel=Channel(transit_min=45),
        breaks=(Break("Meal", 12 * HOUR, 13 * HOUR),),
    )
    return replace(project, terminal=terminal, calls=tuple(calls), connections=tuple(links))


def solve(project, seconds):
    compile_here(SEARCH)
    began = time.monotonic()
    result = optimise(project, time_limit=seconds)
    whole, stop = time.monotonic() - began, threading.Event()
    threading.Timer(0.5, stop.set).start()
    optimise(replace(project, calls=project.calls[:]), time_limit=60, stop=stop)
    heard = time.monotonic() - began - whole - 0.5
    print(f"Valid: {result.verdict.is_valid}, after {whole:.1f} s, in {peak_megabytes():.0f} MB.")
    print(f"Stop ends a run after {heard:.1f} s.")
    return result.project


def median_ms(work, items):
    times = []
    for item in items:
        began = time.perf_counter()
        work(item)
        times.append(1000 * (time.perf_counter() - began))
    return f"{median(times):.1f} ms"


def edits():
    project = optimise(busy_terminal(5000), "search", iterations=1000).project
    visits, calls = project.plan.visits, project.calls

    def move(number):
        check(replace(project, plan=project.plan.with_visits([visits[number].shifted(HOUR)])))

    def retype(number):
        check(
            replace(project, calls=(*calls[:number], replace(calls[number], moves=900), *calls[number + 1 :]))
        )

    moved, typed = (median_ms(edit, range(0, 5000, 250)) for edit in (move, retype))
    print(f"Checking 5,000 calls: {moved} after a move, {typed} after typing.")


if __name__ == "__main__":
    if sys.argv[1] == "berths":
        solve(many_berths(), 5)
    elif sys.argv[1] == "harbour":
        board = Board(solve(with_every_harbour_rule(busy_terminal(1000)), 10))

        def refit(visit):
            check_visit(board, fit_visit(board, visit.id, visit.place, visit.position_m, visit.start + HOUR))

        print(f"Fitting and checking a moved vessel: {median_ms(refit, list(board.visits.values())[::20])}.")
    else:
        edits()
