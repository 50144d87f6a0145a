"""The time and the crane that the planner most likely means by a point on the chart."""

from PySide6.QtCore import QPointF

from berthplanner.ui.chart.axes.frame import StripKind
from berthplanner.ui.chart.drawing.overhead import cranes_at
from berthplanner.ui.chart.view import ChartView


def instant_meant(chart: ChartView, point: QPointF | None) -> int:
    """On a time step, and not in the past. Without a point it is now, or else the middle of the view."""
    view, project = chart.view, chart.document.project
    if point is None and (project.now is not None or view.start <= chart.now <= view.end):
        return chart.now
    instant = (view.start + view.end) / 2 if point is None else chart.frame.instant_at(point)
    on_step = project.terminal.step_at_or_before(instant + project.terminal.time_step_min / 2)
    return max(on_step, project.now or on_step)


def crane_meant(chart: ChartView, point: QPointF | None) -> tuple[int, int] | None:
    """The indexes of a quay and of its crane: the one in that row, or else the nearest along the quay."""
    frame, scene = chart.frame, chart.chart_scene
    if point is None or not scene.lanes:
        return None
    (number, metres), s = frame.lane_at(point), frame.split(point)[1]
    for strip in frame.strips:
        if strip.kind is StripKind.CRANE_ROWS and strip.s0 <= s < strip.s1:
            cranes = scene.terminal.quays[strip.lane].cranes
            return strip.lane, int((s - strip.s0) / (strip.s1 - strip.s0) * len(cranes))
    quay, instant = scene.lanes[number].quay, round(frame.instant_at(point))
    if not quay or not quay.cranes:
        return None
    visits = [
        scene.visits[row] for row in scene.rows_during(instant, instant + 1) if scene.lane[row] == number
    ]
    under, standing = {each.id for each in frame.visits_at(point)}, cranes_at(scene, quay, visits, instant)
    return number, min(
        range(len(standing)),
        key=lambda index: (standing[index].call not in under, abs(standing[index].position_m - metres)),
    )
