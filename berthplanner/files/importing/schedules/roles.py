"""What a schedule's column can hold."""

from enum import StrEnum


class Role(StrEnum):
    """Projects keep these values. Columns may share a role: a date joins its time, and moves add up."""

    IGNORED = "ignored"
    NAME = "name"
    NAME_AND_VOYAGE = "name_and_voyage"
    IMO = "imo"
    CALL_SIGN = "call_sign"
    REFERENCE = "reference"
    VOYAGE = "voyage"
    LINE = "line"
    SERVICE = "service"
    ETA = "eta"
    ETB = "etb"
    UNBERTHING = "unberthing"
    ETD = "etd"
    ATA = "ata"
    ATB = "atb"
    ATD = "atd"
    WISHED_DEPARTURE = "wished_departure"
    LATEST_DEPARTURE = "latest_departure"
    COMPLETION = "completion"
    CUT_OFF = "cut_off"
    DAY = "day"
    MOVEMENT = "movement"
    DIRECTION = "direction"
    ORIGIN = "origin"
    DESTINATION = "destination"
    LENGTH = "length"
    LENGTH_AND_DRAFT = "length_and_draft"
    LENGTH_AND_BEAM = "length_and_beam"
    BEAM = "beam"
    DRAFT = "draft"
    DRAFT_IN = "draft_in"
    DRAFT_OUT = "draft_out"
    GROSS_TONNAGE = "gross_tonnage"
    MOVES = "moves"
    DISCHARGE = "discharge"
    LOAD = "load"
    RESTOWS = "restows"
    MOVES_DONE = "moves_done"
    QUANTITY = "quantity"
    HANDLING = "handling"
    BERTH = "berth"
    POSITION = "position"
    CRANES = "cranes"
    SIDE = "side"
    VESSEL_TYPE = "vessel_type"
    CARGO_TYPE = "cargo_type"
    STATUS = "status"
    NOTES = "notes"
    PORT = "port"
    TERMINAL = "terminal"
    KEPT = "kept"

    @property
    def label(self) -> str:
        return _LABELS.get(self) or self.value.replace("_", " ").capitalize()


_LABELS = {
    Role.IGNORED: "Not imported",
    Role.KEPT: "Keep as it is",
    Role.NAME: "Vessel",
    Role.NAME_AND_VOYAGE: "Vessel and voyage",
    Role.IMO: "IMO number",
    Role.ETA: "Arrival (ETA)",
    Role.ETB: "Berthing (ETB)",
    Role.UNBERTHING: "Leaving the berth",
    Role.ETD: "Departure (ETD)",
    Role.ATA: "Arrived (ATA)",
    Role.ATB: "Berthed (ATB)",
    Role.ATD: "Sailed (ATD)",
    Role.REFERENCE: "Call reference",
    Role.COMPLETION: "End of work (ETC)",
    Role.CUT_OFF: "Cut-off",
    Role.QUANTITY: "Cargo (t or m³)",
    Role.DAY: "Day of the row's times",
    Role.MOVEMENT: "Time of movement",
    Role.DIRECTION: "In, shift or out",
    Role.ORIGIN: "Moving from",
    Role.DESTINATION: "Moving to",
    Role.HANDLING: "Handling time (h)",
    Role.POSITION: "Position on the quay",
    Role.CRANES: "Number of cranes",
}

NAME_ROLES = (Role.NAME, Role.NAME_AND_VOYAGE)
ARRIVAL_ROLES = (Role.ETA, Role.ETB, Role.ATA, Role.ATB)  # the first that a row gives is her arrival
DEPARTURE_ROLES = (Role.WISHED_DEPARTURE, Role.ETD, Role.UNBERTHING, Role.ATD, Role.COMPLETION)  # likewise
TIME_ROLES = (
    *ARRIVAL_ROLES,
    Role.MOVEMENT,
    Role.UNBERTHING,
    Role.ETD,
    Role.ATD,
    Role.WISHED_DEPARTURE,
    Role.LATEST_DEPARTURE,
    Role.COMPLETION,
    Role.CUT_OFF,
)
LENGTH_ROLES = (Role.LENGTH, Role.LENGTH_AND_DRAFT, Role.LENGTH_AND_BEAM)
DRAFT_ROLES = (Role.DRAFT, Role.DRAFT_IN, Role.DRAFT_OUT)
SIZE_ROLES = (*LENGTH_ROLES, Role.BEAM, *DRAFT_ROLES)
MOVE_PARTS = (Role.DISCHARGE, Role.LOAD, Role.RESTOWS)
# Fore and aft drafts, voyages in and out, full and empty boxes.
SHARED_ROLES = (
    Role.DRAFT,
    Role.DRAFT_IN,
    Role.DRAFT_OUT,
    Role.VOYAGE,
    Role.STATUS,
    Role.KEPT,
    Role.QUANTITY,
    Role.CARGO_TYPE,
    *MOVE_PARTS,
)


def missing_role(roles: tuple[Role, ...]) -> str:
    """What a schedule cannot do without, if these columns lack it."""
    if not any(role in roles for role in (*NAME_ROLES, Role.IMO, Role.CALL_SIGN)):
        return "the vessel's name"
    return (
        ""
        if any(role in roles for role in (*ARRIVAL_ROLES, Role.MOVEMENT))
        else "the arrival or berthing time"
    )
