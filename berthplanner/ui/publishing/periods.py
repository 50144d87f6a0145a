"""The periods that the window offers to publish."""

from datetime import date, timedelta

from PySide6.QtWidgets import QWidget

from berthplanner.files.exporting.edition import Edition
from berthplanner.ui.chart.part import ChartPane

WHOLE_PLAN, ON_SCREEN = "Whole plan", "Days on screen"
Days = tuple[date, date]  # the first and the last


def periods_on_offer(window: QWidget, whole: Edition) -> dict[str, Days]:
    today = whole.today
    is_running = whole.first_day <= today <= whole.last_day
    first, which = (today, "Next") if is_running else (whole.first_day, "First")
    return {
        WHOLE_PLAN: (whole.first_day, whole.last_day),
        ON_SCREEN: _days_on_screen(window, whole),
        **{f"{which} {days} days": (first, first + timedelta(days - 1)) for days in (3, 7, 14)},
    }


def _days_on_screen(window: QWidget, whole: Edition) -> Days:
    """Those of the plan that the chart shows; all of them if it shows none."""
    start, end = whole.period
    pane = window.findChild(ChartPane)
    left, right = pane.visible_period() if pane else (start, end)
    if max(start, left) < min(end, right):
        start, end = max(start, left), min(end, right)
    return whole.clock.local(start).date(), whole.clock.local(end - 1).date()
