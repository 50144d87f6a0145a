"""DCSA and Digitraffic messages as records with ordinary headings, one to a call."""

import re
from collections.abc import Iterator
from typing import Any

from berthplanner.files.importing.cells.written_times import parse_stamp

Record = dict[str, Any]

_CLASSIFIERS = ("REQ", "PLN", "EST", "ACT")  # a later one knows better
_EVENT_HEADINGS = {"arrival": ("ETA", "ATA"), "berthing": ("ETB", "ATB"), "departure": ("ETD", "ATD")}


def exchange_records(content: Any) -> tuple[str, list[Record]] | None:
    """The format's name and its calls, if it is one of these formats."""
    if services := list(_having(content, "vesselSchedules")):
        return "DCSA Operational Vessel Schedule", [
            call for each in services for call in _service_calls(each)
        ]
    if events := list(_having(content, "portCall", "portCallService", "portCallServiceTypeCode")):
        return "DCSA Port Call", _port_calls(events)
    if calls := list(_having(content, "portAreaDetails")):
        return "Digitraffic port calls", [stop for call in calls for stop in _digitraffic_stops(call)]
    return None


def _having(content: Any, *keys: str) -> Iterator[Record]:
    if isinstance(content, dict) and any(key in content for key in keys):
        yield content
    elif isinstance(content, dict | list):
        for value in content.values() if isinstance(content, dict) else content:
            if isinstance(value, dict | list):
                yield from _having(value, *keys)


def _at(content: Any, *paths: str) -> Any:
    """The first value found along any of these dotted paths."""
    for path in paths:
        value = content
        for key in path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        if value not in (None, "") and not isinstance(value, dict | list):
            return value
    return None


def _each(content: Record, key: str) -> list[Record]:
    items = content.get(key)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _rank(classifier: Any) -> int:
    return _CLASSIFIERS.index(classifier) if classifier in _CLASSIFIERS else 0


def _service_calls(service: Record) -> Iterator[Record]:
    for vessel in _each(service, "vesselSchedules"):
        for call in _each(vessel, "transportCalls"):
            record = {
                "Vessel": _at(vessel, "vesselName", "vessel.name", "vesselIMONumber") or "To be named",
                "IMO": _at(vessel, "vesselIMONumber", "vessel.vesselIMONumber"),
                "Line": _at(vessel, "vesselOperatorSMDGLinerCode", "vesselOperatorCarrierCode"),
                "Service": _at(service, "carrierServiceCode", "carrierServiceName"),
                "Voyage in": _at(call, "carrierImportVoyageNumber", "importVoyageNumber"),
                "Voyage out": _at(call, "carrierExportVoyageNumber", "exportVoyageNumber"),
                "Port": _at(call, "location.UNLocationCode", "UNLocationCode", "location.locationName"),
                "Terminal": _at(call, "location.facilitySMDGCode", "facilityCode"),
                "Status": f"{call.get('statusCode') or ''} {call.get('statusCodes') or ''}",
                **dict.fromkeys(("ETA", "ETD", "ATA", "ATD")),
            }
            for stamp in sorted(
                _each(call, "timestamps"), key=lambda each: _rank(_at(each, "eventClassifierCode"))
            ):
                if event := {"ARRI": "arrival", "DEPA": "departure"}.get(
                    str(_at(stamp, "eventTypeCode")).strip().upper()
                ):
                    is_actual = _at(stamp, "eventClassifierCode") == "ACT"
                    record[_EVENT_HEADINGS[event][is_actual]] = _at(stamp, "eventDateTime")
            yield record


def _port_calls(events: list[Record]) -> list[Record]:
    """Events are laid over one another in the order in which they were issued."""
    ports: dict[Any, Record] = {}  # what events say of a whole port call holds for each of its terminal calls
    terminals: dict[Any, dict[Any, Record]] = {}
    for number, event in sorted(enumerate(events), key=lambda each: _issued(each[1])):
        port = (
            _at(event, "portCall.portCallID", "portCall.portVisitReference", "vessel.vesselIMONumber")
            or number
        )
        record = ports.setdefault(port, dict.fromkeys(("Vessel", "ETA")))
        record |= _given(_vessel_facts(event))
        if terminal := _at(event, "terminalCall.terminalCallID", "terminalCall.terminalCallReference"):
            record = terminals.setdefault(port, {}).setdefault(terminal, {})
        record |= _given(_call_facts(event))
    return [record | own for port, record in ports.items() for own in terminals.get(port, {"": {}}).values()]


