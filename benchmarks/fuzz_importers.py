"""Damages files at random and reads each as a schedule and as a tide table.

    python benchmarks/fuzz_importers.py FILE… [--rounds N] [--seed N]

It lists each reading that ends in a traceback or takes over 5 s, and fails if there is one.
"""

import argparse
import random
import resource
import sys
import tempfile
import time
import traceback
from contextlib import suppress
from pathlib import Path

from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import review_schedule
from berthplanner.files.importing.schedules.reading import Choices, read_schedule
from berthplanner.files.importing.tides.reading import TideChoices, read_tides
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal

SLOW_S = 5
SCRAPS = [
    b"null",
    b"[]",
    b"{}",
    b"true",
    b'""',
    b"9" * 30,
    b"-1",
    b"1e999",
    b"\n",
    b",",
    b";",
    b'"',
    b"<tr>",
    b"0000",
    b"\xff",
]
PROJECT = Project(one_quay_terminal("Port Alder", 800, 6, "Europe/Berlin"))


def damaged(data: bytes, draw: random.Random) -> bytes:
    for _ in range(draw.choice((1, 1, 2, 6))):
        at = draw.randrange(len(data) + 1)
        end = at + draw.choice((0, 1, 4, 40, 400))
        if (
            draw.random() < 0.4 and (quote := data.find(b': "', at)) > 0
        ):  # a whole value, so that JSON stays JSON
            at, end = quote + 2, data.find(b'"', quote + 3) + 1
        middle = draw.choice(
            (b"", draw.choice(SCRAPS), draw.choice(SCRAPS), data[at:end] * 3, b"%d" % draw.randrange(100))
        )
        data = data[:at] + middle + data[end:]
    return data


def read(path: Path) -> None:
    with suppress(InputError):
        source = file_source(path)
        with suppress(InputError):
            review_schedule(PROJECT, read_schedule(source, Choices(), PROJECT)).applied()
        read_tides(source, TideChoices(unit="m"), PROJECT)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--rounds", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    request, faults = parser.parse_args(), 0
    with tempfile.TemporaryDirectory() as folder:
        for file in request.files:
            for number in range(request.rounds):
                path, began = Path(folder) / file.name, time.monotonic()
                path.write_bytes(
                    damaged(file.read_bytes(), random.Random(f"{request.seed} {file.name} {number}"))
                )
                try:
                    read(path)
                    fault = "slow" if time.monotonic() - began > SLOW_S else ""
                except Exception as error:
                    place = traceback.extract_tb(error.__traceback__)[-1]
                    fault = f"{error!r:.80} at {Path(place.filename).name}:{place.lineno}"
                if fault:
                    faults += 1
                    print(f"{file.name}, round {number}: {fault}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{len(request.files) * request.rounds:,} readings, {faults} faults, peak {peak:.0f} MB.")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
