"""Berth and quay crane planning. These names, and the command line, are the public interface."""

from berthplanner.files.project_file import load_project
from berthplanner.model.calls import Actuals, Call, HandlingTime, Laytime, PlaceTerms, Shifting, Side
from berthplanner.model.connections import Connection
from berthplanner.model.costs import CostOverrides, CostRates
from berthplanner.model.errors import InputError
from berthplanner.model.harbour import (
    DaylightPeriod,
    Direction,
    Harbour,
    MovementPool,
    MovementWindow,
    OwnNeed,
    PoolNeed,
    PoolOutage,
    PoolShift,
    PortClosure,
    Traffic,
    VesselClass,
    WindowKind,
)
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.operations import PlanningSettings
from berthplanner.model.places import Berth, Bollard, Closure, Crane, CranePolicy, DepthStretch, Outage, Quay
from berthplanner.model.plan import Plan, Spell, Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.terminal import CallDefaults, Shift, Terminal, one_quay_terminal
from berthplanner.model.tides import Channel, HighWaterWindow, Tide, TideKind, TidePoint
from berthplanner.scripting.planning import check, optimise, save_project
from berthplanner.scripting.schedules import read_schedule
from berthplanner.scripting.table import plan_table
from berthplanner.version import __version__

__all__ = [
    "Actuals", "Berth", "BerthUse", "Blocking", "Bollard", "Break", "Call", "CallDefaults", "Channel",
    "Closure", "Connection", "CostOverrides", "CostRates", "Crane", "CranePolicy", "DaylightPeriod",
    "DepthStretch", "Direction", "Exclusion", "HandlingTime", "Harbour", "HighWaterWindow", "InputError",
    "Laytime", "MovementPool", "MovementWindow", "Outage", "OwnNeed", "PlaceTerms", "Plan",
    "PlanningSettings", "PoolNeed", "PoolOutage", "PoolShift", "PortClosure", "Project", "Quay",
    "RegisteredVessel", "Service", "Shift", "Shifting", "Side", "Spacing", "SpacingKind", "Spell",
    "Stoppage", "Terminal", "Tide", "TideKind", "TidePoint", "Traffic", "Unplanned", "VesselClass", "Visit",
    "WindowKind", "__version__", "check", "load_project", "one_quay_terminal", "optimise", "plan_table",
    "read_schedule", "save_project",
]  # fmt: skip
