"""Finds text that would come out as empty boxes."""

from PySide6.QtGui import QFontDatabase, QTextLayout

from berthplanner.files.exporting.edition import Edition
from berthplanner.model.errors import InputError
from berthplanner.model.words import one_line
from berthplanner.ui.publishing.paper import typeface

_MOST_NAMED = 3
_ALIASES = {"Monospace", "Sans Serif", "Serif"}  # listed on Linux even where there is no font


def require_a_font() -> None:
    if _ALIASES.issuperset(QFontDatabase.families()):
        raise InputError("No font is installed, so no text can be drawn. Install one, such as DejaVu Sans.")


def font_warning(edition: Edition) -> str:
    """Empty if the installed fonts can show every name."""
    calls = [*(edition.book.calls[visit.call] for visit in edition.visits), *edition.unplanned]
    texts = [edition.title, *edition.book.places]
    texts += (text for c in calls for text in (c.name, c.line, c.service, c.voyage, c.cargo_type))
    for quay in edition.project.terminal.quays:
        texts += [*(crane.name for crane in quay.cranes), *(bollard.name for bollard in quay.bollards)]
    texts += (closure.reason for closure in edition.project.terminal.closures)
    lacking = [text for text in dict.fromkeys(map(one_line, texts)) if not _can_be_shown(text)]
    if not lacking:
        return ""
    named = ", ".join(f"“{text[:40]}”" for text in lacking[:_MOST_NAMED])
    more = f" and {len(lacking) - _MOST_NAMED} more" if len(lacking) > _MOST_NAMED else ""
    return (
        f"No installed font can show {named}{more}, so some letters come out as boxes. "
        "Install a font for that script (Noto Sans CJK has Korean, Chinese and Japanese) and publish again."
    )


def _can_be_shown(text: str) -> bool:
    if text.isascii():
        return True
    layout = QTextLayout(text, typeface(12))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(all(run.glyphIndexes()) for run in layout.glyphRuns())  # glyph 0 is the empty box