def _issued(event: Record) -> int:
    stamp = parse_stamp(str(_at(event, "eventUpdatedDateTime")))
    day = stamp.day() if stamp and stamp.parts else None
    return day.toordinal() * 1440 + (stamp.minute or 0) - (stamp.offset or 0) if stamp and day else 0


def _given(record: Record) -> Record:
    return {key: value for key, value in record.items() if value is not None}


def _vessel_facts(event: Record) -> Record:
    def measure(key: str, *unit_keys: str) -> str | None:
        value = _at(event, f"vessel.{key}")
        in_feet = _at(event, *(f"vessel.{each}" for each in unit_keys)) == "FOT"
        return None if value is None else f"{value} {'ft' if in_feet else 'm'}"

    return {
        "Vessel": _at(event, "vessel.vesselName", "vessel.name"),
        "IMO": _at(event, "vessel.vesselIMONumber"),
        "Length": measure("lengthOverall", "vesselSizeUnit", "dimensionUnit"),
        "Beam": measure("width", "vesselSizeUnit", "dimensionUnit"),
        "Draft": measure("draft", "draftUnit", "dimensionUnit"),
        "Port": _at(event, "portCall.UNLocationCode", "portCallService.serviceLocation.UNLocationCode"),
    }


def _call_facts(event: Record) -> Record:
    omitted = [_at(event, f"{part}.isOmitted") for part in ("portCall", "terminalCall")]
    record = {
        "Service": _at(
            event, "terminalCall.serviceCodeOrReference.carrierServiceCode", "terminalCall.carrierServiceName"
        ),
        "Voyage in": _at(event, "terminalCall.importVoyageNumberOrReference.carrierVoyageNumber"),
        "Voyage out": _at(event, "terminalCall.exportVoyageNumberOrReference.carrierVoyageNumber"),
        "Status": "Omitted" if True in omitted else "Expected" if False in omitted else None,
    }
    if forecasts := _each(event, "movesForecasts"):
        for heading, key in (
            ("Discharge", "dischargeUnits"),
            ("Load", "loadUnits"),
            ("Restows", "restowUnits"),
        ):
            record[heading] = sum(_units(forecast.get(key)) for forecast in forecasts)
    is_dropped = _at(event, "portCallService.isCanceled") or _at(event, "portCallService.isDeclined")
    if (kind := _event_kind(event)) and not is_dropped:
        is_actual = _at(event, "timestamp.classifierCode") == "ACT"
        record[_EVENT_HEADINGS[kind][is_actual]] = _at(
            event, "timestamp.serviceDateTime", "timestamp.dateTime"
        )
        if kind == "berthing":
            record["Berth"] = _at(event, "portCallService.serviceLocation.locationName")
            record["Terminal"] = _at(event, "portCallService.serviceLocation.facility.facilityCode")
    return record


def _event_kind(event: Record) -> str | None:
    service, step, facility, phase = (
        _at(event, f"portCallService.{key}", key)
        for key in (
            "portCallServiceTypeCode",
            "portCallServiceEventTypeCode",
            "facilityTypeCode",
            "portCallPhaseTypeCode",
        )
    )
    if service == "BERTH":
        return "berthing" if step in ("ARRI", "STRT") else "departure"
    return "arrival" if facility == "PBPL" and step == "ARRI" and phase != "OUTB" else None


def _units(units: Any) -> int:
    """A total, where there is one, already holds its parts."""
    if not isinstance(units, dict):
        return int(float(units)) if re.fullmatch(r"\d{1,9}(\.0)?", str(units)) else 0
    return _units(units.get("totalUnits")) or sum(map(_units, units.values()))


def _digitraffic_stops(call: Record) -> Iterator[Record]:
    for stop in _each(call, "portAreaDetails") or [{}]:
        yield {
            "Vessel": _at(call, "vesselName"),
            "IMO": _at(call, "imoLloyds"),
            "Port": _at(call, "portToVisit"),
            "Terminal": _at(stop, "portAreaCode"),
            "Berth": _at(stop, "berthName", "berthCode"),
            **{key.upper(): _at(stop, key) for key in ("eta", "etd", "ata", "atd")},
            "Draft in": _at(stop, "arrivalDraught"),
            "Draft out": _at(stop, "departureDraught"),
        }
