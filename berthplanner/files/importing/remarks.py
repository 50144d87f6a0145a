"""One cause is one problem: remarks that differ only in their rows are told once."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from berthplanner.files.importing.formats.sheets import Remark, own_number

_MOST_TOLD_APART = 5
_MOST_ROWS_NAMED = 12
_PARTICULARS = re.compile(r"“[^”]*”|[-+]?\d[\d,.:-]*")


class Cause(NamedTuple):
    remark: Remark  # about its first row, with a word on the others
    rows: tuple[int, ...]


def by_cause(remarks: Iterable[Remark]) -> list[Cause]:
    groups: dict[object, list[Remark]] = {}
    for remark in remarks:
        groups.setdefault(remark if remark.row is None else _PARTICULARS.sub("", remark.message), []).append(
            remark
        )
    causes = []
    for first, *others in groups.values():
        if len(others) < _MOST_TOLD_APART:
            causes += [Cause(each, () if each.row is None else (each.row,)) for each in (first, *others)]
            continue
        rows = tuple(each.row or 0 for each in (first, *others))
        named = ", ".join(str(own_number(row)) for row in rows[1 : _MOST_ROWS_NAMED + 1])
        more = "…" if len(others) > _MOST_ROWS_NAMED else "."
        message = f"{first.message} Likewise in {len(others):,} more rows: {named}{more}"
        causes.append(Cause(Remark(first.row, message), rows))
    return sorted(causes, key=lambda cause: cause.remark.row or 0)
