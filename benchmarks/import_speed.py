"""Time to import large invented tables, and to refuse those beyond the limits.

Each figure is one whole `berthplanner import` command: starting Python, reading, merging and saving.
"""

import argparse
import csv
import math
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import xlsxwriter

from berthplanner import save_project
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal

HEADER = [
    "Vessel",
    "IMO",
    "Voyage",
    "Line",
    "Berth",
    "Cut-off",
    "ETA",
    "ETB",
    "ETD",
    "LOA",
    "Draft",
    "Discharge",
    "Load",
]
START = datetime(2026, 3, 2)


def call_rows(count):
    draw = random.Random(0)
    for number in range(count):
        eta = START + timedelta(minutes=90 * number + draw.randrange(90))
        times = [eta + timedelta(hours=hours) for hours in (-12, 0, 2, draw.randrange(10, 30))]
        vessel = number % 900
        work = [draw.randrange(80, 150) / 10, draw.randrange(1500), draw.randrange(1500)]
        yield [
            f"Vessel {vessel}",
            9_100_000 + vessel,
            f"{number}E",
            "Alder",
            f"B{number % 9}",
            *times,
            120 + vessel % 280,
            *work,
        ]


def write_csv(path, rows, dates="%d/%m/%Y %H:%M"):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(
            [f"{cell:{dates}}" if isinstance(cell, datetime) else cell for cell in row] for row in rows
        )


def write_workbook(path, rows):
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def write_bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as part,
    ):
        for _ in range(400):
            part.write(b" " * 10**6)


def cases(folder, rows):
    """Each with its title, the command's words and the exit status that it must have."""
    calls = [HEADER, *call_rows(rows)]
    write_csv(folder / "calls.csv", calls)
    write_workbook(folder / "calls.xlsx", calls)
    heights = (
        [START + timedelta(minutes=6 * step), round(2 + 2 * math.cos(step / 19.8), 2)] for step in range(rows)
    )
    write_csv(folder / "tides.csv", [["Time", "Height (m)"], *heights])
    (folder / "large.csv").write_bytes(b"x" * 50_000_001)
    (folder / "long.csv").write_text("Vessel,ETA\n" + "Aurora,2026-03-02 08:00\n" * 200_001)
    write_bomb(folder / "bomb.xlsx")
    for name in ("a", "b", "c"):
        save_project(Project(one_quay_terminal("Alder", 3000, 20, "Europe/Madrid")), folder / f"{name}.berth")
    return [
        (f"{rows:,} calls from CSV, listed as JSON", "calls calls.csv --json", 0),
        (f"{rows:,} calls from CSV, into a project", "calls calls.csv --into a.berth --timezone UTC", 0),
        ("the same again, matched with those", "calls calls.csv --into a.berth --timezone UTC", 0),
        (f"{rows:,} calls from xlsx, into a project", "calls calls.xlsx --into b.berth --timezone UTC", 0),
        (f"{rows:,} tide heights, into a project", "tides tides.csv --into c.berth --timezone UTC", 0),
        ("refusing a file over 50 MB", "calls large.csv", 2),
        ("refusing 200,001 rows", "calls long.csv", 2),
        ("refusing a workbook that unpacks to 400 MB", "calls bomb.xlsx", 2),
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000)
    rows = parser.parse_args().rows
    print("| import | seconds | CPU seconds |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for title, words, status in cases(Path(folder), rows):
            began, used = time.perf_counter(), sum(os.times()[2:4])
            command = [sys.executable, "-m", "berthplanner", "import", *words.split()]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
            if done.returncode != status:
                sys.exit(f"{title}: exit status {done.returncode}. {done.stderr}{done.stdout[-500:]}")
            print(
                f"| {title} | {time.perf_counter() - began:.2f} | {sum(os.times()[2:4]) - used:.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
