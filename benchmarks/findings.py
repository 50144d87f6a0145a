"""Two of the papers' findings on our instances. A fixed number of iterations makes the figures repeatable."""

import argparse
from dataclasses import replace
from pathlib import Path
from statistics import mean

from berthplanner import load_project, optimise
from berthplanner.model.clock import HOUR
from berthplanner.model.tides import HighWaterWindow, Tide

SHARES = (0.1, 0.3, 0.5, 0.7, 1.0)
HIGH_WATER_HOURS = (6, 12)


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*titles):
    row(*titles)
    row(*["---"] * len(titles))


def hours_in_port(project, request):
    """The instances charge 1 for each of their own steps in port. The mean of the seeds."""
    results = [
        optimise(project, "search", iterations=request.iterations, seed=seed, threads=1)
        for seed in range(request.seeds)
    ]
    assert all(result.verdict.is_valid for result in results)
    return mean(result.verdict.cost for result in results) / project.calls[0].costs.stay_per_hour


def steps(request):
    heading("instance", "hourly steps", "30 minutes", "15 minutes", "saved against hourly")
    for name in ("quarter-8", "quarter-60"):
        project = load_project(request.folder / "instances" / f"{name}.json")
        grids = (
            replace(project, terminal=replace(project.terminal, time_step_min=each)) for each in (60, 30, 15)
        )
        hours = [hours_in_port(each, request) for each in grids]
        row(name, *(f"{each:.1f} h" for each in hours), f"{1 - hours[-1] / hours[0]:.1%}")


def with_tide(project, share, hours):
    """The longest vessels need high water, which lasts as long as low water does."""
    by_length = sorted(project.calls, key=lambda call: -call.length_m)
    deep = {call.id for call in by_length[: round(share * len(by_length))]}
    first = project.terminal.tide.windows[0].start
    opens = range(first, first + 1000 * HOUR, 2 * hours * HOUR)
    tide = Tide(windows=tuple(HighWaterWindow(start, start + hours * HOUR) for start in opens))
    calls = tuple(replace(call, needs_tide=call.id in deep) for call in project.calls)
    return replace(project, terminal=replace(project.terminal, tide=tide), calls=calls)


def tides(request):
    heading("instance", "high water lasts", "no vessel needs it", *(f"{share:.0%} do" for share in SHARES))
    for name in ("tidal-20", "tidal-40"):
        project = load_project(request.folder / "instances" / f"{name}.json")
        free = hours_in_port(with_tide(project, 0, HIGH_WATER_HOURS[0]), request)
        for hours in HIGH_WATER_HOURS:
            bound = (hours_in_port(with_tide(project, share, hours), request) for share in SHARES)
            row(name, f"{hours} h", f"{free:.0f} h", *(f"{each / free - 1:+.1%}" for each in bound))


def main():
    tables = {"steps": steps, "tides": tides}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=Path("../shared/benchmarks"))
    parser.add_argument("--tables", nargs="+", choices=tables, default=list(tables))
    parser.add_argument("--iterations", type=int, default=200_000)
    parser.add_argument("--seeds", type=int, default=2)
    request = parser.parse_args()
    for table in request.tables:
        tables[table](request)
        print()


if __name__ == "__main__":
    main()
