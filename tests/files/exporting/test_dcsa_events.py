import json
from dataclasses import replace
from datetime import datetime

from jsonschema import Draft202012Validator, FormatChecker

from berthplanner.files.exporting.formats import data_file
from berthplanner.model.calls import Actuals, Shifting
from tests.files.exporting.issued import issue, moved, second_edition, week, with_call
from tests.harbour import at, call, project, visit


def record(**properties):
    return {"type": "object", "properties": properties, "additionalProperties": False}


def text(most):
    return {"type": "string", "maxLength": most}


# The names, types, lengths and codes that port-call-v2.0.0-openapi.yaml, in DCSA's Conformance-Gateway, gives
# a BERTH event. DCSA's own schema also allows other names, and lists its codes only in words.
UUID, FLAG, NUMBER = {"type": "string", "format": "uuid"}, {"type": "boolean"}, {"type": "number"}
TIME, UNIT = text(30) | {"format": "date-time"}, {"enum": ["MTR", "FOT"]}
VOYAGE = record(carrierVoyageNumber={"type": "string"}, universalVoyageReference=text(5))
EVENT = record(
    eventID=UUID,
    eventUpdatedDateTime=TIME,
    isFYI=FLAG,
    portCall=record(portCallID=UUID, portVisitReference=text(50), UNLocationCode=text(5), isOmitted=FLAG),
    terminalCall=record(
        terminalCallID=UUID,
        terminalCallReference=text(100),
        serviceCodeOrReference=record(carrierServiceCode={"type": "string"}),
        importVoyageNumberOrReference=VOYAGE,
        exportVoyageNumberOrReference=VOYAGE,
        isOmitted=FLAG,
    ),
    portCallService=record(
        portCallServiceID=UUID,
        portCallServiceTypeCode={"const": "BERTH"},
        portCallServiceEventTypeCode={"enum": ["ARRI", "DEPA"]},
        portCallPhaseTypeCode={"enum": ["INBD", "ALGS", "OUTB"]},
        facilityTypeCode={"const": "BRTH"},
        serviceLocation=record(locationName=text(100), UNLocationCode=text(5)),
        isCanceled=FLAG,
    ),
    vessel=record(
        vesselIMONumber=text(8),
        vesselName=text(50),
        vesselSizeUnit=UNIT,
        lengthOverall=NUMBER,
        width=NUMBER,
        draftUnit=UNIT,
        draft=NUMBER,
    ),
    timestamp=record(classifierCode={"enum": ["ACT", "EST", "PLN"]}, serviceDateTime=TIME, remark=text(500)),
)
FORMATS = FormatChecker(["uuid"])
FORMATS.checks("date-time", ValueError)(lambda value: datetime.strptime(value, "%Y-%m-%dT%H:%M:%S%z"))


def sent(edition):
    content = json.loads(data_file(edition, ".json"))
    Draft202012Validator(record(events={"type": "array", "items": EVENT}), format_checker=FORMATS).validate(
        content
    )
    return content["events"]


def column(events, part, key):
    return [event[part].get(key) for event in events]


def test_a_visit_is_a_planned_arrival_and_departure():
    own = call("A" * 80, imo="9900019", voyage="012W/013E", service="AX", draft_in_m=9, draft_out_m=8)
    events = sent(issue(project([own], [visit(own.id, 1)], timezone="Asia/Seoul"))[1])
    assert column(events, "timestamp", "serviceDateTime") == [
        "2026-03-02T10:00:00+09:00",
        "2026-03-02T14:00:00+09:00",
    ]
    assert column(events, "timestamp", "classifierCode") == ["PLN", "PLN"]
    assert column(events, "vessel", "draft") == [9, 8]
    assert column(events, "vessel", "width") == [None, None]  # only an estimate
    assert events[0]["terminalCall"]["exportVoyageNumberOrReference"] == {"carrierVoyageNumber": "013E"}


def test_what_has_happened_is_actual_and_a_guessed_departure_is_estimated():
    alongside = project([call("A", moves=None, actuals=Actuals(berthed=at(0)))], [visit("A", end=20)])
    assert column(sent(issue(replace(alongside, now=at(1)))[1]), "timestamp", "classifierCode") == [
        "ACT",
        "EST",
    ]


def test_a_later_revision_updates_the_same_services():
    planned, first = issue(week(), ".json")
    before, after = (
        sent(first),
        sent(issue(with_call(moved(planned, "Aurora", 1), "Dorado", cancelled=True))[1]),
    )
    assert column(after, "portCallService", "portCallServiceID") == column(
        before, "portCallService", "portCallServiceID"
    )
    assert column(after, "portCallService", "isCanceled") == [False] * 6 + [True] * 2
    assert len({event["eventID"] for event in before + after}) == 16
    assert "Moved: ETB was Mon 2 Mar 00:00" in sent(second_edition())[0]["timestamp"]["remark"]


def test_a_shift_stays_within_one_terminal_call():
    second = replace(visit("A", 5, 7, position_m=300), shifting="A2")
    events = sent(issue(project([call("A", shiftings=(Shifting("A2", 100),))], [visit("A"), second]))[1])
    assert len(set(column(events, "terminalCall", "terminalCallID"))) == 1
    assert column(events, "portCallService", "portCallPhaseTypeCode") == ["INBD", "ALGS", "ALGS", "OUTB"]
