"""Brings things into view."""

from PySide6.QtCore import QObject

from berthplanner.model.clock import DAY, HOUR, WEEK
from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.view import ChartView

_ZOOM_STEP = 1.5
_MOST_AT_FIRST = 70  # vessels in the first view, so that their names can be read
_LEAST_REVEALED_PIXELS = 24


class Navigator(QObject):
    def __init__(self, chart: ChartView) -> None:
        super().__init__(chart)
        self._chart = chart
        self._had = (False, False)
        chart.document.opened.connect(self.show_first_week)
        chart.document.shown_changed.connect(self._follow_first_calls)
        chart.document.reveal_requested.connect(self.reveal)
        self.show_first_week()

    def show_first_week(self) -> None:
        """From yesterday if the plan is running, else from its first busy day; less if it is short or crowded."""
        chart, scene = self._chart, self._chart.chart_scene
        clock, calls = scene.book.clock, scene.project.calls
        self._had = bool(calls), bool(scene.visits)
        times = sorted(scene.start.tolist() or [call.arrival for call in calls if not call.cancelled])
        recent = [each for each in times if each >= chart.now - DAY]
        if not times or (recent and times[0] <= chart.now and recent[0] < chart.now + 5 * DAY):
            start = clock.midnight(chart.now - DAY / 2)
        else:
            # One stray date far before the others must not open an empty week.
            busy = (a for a, b in zip(times, times[2:], strict=False) if b - a < WEEK)
            start = clock.midnight(next(busy, times[0]))
        ahead = [each for each in times if each >= start]
        end = float(start + WEEK)
        if len(ahead) > _MOST_AT_FIRST:
            end = min(end, max(start + DAY, ahead[_MOST_AT_FIRST]))
        elif scene.visits and len(scene.visits) == len(calls):
            end = min(end, max(start + DAY, scene.leave.max() + 2 * HOUR))
        chart.set_view(View(0, 1).showing(start, end))

    def fit(self) -> None:
        if period := self._chart.chart_scene.period():
            margin = max(HOUR, (period[1] - period[0]) / 50)
            self._chart.set_view(View(0, 1).showing(period[0] - margin, period[1] + margin))
        else:
            self.show_first_week()

    def zoom(self, steps: float) -> None:
        """About the selected vessel if she is in view, else about the middle."""
        chart, view = self._chart, self._chart.view
        visits = filter(None, map(chart.chart_scene.visit, chart.document.selection[:1]))
        middles = [(each.start + each.leave) / 2 for each in visits]
        about = next((each for each in middles if view.start < each < view.end), (view.start + view.end) / 2)
        chart.set_view(view.zoomed(_ZOOM_STEP**steps, about))

    def page(self, pages: float) -> None:
        """By whole days where several show, so that the days keep their places."""
        minutes = self._chart.view.minutes * pages
        self._chart.set_view(
            self._chart.view.panned(round(minutes / DAY) * DAY if abs(minutes) > DAY else minutes)
        )

    def show_span(self, minutes: int) -> None:
        chart = self._chart
        start = chart.chart_scene.book.clock.midnight(chart.view.start + HOUR)
        if chart.view.start <= chart.now <= chart.view.end and chart.now > start + minutes:
            start = chart.chart_scene.book.clock.midnight(chart.now)
        chart.set_view(chart.view.showing(start, start + minutes))

    def jump_to(self, instant: float) -> None:
        view = self._chart.view
        self._chart.set_view(view.showing(instant, instant + view.minutes))

    def show_now(self) -> None:
        self.jump_to(self._chart.now - self._chart.view.minutes / 6)

    def reveal(self, calls: tuple[str, ...], instant: int | None = None) -> None:
        chart, scene = self._chart, self._chart.chart_scene
        visits = list(filter(None, map(scene.visit, calls)))
        times: list[float] = [t for visit in visits for t in (visit.start, visit.leave)]
        times += [] if instant is None else [instant]
        times = times or [scene.book.calls[call].arrival for call in calls if call in scene.book.calls]
        if not times:
            return
        first, last, view = min(times), max(times), chart.view
        is_too_small = bool(visits) and (last - first) * chart.frame.per_minute < _LEAST_REVEALED_PIXELS
        is_too_small = is_too_small and view.minutes > WEEK
        if first < view.start or last > view.end or is_too_small:
            minutes = max(WEEK if is_too_small else view.minutes, (last - first) * 1.2)
            chart.set_view(view.showing((first + last - minutes) / 2, (first + last + minutes) / 2))
        if visits:
            self._reveal_along_quays([s for visit in visits for s in chart.frame.box(visit)[2:]])

    def keep_in_view(self, call_id: str) -> None:
        """Pan no more than it takes, as when arrow keys walk her to the edge."""
        chart, view = self._chart, self._chart.view
        if visit := chart.chart_scene.visit(call_id):
            if visit.leave - visit.start < view.minutes:
                chart.set_view(view.panned(min(0, visit.start - view.start) + max(0, visit.leave - view.end)))
            self._reveal_along_quays(list(chart.frame.box(visit)[2:]))

    def _reveal_along_quays(self, pixels: list[float]) -> None:
        frame, view = self._chart.frame, self._chart.view
        if max(pixels) - min(pixels) > frame.s1 - frame.s0:
            self._chart.set_view(View(view.start, view.end))
        else:
            beyond = min(0, min(pixels) - frame.s0) + max(0, max(pixels) - frame.s1)
            self._chart.set_view(view.panned(0, beyond / frame.stack))

    def _follow_first_calls(self) -> None:
        project = self._chart.document.shown
        has = bool(project.calls), bool(project.plan.visits)
        had, self._had = self._had, has
        if has[0] and not had[0]:
            self.show_first_week()
        elif has[1] and not had[1]:
            view = self._chart.view
            if not self._chart.chart_scene.rows_during(view.start, view.end).size:
                self.show_first_week()
