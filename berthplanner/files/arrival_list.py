"""The just-in-time arrivals as a workbook or CSV, to send to the lines."""

from datetime import datetime
from pathlib import Path

from berthplanner.analysis.just_in_time import Advice, arrival_advice, assumption_words
from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.schedule_csv import csv_bytes
from berthplanner.files.exporting.sheets import TENTHS, TIME, WHOLE, Column, Value, Workbook
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project


def export_arrivals(project: Project, path: Path) -> None:
    terminal = project.terminal
    columns = (
        Column("Vessel", 24), Column("IMO", 10), Column("Line", 16), Column("Voyage", 11), Column("ETA", 22, TIME),
        Column("Requested arrival", 22, TIME), Column("Later by (h)", 9, TENTHS), Column("ETB", 22, TIME),
        Column("Distance (nm)", 10, WHOLE), Column("Speed (kn)", 9, TENTHS), Column("Advised speed (kn)", 11, TENTHS),
        Column("Fuel saved (t)", 10, TENTHS), Column("CO₂ saved (t)", 10, TENTHS),
        Column(f"Saved ({terminal.currency})", 11, WHOLE),
    )  # fmt: skip
    rows = [_row(terminal.clock, advice) for advice in arrival_advice(project)]
    if path.suffix.lower() == ".csv":
        cells = [
            [c.isoformat(timespec="minutes") if isinstance(c, datetime) else c for c in row] for row in rows
        ]
        write_atomically(path, csv_bytes([[column.heading for column in columns], *cells]))
    elif path.suffix.lower() == ".xlsx":
        workbook = Workbook(f"{terminal.name}: just-in-time arrivals")
        workbook.add_table("Arrivals", columns, rows)
        notes = (
            f"Times are in {terminal.timezone}.",
            assumption_words(project.settings.fuel, terminal.currency),
        )
        sheet = workbook.add_sheet("Assumptions")
        sheet.set_column(0, 0, 100)
        for row, note in enumerate(notes):
            workbook.write(sheet, row, 0, note, text_wrap=True)
        write_atomically(path, workbook.finish())
    else:
        raise InputError(f"Cannot tell what to write to {path.name}. End its name with .xlsx or .csv.")


def _row(clock: Clock, advice: Advice) -> list[Value]:
    call, saving = advice.vessel.call, advice.saving
    saved = (saving.speed_kn, saving.fuel_t, saving.co2_t, saving.money) if saving else (None,) * 4
    return [
        *(call.name, call.imo, call.line, call.voyage, clock.local(call.eta), clock.local(advice.arrive_at)),
        *(advice.later_min / HOUR, clock.local(advice.berths), call.distance_nm, call.speed_kn),
        *(None if figure is None else round(figure, 2) for figure in saved),
    ]
