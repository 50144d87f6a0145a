"""Replan on the Busan month, with now in its first week: a crane breaks down, a storm comes, a vessel overstays."""

import sys
import time
from dataclasses import replace
from pathlib import Path

from busan_month import busan_month

from berthplanner import optimise
from berthplanner.model.clock import HOUR
from berthplanner.model.places import Outage
from berthplanner.model.stoppages import Stoppage
from berthplanner.solve.replanning.opening import mark_published
from berthplanner.solve.replanning.past import with_interruption, with_now


def replan(title, before, changed):
    began = time.perf_counter()
    result = optimise(changed, keep_close=True)
    print(f"\n{title}: {time.perf_counter() - began:.2f} s, valid: {result.verdict.is_valid}")
    was, names = before.plan.by_id(), {call.id: call.name for call in before.calls}
    for visit in sorted(result.project.plan.visits, key=lambda each: each.start):
        old = was[visit.id]
        if (old.start, old.leave, old.position_m) != (visit.start, visit.leave, visit.position_m):
            counts = [f"{spell.first + 1}+{spell.count}" for spell in visit.cranes]
            print(
                f"  {names[visit.call]}: berths {(visit.start - old.start) / HOUR:+g} h, "
                f"leaves {(visit.leave - old.leave) / HOUR:+g} h, {visit.position_m - old.position_m:+g} m, "
                f"cranes {old.cranes[-1].first + 1}+{old.cranes[-1].count} to {counts}"
            )


def main():
    month = busan_month(Path(sys.argv[1] if len(sys.argv) > 1 else "../shared"))
    planned = optimise(month, "search", iterations=200_000, threads=1).project
    first_week = [
        each for each in sorted(planned.plan.visits, key=lambda each: each.start) if not each.record
    ][:16]
    worked = max(first_week, key=lambda each: each.leave - each.start)
    now = worked.start + 4 * HOUR
    live = with_now(mark_published(planned, now), now)
    terminal, (quay,), number = live.terminal, live.terminal.quays, worked.cranes[0].first + 1
    cranes = list(quay.cranes)
    cranes[number] = replace(cranes[number], outages=(Outage(now, now + 8 * HOUR),))
    broken = replace(terminal, quays=(replace(quay, cranes=tuple(cranes)),))
    replan(f"Crane {number + 1} is out for 8 h", live, with_interruption(live, broken))
    storm = replace(terminal, stoppages=(Stoppage(now + 2 * HOUR, now + 8 * HOUR, "Storm"),))
    replan("A storm of 6 h", live, with_interruption(live, storm))
    overstay = replace(live.plan.by_id()[worked.id], leave=worked.leave + 8 * HOUR)
    replan("An overstay of 8 h", live, replace(live, plan=live.plan.with_visits([overstay])))


if __name__ == "__main__":
    main()
