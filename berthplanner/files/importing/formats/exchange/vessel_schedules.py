"""DCSA's Operational Vessel Schedules, and the port schedules of its Commercial Schedules."""

from collections.abc import Iterator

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

_CLASSIFIERS = ("REQ", "PLN", "EST", "ACT")  # a later one knows better
_CALLED_OFF = {"OMIT", "BLNK"}


def is_port_schedule(schedule: Record) -> bool:
    return any("timestamps" in each for each in each_in(schedule, "vesselSchedules"))


def service_calls(service: Record) -> Iterator[Record]:
    for vessel in each_in(service, "vesselSchedules"):
        line = at(vessel, "vesselOperatorSMDGLinerCode", "vesselOperatorCarrierCode")
        for call in each_in(vessel, "transportCalls"):
            yield _call(vessel, line, service, call, call, call)


def port_schedule_calls(schedule: Record) -> Iterator[Record]:
    for call in each_in(schedule, "vesselSchedules"):
        partner = next(iter(each_in(call, "servicePartners")), {})
        yield _call(call, at(partner, "carrierCode"), partner, partner, schedule, call)


def _call(
    vessel: Record, line: str | None, service: Record, voyage: Record, place: Record, call: Record
) -> Record:
    reference = at(call, "transportCallReference")
    return {
        "Vessel": vessel_name(vessel) or vessel_name(vessel.get("vessel")) or "To be named",
        "IMO": at(vessel, "vesselIMONumber", "vessel.vesselIMONumber"),
        "Line": line,
        "Service": at(service, "carrierServiceCode", "carrierServiceName"),
        "Voyage in": voyage_at(voyage, "carrierImportVoyageNumber", "importVoyageNumber"),
        "Voyage out": voyage_at(voyage, "carrierExportVoyageNumber", "exportVoyageNumber"),
        # Each carrier numbers its own calls.
        "Call reference": reference and f"{line or 'DCSA'} {reference}",
        "Port": at(place, "location.UNLocationCode", "UNLocationCode", "location.locationName"),
        "Terminal": at(place, "location.facilitySMDGCode", "facilityCode"),
        "Status": _status(call),
        **dict.fromkeys(("ETA", "ETD", "ATA", "ATD")),
        **_times(call),
    }


def _status(call: Record) -> str:
    """The list of codes overrides the single one, which is deprecated."""
    listed, single = call.get("statusCodes"), code_at(call, "statusCode")
    codes = [str(each).strip().upper() for each in listed] if isinstance(listed, list) else [single]
    return "Omitted" if _CALLED_OFF.intersection(codes) else " ".join(codes)


def _times(call: Record) -> Record:
    """A time is at the berth unless it says otherwise. Leaving the pilot boarding place is not leaving the berth."""

    def rank(stamp: Record) -> tuple[int, float]:
        classifier = code_at(stamp, "eventClassifierCode")
        known = _CLASSIFIERS.index(classifier) if classifier in _CLASSIFIERS else 0
        return known, seconds_of(at(stamp, "eventCreatedDateTime"))

    times: Record = {}
    for stamp in sorted(each_in(call, "timestamps"), key=rank):
        at_berth = code_at(stamp, "facilityTypeCode") not in ("PBPL", "ANCH")
        events = {"ARRI": "berthing", "DEPA": "departure"} if at_berth else {"ARRI": "arrival"}
        if event := events.get(code_at(stamp, "eventTypeCode")):
            is_actual = code_at(stamp, "eventClassifierCode") == "ACT"
            times[EVENT_HEADINGS[event][is_actual]] = at(stamp, "eventDateTime")
    if "ETA" not in times and "ETB" in times:
        times["ETA"] = times.pop("ETB")
    if "ATB" in times:
        times.setdefault("ATA", times["ATB"])
    return times
