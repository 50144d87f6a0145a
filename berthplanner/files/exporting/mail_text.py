"""The changes as a short text to paste into a mail."""

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.revisions.changes import change_lines, stay_text
from berthplanner.model.words import counted, one_line

_LISTED_IN_A_FIRST_ISSUE = 12


def mail_text(edition: Edition) -> str:
    issue, clock = edition.issue, edition.clock
    lines = [
        f"{edition.title}, revision {issue.number}",
        f"{edition.period_text}. {edition.zone_text}.",
        "",
        edition.changes_text + ".",
    ]
    if issue.since_text:
        lines += change_lines(issue.changes, clock)
    elif len(edition.visits) <= _LISTED_IN_A_FIRST_ISSUE:
        told = (issue.by_visit[visit.id] for visit in edition.visits)
        lines += (f"- {one_line(f'{each.name} {each.voyage}')}: {stay_text(clock, each)}" for each in told)
    if edition.unplanned:
        names = ", ".join(one_line(call.name) for call in edition.unplanned[:_LISTED_IN_A_FIRST_ISSUE])
        more = len(edition.unplanned) - _LISTED_IN_A_FIRST_ISSUE
        lines += ["", f"Still to be given a berth: {names}{f' and {more:,} more' if more > 0 else ''}."]
    if edition.violations:
        lines += ["", f"This is a draft: it has {counted(len(edition.violations), 'conflict')} to resolve."]
    return "\n".join(lines) + "\n"
