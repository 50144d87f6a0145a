from dataclasses import dataclass, field

from berthplanner.model.calls import Call
from berthplanner.model.clock import Instant
from berthplanner.model.connections import Connection
from berthplanner.model.history import PastCall
from berthplanner.model.operations import PlanningSettings, Published
from berthplanner.model.plan import Plan
from berthplanner.model.register import ImportMapping, RegisteredVessel
from berthplanner.model.revisions import Revision
from berthplanner.model.schedule_source import ScheduleSource
from berthplanner.model.services import Service
from berthplanner.model.terminal import Terminal


@dataclass(frozen=True, slots=True)
class Project:
    """Immutable: an edit makes a new one with `dataclasses.replace`."""

    terminal: Terminal = field(default_factory=Terminal)
    calls: tuple[Call, ...] = ()
    plan: Plan = field(default_factory=Plan)
    now: Instant | None = None  # None plans the whole period, whatever today's date
    published: Published | None = None
    settings: PlanningSettings = field(default_factory=PlanningSettings)
    services: tuple[Service, ...] = ()
    register: tuple[RegisteredVessel, ...] = ()
    import_mappings: tuple[ImportMapping, ...] = ()
    scenario_name: str = "Main"
    scenarios: "tuple[Project, ...]" = ()  # the ones put aside, which hold none of their own
    source: ScheduleSource | None = None
    connections: tuple[Connection, ...] = ()
    revisions: tuple[Revision, ...] = ()  # what has been issued, in order; the open scenario holds them
    history: tuple[PastCall, ...] = ()  # the open scenario holds it
