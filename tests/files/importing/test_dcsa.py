"""DCSA's messages, as its specifications allow them."""

import json

import pytest

from tests.files.importing.reading import imported, schedule
from tests.harbour import at, project


def time(hour):
    return f"2026-03-02T{hour:02}:00:00Z"


def stamp(event, hour, facility=None):
    return {
        "eventTypeCode": event,
        "eventClassifierCode": "EST",
        "eventDateTime": time(hour),
        "facilityTypeCode": facility,
    }


STAY = (stamp("ARRI", 8), stamp("DEPA", 20))


def vessel_schedule(stamps=STAY, vessel=None, voyage="12N", **call):
    call = {"transportCallReference": "7", "carrierImportVoyageNumber": voyage, "timestamps": stamps, **call}
    vessel = {"vesselOperatorSMDGLinerCode": "KES", "vesselName": "Sea Holly", **(vessel or {})}
    return json.dumps([{"vesselSchedules": [vessel | {"transportCalls": [call]}]}])


def event(second, service="BERTH", step="ARRI", hour=8, terminal="term-1", **parts):
    content = {
        "eventUpdatedDateTime": f"2026-02-20T10:00:{second:02}Z",
        "portCall": {"portCallID": "port-1"},
        "terminalCall": {"terminalCallID": terminal},
        "portCallService": {
            "portCallServiceID": f"{terminal} {service} {step}",
            "portCallServiceTypeCode": service,
            "portCallServiceEventTypeCode": step,
        },
        "vessel": {"vesselName": "Sea Holly"},
        "timestamp": {"classifierCode": "EST", "serviceDateTime": time(hour)},
    }
    return {
        key: value | parts.get(key, {}) if isinstance(value, dict) else value
        for key, value in content.items()
    }


def only_call(*events):
    (call,) = imported(project(), json.dumps({"events": events})).calls
    return call


@pytest.mark.parametrize("order", [1, -1])
def test_the_pilot_boarding_place_is_not_the_berth(order):
    stamps = [
        stamp("ARRI", 5, "PBPL"),
        stamp("ARRI", 8, "BRTH"),
        stamp("DEPA", 20, "BRTH"),
        stamp("DEPA", 22, "PBPL"),
    ]
    (call,) = schedule(vessel_schedule(stamps[::order])).calls
    assert (call.arrival.wall.hour, call.departure.wall.hour) == (5, 20)


@pytest.mark.parametrize(
    ("status", "is_cancelled"),
    [
        ({"statusCode": "OMIT"}, True),
        ({"statusCodes": ["BLNK"]}, True),
        ({"statusCode": "OMIT", "statusCodes": ["PHIN"]}, False),
    ],
)
def test_the_list_of_statuses_overrides_the_single_one(status, is_cancelled):
    assert imported(project(), vessel_schedule(**status)).calls[0].cancelled == is_cancelled


def test_a_call_keeps_its_identity_when_her_vessel_and_voyage_are_named():
    first = imported(project(), vessel_schedule(vessel={"vesselName": "KESTBN4"}, voyage="9999R"))
    assert first.calls[0].voyage == ""
    (call,) = imported(first, vessel_schedule()).calls
    assert (call.id, call.name, call.voyage) == (first.calls[0].id, "Sea Holly", "12N")


def test_an_omission_without_times_cancels_her():
    first = imported(project(), vessel_schedule())
    other = json.loads(vessel_schedule(vessel={"vesselName": "Samphire"}, transportCallReference="8"))
    after = imported(first, json.dumps(json.loads(vessel_schedule((), statusCodes=["OMIT"])) + other))
    assert [(call.name, call.eta, call.cancelled) for call in after.calls] == [
        ("Sea Holly", at(8), True),
        ("Samphire", at(8), False),
    ]


def test_the_latest_event_wins_to_the_second():
    assert only_call(event(40, hour=14), event(5, hour=9)).eta == at(14)


def test_a_cancelled_service_gives_no_time_and_a_cancelled_berthing_no_call():
    pilot, off = ("PILOT_BOARDING_PLACE", "ARRI", 2), {"isCanceled": True}
    assert only_call(event(1), event(2, *pilot)).eta == at(2)
    assert only_call(event(1), event(2, *pilot), event(3, *pilot, portCallService=off)).eta == at(8)
    assert only_call(event(1), event(2, portCallService=off)).cancelled


@pytest.mark.parametrize(("omitted", "kept"), [("portCall", "terminalCall"), ("terminalCall", "portCall")])
def test_an_omission_holds_whatever_the_other_level_says(omitted, kept):
    assert only_call(
        event(1, **{omitted: {"isOmitted": True}}), event(2, **{kept: {"isOmitted": False}})
    ).cancelled


def test_the_deepest_draft_counts():
    assert (
        only_call(event(1, vessel={"draft": 12.1, "aftDraft": 13.2, "forwardDraft": 11})).draft_in_m == 13.2
    )


def test_two_terminal_calls_are_two_calls():
    events = [event(1), event(2, hour=21, terminal="term-2")]
    assert [call.eta for call in imported(project(), json.dumps(events)).calls] == [at(8), at(21)]


def test_a_port_schedule():
    calls = [
        {"vessel": {"name": "Sea Holly"}, "timestamps": STAY, "cutOffTimes": [{"cutOffDateTime": time(1)}]}
    ]
    read = schedule(json.dumps([{"location": {"UNLocationCode": "ZZALD"}, "vesselSchedules": calls}]))
    assert [(call.name, call.departure.wall.hour) for call in read.calls] == [("Sea Holly", 20)]
    assert ("cutOffDateTime", "times") in [each[1:] for each in read.unused]


def test_just_in_time_events_of_cargo_work_are_not_her_stay():
    call = {"transportCallReference": "call-1", "vessel": {"vesselName": "Sea Holly"}}
    steps = [("ARRI", 8, None), ("STRT", 9, "CRGO"), ("DEPA", 20, None), ("CMPL", 19, "CRGO")]
    events = [
        {
            "operationsEventTypeCode": step,
            "eventDateTime": time(hour),
            "portCallServiceTypeCode": service,
            "facilityTypeCode": "BRTH",
            "transportCall": call,
        }
        for step, hour, service in steps
    ]
    (read,) = schedule(json.dumps(events)).calls
    assert (read.arrival.wall.hour, read.departure.wall.hour) == (8, 20)
