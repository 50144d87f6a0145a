"""The calendar: days and hours, or months and days, by the terminal's clock."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from PySide6.QtCore import QRectF

from berthplanner.model.clock import DAY, HOUR, MONTHS, WEEKDAYS, Clock
from berthplanner.ui.chart.axes.frame import Frame
from berthplanner.ui.chart.drawing.canvas import CENTRE, LEFT, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded


@dataclass(frozen=True, slots=True)
class Calendar:
    periods: list[tuple[int, tuple[str, ...]]]  # where each begins, with its names from long to short
    ticks: list[tuple[int, str]]
    weekends: list[tuple[int, int]]


def calendar_for(frame: Frame) -> Calendar:
    clock, per_day = frame.scene.book.clock, frame.per_minute * DAY
    first, last = clock.local(frame.view.start).date(), clock.local(frame.view.end).date()
    room = 17 if frame.down else 22  # for one tick's label
    if per_day < 2.2:
        return _years(clock, first, last, per_day * 30 / (room + 10))
    days = [first + timedelta(days=number) for number in range(-6, (last - first).days + 2)]
    weekends = [(clock.at(day), clock.at(day, 2 * DAY)) for day in days if day.weekday() == 5]
    days = days[6:]
    if per_day < (26 if frame.down else 44):
        ticks = [(clock.at(day), str(day.day)) for day in days if per_day >= room - 3 or day.weekday() == 0]
        months = [(clock.at(day), _month_names(day)) for day in _months(first, last)]
        return Calendar(months, ticks, weekends)
    steps = (15, 30, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR)
    step = next((each for each in steps if each * frame.per_minute >= room * (1 if each >= HOUR else 2)), DAY)
    is_long = step < HOUR or (step * frame.per_minute >= 44 and not frame.down)
    # An hour that a clock change skips falls on the next, which then overwrites it.
    marks = {
        clock.at(day, minute): f"{minute // HOUR:02}" + (f":{minute % HOUR:02}" if is_long else "")
        for day in days
        for minute in range(0, DAY if step < DAY else 0, step)
    }
    return Calendar([(clock.at(day), _day_names(day)) for day in days], sorted(marks.items()), weekends)


def _months(first: date, last: date) -> list[date]:
    numbers = range(first.year * 12 + first.month - 1, last.year * 12 + last.month + 1)
    return [date(number // 12, number % 12 + 1, 1) for number in numbers]


def _years(clock: Clock, first: date, last: date, labels_a_month: float) -> Calendar:
    step = next((each for each in (1, 3, 6) if each * labels_a_month >= 1), 0)
    months = [day for day in _months(first, last) if step and (day.month - 1) % step == 0]
    return Calendar(
        [(clock.at(date(year, 1, 1)), (str(year),)) for year in range(first.year, last.year + 2)],
        [(clock.at(day), MONTHS[day.month - 1]) for day in months],
        [],
    )


def _day_names(day: date) -> tuple[str, ...]:
    weekday = WEEKDAYS[day.weekday()]
    return f"{weekday} {day.day} {MONTHS[day.month - 1]}", f"{weekday} {day.day}", str(day.day)


def _month_names(day: date) -> tuple[str, ...]:
    return f"{MONTHS[day.month - 1]} {day.year}", MONTHS[day.month - 1]


def paint_calendar_grid(canvas: Canvas, calendar: Calendar, s0: float, s1: float) -> None:
    frame, inks = canvas.frame, canvas.inks
    for start, end in calendar.weekends:
        t0, t1 = max(frame.t0, frame.t(start)), min(frame.t1, frame.t(end))
        if t1 > t0:
            canvas.painter.fillRect(frame.rect(t0, t1, s0, s1), inks.weekend)
    for marks, colour in ((calendar.ticks, inks.grid), (calendar.periods, inks.day_line)):
        pixels = (frame.t(instant) for instant, _ in marks)
        canvas.lines([frame.line(t, t, s0, s1) for t in pixels if frame.t0 <= t <= frame.t1], pen(colour))


def paint_time_axis(canvas: Canvas, calendar: Calendar, now: int | None) -> None:
    frame, inks, lettering = canvas.frame, canvas.inks, canvas.type
    split = frame.s0 - (34 if frame.down else 17)
    for (start, names), (end, _) in pairwise(calendar.periods):
        t0, t1 = max(frame.t0, frame.t(start)), min(frame.t1, frame.t(end))
        if t1 > t0:
            _name_period(canvas, frame.rect(t0, t1, frame.s_edge, split), names)
        if t0 > frame.t0 and t0 < frame.t1:
            canvas.lines([frame.line(t0, t0, frame.s_edge + 4, split)], pen(inks.rule))
    flag = now_flag(canvas, now)
    for instant, text in calendar.ticks:
        t = frame.t(instant)
        half = 6 if frame.down else lettering.tiny.width(text) / 2 + 1
        area = frame.rect(t - half, t + half, split, frame.s0 - 3)
        if frame.t0 <= t <= frame.t1 + 8 - half and not area.intersects(flag):
            canvas.label(area, text, lettering.tiny, inks.muted, RIGHT if frame.down else CENTRE)
    corner = frame.rect(frame.t_edge, frame.t0, frame.s_edge, frame.s0).adjusted(6, 4, -10, 0)
    moment = canvas.scene.book.clock.local(canvas.view.start)
    offset = f"{moment:%z}"
    zone = (
        "UTC" if offset == "+0000" else f"UTC{offset[0]}{int(offset[1:3])}:{offset[3:5]}".removesuffix(":00")
    )
    canvas.write(corner.left(), corner.top(), str(moment.year), lettering.small_strong, inks.muted)
    canvas.write(corner.left(), corner.top() + 14, zone, lettering.tiny, inks.muted)


def _name_period(canvas: Canvas, area: QRectF, names: tuple[str, ...]) -> None:
    face, colour = canvas.type.strong, canvas.inks.text
    if not canvas.frame.down:
        name = next((each for each in names if face.width(each) <= area.width() - 8), "")
        canvas.label(area, name, face, colour)
        return
    rows = face.wrapped(names[0].split(), area.width() - 6)
    for number, row in enumerate(rows[: int((area.height() - 3) // face.height)]):
        place = QRectF(area.left() + 6, area.top() + 3 + number * face.height, area.width() - 4, face.height)
        canvas.label(place, row, canvas.type.small if number else face, colour, LEFT)


def now_flag(canvas: Canvas, now: int | None) -> QRectF:
    frame = canvas.frame
    if now is None or not canvas.view.start <= now <= canvas.view.end:
        return QRectF()
    centre = frame.point(frame.t(now), frame.s0 - (16 if frame.down else 8))
    return QRectF(centre.x() - 15, centre.y() - 7, 30, 14)


def paint_now_line(canvas: Canvas, now: int | None) -> None:
    if not now_flag(canvas, now).isEmpty():
        frame, t = canvas.frame, canvas.frame.t(now)
        canvas.smooth(True)
        canvas.lines([frame.line(t, t, frame.s0 - 2, frame.s1)], pen(canvas.inks.now, 1.5))


def paint_now(canvas: Canvas, now: int | None) -> None:
    frame, flag = canvas.frame, now_flag(canvas, now)
    if not flag.isEmpty():
        t = frame.t(now)
        canvas.smooth(True)
        canvas.lines([frame.line(t, t, frame.s0 - 2, frame.s_end)], pen(faded(canvas.inks.now, 0.4), 1.5))
        canvas.plate(flag, canvas.inks.now, 7)
        canvas.label(flag, "Now", canvas.type.tiny_strong, canvas.inks.ground)
