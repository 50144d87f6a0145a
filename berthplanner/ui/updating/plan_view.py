"""The mended plan as a chart, with outlines where the vessels lay before."""

from berthplanner.model.clock import DAY, HOUR, WEEK
from berthplanner.model.plan import Plan
from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.settings import stored_options
from berthplanner.ui.scenarios.glance import Glance


class PlanView(Glance):
    def __init__(self) -> None:
        super().__init__(stored_options())
        self._had_changes = False
        self.setAccessibleName("The plan after the update")
        self.view_wanted.connect(self.show_view)
        self.fit_wanted.connect(self.fit)
        self.picked.connect(self.mark)

    def show_plan(self, scene: Scene, earlier: Plan) -> None:
        is_first, self.scene, self.ghosts = self.scene is None, scene, earlier
        if is_first or not self._had_changes:
            self.fit()
        self._had_changes = scene.project.plan.visits != earlier.visits
        self.update()

    def fit(self) -> None:
        """The week from now, or else from the first change."""
        assert self.scene
        now, period = self.scene.project.now, self.scene.period()
        if now is None and self.ghosts:
            earlier = set(self.ghosts.visits)
            now = min(
                (each.start for each in self.scene.project.plan.visits if each not in earlier), default=None
            )
        start = now - DAY // 2 if now is not None else period[0] - 2 * HOUR if period else 0
        end = min(start + WEEK, max(start + 2 * DAY, period[1] + 2 * HOUR if period else 0))
        self.show_view(View(0, 1).showing(start, end))

    def mark(self, call_id: str) -> None:
        visit = self.scene.visit(call_id) if self.scene else None
        self.selection = (call_id,) if visit else ()
        if visit and not self.view.start <= visit.start <= self.view.end - HOUR:
            self.view = self.view.panned(visit.start - self.view.start - self.view.minutes / 3)
        self.update()
