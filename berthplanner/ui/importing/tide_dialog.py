"""Imports tide heights, once the planner has seen their unit, zone and datum."""

from dataclasses import replace
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QSize
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QHeaderView, QTableWidget, QTableWidgetItem

from berthplanner.files.importing.cells.quantities import METRES_IN, UNIT_NAMES
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.cells.zones import LOCAL, STANDARD, zone_words
from berthplanner.files.importing.formats.sheets import Remark, Source
from berthplanner.files.importing.tides.merging import effects, with_tides
from berthplanner.files.importing.tides.reading import (
    LARGEST_DATUM_OFFSET_M,
    TideChoices,
    TideTable,
    read_tides,
    tide_of,
)
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.tides import TideKind
from berthplanner.rules.tide_curve import TideCurve
from berthplanner.ui.desk import Desk
from berthplanner.ui.importing.controls import (
    Choice,
    OptionBar,
    RemarkList,
    show_option,
    style_table,
    zone_options,
)
from berthplanner.ui.importing.reading_dialog import Origin, ReadingDialog
from berthplanner.ui.widgets.figure_axis import FigureAxis
from berthplanner.ui.widgets.labels import plain_label

_HEIGHTS_LISTED = 200
_DAYS_DRAWN = 4
_ZONES = {"The terminal's clock": LOCAL, "Standard time all year": STANDARD, "UTC": "UTC"}
_KINDS = (("High and low waters", TideKind.EXTREMES.value), ("A series", TideKind.SERIES.value))


