"""DCSA's Port Call 2 events, laid over one another in the order in which they were issued."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from berthplanner.files.importing.formats.exchange.messages import (
    EVENT_HEADINGS,
    Record,
    at,
    code_at,
    each_in,
    seconds_of,
    vessel_name,
    voyage_at,
)


@dataclass
class _Service:
    """An arrival, a berthing or a departure."""

    kind: str
    facts: Record = field(default_factory=dict)
    is_dropped: bool = False


@dataclass
class _Call:
    """A port call, or one of its terminal calls."""

    facts: Record = field(default_factory=dict)
    is_omitted: bool | None = None
    services: dict[tuple[Any, str], _Service] = field(
        default_factory=dict
    )  # the one last heard of comes last
    terminal_calls: dict[Any, "_Call"] = field(default_factory=dict)


def port_calls(events: list[Record]) -> list[Record]:
    ports: dict[Any, _Call] = {}
    for number, event in sorted(
        enumerate(events), key=lambda each: seconds_of(at(each[1], "eventUpdatedDateTime"))
    ):
        key = at(event, "portCall.portCallID", "portCall.portVisitReference", "vessel.vesselIMONumber")
        call = ports.setdefault(key or number, _Call())
        _update(call, _vessel_facts(event), at(event, "portCall.isOmitted"))
        if terminal := at(event, "terminalCall.terminalCallID", "terminalCall.terminalCallReference"):
            call = call.terminal_calls.setdefault(terminal, _Call({"Call reference": terminal}))
        _update(call, _call_facts(event), at(event, "terminalCall.isOmitted"))
        _take_service(call, event)
    return [record for port in ports.values() for record in _records(port)]


def _update(call: _Call, facts: Record, is_omitted: Any) -> None:
    call.facts |= _given(facts)
    if isinstance(is_omitted, bool):
        call.is_omitted = is_omitted


def _given(record: Record) -> Record:
    return {key: value for key, value in record.items() if value is not None}


def _take_service(call: _Call, event: Record) -> None:
    kind = _event_kind(event)
    key = at(event, "portCallService.portCallServiceID") or kind
    # An event that only cancels a service need not say again what kind it is.
    known = [each for each in call.services if each[0] == key and kind in (None, each[1])]
    for each in known or ([(key, kind)] if kind else []):
        service = call.services[each] = call.services.pop(each, _Service(each[1]))
        flags = [at(event, f"portCallService.{name}") for name in ("isCanceled", "isDeclined")]
        service.is_dropped = True in flags or (service.is_dropped and False not in flags)
        is_actual = code_at(event, "timestamp.classifierCode") == "ACT"
        facts = {
            EVENT_HEADINGS[service.kind][is_actual]: at(
                event, "timestamp.serviceDateTime", "timestamp.dateTime"
            )
        }
        if service.kind == "berthing":
            facts["Berth"] = at(event, "portCallService.serviceLocation.locationName")
            facts["Terminal"] = at(event, "portCallService.serviceLocation.facility.facilityCode")
        service.facts |= _given(facts)


def _records(port: _Call) -> Iterator[Record]:
    """She comes to the port once, so that arrival belongs to her first terminal call."""

    def berths(call: _Call) -> tuple[bool, float]:
        facts = _facts_of(list(call.services.values()))
        return bool(call.is_omitted), seconds_of(facts.get("ATB") or facts.get("ETB")) or float("inf")

    for number, call in enumerate(sorted(port.terminal_calls.values(), key=berths) or [_Call()]):
        services = [*(port.services.values() if not number else ()), *call.services.values()]
        berthings = [each for each in services if each.kind == "berthing"]
        is_off = (
            port.is_omitted or call.is_omitted or (berthings and all(each.is_dropped for each in berthings))
        )
        if not is_off:  # a call that is off keeps its times, by which it is found in the project
            services = [each for each in services if not each.is_dropped]
        record = {"Vessel": None, "ETA": None} | port.facts | call.facts | _facts_of(services)
        record["Vessel"] = record.pop("Name", None) or record["Vessel"]
        if is_off or False in (port.is_omitted, call.is_omitted):
            record["Status"] = "Omitted" if is_off else "Expected"
        yield record


def _facts_of(services: list[_Service]) -> Record:
    return {key: value for service in services for key, value in service.facts.items()}


def _vessel_facts(event: Record) -> Record:
    def measure(keys: tuple[str, ...], unit_key: str) -> str | None:
        values = [value for key in keys if (value := at(event, f"vessel.{key}")) is not None]
        in_feet = code_at(event, f"vessel.{unit_key}", "vessel.dimensionUnit") == "FOT"
        return f"{max(values, key=_number)} {'ft' if in_feet else 'm'}" if values else None

    return {
        "Vessel": vessel_name(event.get("vessel")),
        "Name": at(
            event, "vessel.vesselName", "vessel.name"
        ),  # a later event with only her number does not undo it
        "IMO": at(event, "vessel.vesselIMONumber"),
        "Length": measure(("lengthOverall",), "vesselSizeUnit"),
        "Beam": measure(("width",), "vesselSizeUnit"),
        "Draft": measure(("draft", "aftDraft", "forwardDraft"), "draftUnit"),
        "Port": at(event, "portCall.UNLocationCode", "portCallService.serviceLocation.UNLocationCode"),
    }


def _number(value: Any) -> float:
    return float(value) if re.fullmatch(r"\d{1,9}(\.\d+)?", str(value)) else 0.0


def _call_facts(event: Record) -> Record:
    record = {
        "Service": at(
            event, "terminalCall.serviceCodeOrReference.carrierServiceCode", "terminalCall.carrierServiceName"
        ),
        "Voyage in": voyage_at(event, "terminalCall.importVoyageNumberOrReference.carrierVoyageNumber"),
        "Voyage out": voyage_at(event, "terminalCall.exportVoyageNumberOrReference.carrierVoyageNumber"),
    }
    if forecasts := each_in(event, "movesForecasts"):
        for heading, key in (
            ("Discharge", "dischargeUnits"),
            ("Load", "loadUnits"),
            ("Restows", "restowUnits"),
        ):
            record[heading] = sum(_units(forecast.get(key)) for forecast in forecasts)
    return record


def _event_kind(event: Record) -> str | None:
    keys = (
        "portCallServiceTypeCode",
        "portCallServiceEventTypeCode",
        "facilityTypeCode",
        "portCallPhaseTypeCode",
    )
    service, step, facility, phase = (code_at(event, f"portCallService.{key}", key) for key in keys)
    if service == "BERTH":
        return {"ARRI": "berthing", "STRT": "berthing", "DEPA": "departure", "CMPL": "departure"}.get(step)
    at_pilot = facility == "PBPL" or service == "PILOT_BOARDING_PLACE"
    return "arrival" if at_pilot and step == "ARRI" and phase != "OUTB" else None


def _units(units: Any) -> int:
    """A total, where there is one, already holds its parts."""
    if not isinstance(units, dict):
        return int(_number(units))
    return _units(units.get("totalUnits")) or sum(_units(units.get(key)) for key in units)
