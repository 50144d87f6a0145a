"""The vessel register and the weekly services."""

from functools import partial
from typing import Any

from berthplanner.model.clock import WEEKDAYS
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.notations import Choice, Text, TimeOfDay
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.naming import PLACE_TO_LIE, unused_names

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
        _service("starts", "From", "The time at which its window begins.", TimeOfDay()),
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
    ),
    lambda project, _: map(Service, unused_names("Service ", [each.name for each in project.services])),
    "Add a service that calls every week in a contracted window.",
    identity=("name",),
)
