"""The chart's options, kept from one start to the next."""

from dataclasses import asdict

from PySide6.QtCore import QSettings

from berthplanner.ui.chart.options import ChartOptions, ColourBy


def stored_options() -> ChartOptions:
    settings, usual = QSettings(), ChartOptions()
    switches = {
        name: bool(settings.value(f"chart/{name}", value, bool))
        for name, value in asdict(usual).items()
        if isinstance(value, bool)
    }
    colour_by = next((by for by in ColourBy if by == settings.value("chart/colour_by")), usual.colour_by)
    return ChartOptions(colour_by=colour_by, **switches)


def store_options(options: ChartOptions) -> None:
    settings = QSettings()
    for name, value in asdict(options).items():
        settings.setValue(f"chart/{name}", value if isinstance(value, bool) else str(value))
