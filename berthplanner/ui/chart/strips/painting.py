from berthplanner.ui.chart.axes.frame import StripKind
from berthplanner.ui.chart.axes.time_axis import Calendar, paint_calendar_grid
from berthplanner.ui.chart.drawing.canvas import Canvas
from berthplanner.ui.chart.strips.cranes import paint_crane_rows, paint_crane_use
from berthplanner.ui.chart.strips.harbour import paint_channel, paint_pool
from berthplanner.ui.chart.strips.tide import paint_tide

_PAINTERS = {
    StripKind.TIDE: paint_tide,
    StripKind.CHANNEL: paint_channel,
    StripKind.POOL: paint_pool,
    StripKind.CRANE_USE: paint_crane_use,
    StripKind.CRANE_ROWS: paint_crane_rows,
}


def paint_strips(canvas: Canvas, calendar: Calendar) -> None:
    frame, painter = canvas.frame, canvas.painter
    for strip in frame.strips:
        painter.save()
        canvas.smooth(False)
        area = frame.rect(frame.t0, frame.t1, strip.s0, strip.s1)
        painter.fillRect(area, canvas.inks.water)
        paint_calendar_grid(canvas, calendar, strip.s0, strip.s1)
        _PAINTERS[strip.kind](canvas, strip)
        painter.restore()
