"""What `import calls` and `import tides` share: the project that they change, and how they report."""

import argparse
import json
from collections.abc import Sequence
from typing import Any

from berthplanner.cli.exit_status import DONE, FAULTY
from berthplanner.files.importing.formats.sheets import Remark, RowNumber, Unused, own_number
from berthplanner.files.importing.remarks import Cause, by_cause
from berthplanner.files.importing.unused import unused_words, warnings_about
from berthplanner.files.project_file import read_project
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project


def target_project(request: argparse.Namespace) -> Project | None:
    if request.into is None:
        return None
    project, fingerprint = read_project(request.into)
    if fingerprint is None or request.into.suffix.lower() == ".json":
        raise InputError(f"{request.into.name} is a benchmark instance. Give --into a .berth project.")
    return project


def date_order_error(name: str, example: str) -> InputError:
    return InputError(
        f"{name}: day and month cannot be told apart in “{example}”. Add --date-order dmy or --date-order mdy."
    )


def report(
    request: argparse.Namespace,
    content: dict[str, Any],
    lines: list[str],
    problems: list[Remark],
    notes: list[Remark],
    unused: Sequence[Unused] = (),
    warnings: Sequence[Remark] = (),
) -> int:
    """Prints `content` as JSON or else the lines, with the problems and notes. Returns the exit status."""
    warnings = [*warnings, *warnings_about(unused)]
    faults, assumed = by_cause(problems), by_cause(notes)
    if request.json:
        remarks = {
            "problems": list(map(_as_json, faults)),
            "notes": list(map(_as_json, assumed)),
            "warnings": list(map(_as_json, by_cause(warnings))),
            "unused": [each._asdict() for each in unused],
        }
        print(json.dumps(content | remarks))
    else:
        print(
            *(f"Note: {each.remark}" for each in assumed),
            *(f"Problem: {each.remark}" for each in faults),
            *lines,
            *filter(None, [unused_words(unused)]),
            *(f"Warning: {each}" for each in warnings),
            sep="\n",
        )
    return FAULTY if problems else DONE


def _as_json(cause: Cause) -> dict[str, Any]:
    row, message = cause.remark
    return {
        "row": None if row is None else own_number(row),
        "message": message,
        **({"table": row.sheet} if isinstance(row, RowNumber) else {}),
        **({"rows": list(map(own_number, cause.rows))} if len(cause.rows) > 1 else {}),
    }
