"""Small turns of phrase that messages, exports and the window share."""

import re

_BLANKS = re.compile(r"[\s\x00-\x1f\x7f]+")


def counted(count: int, noun: str) -> str:
    """As in `1 call` or `1,200 calls`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def one_line(text: str) -> str:
    """Each run of spaces, line breaks and control characters becomes one space."""
    return _BLANKS.sub(" ", text).strip()
