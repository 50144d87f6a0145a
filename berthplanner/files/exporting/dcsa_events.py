"""The planned berth times as events of DCSA's Port Call standard, 2.0.0: the body of a `POST /events`."""

import json
import re
import uuid
from collections.abc import Iterator
from typing import Any

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.revisions.changes import Change, place_text
from berthplanner.files.exporting.wording import given
from berthplanner.model.plan import Visit
from berthplanner.model.revisions import IssuedVisit, VisitStatus
from berthplanner.model.words import one_line

Record = dict[str, Any]
_ARRIVAL, _DEPARTURE = "ARRI", "DEPA"


def port_call_events(edition: Edition) -> bytes:
    changes = {change.now.uid: change for change in edition.changes}
    events = [
        event
        for told, visit in edition.to_send(".json")
        for event in _events(edition, told, visit, changes.get(told.uid))
    ]
    return (json.dumps({"events": events}, indent=1, ensure_ascii=False) + "\n").encode(errors="replace")


def _events(
    edition: Edition, told: IssuedVisit, visit: Visit | None, change: Change | None
) -> Iterator[Record]:
    """A call is a port call with one terminal call. Each of her visits has two berth services in it."""
    call_uid, updated = told.first_uid or told.uid, edition.issue_moment.strftime("%Y-%m-%dT%H:%M:%SZ")
    is_live = not told.status.is_withdrawn
    shifts_on = is_live and told.visit in edition.book.shifts_to
    remark = f"Revision {edition.issue.number}" + (
        f". {change.earlier_text(edition.clock)}" if change else ""
    )
    for kind, instant, phase in (
        (_ARRIVAL, told.start, "ALGS" if told.first_uid else "INBD"),
        (_DEPARTURE, told.leave, "ALGS" if shifts_on else "OUTB"),
    ):
        yield {
            "eventID": _id(told.uid, f"{kind} {edition.issue.number} {updated}"),
            "eventUpdatedDateTime": updated,
            "isFYI": False,
            "portCall": {"portCallID": _id(call_uid, "port call")},
            "terminalCall": {
                "terminalCallID": _id(call_uid, "terminal call"),
                **_voyage(edition, told, visit),
            },
            "portCallService": {
                "portCallServiceID": _id(told.uid, kind),
                "portCallServiceTypeCode": "BERTH",
                "portCallServiceEventTypeCode": kind,
                "portCallPhaseTypeCode": phase,
                "facilityTypeCode": "BRTH",
                "serviceLocation": {"locationName": place_text(told)[:100]},
                "isCanceled": not is_live,
            },
            "vessel": _vessel(edition, told, visit, kind),
            "timestamp": {
                "classifierCode": _classifier(told, kind),
                "serviceDateTime": edition.clock.local(instant).isoformat(timespec="seconds"),
                "remark": f"{remark}. From Berth Planner."[:500],
            },
        }


def _id(uid: str, part: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, f"{uid} {part}"))


def _classifier(told: IssuedVisit, kind: str) -> str:
    if told.status is VisitStatus.SAILED or (told.status is VisitStatus.ALONGSIDE and kind == _ARRIVAL):
        return "ACT"
    return "EST" if kind == _DEPARTURE and told.is_leave_estimated else "PLN"


def _voyage(edition: Edition, told: IssuedVisit, visit: Visit | None) -> Record:
    """`012W/012E` is her voyage in and her voyage out."""
    record: Record = {}
    if visit and (service := one_line(edition.book.calls[visit.id].service)):
        record["serviceCodeOrReference"] = {"carrierServiceCode": service}
    if voyage := one_line(told.voyage):
        pair = re.fullmatch(r"([^/]*\d[^\W\d]+) ?/ ?([^/]*\d[^\W\d]+)", voyage)
        for key, number in zip(
            ("import", "export"), pair.groups() if pair else (voyage, voyage), strict=True
        ):
            record[f"{key}VoyageNumberOrReference"] = {"carrierVoyageNumber": number}
    return record


def _vessel(edition: Edition, told: IssuedVisit, visit: Visit | None, kind: str) -> Record:
    """The standard has no way to mark a size as an estimate, so those are left out."""
    record: Record = {"vesselName": one_line(told.name)[:50]}
    if re.fullmatch(r"[0-9]{7,8}", told.imo):
        record["vesselIMONumber"] = told.imo
    draft = "draft_in_m" if kind == _ARRIVAL else "draft_out_m"
    for key, field, unit_key in (
        ("lengthOverall", "length_m", "vesselSizeUnit"),
        ("width", "beam_m", "vesselSizeUnit"),
        ("draft", draft, "draftUnit"),
    ):
        if visit and (metres := given(edition.book, visit.id, field)):
            record |= {unit_key: "MTR", key: round(metres, 2)}
    return record
