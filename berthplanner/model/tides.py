from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.limits import Depth, Pause, Share, Within


@dataclass(frozen=True, slots=True)
class TidePoint:
    time: Instant
    height_m: Annotated[float, Within(-30, 30, "m")]


@dataclass(frozen=True, slots=True)
class HighWaterWindow:
    start: Instant
    end: Instant


class TideKind(StrEnum):
    SERIES = "series"  # joined by straight lines
    EXTREMES = "extremes"  # high and low waters, joined by half cosines


@dataclass(frozen=True, slots=True)
class Tide:
    """Heights above chart datum, in time order. Where windows are given too, both must allow her."""

    heights: tuple[TidePoint, ...] = ()
    kind: TideKind = TideKind.SERIES
    windows: tuple[HighWaterWindow, ...] = ()


@dataclass(frozen=True, slots=True)
class Channel:
    depth_m: Depth | None = None  # below chart datum; None is deep enough for all
    transit_min: Pause = 0
    under_keel_m: Annotated[float, Within(0, 20, "m")] = 0.0
    wait_at_berth: bool = True  # False: a vessel frees her berth and waits for the tide elsewhere
    under_keel_share: Share = 0.0  # of her draft; the greater clearance counts
