"""The berth plan on paper: the chart over as many pages as it needs, and then the table of visits."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import partial
from itertools import pairwise
from statistics import median

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from berthplanner.files.exporting.edition import Edition, days_text
from berthplanner.model.clock import DAY
from berthplanner.ui.chart.drawing.picture import paint_chart
from berthplanner.ui.chart.options import ChartOptions
from berthplanner.ui.publishing.paper import (
    ALERT,
    FAINT_INK,
    NAVY,
    PAPER,
    RIGHT,
    landscape_size,
    rule,
    typeface,
    write,
)
from berthplanner.ui.publishing.visit_table import KEY, VisitTable

_MARGIN, _HEAD, _FOOT = 36.0, 54.0, 22.0
_CHART_FINENESS = 1.2  # the chart's type is a little smaller on paper than on a screen
_ROOM_FOR_A_STAY = 70.0  # a usual stay is drawn at least this long, which takes her name and times
_MOST_DAYS_ON_A_PAGE = 14
_MOST_STRETCH = 4.0


@dataclass(frozen=True)
class PageSetup:
    paper: str = "A4"
    days_per_page: int | None = None  # None: as many as can be read
    chart: ChartOptions = field(default_factory=ChartOptions)


@dataclass(frozen=True)
class Page:
    edition: Edition
    size: QSizeF
    subject: str
    paint_body: Callable[[QPainter, QRectF], None]
    footnote: str = ""

    def paint(self, painter: QPainter, number: str = "") -> None:
        whole = QRectF(QPointF(), self.size)
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.fillRect(whole, PAPER)
        body = _body(self.size)
        self._paint_head(painter, QRectF(body.left(), _MARGIN, body.width(), _HEAD))
        foot = QRectF(body.left(), body.bottom() + 8, body.width(), _FOOT - 8)
        taken = write(painter, foot, number, typeface(10), FAINT_INK, RIGHT)
        write(painter, foot.adjusted(0, 0, -taken - 20, 0), self.footnote, typeface(10), FAINT_INK)
        painter.save()
        self.paint_body(painter, body)
        painter.restore()

    def _paint_head(self, painter: QPainter, head: QRectF) -> None:
        edition = self.edition
        upper = QRectF(head.left(), head.top(), head.width(), 24)
        lower = QRectF(head.left(), upper.bottom(), head.width(), 18)
        taken = write(painter, upper, edition.issue_text, typeface(12, bold=True), side=RIGHT)
        write(painter, upper.adjusted(0, 0, -taken - 20, 0), edition.title, typeface(19, bold=True), NAVY)
        taken = write(painter, lower, edition.zone_text, typeface(11), FAINT_INK, RIGHT)
        lower.adjust(0, 0, -taken - 20, 0)
        lower.adjust(write(painter, lower, self.subject, typeface(12)) + 20, 0, 0, 0)
        if edition.faults:
            warning = f"{'Draft' if edition.violations else 'Incomplete'}: {edition.faults}"
            write(painter, lower, warning, typeface(12, bold=True), ALERT)
        rule(painter, head.left(), head.right(), lower.bottom() + 4, NAVY, 1.2)


def plan_pages(edition: Edition, setup: PageSetup) -> list[Page]:
    """Days on which nothing lies alongside get no page of their own."""
    size = landscape_size(setup.paper)
    body = _body(size)
    spans = _spans(edition, setup, body.size())
    clock = edition.clock
    busy = [
        (first, last)
        for first, last in spans
        if edition.board.during(clock.at(first) + 1, clock.at(last + timedelta(1)) - 1)
    ]
    pages = [_chart_page(edition, size, setup.chart, *span) for span in busy or spans[:1]]
    table = VisitTable(edition, body.width())
    subject = f"Visits, {edition.period_text}"
    return pages + [
        Page(edition, size, subject, partial(table.paint, rows=rows), KEY)
        for rows in table.pages(body.height())
    ]


def picture_page(edition: Edition, options: ChartOptions) -> Page:
    """The whole period as one chart, on a sheet that grows with it."""
    size = landscape_size("A3")
    stretch = min(_MOST_STRETCH, max(1.0, edition.days / _legible_days(edition, size, options)))
    if options.time_down:
        size.setHeight(size.height() * stretch)
    else:
        size.setWidth(size.width() * stretch)
    return _chart_page(edition, size, options, edition.first_day, edition.last_day)


def _chart_page(edition: Edition, size: QSizeF, options: ChartOptions, first: date, last: date) -> Page:
    start, end = edition.clock.at(first), edition.clock.at(last + timedelta(1))

    def paint(painter: QPainter, rect: QRectF) -> None:
        fineness = max(rect.width(), rect.height()) * _CHART_FINENESS
        paint_chart(
            painter, rect, edition.project, start, end, options, verdict=edition.verdict, fineness=fineness
        )

    return Page(edition, size, days_text(first, last), paint)


def _body(size: QSizeF) -> QRectF:
    return QRectF(QPointF(), size).marginsRemoved(
        QMarginsF(_MARGIN, _MARGIN + _HEAD, _MARGIN, _MARGIN + _FOOT - 8)
    )


def _legible_days(edition: Edition, room: QSizeF, options: ChartOptions) -> int:
    length = room.height() if options.time_down else room.width()
    stay = median([visit.leave - visit.start for visit in edition.visits] or [DAY])
    return min(_MOST_DAYS_ON_A_PAGE, max(1, int(length / _ROOM_FOR_A_STAY * stay / DAY)))


def _spans(edition: Edition, setup: PageSetup, room: QSizeF) -> list[tuple[date, date]]:
    """Left to itself it shares the days out evenly, so that no page is left with one stretched day."""
    if setup.days_per_page:
        cuts = list(range(0, edition.days, setup.days_per_page))
    else:
        pages = math.ceil(edition.days / _legible_days(edition, room, setup.chart))
        cuts = [math.ceil(page * edition.days / pages) for page in range(pages)]
    day = edition.first_day
    return [
        (day + timedelta(low), day + timedelta(high - 1)) for low, high in pairwise([*cuts, edition.days])
    ]
