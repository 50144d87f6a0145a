"""The chart's type faces, and how to fit a vessel's words into her outline."""

from collections.abc import Iterable
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF

_SEPARATOR = " · "
_FEWEST_LETTERS = 2
_NAME_FACES = ((12, True), (11, True), (10, True), (10, False), (9, False))  # pixels, and whether bold


class Face:
    """A font that remembers how wide its texts are."""

    def __init__(self, base: QFont, pixels: int, bold: bool = False, italic: bool = False) -> None:
        self.font = QFont(base)
        self.font.setPixelSize(pixels)
        self.font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
        self.font.setItalic(italic)
        metrics = QFontMetricsF(self.font)
        self.height = pixels + 2.0
        self.baseline = (self.height + metrics.capHeight()) / 2
        self.width = lru_cache(20_000)(lambda text: metrics.horizontalAdvance(text))
        self._elided = lru_cache(5_000)(
            lambda text, room: metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        )

    def fitted(self, text: str, room: float) -> str:
        """The text, or its beginning, or nothing where too little would be left to read."""
        if self.width(text) <= room:
            return text
        short = self._elided(text, int(room) // 3 * 3)
        return short if len(short) > _FEWEST_LETTERS else ""

    def short_name(self, name: str, room: float) -> str:
        """Sister ships share their first word, so where a name is too long its last word says most."""
        words = name.split() or [""]
        forms = (" ".join(words), f"{words[0][:1]}. {words[-1]}") if len(words) > 1 else ()
        return next((form for form in forms if self.width(form) <= room), self.fitted(words[-1], room))

    def wrapped(self, parts: Iterable[str], room: float, separator: str = " ") -> list[str]:
        rows: list[str] = []
        used, between = 0.0, self.width(separator)
        for part in parts:
            width = self.width(part)
            if rows and used + between + width <= room:
                rows[-1] += separator + part
                used += between + width
            else:
                rows.append(part)
                used = width
        return rows


Row = tuple[Face, str]


class Lettering:
    def __init__(self, base: QFont) -> None:
        self.body, self.strong = Face(base, 12), Face(base, 12, bold=True)
        self.small, self.small_strong = Face(base, 11), Face(base, 11, bold=True)
        self.tiny, self.tiny_strong = Face(base, 10), Face(base, 10, bold=True)
        self.title = Face(base, 16, bold=True)
        self._remembered = lru_cache(5_000)(self._name_rows)
        self._names = {
            italic: [Face(base, pixels, bold, italic) for pixels, bold in _NAME_FACES]
            for italic in (False, True)
        }

    def name_rows(self, name: str, width: float, height: float, italic: bool) -> tuple[list[Row], bool]:
        """The name on as few rows as will do, and whether all of it is there."""
        return self._remembered(name, int(width), min(60, int(height)), italic)

    def _name_rows(self, name: str, width: int, height: int, italic: bool) -> tuple[list[Row], bool]:
        faces = self._names[italic]
        for face in faces[:2]:
            if face.height <= height and face.width(name) <= width:
                return [(face, name)], True
        words = name.split()
        for face in faces[1:]:
            rows = face.wrapped(words, width)
            if len(rows) * face.height <= height and all(face.width(word) <= width for word in words):
                return [(face, row) for row in rows], True
        face = faces[-1]
        room = min(2, int(height // face.height))
        rows = [face.short_name(name, width)] if room == 1 else [" ".join(words[:-1]), *words[-1:]]
        return [(face, text) for row in rows if room and (text := face.fitted(row, width))], False

    def detail_rows(self, groups: tuple[tuple[str, ...], ...], width: float, height: float) -> list[Row]:
        """Each group on its own rows where there is room, else run together. No part is cut short."""
        face = self.small if width >= 120 else self.tiny
        room = int(height // face.height)
        if room <= 0:
            return []
        kept = [[row for part in group for row in _fitting(face, part, width, room)] for group in groups]
        rows = [row for group in kept for row in face.wrapped(group, width, _SEPARATOR)]
        if len(rows) > room:
            rows = face.wrapped((part for group in kept for part in group), width, _SEPARATOR)
        return [(face, row) for row in rows[:room]]


def _fitting(face: Face, part: str, width: float, rows: int) -> list[str]:
    """The part, or a span of times on two rows, or nothing."""
    if face.width(part) <= width:
        return [part]
    since, dash, until = part.partition("–")
    halves = [since + dash, until]
    return halves if rows > 2 and ":" in until and all(face.width(half) <= width for half in halves) else []
