"""How true to Busan the plans are that its own files give, all through the command line.

python benchmarks/learning.py [SHARED]
"""

import contextlib
import io
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import fmean, median

import pandas as pd

from berthplanner import check, load_project, optimise
from berthplanner.analysis.learning.fitting import study
from berthplanner.cli.main import main as command
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.clock import DAY, HOUR
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.stretches import berth_name
from berthplanner.solve.compiled.compiling import SEARCH, compile_here

QUAY = ("--quay", 1150, "--cranes", 12, "--timezone", "Asia/Seoul", "--force")
HINDSIGHT = (Role.ETD, Role.ATD, Role.UNBERTHING, Role.COMPLETION, Role.STATUS, Role.CRANES, Role.HANDLING)


def run(*words):
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        if command(list(map(str, words))) > 1:
            sys.exit(f"Failed: {words}")


def stay_min(call):
    return (call.departure.wall - call.arrival.wall).total_seconds() / 60


def report_stays(title, project, listed):
    result = optimise(project, time_limit=10)
    book, visits = rulebook_for(result.project), result.project.plan.by_call()
    real = {(call.name, call.arrival.instant(book.clock)): stay_min(call) for call in listed}
    pairs = [
        (visits[call.id].leave - visits[call.id].start, real[call.name, call.eta]) for call in project.calls
    ]
    errors = [(planned - true) / HOUR for planned, true in pairs]
    at_own = sum(berth_name(book, each) == book.vessel(each.id).berth.name for each in visits.values())
    print(
        f"{title}: {len(pairs)} calls, {at_own} at their own berth, {len(result.verdict.violations)} violations. "
        f"Stays: mean absolute error {fmean(map(abs, errors)):.2f} h, bias {fmean(errors):+.2f} h, median "
        f"{median(each[0] for each in pairs) / HOUR:.1f} h against {median(each[1] for each in pairs) / HOUR:.1f} h. "
        f"Bound {result.bound / result.verdict.cost:.1%} of the cost."
    )


def main():
    real = Path(sys.argv[1] if len(sys.argv) > 1 else "../shared") / "real"
    year_file, month_file = real / "history" / "busan_hpnt_year.xlsx", real / "calls" / "busan_hpnt_ko.csv"
    year = read_schedule(file_source(year_file))
    by_number = {row.number: row.cells for row in year.rows}
    table = pd.DataFrame([by_number[call.row] for call in year.calls], columns=year.table.header)
    is_later = pd.Series(
        [
            call.arrival.wall.month <= 3 and call.arrival.wall.year > year.calls[9].arrival.wall.year
            for call in year.calls
        ]
    )
    foreseen = [at for at, role in enumerate(year.roles) if role not in HINDSIGHT]
    compile_here(SEARCH)
    with tempfile.TemporaryDirectory() as name:
        path, past, coming = (Path(name, each) for each in ("busan.berth", "past.csv", "coming.csv"))
        table[~is_later].to_csv(past, index=False)
        table[is_later].iloc[:, foreseen].to_csv(coming, index=False)
        run("new", path, "--from", coming, *QUAY)
        run("import", "history", past, "--into", path)
        learnt = load_project(path)
        report_stays("January to March, having read April to December", learnt, year.calls)
        run("new", path, "--from", month_file, *QUAY)
        report_stays("The month alone", load_project(path), read_schedule(file_source(month_file)).calls)
        run("new", path, "--from", year_file, *QUAY)
        report_stays("The year", load_project(path), year.calls)
        run("new", path, *QUAY)
        run("import", "calls", year_file, "--into", path, "--as-plan", "--now", "keep")
        print(f"The year as listed: {len(check(load_project(path)).violations)} violations.")
    later = [
        replace(each, eta=each.eta + shift, berthed=each.berthed + shift, sailed=each.sailed + shift)
        for shift in range(0, 17 * 300 * DAY, 300 * DAY)
        for each in learnt.history
    ]
    began = time.perf_counter()
    study(replace(learnt, history=tuple(later[:10_000])))
    print(f"Learning from {len(later[:10_000]):,} calls: {time.perf_counter() - began:.2f} s.")


if __name__ == "__main__":
    main()
