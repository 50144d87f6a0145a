"""Planned against actual as an Excel workbook: a sheet with charts for each grouping, and the calls behind them."""

from collections.abc import Iterator
from typing import Any

from berthplanner.analysis.look_back import Group, Grouping, LookBack, Measure, waiting_of
from berthplanner.files.exporting.sheets import PERCENT, TENTHS, TIME, WHOLE, Column, Value, Workbook
from berthplanner.model.clock import HOUR
from berthplanner.model.terminal import Terminal

_MOST_CHARTED = 24
_CHART_ROWS, _CHARTS_ACROSS, _CHART_PIXELS = 16, 2, 620
_COLOURS = {"planned": "#A9B4C2", "actual": "#1667C1"}
_CALL_COLUMNS = (
    Column("Vessel", 24), Column("Voyage", 14), Column("Line", 14), Column("Service", 10), Column("Berth", 12),
    Column("Moves", 9, WHOLE), Column("Arrival", 22, TIME), Column("Berthing, planned", 22, TIME),
    Column("Berthing, actual", 22, TIME), Column("Leaving, planned", 22, TIME), Column("Leaving, actual", 22, TIME),
    Column("Waiting (h), planned", 12, TENTHS), Column("Waiting (h), actual", 12, TENTHS),
    Column("Stay (h)", 9, TENTHS), Column("Remarks", 40),
)  # fmt: skip


def look_back_workbook(report: LookBack, terminal: Terminal) -> bytes:
    book = Workbook(f"{terminal.name}: planned against actual")
    for grouping in Grouping:
        _add_groups(book, report, grouping)
    book.add_table("Calls", _CALL_COLUMNS, _call_rows(report, terminal))
    meanings = [(each.label, each.meaning) for each in report.measures]
    meanings += [
        ("Planned", "The first revision that was issued for her before she berthed."),
        ("Berthed as planned", "The share of the calls issued that berthed within 2 h of that plan."),
    ]
    book.add_table("Meanings", (Column("Figure", 24), Column("Meaning", 90)), meanings)
    return book.finish()


def _add_groups(book: Workbook, report: LookBack, grouping: Grouping) -> None:
    has_plans = bool(report.total.issued)
    sides = [
        (measure, side)
        for measure in report.measures
        for side in _COLOURS
        if getattr(report.total.figures[measure.key], side) is not None
    ]
    columns = [Column(grouping.capitalize(), 18), Column("Calls", 8, WHOLE)]
    columns += [Column("Calls issued", 8, WHOLE), Column("Berthed as planned", 12, PERCENT)] * has_plans
    first = len(columns)
    columns += [Column(f"{measure.heading}, {side}", 16, _format(measure)) for measure, side in sides]

    def cells(group: Group) -> list[Value]:
        figures = (getattr(group.figures[measure.key], side) for measure, side in sides)
        return [group.name, group.calls, *[group.issued, group.as_planned] * has_plans, *figures]

    groups = report.groups[grouping]
    sheet = book.add_table(f"By {grouping}", columns, map(cells, groups))
    for number, (column, value) in enumerate(zip(columns, cells(report.total), strict=True)):
        book.write(sheet, len(groups) + 2, number, value, num_format=column.number_format, bold=True)
    # The latest months, or else the groups with the most calls.
    last = len(groups) if grouping is Grouping.MONTH else min(len(groups), _MOST_CHARTED)
    rows = max(1, last - _MOST_CHARTED + 1), last
    for number, measure in enumerate(report.measures if groups else ()):
        series = {side: first + at for at, (own, side) in enumerate(sides) if own is measure}
        down, across = divmod(number, _CHARTS_ACROSS)
        chart = _chart(book, sheet.name, measure, series, rows)
        sheet.insert_chart(
            len(groups) + 4 + down * _CHART_ROWS, 0, chart, {"x_offset": across * (_CHART_PIXELS + 10)}
        )


def _format(measure: Measure) -> str:
    return PERCENT if measure.unit == "%" else TENTHS


def _chart(
    book: Workbook, sheet: str, measure: Measure, series: dict[str, int], rows: tuple[int, int]
) -> Any:
    chart = book.new_chart("column")
    for side, column in series.items():
        chart.add_series(
            {
                "name": side.capitalize(),
                "categories": [sheet, rows[0], 0, rows[1], 0],
                "values": [sheet, rows[0], column, rows[1], column],
                "fill": {"color": _COLOURS[side]},
                "gap": 60,
            }
        )
    chart.set_title({"name": measure.heading, "name_font": {"size": 11}})
    chart.set_y_axis({"min": 0, "num_format": "0%" if measure.unit == "%" else "General"})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": _CHART_PIXELS, "height": 300})
    return chart


def _call_rows(report: LookBack, terminal: Terminal) -> Iterator[list[Value]]:
    for each in report.records:
        arrival = None if each.is_shift else each.arrived or each.eta
        times = (arrival, each.planned_start, each.berthed, each.planned_leave, each.sailed)
        remarks = (
            "After a shift." if each.is_shift else "",
            "Times are the plan's; none was recorded." * each.presumed,
        )
        yield [
            each.name, each.voyage, each.line, each.service, each.berth or each.place, each.moves,
            *(None if time is None else terminal.clock.local(time) for time in times),
            *waiting_of(each, terminal.channel.transit_min), (each.stay_min or 0) / HOUR, " ".join(remarks).strip(),
        ]  # fmt: skip
