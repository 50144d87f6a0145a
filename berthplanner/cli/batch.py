"""`compare` for several files or seeds, or with a CSV file."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from berthplanner.analysis.comparing import Limits
from berthplanner.cli.check import amount
from berthplanner.cli.exit_status import DONE, FAULTY, INTERRUPTED
from berthplanner.cli.solve import stop_on_interrupt
from berthplanner.cli.tables import print_table
from berthplanner.files.batch.inputs import read_input
from berthplanner.files.batch.results import REFUSED, Results, Row
from berthplanner.files.batch.running import Batch, run_batch
from berthplanner.files.batch.summary import Summary, summarise
from berthplanner.model.errors import InputError
from berthplanner.model.words import counted
from berthplanner.solve.methods import Method

_MOST_SEEDS = 10_000
_HEADINGS = "family|solver|vessels|runs|valid|proved|at best|above best|worst|bound|time (s)|CPU (s)"


def run(request: argparse.Namespace, paths: Sequence[Path], methods: Sequence[Method], limits: Limits) -> int:
    count = 1 if request.seeds is None else request.seeds
    if not 0 < count <= _MOST_SEEDS:
        raise InputError(f"{count:,} seeds cannot be run. Give a number from 1 to {_MOST_SEEDS:,}.")
    if request.out and request.out.resolve() in map(Path.resolve, paths):
        raise InputError(f"The results would replace {request.out}. Give --out another name.")
    batch = Batch(list(map(read_input, paths)), methods, range(request.seed, request.seed + count), limits)
    results = Results(request.out, request.force)
    total, done = len({row.run for _, _, row in batch.runs()}), len(batch.rows_in(results))
    if done:
        print(f"{request.out} holds {done:,} of these {counted(total, 'run')} already.", file=sys.stderr)
    with stop_on_interrupt() as stop:
        for number, row in enumerate(run_batch(batch, results, stop), done + 1):
            print(f"{number:,}/{total:,} {_in_words(row)}", file=sys.stderr, flush=True)
            try:
                results.save()
            except InputError as error:  # a look at the file in Excel must not end a night's work
                print(f"berthplanner: {error} The batch goes on, and will try again.", file=sys.stderr)
    rows = batch.rows_in(results)
    refused = [row for row in rows if row.status == REFUSED]
    if len(refused) == total:
        raise InputError(" ".join(dict.fromkeys(row.note for row in refused)))
    _print_summary(summarise(rows, results.rows.values(), request.by_size), refused)
    results.save()
    print(f"Written to {request.out}" if request.out else "Nothing was saved; add --out RESULTS.csv.")
    if len(rows) < total:
        print(
            f"Stopped after {len(rows):,} of {total:,} runs."
            + " The same command goes on." * bool(request.out)
        )
        return INTERRUPTED
    return (
        DONE if {row.instance for row in rows if row.is_valid} == {row.instance for row in rows} else FAULTY
    )


def _in_words(row: Row) -> str:
    result = row.note if row.cost is None else f"{row.status}, cost {amount(row.cost)}, {row.seconds:.1f} s"
    return f"{row.file}, {row.solver}, seed {row.seed}: {result}"


def _print_summary(summaries: list[Summary], refused: list[Row]) -> None:
    if summaries:
        print_table([_HEADINGS.split("|"), *map(_cells, summaries)], words=(0, 1))
    for family in dict.fromkeys(row.family for row in refused):
        own = [row.solver for row in refused if row.family == family]
        print(f"Refused in {family} ({counted(len(own), 'run')}): {', '.join(dict.fromkeys(own))}")


def _cells(each: Summary) -> list[str]:
    shares = (each.mean_above_best, each.most_above_best, each.mean_bound)
    return [
        each.family,
        each.solver,
        "-".join(map(str, dict.fromkeys(each.vessels))),
        *map(str, (each.runs, each.valid, each.proved, each.at_best)),
        *("-" if share is None else f"{share:.1%}" for share in shares),
        f"{each.mean_seconds:.1f}",
        f"{each.mean_cpu_seconds:.1f}",
    ]
