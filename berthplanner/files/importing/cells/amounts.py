"""Quantities of cargo, in tonnes or cubic metres."""

import re
from functools import lru_cache

from berthplanner.files.importing.cells.contents import number_parts
from berthplanner.files.importing.cells.quantities import Quantity, parse_quantity
from berthplanner.files.importing.cells.spelling import plain

_CUBIC = re.compile(r"(?<![a-z])(?:m\^?3|cbm|cu\.? ?m|м3)(?![a-z\d])")
_TONNES = re.compile(r"(?<![a-z])(?:m?ts?|m/t|tm|tn|ton[a-z]*|gr?t|т|吨|噸|トン|톤)\.?(?![a-z])")


@lru_cache(maxsize=16_384)
def parse_amount(text: str, heading: str = "") -> Quantity | None:
    """A cell may list several parcels, which are added. `12.500` is thousands, as cargoes are."""
    text = plain(text)
    is_cubic = _CUBIC.search(text) or (not _TONNES.search(text) and _CUBIC.search(plain(heading)))
    text = _TONNES.sub("", _CUBIC.sub("", text)).strip()
    whole = parse_quantity(text, "")
    parts = [whole] if whole else [parse_quantity(each, "") for each in number_parts(text)]
    values = [each.value for each in parts if each and not each.unit and each.value >= 0]
    return Quantity(sum(values), "m3" if is_cubic else "t") if len(values) == len(parts) else None
