"""The rule that nothing is passed over in silence: each part of a file is used, or is named as unused."""

import re
from collections.abc import Iterable, Sequence

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.cells.quantities import parse_quantity
from berthplanner.files.importing.cells.spelling import is_blank
from berthplanner.files.importing.formats.sheets import Remark, Row, Unused, quoted, spread
from berthplanner.files.importing.schedules.headings import sense_of

_MOST_NAMED = 12
_SIZES = frozenset({"length", "beam", "draft"})
_MOMENTS = frozenset({"date", "time", "arrival", "berthing", "departure", "unberthing"})
# A time with anything around it, which may be just why it was not read.
_TIME_WITHIN = re.compile(
    r"(?<![\d:])[0-2]?\d[:h][0-5]\d(?!\d)|(?<![\d/.-])\d{1,4}([-/.])\d\d?\1\d{2,4}(?![\d/.-])"
)


def unused_column(heading: str, texts: Iterable[str]) -> Unused:
    """Judged by its heading and by a sample of its cells."""
    contents = Contents(spread([text for text in texts if not is_blank(text)], 60))
    return Unused("column", heading, _resemblance(heading, contents) if contents.texts else "")


def unused_columns(header: Sequence[str], rows: list[Row], used: Iterable[int]) -> list[Unused]:
    """A column with neither a heading nor a value is not one."""
    found = []
    for at in sorted(set(range(len(header))) - set(used)):
        texts = [row.cells[at] for row in rows if at < len(row.cells) and row.cells[at]]
        if header[at] or texts:
            found.append(unused_column(header[at] or f"Column {at + 1}", spread(texts, 400)))
    return found


def warnings_about(unused: Iterable[Unused]) -> list[Remark]:
    """One for each kind of part and what it resembles, however many parts there are."""
    groups: dict[tuple[str, str], list[str]] = {}
    for each in unused:
        if each.resembles:
            groups.setdefault((each.kind, each.resembles), []).append(each.name)
    return [
        Remark(None, f"The {kind} {_names(names)} seems to hold {what}, and was not used.")
        if len(names) == 1
        else Remark(None, f"{len(names):,} {kind}s seem to hold {what}, and were not used: {_names(names)}.")
        for (kind, what), names in groups.items()
    ]


def unused_words(unused: Iterable[Unused]) -> str:
    """Names every part. Empty if there is none."""
    groups: dict[str, list[str]] = {}
    for each in unused:
        groups.setdefault(each.kind, []).append(quoted(each.name))
    parts = [f"{kind}{'s' * (len(names) > 1)} {', '.join(names)}" for kind, names in groups.items()]
    return f"Not used: {'; '.join(parts)}." if parts else ""


def _names(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(map(quoted, names[:_MOST_NAMED])) + (f" and {more:,} more" if more > 0 else "")


def _resemblance(heading: str, contents: Contents) -> str:
    ideas, texts = sense_of(heading).ideas, contents.texts
    with_digits = sum(any(map(str.isdigit, text)) for text in texts) / len(texts)
    if ideas & _SIZES and with_digits:
        return "sizes"
    if (
        contents.share(Kind.DATE | Kind.CLOCK, unless=Kind.NUMBER | Kind.NUMBERS | Kind.IMO) >= 0.3
        or sum(bool(_TIME_WITHIN.search(text[:80])) for text in texts) >= 0.3 * len(texts)
        or (ideas & _MOMENTS and not ideas & {"voyage", "other"} and contents.holds(Kind.DATE | Kind.CLOCK))
    ):
        return "times"
    found = [each for text in texts if (each := parse_quantity(text)) and each.value]
    if len(found) * 2 < len(texts):
        return ""
    if sum(bool(each.unit) for each in found) * 2 > len(found):
        return "sizes"
    # Under a heading that says nothing known, figures in the range of ships' drafts, beams and lengths.
    values = [each.value for each in found]
    is_measured = any(not value.is_integer() for value in values) or min(values) >= 50
    is_in_range = 1 <= min(values) < max(values) <= 490
    return "sizes" if not ideas and is_measured and is_in_range else ""
