"""What lies behind the vessels: water, shallows, stoppages, closures, outages, tidal and weekly windows."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF

from berthplanner.model.clock import WEEK
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.words import one_line
from berthplanner.rules.calendars import Period
from berthplanner.rules.particulars import is_among
from berthplanner.rules.passages import FOREVER, Passages
from berthplanner.ui.chart.axes.frame import Frame
from berthplanner.ui.chart.axes.quay_axis import berth_stretches, metre_step
from berthplanner.ui.chart.axes.time_axis import Calendar, paint_calendar_grid
from berthplanner.ui.chart.drawing.canvas import DASHED, DOTTED, LEFT, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.scene import LONGEST_IN_DETAIL, Scene

_MOST_WEEKS_OF_WINDOWS = 6
_ALWAYS = 10 * FOREVER


class ZoneKind(Enum):
    SHALLOW = auto()
    WINDOW = auto()
    STOPPED = auto()
    CARGO_STOPPED = auto()
    CLOSED = auto()
    OUTAGE = auto()


@dataclass(frozen=True, slots=True)
class Zone:
    kind: ZoneKind
    area: QRectF
    title: str
    period: tuple[int, int] | None = None
    depth_m: float = 0.0


def zones_in_view(frame: Frame, with_windows: bool) -> list[Zone]:
    """From back to front."""
    zones: list[Zone] = []
    if with_windows and frame.view.minutes <= _MOST_WEEKS_OF_WINDOWS * WEEK:
        zones += _service_windows(frame)
    for number in frame.lanes_in_view():
        if quay := frame.scene.lanes[number].quay:
            zones[:0] = _shallows(frame, number, quay)
            zones += _outages(frame, number, quay)
        zones += _closures(frame, number)
        if frame.view.minutes <= LONGEST_IN_DETAIL:
            zones[:0] = _stoppages(frame, number)
    return [zone for zone in zones if zone.area.intersects(frame.plot)]


def _shallows(frame: Frame, lane: int, quay: Quay) -> Iterator[Zone]:
    profile = frame.scene.book.depths[quay.name]
    is_all_known = sum(each.to_m - each.from_m for each in profile) >= quay.length_m - 1e-6
    deepest = max(each.depth_m for each in profile) if profile and is_all_known else np.inf
    for stretch in profile:
        if stretch.depth_m < deepest:
            area = frame.area(lane, -_ALWAYS, _ALWAYS, stretch.from_m, stretch.to_m)
            yield Zone(ZoneKind.SHALLOW, area, f"Depth {stretch.depth_m:g} m", depth_m=stretch.depth_m)


def _stoppages(frame: Frame, number: int) -> Iterator[Zone]:
    """Those of the whole lane and of all cargo first; then what only a berth or a cargo type adds to them."""
    scene, lane = frame.scene, frame.scene.lanes[number]
    calendars, start, end = scene.book.work_calendars, int(frame.view.start), int(frame.view.end) + 1
    has_cranes = lane.quay is not None and lane.quay.crane_policy is not CranePolicy.NONE
    berths = berth_stretches(lane)[: len(lane.berths)] if lane.quay else ()  # a named stretch is no place
    places = [(lane.name, 0.0, lane.length_m), *berths]
    of_lane: set[Period] = set()
    for place, low, high in places:
        berth = scene.book.places[place].berth
        kinds = [kind for kind in scene.stopped_cargo if not berth or is_among(kind, berth.cargo_types)]
        found: dict[Period, list[str]] = {}
        for kind in ("", *kinds):
            for period in calendars.stoppages(place, lane.name, kind, has_cranes).periods(start, end):
                if period not in of_lane:
                    found.setdefault(period, []).append(kind)
        for period, stopped in found.items():
            name = period.name[:1].upper() + period.name[1:]
            yield Zone(
                ZoneKind.CARGO_STOPPED if stopped[0] else ZoneKind.STOPPED,
                frame.area(number, period.start, period.end, low, high),
                f"{name}: no work" + (f" on {', '.join(stopped)}" if stopped[0] else ""),
                period[:2],
            )
        if place == lane.name:
            of_lane = set(found)


def closed_stretches(scene: Scene, number: int) -> Iterator[tuple[int, int, float, float, str]]:
    """Start, end, stretch and title of each closure in a lane, and of its berths' closed hours."""
    lane = scene.lanes[number]
    for closed in scene.book.closures[lane.name]:
        closure = closed.closure
        stretch = (closed.low_m, closed.high_m) if lane.quay else (0.0, lane.length_m)
        yield (
            closure.start,
            closure.end,
            *stretch,
            f"Closed: {closure.reason}" if closure.reason else "Closed",
        )
    stretches = {name: (low, high) for name, low, high in berth_stretches(lane)}
    for berth in lane.berths:
        stretch = stretches[berth.name] if lane.quay else (0.0, lane.length_m)
        if berth.opens is not None:
            yield -_ALWAYS, berth.opens, *stretch, "Not open yet"
        if berth.closes is not None:
            yield berth.closes, _ALWAYS, *stretch, "Closed"