class TideDialog(ReadingDialog):
    def __init__(self, desk: Desk, origin: Origin) -> None:
        super().__init__(desk, origin, "tides", QSize(1040, 600))
        self._clock = desk.document.project.terminal.clock
        self._choices = TideChoices()
        self.table: TideTable | None = None
        self.column = Choice()
        self.unit = Choice(
            [("Choose…", ""), *((name.capitalize(), unit) for unit, name in UNIT_NAMES.items())], 9
        )
        self.zone = Choice(zone_options(self._clock.zone), 22)
        self.datum_offset = QDoubleSpinBox(suffix=" m", singleStep=0.1)
        self.datum_offset.setKeyboardTracking(False)
        self.datum_offset.setRange(-LARGEST_DATUM_OFFSET_M, LARGEST_DATUM_OFFSET_M)
        self.datum_offset.setToolTip(
            "How far the table's datum lies above chart datum. It is added to each height."
        )
        self.kind = Choice(_KINDS, 15)
        self.statement = plain_label()
        self.heights = QTableWidget(0, 3)
        self.plot = pg.PlotWidget(background=self.palette().color(QPalette.ColorRole.Base), enableMenu=False)
        self.plot.setAxisItems({"left": FigureAxis("left")})
        self.remarks = RemarkList(4)
        self._lay_out()
        self.sheet.activated.connect(lambda: self._choose(sheet=self.sheet.currentData(), height_column=None))
        self.column.activated.connect(lambda: self._choose(height_column=self.column.currentData()))
        self.unit.activated.connect(lambda: self._choose(unit=self.unit.currentData()))
        self.zone.activated.connect(lambda: self._choose(zone=self.zone.currentData()))
        self.datum_offset.valueChanged.connect(lambda metres: self._choose(datum_offset_m=metres))
        self.kind.activated.connect(lambda: self._choose(kind=TideKind(self.kind.currentData())))
        self.question.answered.connect(self._take_answer)
        self.proceed.clicked.connect(self._import)
        self.status.setText("Reading…")
        self.read()

    def read(self) -> None:
        choices, project = self._choices, self.desk.document.project

        def work(source: Source) -> tuple[TideTable, list[Remark]]:
            table = read_tides(source, choices, project)
            return table, effects(project, table) if table.heights else []

        self.with_source(work, lambda outcome: self._show_table(*outcome))

    def _lay_out(self) -> None:
        bar = OptionBar()
        for caption, control in (
            ("&Sheet", self.sheet), ("&Encoding", self.encoding), ("&Heights", self.column), ("&Unit", self.unit),
            ("Time &zone", self.zone), ("&Datum offset", self.datum_offset), ("&Kind", self.kind),
        ):  # fmt: skip
            bar.add(caption, control)
        bar.addStretch()
        for control in (self.sheet, self.encoding, self.column):
            show_option(control, False)
        style_table(self.heights, "The first heights")
        self.heights.setHorizontalHeaderLabels(["At the terminal", "In the file", "Above chart datum"])
        self.heights.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.heights.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.heights.horizontalHeader().setStretchLastSection(True)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.showGrid(True, True, 0.15)
        ink = self.palette().color(QPalette.ColorRole.PlaceholderText)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setPen(ink)
            self.plot.getAxis(side).setTextPen(ink)
        self.plot.setLabel("left", "Metres above chart datum", color=ink.name())
        middle = QHBoxLayout()
        middle.addWidget(self.heights, 9)
        middle.addWidget(self.plot, 11)
        self.body.addWidget(self.question)
        self.body.addLayout(bar)
        self.body.addWidget(self.statement)
        self.body.addLayout(middle, 1)
        self.body.addWidget(self.remarks)
        self.remarks.hide()

    def _choose(self, **changes: Any) -> None:
        self._choices = replace(self._choices, **changes)
        self.read()

    def _take_answer(self, answer: str) -> None:
        if answer in UNIT_NAMES:
            self._choose(unit=answer)
        elif answer in _ZONES.values():
            self._choose(zone=answer)
        else:
            self._choose(date_order=DateOrder(answer))

    def _show_table(self, table: TideTable, consequences: list[Remark]) -> None:
        self.table = table
        self.sheet.choose(table.sheet)
        self.column.offer(((name, at) for at, name in table.height_columns.items()), table.height_column)
        show_option(self.column, len(table.height_columns) > 1)
        self.unit.choose(table.unit)
        self.unit.setEnabled(not table.stated_unit)
        if self.zone.findData(table.zone) < 0:
            self.zone.addItem(table.zone, table.zone)
        self.zone.choose(table.zone)
        self.zone.setEnabled(not table.has_offsets)
        self.kind.choose(table.kind.value)
        self.statement.setText(self._statement(table))
        if not table.unit:
            answers = {UNIT_NAMES[unit].capitalize(): unit for unit in ("m", "ft", "cm", "mm")}
            self.question.ask(
                f"The file states no unit for its heights ({table.first_heights}…). Which is it?", answers
            )
        elif table.doubtful_date:
            self.question.ask_date_order(table.doubtful_date)
        elif table.zone_doubt:
            self.question.ask(f"{table.zone_doubt} An hour's error matters here. Which is it?", _ZONES)
        else:
            self.question.ask("")
        self.remarks.show_remarks([*table.notes, *consequences, *table.problems])
        self._list_heights(table)
        self._draw(table)
        self.proceed.setEnabled(bool(table.heights) and not table.zone_doubt)
        self.status.setText(self._summary(table))

    def _statement(self, table: TideTable) -> str:
        zone = zone_words(table.stated_zone, self._clock) if table.stated_zone else "not stated"
        return (
            f"The file's unit: {UNIT_NAMES.get(table.stated_unit, 'not stated')}. "
            f"Its zone: {'given with each time' if table.has_offsets else zone}. "
            f"Its datum: {table.stated_datum or 'not stated'}."
        )

    def _summary(self, table: TideTable) -> str:
        ends = [self._clock.local(each.instant).date() for each in table.heights[:1] + table.heights[-1:]]
        period = f", from {ends[0]} to {ends[1]}" if ends else ""
        problems = f" Problems: {len(table.problems):,}." if table.problems else ""
        return f"Heights read: {len(table.heights):,}{period}.{problems}"

    def _list_heights(self, table: TideTable) -> None:
        listed = table.heights[:_HEIGHTS_LISTED]
        self.heights.setRowCount(len(listed))
        self.heights.setVerticalHeaderLabels([str(each.row) for each in listed])
        for row, each in enumerate(listed):
            written = (each.height_m - self._choices.datum_offset_m) / METRES_IN[table.unit]
            texts = (
                self._clock.text(each.instant),
                f"{each.moment.wall:%H:%M}  {round(written, 3):g} {table.unit}",
                f"{each.height_m:.2f} m",
            )
            for column, text in enumerate(texts):
                self.heights.setItem(row, column, QTableWidgetItem(text))

    def _draw(self, table: TideTable) -> None:
        self.plot.clear()
        self.plot.setVisible(len(table.heights) > 1)
        if len(table.heights) < 2:
            return
        start = table.heights[0].instant
        shown = [each for each in table.heights if each.instant <= start + _DAYS_DRAWN * DAY]
        times = list(range(start, shown[-1].instant + 1, 5))
        colour = self.palette().color(QPalette.ColorRole.Link)
        curve = TideCurve(tide_of(shown, table.kind)).heights_at(times)
        self.plot.plot(times, curve, pen=pg.mkPen(colour, width=2), connect="finite", antialias=True)
        if table.kind is TideKind.EXTREMES:
            points = [each.instant for each in shown], [each.height_m for each in shown]
            self.plot.plot(*points, pen=None, symbol="o", symbolSize=6, symbolPen=None, symbolBrush=colour)
        step = DAY if times[-1] - start > 1.5 * DAY else 6 * HOUR
        ticks = range(self._clock.midnight(start), times[-1] + 1, step)
        labels = [
            (tick, self._clock.text(tick)[-5:] if step < DAY else self._clock.text(tick + HOUR)[:-6])
            for tick in ticks
        ]
        self.plot.getAxis("bottom").setTicks([labels])

    def _import(self) -> None:
        table = self.table
        assert table
        self.apply("Import tides", lambda project: (with_tides(project, table), self._summary(table)))
