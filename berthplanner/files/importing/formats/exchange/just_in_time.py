"""The events of DCSA's Just-in-Time Port Call 1.2, put as its successor Port Call 2 has them."""

from berthplanner.files.importing.formats.exchange.messages import Record, at, code_at


def as_port_call_event(event: Record) -> Record:
    call = event.get("transportCall")
    vessel = call.get("vessel") if isinstance(call, dict) else None
    reference = at(call, "transportCallReference", "transportCallID")
    step, facility = code_at(event, "operationsEventTypeCode"), code_at(event, "facilityTypeCode")
    # Cargo work, bunkering and the like also happen at the berth, and start and complete there.
    is_movement = step in ("ARRI", "DEPA") and not at(event, "portCallServiceTypeCode")
    voyages = {
        f"{way}VoyageNumberOrReference": {
            "carrierVoyageNumber": at(
                call, f"carrier{way.title()}VoyageNumber", f"{way}VoyageNumber", "carrierVoyageNumber"
            )
        }
        for way in ("import", "export")
    }
    return {
        "eventUpdatedDateTime": at(event, "eventCreatedDateTime"),
        "portCall": {
            "portCallID": at(call, "portVisitReference") or reference,
            "UNLocationCode": at(call, "UNLocationCode", "location.UNLocationCode"),
        },
        "terminalCall": {
            "terminalCallID": reference,
            "carrierServiceName": at(call, "carrierServiceCode"),
            "isOmitted": True if step == "OMIT" else None,
            **voyages,
        },
        "portCallService": {
            "portCallServiceTypeCode": "BERTH"
            if facility == "BRTH" and (is_movement or step == "CANC")
            else None,
            "portCallServiceEventTypeCode": step
            if is_movement
            else "ARRI"
            if _cancels_berth(event)
            else None,
            "isCanceled": _cancels_berth(event),
            "facilityTypeCode": facility,
            "portCallPhaseTypeCode": at(event, "portCallPhaseTypeCode"),
            "serviceLocation": {
                "locationName": at(event, "eventLocation.locationName"),
                "facility": {"facilityCode": at(call, "facilityCode", "location.facilityCode")},
            },
        },
        "vessel": {
            **{
                key: at(vessel, key)
                for key in ("vesselName", "name", "vesselIMONumber", "vesselCallSign", "width")
            },
            "lengthOverall": at(vessel, "lengthOverall", "length"),
            "dimensionUnit": at(vessel, "dimensionUnit"),
            "draft": at(event, "vesselDraft") or at(vessel, "draft", "vesselDraft"),
            "draftUnit": at(event, "vesselDraftUnit"),
        },
        "timestamp": {
            "classifierCode": at(event, "eventClassifierCode"),
            "serviceDateTime": at(event, "eventDateTime") if is_movement else None,
        },
    }


def _cancels_berth(event: Record) -> bool:
    return code_at(event, "operationsEventTypeCode") == "CANC" and not at(event, "portCallServiceTypeCode")
