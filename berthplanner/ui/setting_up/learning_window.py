"""What the terminal's records teach, for the planner to accept, correct or turn off."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QTabWidget

from berthplanner.analysis.learning.fitting import Study, study, with_learning
from berthplanner.analysis.learning.wording import learning_lines
from berthplanner.model.learning import Learning
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.edit_window import EditWindow
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row
from berthplanner.ui.setting_up.stay_plot import StayPlot
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen

_setting = partial(field_column, Learning)
_SETTINGS = (
    _setting(
        "in_use",
        "Plan with learnt stays",
        "Otherwise a stay is her moves at the cranes' rate. What you type always comes first.",
    ),
    _setting("stay_percent", "Correct every stay to", "Of what is learnt. 100 leaves it as it is."),
    _setting(
        "may_speed_up", "May be sped up", "With more cranes, but no more than in the terminal's quick stays."
    ),
)


class LearningWindow(EditWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Learnt stays", 1120, 660)
        self.study: Study | None = None
        self.state, self.findings = plain_label(bold=True), plain_label()
        self.accept_button = button("Accept what is learnt", self._accept, is_primary=True)
        self.form = form_at(desk.document, _SETTINGS, ("terminal", "learning"), is_compact=True)
        self.plot, self.factors, self.services = (
            StayPlot(),
            ReportTable("Factors"),
            ReportTable("Usual calls"),
        )
        tabs = QTabWidget()
        tabs.addTab(self.plot, "Predicted against real")
        tabs.addTab(self.factors, "Quicker and slower")
        tabs.addTab(self.services, "Usual calls")
        side = side_panel(column(self.state, self.accept_button, self.form, self.findings, None), 50)
        self.body.addLayout(row(side, tabs, grows=tabs))
        self.foot.insertWidget(
            self.foot.count() - 1, button("Import past calls…", desk.actions["import_history"].trigger)
        )
        self.background = Background(desk, self)
        self.background.found.connect(self._show_study)
        self.background.failed.connect(self.state.setText)
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed)

    def _refresh(self) -> None:
        project: Project = self.document.project
        self.accept_button.setEnabled(False)
        self.background.run([lambda _stop: study(project)])

    def _show_study(self, found: Study) -> None:
        self.study, learning, held = found, found.learning, self.document.project.terminal.learning
        is_news = bool(learning.curves) and learning != held
        if not learning.curves:
            state = "There is nothing to learn from yet. Import past calls."
        elif is_news:
            state = "This is new. Plans use " + (
                "what was learnt before" if held.in_use and held.curves else "none of it"
            )
            state += " until you accept it."
        else:
            state = "Plans use this." if held.in_use else "Plans do not use this."
        self.state.setText(state)
        self.accept_button.setVisible(is_news)
        self.accept_button.setEnabled(True)
        self.findings.setText("\n\n".join(learning_lines(learning)))
        self.plot.show_predictions(found.predictions)
        factors = [
            Row(
                number,
                (
                    each.group.capitalize(),
                    each.name,
                    Cell(f"{each.factor - 1:+.0%}", each.factor),
                    _count(each.calls),
                ),
            )
            for curve in learning.curves[:1]
            for number, each in enumerate(curve.factors)
        ]
        self.factors.show_rows(
            ("Kind", "Name", "Stay", "Calls"), factors, "No service, berth or cargo stands out."
        )
        services = [
            Row(
                each.service,
                (
                    each.service or "Any",
                    _count(each.calls),
                    _count(each.moves),
                    _count(each.length_m),
                    each.berth,
                ),
            )
            for each in learning.usual_calls
        ]
        self.services.show_rows(
            ("Service", "Calls", "Moves", "Length (m)", "Berth"), services, "None is known."
        )

    def _accept(self) -> None:
        assert self.study
        learning = replace(self.study.learning, in_use=True)
        self.document.edit("Accept what is learnt", with_learning(self.document.project, learning))
        if self.document.verdict.violations:
            self.desk.say("The plan was made with other stays. Press Optimise.")


def _count(figure: float | None) -> Cell:
    return Cell("" if figure is None else f"{figure:,.0f}", figure or 0)
