"""Issues the next revision: writes its files and records it. The window and the command line both do it here."""

import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.edition import Edition, edition_of
from berthplanner.files.exporting.formats import ISSUED_FORMATS, format_of
from berthplanner.files.exporting.revisions.event_ids import exported_events
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.revisions import EVERYONE, IssuedFile, Recipient, Revision
from berthplanner.solve.replanning.opening import mark_published

_NUMBER_IN_NAME = r"(?i)(?<![a-z])(rev(?:ision)?[ ._-]?)0*{}(?!\d)"


@dataclass(frozen=True)
class IssueChoices:
    paths: tuple[Path, ...] = ()
    recipient: Recipient = EVERYONE
    first_day: date | None = None  # None: the plan's
    last_day: date | None = None
    paper: str = "A4"
    days_per_page: int | None = None


def recipients_of(project: Project) -> list[Recipient]:
    """The lines and then the agents that the calls name."""
    lines = {name_key(call.line): call.line for call in project.calls if call.line.strip()}
    agents = {name_key(call.agent): call.agent for call in project.calls if call.agent.strip()}
    found = [Recipient(line=lines[key]) for key in sorted(lines)]
    found += [Recipient(agent=agents[key]) for key in sorted(agents)]
    # A line whose last call was deleted still has to be told so.
    earlier = {each.recipient.key: each.recipient for each in project.revisions if each.recipient.name}
    return found + [each for key, each in earlier.items() if key not in {own.key for own in found}]


def has_a_plan(project: Project) -> bool:
    """A plan that has lost all its visits is still news to those who had the last one."""
    return bool(project.plan.visits or project.revisions or project.published)


def require_a_plan(project: Project) -> None:
    if not has_a_plan(project):
        raise InputError("There is no plan to issue. Plan the calls first, with `berthplanner solve`.")


def next_edition(project: Project, choices: IssueChoices, issued: int | None = None) -> Edition:
    """The next revision, as it would go out."""
    edition = edition_of(project, choices.first_day, choices.last_day, issued)
    exported = exported_events(path.absolute().parent for path in choices.paths)
    return replace(edition, recipient=_known(project, choices.recipient), is_revision=True, exported=exported)


def _known(project: Project, wanted: Recipient) -> Recipient:
    if wanted == EVERYONE:
        return wanted
    known = recipients_of(project)
    if found := next((each for each in known if each.key == wanted.key), None):
        return found
    noun = "line" if wanted.line else "agent"
    names = [each.name for each in known if bool(each.line) == bool(wanted.line)]
    fix = f"Choose one of {', '.join(names[:30])}." if names else f"Give the calls their {noun} first."
    raise InputError(f"No call has the {noun} “{wanted.name[:60]}”. {fix}")


def last_choices(project: Project, today: date) -> IssueChoices | None:
    """Those of the last revision for everyone, or else of the last one. A chosen period moves on with the days."""
    saved = [each for each in project.revisions if each.files]
    if not saved:
        return None
    last, clock = (
        ([each for each in saved if each.recipient == EVERYONE] or saved)[-1],
        project.terminal.clock,
    )
    number = max(each.number for each in project.revisions) + 1
    choices = IssueChoices(
        tuple(_renumbered(Path(file.path), last.number, number) for file in last.files),
        last.recipient,
        paper=last.paper,
        days_per_page=last.days_per_page,
    )
    if last.is_whole_plan:
        return choices
    first, final = clock.local(last.start).date(), clock.local(last.end - 1).date()
    has_begun = project.now is not None or first <= clock.local(last.issued).date() <= final
    later = timedelta(max(0, (today - first).days) if has_begun else 0)
    return replace(choices, first_day=first + later, last_day=final + later)


def _renumbered(path: Path, old: int, new: int) -> Path:
    name = re.sub(_NUMBER_IN_NAME.format(old), rf"\g<1>{new}", path.name)
    return path.with_name(name) if name else path


def is_own_file(project: Project, path: Path) -> bool:
    """Whether an earlier revision wrote this file, and nobody has changed it since."""
    sums = {
        file.checksum
        for each in project.revisions
        for file in each.files
        if Path(file.path).name == path.name
    }
    try:
        return bool(sums) and path.is_file() and _checksum(path.read_bytes()) in sums
    except OSError:
        return False


def write_files(paths: Sequence[Path], contents: Callable[[str], bytes]) -> tuple[IssuedFile, ...]:
    """`contents` makes the file for an ending. All are made, and all folders found, before any is written."""
    suffixes = [format_of(path, ISSUED_FORMATS) for path in paths]
    for path in paths:
        if not path.absolute().parent.is_dir() or path.is_dir():
            cause = "it is a folder" if path.is_dir() else "there is no such folder"
            raise InputError(
                f"Cannot write {path}: {cause}. Nothing was issued; choose another name or place."
            )
    made = {suffix: contents(suffix) for suffix in dict.fromkeys(suffixes)}
    for done, (path, suffix) in enumerate(zip(paths, suffixes, strict=True)):
        try:
            write_atomically(path, made[suffix])
        except InputError as error:
            if not done:
                raise
            written = ", ".join(each.name for each in paths[:done])
            raise InputError(f"{error} The revision was not recorded, so do not send {written}.") from None
    return tuple(
        IssuedFile(str(path.absolute()), _checksum(made[suffix]))
        for path, suffix in zip(paths, suffixes, strict=True)
    )


def with_revision(
    project: Project, edition: Edition, choices: IssueChoices, files: tuple[IssuedFile, ...]
) -> Project:
    """Records what went out, which is the edition's plan even if the project has changed since."""
    issue = edition.issue
    revision = Revision(
        issue.number,
        edition.issued,
        *edition.period,
        issue.news,
        edition.recipient,
        files,
        choices.first_day is None and choices.last_day is None,
        choices.paper,
        choices.days_per_page,
    )
    published = mark_published(edition.project, edition.issued).published
    return replace(project, revisions=(*project.revisions, revision), published=published)


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]
