import json

from berthplanner.files.importing.schedules.roles import Role
from tests.files.importing.reading import schedule, times


def stamp(kind, classifier, time):
    return {
        "eventTypeCode": kind,
        "eventClassifierCode": classifier,
        "eventDateTime": f"2026-03-02T{time}:00+01:00",
    }


def test_operational_vessel_schedule():
    stamps = [stamp("ARRI", "EST", "09:00"), stamp("ARRI", "PLN", "08:00"), stamp("DEPA", "PLN", "20:00")]
    calls = [
        {"location": {"UNLocationCode": "XXALD"}, "carrierImportVoyageNumber": "1E", "timestamps": stamps},
        {"location": {"UNLocationCode": "XXBIR"}, "statusCodes": ["OMIT"], "timestamps": stamps},
    ]
    vessel = {"vessel": {"name": "Aurora", "vesselIMONumber": "9000003"}, "transportCalls": calls}
    text = json.dumps([{"carrierServiceCode": "A1", "vesselSchedules": [vessel]}])
    assert schedule(text).needs_port
    [call] = schedule(text, port="xxald").calls
    assert (call.name, call.imo, call.service, call.voyage, call.cancelled) == (
        "Aurora",
        "9000003",
        "A1",
        "1E",
        False,
    )
    assert times(call) == ("2026-03-02T09:00+01:00", "2026-03-02T20:00+01:00")
    assert schedule(text, port="XXBIR").calls[0].cancelled


def test_port_call_events_add_up_to_one_call_and_the_latest_wins():
    def event(issued, service, step, time, **more):
        return {
            "eventUpdatedDateTime": f"2026-03-01T{issued}:00Z",
            "portCall": {"portCallID": "p", "UNLocationCode": "XXALD"},
            "terminalCall": {"terminalCallID": "t"},
            "portCallService": {"portCallServiceTypeCode": service, "portCallServiceEventTypeCode": step},
            "timestamp": {"classifierCode": "EST", "serviceDateTime": f"2026-03-02T{time}:00Z"},
        } | more

    moves = [
        {
            "loadUnits": {"totalUnits": {"totalUnits": 90, "size20Units": 90}},
            "dischargeUnits": {"ladenUnits": {"size20Units": 4, "size40Units": 6}},
        }
    ]
    events = [
        event("12:00", "BERTH", "ARRI", "10:00", movesForecasts=moves),
        event(
            "09:00",
            "BERTH",
            "ARRI",
            "08:00",
            vessel={"vesselName": "Aurora", "lengthOverall": 1000, "vesselSizeUnit": "FOT"},
        ),
        event("10:00", "BERTH", "DEPA", "22:00"),
        event("13:00", "BUNKERING", "STRT", "15:00"),
    ]
    [call] = schedule(json.dumps({"events": events})).calls
    assert (call.name, call.length_m, call.moves) == ("Aurora", 304.8, 100)
    assert times(call) == ("2026-03-02T10:00+00:00", "2026-03-02T22:00+00:00")


def test_digitraffic():
    stop = {
        "berthName": "K1",
        "eta": "2026-03-02T08:00:00.000+00:00",
        "etaTimestamp": "2026-02-20T01:00:00.000+00:00",
    }
    stop |= {"ata": "2026-03-02T09:00:00.000+00:00", "arrivalDraught": 9.125, "departureDraught": 0.0}
    calls = [
        {"vesselName": "Aurora", "imoLloyds": 0, "portToVisit": "XXALD", "portAreaDetails": [stop]},
        {"vesselName": "Boreas", "portToVisit": "XXALD", "portAreaDetails": []},
        {"vesselName": "Ceres", "portToVisit": "XXBIR", "portAreaDetails": [stop]},
    ]
    read = schedule(json.dumps({"portCalls": calls}), port="XXALD")
    [call] = read.calls
    assert (call.arrival.wall.hour, call.times[Role.ATA].wall.hour, call.berth, call.draft_m, call.imo) == (
        8,
        9,
        "K1",
        9.125,
        "",
    )
    assert [each.row for each in read.problems] == [2]
