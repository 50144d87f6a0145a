"""What buffers cost in the plan, and what they save in 1,000 replays that the optimiser never saw."""

import argparse
from pathlib import Path

from busan_month import busan_month

from berthplanner.analysis.buffers import try_buffer
from berthplanner.files.examples import load_example
from berthplanner.model.clock import HOUR


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", nargs="?", type=Path, default=Path("../shared"))
    parser.add_argument("--iterations", type=int, default=200_000)
    request = parser.parse_args()
    print(
        "| project | buffer, min | planned cost | mean replayed cost | on time | delay passed on, h | unplanned |"
    )
    print("|---|" + "--:|" * 6)
    projects = {"Busan month": busan_month(request.shared)}
    projects |= {f"{name} example": load_example(name) for name in ("hub", "tidal")}
    for name, project in projects.items():
        for minutes in (0, 60, 120):
            trial = try_buffer(project, minutes, iterations=request.iterations, threads=1)
            stress = trial.stress
            print(
                f"| {name} | {minutes} | {stress.planned_cost:,.0f} | {stress.mean_cost:,.0f} | {stress.on_time:.0%} | "
                f"{stress.knock_on_min / HOUR:.1f} | {trial.unplanned} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
