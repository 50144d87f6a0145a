"""The berth plan on paper: the chart over as many pages as it needs, and then its tables."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import partial
from itertools import pairwise
from statistics import median

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from berthplanner.files.exporting.edition import Edition, Subject, days_text
from berthplanner.files.exporting.listings.changes import change_listing
from berthplanner.files.exporting.listings.listing import Line, Listing
from berthplanner.files.exporting.listings.movements import movement_listing
from berthplanner.files.exporting.listings.visits import visit_listing
from berthplanner.files.exporting.wording import lists_movements
from berthplanner.model.clock import DAY
from berthplanner.model.plan import Plan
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
from berthplanner.ui.publishing.printed_table import PrintedTable

_MARGIN, _HEAD, _FOOT = 36.0, 54.0, 22.0
_CHART_FINENESS = 1.2  # the chart's type is a little smaller on paper than on a screen
_ROOM_FOR_A_STAY = 70.0  # a usual stay is drawn at least this long, which takes her name and times
_MOST_DAYS_ON_A_PAGE = 14
_MOST_STRETCH = 4.0
_MOST_CHANGES_IN_A_PICTURE = 60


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
    shows_tally: bool = False  # of the changes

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
            lower.adjust(
                write(painter, lower, edition.faults_text, typeface(12, bold=True), ALERT) + 20, 0, 0, 0
            )
        if edition.is_revision and edition.issue.since_text and self.shows_tally:
            write(painter, lower, edition.changes_text, typeface(12, bold=True))
        rule(painter, head.left(), head.right(), lower.bottom() + 4, NAVY, 1.2)


def plan_pages(edition: Edition, setup: PageSetup) -> list[Page]:
    """Days on which nothing lies alongside get no page of their own."""
    if edition.subject is Subject.MOVEMENTS:
        listing = movement_listing(edition)
        notice = Listing(listing.title, ("Movement",), [Line({"Movement": "No vessel moves."})])
        return _listing_pages(edition, listing if listing.lines else notice, setup.paper)
    size = landscape_size(setup.paper)
    body = _body(size)
    spans = _spans(edition, setup, body.size())
    clock = edition.clock
    busy = [
        (first, last)
        for first, last in spans
        if any(
            map(
                edition.includes, edition.board.during(clock.at(first) + 1, clock.at(last + timedelta(1)) - 1)
            )
        )
    ]
    pages = [_chart_page(edition, size, setup.chart, *span) for span in busy or spans[:1]]
    listings = [change_listing(edition), visit_listing(edition)]
    if edition.is_revision and lists_movements(edition.project):
        listings.append(movement_listing(edition))
    return pages + [page for listing in listings for page in _listing_pages(edition, listing, setup.paper)]


def _listing_pages(edition: Edition, listing: Listing, paper: str) -> list[Page]:
    """None for a listing without lines."""
    size = landscape_size(paper)
    table = PrintedTable(listing, _body(size).width())
    subject = f"{listing.title}, {edition.period_text}"
    return [
        Page(edition, size, subject, partial(table.paint, rows=rows), listing.key)
        for rows in table.pages(_body(size).height())
    ]


def picture_page(edition: Edition, options: ChartOptions) -> Page:
    """The whole period as one chart, on a sheet that grows with it."""
    size = landscape_size("A3")
    stretch = min(_MOST_STRETCH, max(1.0, edition.days / _legible_days(edition, size, options)))
    if options.time_down:
        size.setHeight(size.height() * stretch)
    else:
        size.setWidth(size.width() * stretch)
    page = _chart_page(edition, size, options, edition.first_day, edition.last_day)
    return _with_changes_below(page) if edition.changes else page


def _with_changes_below(page: Page) -> Page:
    listing, most = change_listing(page.edition), _MOST_CHANGES_IN_A_PICTURE
    if (more := len(listing.lines) - most) > 0:
        listing = replace(listing, lines=[*listing.lines[:most], Line({"Vessel": f"and {more:,} more"})])
    width = min(_body(page.size).width(), _body(landscape_size("A3")).width())
    table = PrintedTable(listing, width)

    def paint(painter: QPainter, rect: QRectF) -> None:
        page.paint_body(painter, rect.adjusted(0, 0, 0, -table.height - _FOOT))
        table.paint(
            painter, QRectF(rect.left(), rect.bottom() - table.height, width, table.height), table.rows
        )

    size = page.size + QSizeF(0, table.height + _FOOT)
    return replace(page, size=size, paint_body=paint, footnote=listing.key)


def _chart_page(edition: Edition, size: QSizeF, options: ChartOptions, first: date, last: date) -> Page:
    start, end = edition.clock.at(first), edition.clock.at(last + timedelta(1))
    ghosts = Plan(tuple(edition.earlier_visits)) if edition.earlier_visits else None

    def paint(painter: QPainter, rect: QRectF) -> None:
        fineness = max(rect.width(), rect.height()) * _CHART_FINENESS
        paint_chart(
            painter,
            rect,
            edition.shown_project,
            start,
            end,
            options,
            ghosts=ghosts,
            verdict=edition.verdict,
            fineness=fineness,
        )

    return Page(edition, size, days_text(first, last), paint, shows_tally=True)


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