def _closures(frame: Frame, lane: int) -> Iterator[Zone]:
    for start, end, low, high, title in closed_stretches(frame.scene, lane):
        if start < frame.view.end and frame.view.start < end:
            period = (start, end) if start > -_ALWAYS and end < _ALWAYS else None
            yield Zone(ZoneKind.CLOSED, frame.area(lane, start, end, low, high), title, period)


def home_of_crane(quay: Quay, index: int) -> float:
    """Where it would stand were the cranes spread evenly, as far as its reach allows."""
    crane = quay.cranes[index]
    even = quay.length_m * (index + 0.5) / len(quay.cranes)
    return min(crane.reach_to_m or quay.length_m, max(crane.reach_from_m or 0.0, even))


def _outages(frame: Frame, lane: int, quay: Quay) -> Iterator[Zone]:
    for index, crane in enumerate(quay.cranes if quay.crane_policy is not CranePolicy.NONE else ()):
        for outage in crane.outages:
            if outage.start < frame.view.end and frame.view.start < outage.end:
                half = min(quay.length_m / len(quay.cranes), 15 / frame.per_metre) / 2
                home = min(quay.length_m - half, max(half, home_of_crane(quay, index)))
                area = frame.area(lane, outage.start, outage.end, home - half, home + half)
                title = f"{crane.name} out" + (f": {outage.reason}" if outage.reason else "")
                yield Zone(ZoneKind.OUTAGE, area, title, (outage.start, outage.end))


