"""Where a project's schedule comes from, and whether there is a newer file there."""

import hashlib
import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from berthplanner.files.disk import read_bytes
from berthplanner.files.importing.formats.sheets import MOST_BYTES
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import Choices
from berthplanner.files.importing.schedules.tables import find_table
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.schedule_source import ScheduleSource

TABLE_ENDINGS = (
    ".csv",
    ".tsv",
    ".txt",
    ".xlsx",
    ".xlsm",
    ".xls",
    ".ods",
    ".json",
    ".xml",
    ".htm",
    ".html",
    ".pdf",
    ".ics",
)
_DATE_IN_NAME = re.compile(r"(?<!\d)(20\d\d)[-_. ]?([01]\d)[-_. ]?([0-3]\d)")
_CHANGING_WORDS = re.compile(
    r"\d+|(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|copy)[a-z]*"
)


def with_source(
    project: Project, path: Path, choices: Choices, encoding: str = "", checksum: str = ""
) -> Project:
    """Remembers the file that was just read, and how. `checksum` is of the file as it was then."""
    path, was = path.absolute(), project.source or ScheduleSource("")
    source = replace(
        was,
        path=str(path),
        checksum=checksum or checksum_of(path),
        sheet=choices.sheet,
        header_row=choices.header_row,
        zone=choices.zone,
        encoding=encoding,
        takes_any_name=was.takes_any_name and Path(was.path).parent == path.parent,
    )
    return replace(project, source=source)


def is_laid_out_as_before(project: Project, path: Path) -> bool:
    """Whether its header is that of a schedule which the project has read."""
    source = project.source or ScheduleSource("")
    try:
        table = find_table(file_source(path, source.encoding), source.sheet, source.header_row)
    except InputError:
        return False
    return any(each.header == table.key for each in project.import_mappings)


def remembered_choices(source: ScheduleSource) -> Choices:
    """The columns, the order of dates and the port are remembered by the table's header."""
    return Choices(sheet=source.sheet, header_row=source.header_row, zone=source.zone)


def checksum_of(path: Path) -> str:
    """Empty for a file that cannot be read."""
    try:
        state = path.stat()
        return _checksum(path, state.st_mtime_ns, state.st_size)
    except (InputError, OSError, ValueError):
        return ""


@lru_cache(maxsize=8)
def _checksum(path: Path, _modified: int, _size: int) -> str:
    return hashlib.sha256(read_bytes(path, MOST_BYTES)).hexdigest()[:16]


def newest_file(project: Project) -> Path | None:
    """The remembered file, or a later one beside it whose name differs only in its date or number."""
    if project.source is None:
        return None
    last = Path(project.source.path)
    issued = {Path(file.path) for each in project.revisions for file in each.files}

    def is_a_schedule(path: Path) -> bool:
        if path.name.startswith(("~$", ".")) or path in issued:  # the first two are editors' locks
            return False
        assert project.source
        if project.source.takes_any_name and path.suffix.lower() in TABLE_ENDINGS:
            return True
        return _series(path) == _series(last)

    try:
        files = {
            path: path.stat().st_mtime_ns
            for path in last.parent.iterdir()
            if is_a_schedule(path) and path.is_file()
        }
    except (OSError, ValueError):
        return None
    # Copying files gives them all one time, so the dates in their names come first where all have one.
    days = {path: found.groups() for path in files if (found := _DATE_IN_NAME.search(path.name))}
    is_dated = len(days) == len(files)
    return max(files, key=lambda path: (days[path] if is_dated else (), files[path], path.name), default=None)


def _series(path: Path) -> tuple[str, str]:
    """The same for `Berths 3 Mar.xlsx` and `berths_4_mar (1).xlsx`."""
    return re.sub(r"[\W_]+", "", _CHANGING_WORDS.sub("", path.stem.casefold())), path.suffix.lower()


def new_file(project: Project) -> Path | None:
    """The newest file, unless it says what the last one did."""
    path = newest_file(project)
    return (
        path if path and project.source and checksum_of(path) not in ("", project.source.checksum) else None
    )
