"""Just-in-time arrivals: the list, its assumptions, and its export."""

from dataclasses import replace
from functools import partial

from berthplanner.analysis.just_in_time import Advice, arrival_advice
from berthplanner.files.arrival_list import export_arrivals
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock, duration_text
from berthplanner.model.errors import InputError
from berthplanner.model.operations import FuelAssumptions
from berthplanner.model.words import counted
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.form import Form, form_at
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, duration_cell, number_cell, time_cell
from berthplanner.ui.publishing.target import choose_target
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.tool_window import ToolWindow
from berthplanner.ui.widgets.watching import WhileSeen
from berthplanner.ui.widgets.words import money

_fuel = partial(field_column, FuelAssumptions)
_ASSUMPTIONS = (
    "Assumptions",
    _fuel(
        "tonnes_per_day",
        "Fuel a day",
        "What the reference vessel's main engine burns at the reference speed.",
    ),
    _fuel("reference_speed_kn", "At a speed of", "The reference speed."),
    _fuel("reference_length_m", "For a length of", "The reference vessel's length."),
    _fuel("slowest_speed_kn", "Slowest speed", "No vessel is advised to sail slower."),
    _fuel("co2_per_tonne", "CO₂ a tonne", "3.114 for heavy fuel oil, 3.206 for marine gas oil."),
    _fuel("price_per_tonne", "Price a tonne", "Of fuel.", unit="¤"),
    _fuel("margin_min", "Margin", "She is asked to arrive this long before she is needed."),
)
_VOYAGE = (
    field_column(Call, "distance_nm", "Distance to go", "How far she still has to sail."),
    field_column(Call, "speed_kn", "Present speed", "The speed at which she would keep her ETA."),
)
_HEADINGS = ("Vessel", "ETA", "Ask to arrive", "Later by", "Speed (kn)", "Fuel (t)", "CO₂ (t)")


class ArrivalsWindow(ToolWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Just-in-time arrivals", 1060, 520)
        self.summary, self.vessel = plain_label(), plain_label(bold=True)
        self.table = ReportTable("Arrivals", desk.document)
        self.assumptions = form_at(desk.document, _ASSUMPTIONS, ("settings", "fuel"), is_compact=True)
        self.voyage = Form(desk.document, _VOYAGE, self._chosen_call, self._store, is_compact=True)
        self.export_button = button("Export…", self._export, is_primary=True)
        method = plain_label(
            "A day's fuel grows with the cube of speed and the square of length.", muted=True
        )
        side = side_panel(column(self.assumptions, method, self.vessel, self.voyage, None), 32)
        listing = column(self.summary, self.table, grows=self.table)
        body = row(side, listing, grows=listing)
        self.setLayout(column(body, row(None, self.export_button, button("Close", self.close)), grows=body))
        self.table.chosen.connect(self._show_voyage)
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed)

    def _chosen_call(self) -> Call | None:
        key = self.table.key
        return next((call for call in self.document.project.calls if call.id == key), None)

    def _store(self, field: Column, changed: Call) -> None:
        project = self.document.project
        calls = tuple(changed if call.id == changed.id else call for call in project.calls)
        self.document.edit(f"Change {field.words} of {changed.name}", replace(project, calls=calls))

    def _show_voyage(self) -> None:
        call = self._chosen_call()
        self.vessel.setText(call.name if call else "Choose a vessel in the list")
        self.voyage.setVisible(call is not None)
        self.voyage.refresh()

    def _refresh(self) -> None:
        project = self.document.project
        advice = arrival_advice(project)
        rows = [_row(project.terminal.clock, each) for each in advice]
        self.table.show_rows(_HEADINGS, rows, "No vessel that is still at sea would wait for her berth.")
        self.export_button.setEnabled(bool(advice))
        savings = [each.saving for each in advice if each.saving]
        later = duration_text(sum(each.later_min for each in advice))
        words = f"{counted(len(advice), 'vessel')} could arrive {later} later in all."
        if savings:
            fuel, co2, amount = (
                sum(getattr(each, name) for each in savings) for name in ("fuel_t", "co2_t", "money")
            )
            words += f" Sailing slower saves {fuel:,.1f} t of fuel, {co2:,.1f} t of CO₂"
            words += f" and {money(amount, project.terminal.currency)}."
        if any(each.is_slowest for each in savings):
            words += " At a speed marked * she can go no slower, and still comes early."
        if len(savings) < len(advice):
            words += " Give a vessel's distance and speed to see what she saves."
        self.summary.setText(words if advice else "")
        self._show_voyage()

    def _export(self) -> None:
        project, kinds = self.document.project, {".xlsx": "Excel workbook", ".csv": "CSV"}
        if path := choose_target(self, "Export the arrivals", f"{project.terminal.name} arrivals", kinds):
            try:
                export_arrivals(project, path)
            except InputError as error:
                self.desk.complain("The list was not exported", str(error), self)
            else:
                self.desk.say(f"Exported to {path}")


def _row(clock: Clock, advice: Advice) -> Row:
    call, saving = advice.vessel.call, advice.saving
    saved = [Cell("")] * 3
    if saving:
        speeds = f"{call.speed_kn:.1f} → {saving.speed_kn:.1f}{'*' if saving.is_slowest else ''}"
        saved = [
            Cell(speeds, saving.speed_kn),
            *(number_cell(t, "{:,.1f}") for t in (saving.fuel_t, saving.co2_t)),
        ]
    times = (time_cell(clock, call.eta), time_cell(clock, advice.arrive_at), duration_cell(advice.later_min))
    return Row(call.id, (call.name, *times, *saved))
