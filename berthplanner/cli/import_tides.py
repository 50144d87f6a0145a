import argparse

from berthplanner.cli.import_report import date_order_error, report, target_project
from berthplanner.files.importing.cells.quantities import UNIT_NAMES
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.cells.zones import zone_words
from berthplanner.files.importing.formats.sheets import Remark
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.tides.merging import effects, with_tides
from berthplanner.files.importing.tides.reading import TideChoices, read_tides
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from berthplanner.model.tides import TideKind


def run(request: argparse.Namespace) -> int:
    project = target_project(request)
    source = file_source(request.table, request.encoding)
    order = DateOrder(request.date_order) if request.date_order else None
    choices = TideChoices(request.sheet, request.unit or "", request.timezone, request.datum_offset, order)
    table = read_tides(source, choices, project)
    if not table.unit:
        raise InputError(
            f"{source.name} does not state the unit of its heights. Add --unit m, --unit ft, --unit cm or --unit mm."
        )
    if table.doubtful_date:
        raise date_order_error(source.name, table.doubtful_date)
    if not table.heights:
        raise InputError(f"{source.name}: no height could be read. {table.problems[0]}")
    clock = project.terminal.clock if project else None
    times = [clock.iso(each.instant) if clock else each.moment.iso() for each in table.heights]
    if table.zone_doubt:
        advice = f"It was read as {zone_words(table.zone, clock)}. If that is wrong, give --timezone."
        table.notes.append(Remark(None, f"{table.zone_doubt} {advice}"))
    if project:
        table.notes += effects(project, table)
        if (changed := with_tides(project, table)) != project:
            save_project(changed, request.into)
    content = {
        "points": [
            {"time": time, "height_m": each.height_m} for time, each in zip(times, table.heights, strict=True)
        ],
        "kind": table.kind,
        "unit": table.unit,
        "zone": table.zone,
        "datum": table.stated_datum or None,
    }
    kind = "High and low waters" if table.kind is TideKind.EXTREMES else "Heights"
    zone = "as each time states" if table.has_offsets else zone_words(table.zone, clock)
    heights = [each.height_m for each in table.heights]
    lines = [
        f"Unit: {UNIT_NAMES[table.unit]}. Zone: {zone}. "
        f"Datum: {table.stated_datum or 'not stated'}, offset {request.datum_offset:g} m.",
        f"{kind} read: {len(times):,}, from {times[0]} to {times[-1]}, between {min(heights):.2f} and {max(heights):.2f} m. "
        f"Problems: {len(table.problems):,}.",
    ]
    return report(request, content, lines, table.problems, table.notes)
