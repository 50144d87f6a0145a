"""How a revision reads in a list."""

from pathlib import PureWindowsPath

from berthplanner.files.exporting.edition import days_text
from berthplanner.model.clock import Clock
from berthplanner.model.revisions import Revision
from berthplanner.model.words import one_line


def revision_title(revision: Revision, clock: Clock) -> str:
    """As in `Revision 3, Mon 2 Mar 08:00, for Alder Line`."""
    recipient = f", for {revision.recipient.name}" if revision.recipient.name else ""
    return one_line(f"Revision {revision.number}, {clock.text(revision.issued)}{recipient}")


def revision_text(revision: Revision, clock: Clock) -> str:
    """With its period and its files."""
    period = days_text(clock.local(revision.start).date(), clock.local(revision.end - 1).date())
    names = ", ".join(PureWindowsPath(file.path).name for file in revision.files)  # knows both kinds of slash
    return one_line(f"{revision_title(revision, clock)}: {period}{f' ({names})' if names else ''}")
