"""Finds the rows and columns of a table that has no rules, from where its characters stand on the page."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.schedules.headings import sense_of

_TIME = re.compile(r"\d[:/]\d\d|\d\d?([-./])\w{1,3}\1\d\d")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u06ff]")
_LEFT_TO_RIGHT_RUN = re.compile(r"[A-Za-z\d][A-Za-z\d:/.,-]*[A-Za-z\d]")
# As shares of the type's size. A space is 0.28 in most fonts, and 0.6 in a typewriter's.
_WORD_GAP, _COLUMN_GAP, _TYPEWRITER_COLUMN_GAP = 0.15, 0.5, 0.9
_LINE_SPACING = 1.45


class Word(NamedTuple):
    left: float
    right: float
    text: str


class Phrase(NamedTuple):
    """Words with no more than a space between them."""

    words: tuple[Word, ...]
    middle: float  # from the top of the page
    size: float

    @property
    def whole(self) -> Word:
        return Word(self.words[0].left, self.words[-1].right, self.text)

    @property
    def text(self) -> str:
        text = unicodedata.normalize("NFKC", " ".join(word.text for word in self.words))
        if _RIGHT_TO_LEFT.search(text):  # drawn from the left, like any other
            return _LEFT_TO_RIGHT_RUN.sub(lambda run: run[0][::-1], text[::-1])
        return text


@dataclass(eq=False)
class Line:
    phrases: list[Phrase]

    @property
    def middle(self) -> float:
        return self.phrases[0].middle

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    @cached_property
    def is_timed(self) -> bool:
        return any(is_timed(phrase.text) for phrase in self.phrases)

    @cached_property
    def is_header(self) -> bool:
        if self.is_timed or len(self.phrases) < 2:
            return False
        senses = [sense_of(phrase.text) for phrase in self.phrases]
        return sum(bool(each.order) and not each.strange_words for each in senses) >= max(2, len(senses) / 2)


def is_timed(text: str) -> bool:
    return bool(_TIME.search(text)) or kind_of(text) & (Kind.DATE | Kind.NUMBER) == Kind.DATE


def phrases_of(characters: Iterable[dict[str, Any]]) -> list[Phrase]:
    """In the order of drawing, so that a name which runs on under the next cell stays whole."""
    phrases: list[Phrase] = []
    words: list[Word] = []
    middle = size = 0.0
    is_spaced = False
    for each in characters:
        text, left, right = each["text"], each["x0"], each["x1"]
        if not text.strip():
            is_spaced = True
            continue
        level = (each["top"] + each["bottom"]) / 2
        gap = (left - words[-1].right) / size if words else 0
        is_typed = "Courier" in str(each["fontname"]) or "Mono" in str(each["fontname"])
        is_near = -0.4 < gap < (_TYPEWRITER_COLUMN_GAP if is_typed else _COLUMN_GAP)
        if not words or not is_near or abs(level - middle) > size / 2:
            phrases += [Phrase(tuple(words), middle, size)] if words else []
            words, middle, size = [Word(left, right, text)], level, max(1, each["bottom"] - each["top"])
        elif is_spaced or gap > _WORD_GAP:
            words.append(Word(left, right, text))
        else:
            words[-1] = Word(words[-1].left, right, words[-1].text + text)
        is_spaced = False
    return [*phrases, Phrase(tuple(words), middle, size)] if words else phrases


def lines_of(phrases: list[Phrase]) -> list[Line]:
    lines: list[Line] = []
    for phrase in sorted(phrases, key=lambda each: each.middle):
        if not lines or phrase.middle - lines[-1].middle > 0.35 * phrase.size:
            lines.append(Line([phrase]))
        # Bold type is sometimes the same text drawn twice.
        elif not any(
            abs(each.words[0].left - phrase.words[0].left) < 1 and each.text == phrase.text
            for each in lines[-1].phrases[-60:]
        ):
            lines[-1].phrases.append(phrase)
    for line in lines:
        line.phrases.sort(key=lambda each: each.words[0].left)
    return lines


@dataclass
class _Block:
    """The lines under one header, on however many pages it comes."""

    lines: list[Line] = field(default_factory=list)

    @cached_property
    def _columns(self) -> list[tuple[float, float]]:
        """The fullest lines set them, and a phrase that reaches over two widens neither."""
        columns: list[tuple[float, float]] = []
        tabular = (line for line in self.lines if len(line.phrases) > 1 and (line.is_timed or line.is_header))
        for line in sorted(tabular, key=lambda each: (each.is_header, -len(each.phrases))):
            for word in (phrase.whole for phrase in line.phrases):
                under = [at for at, column in enumerate(columns) if _overlap(column, word) > 0]
                if not under:
                    columns.append((word.left, word.right))
                elif len(under) == 1:
                    left, right = columns[under[0]]
                    columns[under[0]] = min(left, word.left), max(right, word.right)
        return self._with_headings_joined(sorted(columns))

    def _with_headings_joined(self, columns: list[tuple[float, float]]) -> list[tuple[float, float]]:
        """A heading on the left and its figures on the right need not overlap."""

        def has(column: tuple[float, float], is_header: bool) -> bool:
            lines = (line for line in self.lines if (line.is_header if is_header else line.is_timed))
            return any(_overlap(column, phrase.whole) > 0 for line in lines for phrase in line.phrases)

        for column in [each for each in columns if not has(each, is_header=False)]:
            at = columns.index(column)
            beside = [each for each in columns[max(0, at - 1) : at + 2] if not has(each, is_header=True)]
            if beside:
                other = max(beside, key=lambda each: _overlap(each, Word(*column, "")))
                columns[at] = min(column[0], other[0]), max(column[1], other[1])
                columns.remove(other)
        return columns

    def cells(self, line: Line) -> list[str]:
        columns = self._columns
        if not columns:
            return [phrase.text for phrase in line.phrases]
        cells = [""] * len(columns)
        for phrase in line.phrases:
            under = [at for at, column in enumerate(columns) if _overlap(column, phrase.whole) > 0]
            if len(under) > 1 and (len(line.phrases) == 1 or len(phrase.words) == 1 or not line.is_timed):
                cells[under[0]] += f" {phrase.text}"
                continue
            for word in phrase.words if len(under) > 1 else (phrase.whole,):
                cells[max(range(len(columns)), key=lambda at: _overlap(columns[at], word))] += f" {word.text}"
        return [cell.strip() for cell in cells]

    def is_wrapped(self, upper: Line, lower: Line) -> bool:
        """Lines of one row stand closer together than rows do."""
        gap = lower.middle - upper.middle
        return 0 < gap < _LINE_SPACING * lower.phrases[0].size and gap < 0.9 * self._row_gap

    @cached_property
    def _row_gap(self) -> float:
        pairs = zip(self.lines, self.lines[1:], strict=False)
        gaps = sorted(gap for upper, lower in pairs if (gap := lower.middle - upper.middle) > 0)
        return gaps[len(gaps) * 2 // 3] if gaps else 0


def _overlap(column: tuple[float, float], word: Word) -> float:
    """Below zero, how far apart they are."""
    return min(column[1], word.right) - max(column[0], word.left)


class Layout:
    """Takes a document's lines and ruled tables in order, and gives its rows."""

    def __init__(self) -> None:
        self._parts: list[tuple[_Block, Line] | list[list[str]]] = []
        self._blocks: dict[tuple[tuple[str, int], ...], _Block] = {}
        self._block = _Block()

    def add_table(self, rows: list[list[str]]) -> None:
        self._parts.append(rows)
        self._block = _Block()

    def add_line(self, line: Line) -> None:
        if line.is_header and not (self._block.lines and self._block.lines[-1].is_header):
            key = tuple((phrase.text, round(phrase.words[0].left)) for phrase in line.phrases)
            self._block = self._blocks.setdefault(key, _Block())
        self._block.lines.append(line)
        self._parts.append((self._block, line))

    def rows(self) -> Iterator[list[str]]:
        row: list[str] = []
        last: tuple[_Block, Line] | None = None
        for part in self._parts:
            if isinstance(part, list):
                yield from (row, *part)
                row, last = [], None
                continue
            block, line = part
            cells = block.cells(line)
            is_under = last and last[0] is block and len(cells) == len(row)
            if last and is_under and _continues(row, cells, block.is_wrapped(last[1], line)):
                row = [f"{upper} {lower}".strip() for upper, lower in zip(row, cells, strict=True)]
            else:
                yield row
                row = cells
            last = part
        yield row


def _continues(row: list[str], cells: list[str], is_close: bool) -> bool:
    """Never so as to put two dates, or two times of day, into one cell."""
    pairs = [(upper, lower) for upper, lower in zip(row, cells, strict=True) if lower]
    if all(kind_of(upper) == Kind.DATE and kind_of(lower) == Kind.CLOCK for upper, lower in pairs):
        return True
    return is_close and not any(
        is_timed(upper) and is_timed(lower) and Kind.DATE not in kind_of(f"{upper} {lower}")
        for upper, lower in pairs
    )
