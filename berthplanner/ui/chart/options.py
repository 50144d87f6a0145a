from dataclasses import dataclass
from enum import StrEnum


class ColourBy(StrEnum):
    LINE = "line"
    SERVICE = "service"
    LATENESS = "lateness"


@dataclass(frozen=True, slots=True)
class ChartOptions:
    """What the user chooses about the chart's looks. A strip with nothing to show is left out."""

    time_down: bool = False
    colour_by: ColourBy = ColourBy.LINE
    tide: bool = True
    crane_use: bool = True
    crane_rows: bool = False
    service_windows: bool = True
    channel: bool = True
    pools: bool = True
