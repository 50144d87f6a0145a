"""What a tide table says of its unit, its time zone and its datum."""

import re
from typing import NamedTuple

from berthplanner.files.importing.cells.quantities import heading_unit, parse_quantity, prose_unit
from berthplanner.files.importing.cells.zones import stated_zone
from berthplanner.files.importing.formats.sheets import Row
from berthplanner.files.importing.schedules.lexicon import TIDE_LEXICON
from berthplanner.files.importing.tides.layout import Layout
from berthplanner.model.clock import Clock

_CHART_DATUMS = (
    r"MLLW|MLWS?|LAT|SKN|TAW|LLWLT|ACD|CD|ZH|(?i:chart datum|lowest astronomical tide|mean lower low water"
    r"|z[ée]ro hydrographique|seekartennull|cero hidrogr[aá]fico)"
)
_OTHER_DATUMS = (
    r"MSL|MTL|DTL|MHHW|MHWS?|HAT|STND|NAP|NHN|NAVD ?(?:88)?|NGVD ?(?:29)?|IGLD ?(?:85)?|CGVD ?\d*|AHD|ODN|AOD|PNP|DVR90"
    r"|NN2000|RH ?2000|IGN69|(?i:mean sea level|mean high(?:er high)? water|ordnance datum|station datum)"
)
_DATUM = re.compile(rf"\b({_CHART_DATUMS}|{_OTHER_DATUMS})\b")
# In German and Dutch, "Datum" is the date, so a label counts only before a word in capitals.
_LABELLED_DATUM = re.compile(r"(?i:\bdatum) ?[:=] ?([A-Z][A-Z\d]{1,9})\b")
_LABELLED_ZONE = re.compile(
    r"(?i:time[ _]?zone\W+(\w.{0,30}))|(?i:times?\b[^.\n]{0,12}?)\b([A-Z]{1,3}[SD]?T)\b"
)
_ADMIRALTY_FIELD = "IsApproximateTime"  # its service gives GMT all year, and does not say so


class Statements(NamedTuple):
    unit: str
    zone: str
    unknown_zone: str  # as written
    datum: str


def is_chart_datum(datum: str) -> bool:
    return re.fullmatch(_CHART_DATUMS, datum) is not None


def statements_of(layout: Layout, clock: Clock) -> Statements:
    """From the cells, else the headings, else the lines around the table."""
    reading, first = layout.readings[0], layout.rows[0]
    footers = [row for row in layout.rows[-8:] if not _has_values(layout, row)]
    prose = "\n".join(" ".join(row.cells) for row in (*layout.titles, *footers))
    timing = " ".join(layout.heading(at) for at in (*layout.date, *reading.clock))
    texts = (timing, prose, *filter(_is_word, first.cells), "UTC" * (_ADMIRALTY_FIELD in layout.header))
    zone = next(filter(None, (stated_zone(text, clock) for text in texts)), "")
    named = None if zone else _LABELLED_ZONE.search(f"{timing}\n{prose}")
    around = f"{layout.heading(reading.height)}\n{prose}\n{' '.join(first.cells)}"
    datum = _LABELLED_DATUM.search(around) or _DATUM.search(around)
    return Statements(
        _unit(layout, prose), zone, (named[1] or named[2]).strip() if named else "", datum[1] if datum else ""
    )


def _unit(layout: Layout, prose: str) -> str:
    height, first = layout.readings[0].height, layout.rows[0]
    labelled = [
        first.cell(at) for at, each in enumerate(layout.header) if "unit" in TIDE_LEXICON.sense(each).ideas
    ]
    beside = first.cell(height + 1)
    has_several = len(layout.height_choices) > 1 and layout.header
    units = (
        next((each.unit for row in layout.rows[:20] if (each := parse_quantity(row.cell(height)))), ""),
        heading_unit(layout.heading(height)),
        heading_unit(" ".join(labelled)),
        heading_unit(beside) if _is_word(beside) else None,
        prose_unit(prose.rpartition("\n")[0] if has_several else prose),
    )
    return next(filter(None, units), "")


def _is_word(text: str) -> bool:
    return text.isalpha() and len(text) <= 7


def _has_values(layout: Layout, row: Row) -> bool:
    return any(parse_quantity(row.cell(each.height)) for each in layout.readings)