def _service_windows(frame: Frame) -> Iterator[Zone]:
    scene, view = frame.scene, frame.view
    for service in scene.project.services:
        place = service.place or next(iter(scene.terminal.place_names), "")
        if place not in scene.lane_of:
            continue
        number, berth = scene.lane_of[place], scene.book.places[place].berth
        low = berth.position_m if berth else service.position_m
        if low is None or (service.place is None and len(scene.terminal.place_names) > 1):
            stretch = 0.0, 14 / frame.per_metre  # no agreed spot: a band along the lane's edge
        else:
            stretch = scene.drawn_stretch(
                place, low, low + (service.length_m or scene.terminal.defaults.length_m)
            )
        weeks = range(int(view.start) - WEEK, int(view.end) + WEEK, WEEK // 2)
        for start in sorted({service.nearest_window_start(scene.book.clock, instant) for instant in weeks}):
            period = start, start + service.duration_min
            yield Zone(
                ZoneKind.WINDOW, frame.area(number, *period, *stretch), f"{service.name} window", period
            )


def tidal_windows(
    scene: Scene, selection: tuple[str, ...], start: float, end: float
) -> list[NDArray[np.float64]]:
    """When the one selected vessel may berth, and when she may sail. Empty if nothing ever holds her."""
    if len(selection) != 1 or selection[0] not in scene.book.calls:
        return []
    inwards, outwards = scene.book.passages(selection[0])
    if all(each.opens == (-FOREVER,) and each.last_entries == (FOREVER,) for each in (inwards, outwards)):
        return []

    def periods(passages: Passages, later_by: int) -> NDArray[np.float64]:
        first, last = bisect_left(passages.last_entries, start - later_by), bisect_right(passages.opens, end)
        return np.array([passages.opens[first:last], passages.last_entries[first:last]], float).T + later_by

    return [periods(inwards, scene.terminal.channel.transit_min), periods(outwards, 0)]


def paint_periods(canvas: Canvas, periods: NDArray[np.float64], s0: float, s1: float, opacity: float) -> None:
    frame = canvas.frame
    pixels = np.clip(frame.t(periods), frame.t0, frame.t1)
    pixels = pixels[pixels[:, 1] - pixels[:, 0] >= 0.3]
    boxes = np.column_stack((pixels, np.full((len(pixels), 2), (s0, s1))))
    canvas.fill_boxes(boxes, faded(canvas.inks.tide, opacity))


def paint_water(canvas: Canvas, calendar: Calendar) -> None:
    frame, inks = canvas.frame, canvas.inks
    windows = tidal_windows(canvas.scene, canvas.selection, canvas.view.start, canvas.view.end)
    step = metre_step(frame.per_metre, 56 if frame.down else 30)
    for number in frame.lanes_in_view():
        lane, (s0, s1) = canvas.scene.lanes[number], frame.lane_span(number)
        canvas.painter.fillRect(frame.rect(frame.t0, frame.t1, s0, s1), inks.water)
        paint_calendar_grid(canvas, calendar, s0, s1)
        if windows:
            paint_periods(canvas, windows[0], s0, s1, 0.16)
        if lane.quay:
            marks = (frame.s(number, metres) for metres in range(step, int(lane.length_m), step))
            canvas.lines([frame.line(frame.t0, frame.t1, s, s) for s in marks], pen(inks.grid))
            edges = (frame.s(number, low_m) for _, low_m, _ in berth_stretches(lane) if low_m)
            canvas.lines([frame.line(frame.t0, frame.t1, s, s) for s in edges], pen(inks.day_line))


def paint_zones(canvas: Canvas, zones: list[Zone]) -> None:
    inks, painter, scene = canvas.inks, canvas.painter, canvas.scene
    draft = max(
        (scene.book.vessel(call).draft_m for call in canvas.selection[:1] if call in scene.book.calls),
        default=0.0,
    )
    written: list[QRectF] = []
    for zone in zones:
        area = zone.area & canvas.frame.plot
        if zone.kind is ZoneKind.SHALLOW:
            painter.fillRect(area, faded(inks.shoal, 0.13))
            if zone.depth_m < draft:
                canvas.hatch(area, faded(inks.shoal, 0.55), 12)
        elif zone.kind is ZoneKind.STOPPED:
            painter.fillRect(area, faded(inks.stopped, 0.16))
        elif zone.kind is ZoneKind.CARGO_STOPPED:
            painter.fillRect(area, faded(inks.stopped, 0.05))
            canvas.outline(zone.area, pen(faded(inks.stopped, 0.6), 1, DASHED))
        elif zone.kind is ZoneKind.WINDOW:
            painter.fillRect(area, faded(inks.text, 0.035))
            canvas.outline(zone.area, pen(faded(inks.text, 0.42), 1, DOTTED))
        else:
            colour = inks.late if zone.kind is ZoneKind.OUTAGE else inks.text
            painter.fillRect(area, faded(colour, 0.1))
            canvas.hatch(area, faded(colour, 0.3))
    named: Counter[str] = Counter()  # a break that comes round every day needs its name only once or twice
    for zone in reversed(zones):
        if zone.kind not in (ZoneKind.STOPPED, ZoneKind.CARGO_STOPPED) or named[zone.title] < 2:
            before = len(written)
            _title_zone(canvas, zone, written)
            named[zone.title] += len(written) - before


def _title_zone(canvas: Canvas, zone: Zone, written: list[QRectF]) -> None:
    """In the first corner that no vessel or other title covers."""
    frame, face = canvas.frame, canvas.type.tiny
    area = (zone.area & frame.plot).adjusted(3, 1, -3, -1)
    title = one_line(zone.title)
    if area.width() < 30 and zone.kind in (ZoneKind.STOPPED, ZoneKind.CARGO_STOPPED):
        title = title.partition(":")[0]
        spot = QRectF(area.center().x() - face.height / 2, 0, face.height, face.width(title) + 4)
        for top in (area.bottom() - spot.height(), area.top()) if area.width() >= 5 else ():
            spot.moveTop(top)
            if spot.height() <= area.height() and _is_free(frame, spot, written):
                canvas.label_upwards(spot, title, face, canvas.inks.muted)
                written.append(spot)
                return
    if area.height() < face.height - 1 or area.width() < 30:
        return
    title = face.fitted(
        title if face.width(title) <= area.width() - 4 else title.partition(":")[0], area.width() - 4
    )
    width = face.width(title) + 4
    for side, top in (
        ((LEFT, 0), (RIGHT, 0), (LEFT, 1), (RIGHT, 1), (0.25, 0), (0.5, 0), (0.75, 0)) if title else ()
    ):
        x, y = area.left() + (area.width() - width) * side, area.top() + (area.height() - face.height) * top
        spot = QRectF(x, y, width, face.height)
        if _is_free(frame, spot, written):
            if zone.kind in (ZoneKind.CLOSED, ZoneKind.OUTAGE):
                canvas.painter.fillRect(spot, faded(canvas.inks.ground, 0.85))
            canvas.label(spot, title, face, canvas.inks.muted)
            written.append(spot)
            return


def _is_free(frame: Frame, spot: QRectF, written: list[QRectF]) -> bool:
    return not any(spot.intersects(other) for other in written) and not frame.visits_in(spot)
