"""Text without the differences that do not change its meaning."""

import re
import unicodedata
from functools import lru_cache

_ACCENTS = re.compile("[\u0300-\u036f\u0640\u064b-\u065f\u200e\u200f]")
_LOOKALIKES = str.maketrans("−–—‐‑’′´“”″øæłı", "-----'''\"\"\"oali")
_LOOKALIKES |= str.maketrans("đðþةى٠١٢٣٤٥٦٧٨٩٫", "ddtهي0123456789.")
_PLACEHOLDER = re.compile(
    r"[-_.?*/: ]*|n[/.]? ?[ad]\.?|#n/a|nan|nat|null|none|nil|t\.?b\.?[acdn]\.?|unknown|s/[dni]|k\.? ?a\.?|n\.?v\.?t\.?"
    r"|(a|por) (confirmar|definir|confirmer)|da definire|pendiente|unbekannt|onbekend|未定|待定|미정"
    r"|0000-00-00.*|0001-01-01.*|1900-01-0[01]([ t]00:00.*)?|1899-12-3[01]|9999-12-31.*"
    r"|(31[./]12|12/31)[./]9999.*|(0?0[./]0?1|0?1/0?0)[./]1900( 0?0:00(:00)?)?"
)


def plain(text: str) -> str:
    """In lower case, without accents, and with full-width forms made ordinary."""
    if text.isascii():
        return text.lower()
    parts = unicodedata.normalize("NFKD", text.casefold().translate(_LOOKALIKES))
    return unicodedata.normalize("NFC", _ACCENTS.sub("", parts))


@lru_cache(maxsize=65_536)
def is_blank(text: str) -> bool:
    """Empty, or a way of writing that there is no value yet."""
    return not text or _PLACEHOLDER.fullmatch(plain(text)) is not None


def letters_and_digits(text: str) -> str:
    return re.sub(r"[\W_]+", "", plain(text))
