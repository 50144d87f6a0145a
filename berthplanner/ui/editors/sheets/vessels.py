"""The vessel register and the weekly services."""

from functools import partial
from typing import Any

from berthplanner.model.clock import WEEKDAYS
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.notations import Choice, Text, TimeOfDay, Weekdays
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import PlaceNames, TimesOfDay
from berthplanner.ui.editors.sheets.naming import PLACE_TO_LIE, cargo_types, unused_names, vessel_types

VESSEL_NAME = Text("Northern Aurora Bay")
IMO = Text("99999999")
LINE = Text("Alder Line", lambda project: (call.line for call in project.calls))


class _Weekday(Choice):
    def read(self, text: str, project: Project, previous: Any) -> Any:
        return super().read(text[:3], project, previous)


_vessel = partial(field_column, RegisteredVessel)
REGISTER = Sheet(
    "vessel",
    (
        _vessel(
            "name", "Vessel", "A call is matched by IMO number or, failing that, by this name.", VESSEL_NAME
        ),
        _vessel("imo", "IMO number", "Seven digits. It stays the same when she is renamed.", IMO),
        _vessel("length_m", "Length", "Overall. Used for her calls that give none."),
        _vessel("beam_m", "Beam", "Used for her calls that give none."),
        _vessel("draft_m", "Draft", "Her usual draft. Used for her calls that give none."),
        _vessel(
            "vessel_type", "Type", "Used for her calls that give none.", Text("container ship", vessel_types)
        ),
        _vessel("call_sign", "Call sign", "Finds her where a schedule gives no IMO number.", Text("9V7654A")),
    ),
    lambda project, _: map(
        RegisteredVessel, unused_names("Vessel ", [each.name for each in project.register])
    ),
    "Add or paste the vessels that call here, so that a schedule without lengths is planned with the right ones.",
    identity=("name", "imo"),
)

_service = partial(field_column, Service)
SERVICES = Sheet(
    "service",
    (
        _service("name", "Service", "Calls with this service belong to it, and follow a new name."),
        _service("line", "Line", "The shipping line that runs it.", LINE),
        _service(
            "weekday", "Day", "The day on which its window begins.", _Weekday(dict(enumerate(WEEKDAYS)))
        ),
        _service("other_days", "Also on", "Its further days, as in: Mon-Sun for a daily one.", Weekdays()),
        _service("starts", "From", "The time at which its window begins.", TimeOfDay()),
        _service(
            "other_starts", "Also from", "Its further windows on each day, as in: 12:00, 18:00.", TimesOfDay()
        ),
        _service("duration_min", "Window", "How long the contracted window lasts."),
        _service(
            "tolerance_min",
            "Tolerance",
            "A vessel that arrives this near the window's start keeps her window.",
        ),
        _service("priority", "Priority", "Multiplies the priority of a call that keeps her window."),
        _service("place", "Place", "Its usual quay or berth.", PLACE_TO_LIE, empty="any"),
        _service(
            "position_m", "Position", "Its usual position on that quay: the metre of the hull's lower end."
        ),
        _service("vessel_name", "Usual vessel", "The name given to calls that are generated from it."),
        _service("length_m", "Length", "Of its usual vessel."),
        _service("beam_m", "Beam", "Of its usual vessel."),
        _service("draft_m", "Draft", "Of its usual vessel."),
        _service("moves", "Moves", "Of a usual call."),
        _service("handling_min", "Handling time", "For its calls that give no work of their own."),
        _service(
            "cargo_type", "Cargo type", "For its calls that give none.", Text("passengers", cargo_types)
        ),
        _service("places", "Allowed places", "For its calls that name none.", PlaceNames(), empty="any"),
    ),
    lambda project, _: map(Service, unused_names("Service ", [each.name for each in project.services])),
    "Add a service that calls every week, or more often, in a contracted window.",
    identity=("name",),
)
