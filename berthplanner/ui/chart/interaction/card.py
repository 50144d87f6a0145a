"""The card beside a dragged vessel: whether the spot is valid, why not, and what it costs."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from berthplanner.model.words import counted
from berthplanner.placing.proposals import Proposal
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import Brushes, pen
from berthplanner.ui.chart.drawing.captions import cranes_text, when_text, where_text
from berthplanner.ui.chart.drawing.scene import Scene

_MOST_REASONS = 3
_WIDEST, _PADDING, _ROW, _APART = 340.0, 9.0, 15.0, 12.0


@dataclass(frozen=True, slots=True)
class Card:
    title: str
    is_valid: bool
    cost: str = ""
    facts: tuple[str, ...] = ()
    reasons: tuple[str, ...] = ()


def cost_text(scene: Scene, change: float) -> str:
    if not change:
        return "Same cost"
    amount = f"{abs(change):,.0f}" if abs(change) >= 10 else f"{abs(change):.3g}"
    return f"{'+' if change > 0 else '−'}{amount} {scene.terminal.currency}"


def card_for(scene: Scene, proposal: Proposal, notes: list[str]) -> Card:
    visit, violations, now = proposal.visits[0], proposal.violations, scene.book.now
    others = len({each.call for each in proposal.visits}) - 1
    remarks = [
        ", ".join(notes)[:1].upper() + ", ".join(notes)[1:],
        f"With {counted(others, 'other vessel')}" if others else "",
        *(
            f"{'Leaves' if each.start < visit.start else 'Berths at'} {each.place} "
            + scene.book.clock.text(each.leave if each.start < visit.start else each.start)
            for each in proposal.visits[1:]
            if each.call == visit.call
        ),
        *(each.message for each in proposal.missed[:_MOST_REASONS]),
        "This lies in the past" if now is not None and visit.start < now and not visit.record else "",
    ]
    if proposal.renumbered:
        names = scene.book.names(tuple(each.id for each in proposal.renumbered))
        remarks.append(f"Shifts the cranes of {names}")
    reasons = [each.message for each in violations[:_MOST_REASONS]]
    if len(violations) > _MOST_REASONS:
        reasons.append(f"And {len(violations) - _MOST_REASONS} more.")
    cranes = cranes_text(scene, visit)
    if cranes and "crane" not in cranes and scene.has_cranes(visit):
        cranes = f"{counted(visit.cranes[0].count, 'crane')}, {cranes}"
    return Card(
        f"Breaks {counted(len(violations), 'rule')}" if violations else "Fits here",
        not violations,
        cost_text(scene, proposal.cost_change),
        (
            when_text(scene, visit),
            " · ".join(filter(None, (where_text(scene, visit), cranes))),
            *filter(None, remarks),
        ),
        tuple(reasons),
    )


def paint_card(brushes: Brushes, card: Card, beside: list[QRectF], bounds: QRectF) -> None:
    inks, face, strong = brushes.inks, brushes.type.small, brushes.type.strong
    widest = min(_WIDEST, bounds.width() - 4 * _PADDING)
    rows, depth = [], 0.0
    for texts, colour, space in ((card.facts, inks.detail, 0), (card.reasons, inks.danger, 4)):
        for text in texts:
            depth += space
            for row in face.wrapped(text.split(), widest):
                rows.append((row, colour, depth))
                depth += _ROW
    heading = 20 + strong.width(card.title) + (18 + strong.width(card.cost) if card.cost else 0)
    width = max([heading, *(min(widest, face.width(row)) for row, _, _ in rows)]) + 2 * _PADDING
    area = _placed(width, 2 * _PADDING + 14 + (4 + depth if rows else 0), beside, bounds)
    tone = inks.good if card.is_valid else inks.danger
    brushes.smooth(True)
    brushes.plate(area.adjusted(-1, 1, 2, 3), QColor(0, 0, 0, 38), 8)
    brushes.painter.setPen(pen(tone))
    brushes.painter.setBrush(inks.ground)
    brushes.painter.drawRoundedRect(area, 6, 6)
    left, top = area.left() + _PADDING, area.top() + _PADDING
    (symbols.tick_sign if card.is_valid else symbols.warning_sign)(brushes, QPointF(left + 6.5, top + 7))
    brushes.write(left + 20, top, card.title, strong, tone)
    brushes.write(area.right() - _PADDING - strong.width(card.cost), top, card.cost, strong, inks.text)
    for row, colour, below in rows:
        brushes.write(left, top + 20 + below, face.fitted(row, widest), face, colour)


def _placed(width: float, height: float, beside: list[QRectF], bounds: QRectF) -> QRectF:
    """Clear of the first of these areas that leaves room on one of its sides."""
    corners = []
    for area in beside:
        x = min(bounds.right() - width - 4, max(bounds.left() + 4, area.left()))
        y = min(bounds.bottom() - height - 4, max(bounds.top() + 4, area.top()))
        corners += [(x, area.bottom() + _APART), (x, area.top() - _APART - height)]
        corners += [(area.right() + _APART, y), (area.left() - _APART - width, y)]
    places = [
        QRectF(round(left) + 0.5, round(top) + 0.5, round(width), height) for left, top in (*corners, (x, y))
    ]
    return next((place for place in places if bounds.contains(place)), places[-1])
