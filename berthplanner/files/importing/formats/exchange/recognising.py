"""Tells which exchange format a JSON message is in."""

from typing import Any

from berthplanner.files.importing.formats.exchange.digitraffic import digitraffic_stops
from berthplanner.files.importing.formats.exchange.just_in_time import as_port_call_event
from berthplanner.files.importing.formats.exchange.messages import Message, Record, having
from berthplanner.files.importing.formats.exchange.port_calls import port_calls
from berthplanner.files.importing.formats.exchange.vessel_schedules import (
    is_port_schedule,
    port_schedule_calls,
    service_calls,
)
from berthplanner.files.importing.formats.sheets import Sheet, record_rows

_PORT_CALL_KEYS = ("portCall", "portCallService", "portCallServiceTypeCode")


def exchange_sheet(name: str, content: Any) -> tuple[Sheet, str] | None:
    """Its calls and the format's name, if it is in one."""
    if not any(
        having(content, "vesselSchedules", "operationsEventTypeCode", "portAreaDetails", *_PORT_CALL_KEYS)
    ):
        return None
    message = Message(content)
    form, records = _calls(message.content)
    return Sheet(record_rows(name, records), spans_ports=True, unused=message.unused), form


def _calls(content: Any) -> tuple[str, list[Record]]:
    if schedules := list(having(content, "vesselSchedules")):
        if any(map(is_port_schedule, schedules)):
            return "DCSA port schedule", [call for each in schedules for call in port_schedule_calls(each)]
        return "DCSA Operational Vessel Schedule", [
            call for each in schedules for call in service_calls(each)
        ]
    if events := list(having(content, "operationsEventTypeCode")):
        return "DCSA Just-in-Time Port Call", port_calls(list(map(as_port_call_event, events)))
    if events := list(having(content, *_PORT_CALL_KEYS)):
        return "DCSA Port Call", port_calls(events)
    calls = having(content, "portAreaDetails")
    return "Digitraffic port calls", [stop for call in calls for stop in digitraffic_stops(call)]
