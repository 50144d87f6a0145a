"""Paints the terminal from above at one instant: the quays, the vessels alongside, and the cranes."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF

from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Visit
from berthplanner.model.words import one_line
from berthplanner.ui.chart.axes.quay_axis import berth_stretches, metre_step
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import DASHED, LEFT, Brushes, pen
from berthplanner.ui.chart.drawing.inks import faded, mix
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.drawing.shading import closed_stretches, home_of_crane
from berthplanner.ui.chart.options import ColourBy

_APRON, _GAP, _LEAST_WATER = 40.0, 10.0, 22.0


@dataclass(frozen=True, slots=True)
class CraneAt:
    position_m: float
    call: str | None  # the vessel that it works
    is_out: bool


def cranes_at(scene: Scene, quay: Quay, visits: list[Visit], instant: int) -> list[CraneAt]:
    """Working cranes stand along their vessel, and idle ones between them, in rail order."""
    is_out = [crane.outage_during(instant, instant + 1) is not None for crane in quay.cranes]
    pool = [index for index, out in enumerate(is_out) if not out]
    spells = [
        (visit, spell)
        for visit in sorted(filter(scene.has_cranes, visits), key=scene.book.hull)
        for spell in visit.cranes
        if spell.start <= instant < spell.end
    ]
    working: dict[int, tuple[float, str]] = {}
    for number, (visit, spell) in enumerate(spells):
        low, high = scene.book.hull(visit)
        group = list(range(max(0, spell.first), min(len(is_out), spell.first + spell.count)))
        if quay.crane_policy is CranePolicy.COUNT:  # the plan names none: take the next that are in service
            spare = len(pool) - sum(later.count for _, later in spells[number:])
            passed = min(max(0, spare), sum(home_of_crane(quay, index) < low for index in pool))
            group, pool = pool[passed : passed + spell.count], pool[passed + spell.count :]
        for order, index in enumerate(group):
            working[index] = low + (high - low) * (0.12 + 0.76 * (order + 0.5) / len(group)), visit.id
    spacing, found = min(32.0, quay.length_m / 2 / max(1, len(is_out))), list[CraneAt]()
    for index, out in enumerate(is_out):
        lowest = found[-1].position_m + spacing if found else 0.0
        limits = (
            position - (other - index) * spacing for other, (position, _) in working.items() if other > index
        )
        highest = min(limits, default=quay.length_m - (len(is_out) - index - 1) * spacing)
        position, call = working.get(index, (min(highest, max(lowest, home_of_crane(quay, index))), None))
        found.append(CraneAt(position, call, out))
    return found


class Overhead:
    def __init__(
        self, brushes: Brushes, scene: Scene, instant: int, by: ColourBy, selection: tuple[str, ...]
    ) -> None:
        self._brushes, self._scene, self._instant, self._by, self._selection = (
            brushes,
            scene,
            instant,
            by,
            selection,
        )
        self.hulls: list[tuple[QRectF, Visit]] = []

    def paint(self, bounds: QRectF) -> None:
        """Lanes run on like words, in as many rows as draws them largest."""
        scene, lanes = self._scene, self._scene.lanes
        if not lanes:
            return
        alongside = [scene.visits[row] for row in scene.rows_during(self._instant, self._instant + 0.5)]
        longest = [max((b.max_length_m or 0 for b in lane.berths), default=0) for lane in lanes]
        lengths = [
            lane.length_m if lane.quay else max(lane.length_m, m)
            for lane, m in zip(lanes, longest, strict=True)
        ]
        most_rows = max(1, int(bounds.height() // (_APRON + _LEAST_WATER + _GAP)))
        scale = bounds.width() / max(lengths)
        while len(rows := _rows(lengths, scale, bounds.width())) > most_rows and scale > 1e-3:
            scale *= 0.96
        height = min(bounds.height() / len(rows), _APRON + _GAP + 40 + 70 * scale)
        for number, row in enumerate(rows):
            left, top = bounds.left(), bounds.top() + number * height
            for lane in row:
                area = QRectF(left, top, lengths[lane] * scale, height - _GAP / 2)
                self._paint_lane(lane, area, scale, [v for v in alongside if scene.lane_of[v.place] == lane])
                left = area.right() + _GAP

    def _paint_lane(self, number: int, area: QRectF, scale: float, visits: list[Visit]) -> None:
        brushes, inks, lane = self._brushes, self._brushes.inks, self._scene.lanes[number]
        edge, left = area.bottom() - _APRON, area.left()
        water = QRectF(area.topLeft(), QPointF(area.right(), edge))
        brushes.smooth(False)
        brushes.painter.fillRect(water, mix(inks.ground, inks.tide, 0.15))
        brushes.painter.fillRect(QRectF(left, edge, area.width(), _APRON), mix(inks.ground, inks.text, 0.09))
        brushes.painter.fillRect(QRectF(left, edge, area.width(), 2), inks.muted)
        for start, end, low, high, title in closed_stretches(self._scene, number):
            if start <= self._instant < end:
                closed = QRectF(left + low * scale, water.top(), (high - low) * scale, water.height())
                closed = closed & water if lane.quay else water
                brushes.hatch(closed, faded(inks.text, 0.25))
                brushes.label(closed, one_line(title), brushes.type.tiny_strong, inks.text)
        names = QRectF(left + 4, area.bottom() - 14, area.width() - 8, 13)
        brushes.label(names, one_line(lane.name), brushes.type.tiny_strong, inks.text, LEFT)
        if lane.quay:
            self._paint_marks(
                number, left, edge, scale, names.left() + brushes.type.tiny_strong.width(lane.name)
            )
        brushes.smooth(True)
        beams = {visit.id: self._paint_vessel(visit, water, scale, lane.quay is not None) for visit in visits}
        if lane.quay and lane.quay.crane_policy is not CranePolicy.NONE:
            self._paint_cranes(lane.quay, visits, beams, QPointF(left, edge), scale)

    def _paint_marks(self, number: int, left: float, edge: float, scale: float, free_from: float) -> None:
        brushes, lane, face = self._brushes, self._scene.lanes[number], self._brushes.type.tiny
        for bollard in lane.quay.bollards if lane.quay else ():
            brushes.painter.fillRect(
                QRectF(left + bollard.position_m * scale - 1, edge + 2, 2, 2), brushes.inks.muted
            )
        marks = [(low, name) for name, low, _ in berth_stretches(lane)]
        marks = marks or [(m, f"{m} m") for m in range(0, int(lane.length_m), metre_step(scale, 70))]
        for metres, text in marks:
            x = max(left + metres * scale, free_from + 8 if berth_stretches(lane) else 0)
            if x > free_from + 6 and x + face.width(text) + 3 < left + lane.length_m * scale:
                brushes.lines([QLineF(x, edge + _APRON - 12, x, edge + _APRON)], pen(brushes.inks.rule))
                brushes.write(x + 3, edge + _APRON - 13, text, face, brushes.inks.muted)
                free_from = x + face.width(text)

    def _paint_vessel(self, visit: Visit, water: QRectF, scale: float, is_on_quay: bool) -> float:
        brushes, scene, painter = self._brushes, self._scene, self._brushes.painter
        vessel = scene.book.vessel(visit.id)
        length = min(vessel.length_m * scale, water.width())
        left = (
            water.left() + scene.book.hull(visit)[0] * scale
            if is_on_quay
            else water.center().x() - length / 2
        )
        beam = min(water.height() - 4, max(9.0, vessel.beam_m * scale))
        hull = QRectF(left, water.bottom() - 2 - beam, length, beam)
        nose = min(length / 4, beam * 1.1)
        if scene.bow_is_high(visit.id):
            stern, shoulder, tip = hull.left(), hull.right() - nose, hull.right()
        else:
            stern, shoulder, tip = hull.right(), hull.left() + nose, hull.left()
        livery = brushes.inks.livery(scene.hue(visit, self._by))
        path = symbols.hull_path(symbols.lengthwise, hull.top(), hull.bottom(), stern, shoulder, tip)
        painter.fillPath(path, livery.body)
        painter.fillPath(
            symbols.bow_path(symbols.lengthwise, hull.top(), hull.bottom(), shoulder, tip), livery.bow
        )
        bridge = stern + (tip - stern) * 0.07
        painter.fillRect(QRectF(bridge - length / 70, hull.top() + 1, length / 35, beam - 2), livery.bow)
        is_broken = visit.id in scene.violations
        painter.strokePath(path, pen(brushes.inks.danger, 2, DASHED) if is_broken else pen(livery.outline))
        if visit.id in self._selection:
            painter.strokePath(path, pen(brushes.inks.accent, 2.5))
        has_room_above = hull.top() - water.top() >= 17
        name = QRectF(left, hull.top() - 19, length, 14) if has_room_above else hull.adjusted(3, 0, -3, 0)
        title = one_line(vessel.name) + (" (paused)" if _is_paused(scene, visit, self._instant) else "")
        brushes.label(name, title, brushes.type.tiny_strong, brushes.inks.text)
        self.hulls.append((hull | name, visit))
        return beam if has_room_above else 3.0

    def _paint_cranes(
        self, quay: Quay, visits: list[Visit], beams: dict[str, float], origin: QPointF, scale: float
    ) -> None:
        """A working crane has its boom down over the vessel; one out of service is crossed out."""
        brushes, inks, face, edge = self._brushes, self._brushes.inks, self._brushes.type.tiny, origin.y()
        paused = {visit.id for visit in visits if _is_paused(self._scene, visit, self._instant)}
        half, free_from = min(6.0, max(2.5, 9 * scale)), origin.x() - 10
        for crane, at in zip(quay.cranes, cranes_at(self._scene, quay, visits, self._instant), strict=True):
            x = origin.x() + at.position_m * scale
            colour = inks.late if at.is_out else inks.text if at.call else faded(inks.text, 0.4)
            portal = QRectF(x - half, edge + 4, 2 * half, 9)
            brushes.outline(portal, pen(colour, 1.3))
            if at.is_out:
                cross = [
                    QLineF(portal.topLeft(), portal.bottomRight()),
                    QLineF(portal.topRight(), portal.bottomLeft()),
                ]
                brushes.lines(cross, pen(colour, 1.3))
            else:
                boom = beams[at.call] + 4 if at.call and at.call not in paused else -1
                brushes.lines([QLineF(x, edge + 14, x, edge - boom)], pen(colour, 2))
            width = face.width(crane.name)
            if x - width / 2 > free_from + 2:
                brushes.write(
                    x - width / 2,
                    edge + 14,
                    one_line(crane.name),
                    face,
                    inks.detail if at.call else inks.muted,
                )
                free_from = x + width / 2


def _is_paused(scene: Scene, visit: Visit, instant: int) -> bool:
    return any(start <= instant < end for start, end in scene.pauses(visit))


def _rows(lengths: list[float], scale: float, width: float) -> list[list[int]]:
    rows: list[list[int]] = []
    used = 0.0
    for number, length in enumerate(lengths):
        if not rows or used + length * scale > width + 0.01:
            rows.append([])
            used = 0.0
        rows[-1].append(number)
        used += length * scale + _GAP
    return rows
