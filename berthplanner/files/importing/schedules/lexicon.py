"""Finds the ideas in a heading, whatever its language, case and spelling."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.schedules.vocabulary import COMPOUNDING_WORDS, SCHEDULE_WORDS, TIDE_WORDS

_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_TOKEN = re.compile(r"[a-z]+|[^\W\d_a-z]+")
_UNSPACED = re.compile("[\u3040-\ud7af]")
_ARABIC_ARTICLE = re.compile("^(?:[وب]?ال|لل)")
_SHORT_PARTS = ("id", "no", "nr", "dt", "in", "to", "of", "at", "de")
_LONGEST_HEADING = 100


class Sense(NamedTuple):
    order: tuple[str, ...]  # the ideas as they come
    strange_words: int

    @property
    def ideas(self) -> frozenset[str]:
        return frozenset(self.order)


class Lexicon:
    def __init__(self, words_by_ideas: dict[str, str], compounding: dict[str, str] | None = None) -> None:
        """Only the `compounding` words, if given, are looked for inside longer ones, or misspelt."""
        self._ideas = {
            plain(word): tuple(ideas.split())
            for ideas, words in words_by_ideas.items()
            for word in words.split()
        }
        self._parts = {
            plain(word) for words in (compounding or words_by_ideas).values() for word in words.split()
        }
        self._long_words = [
            word for word in self._ideas if len(word) >= 6 and word.isascii() and word in self._parts
        ]
        self.asian_words = [word for word in self._ideas if len(word) >= 2 and _UNSPACED.search(word)]

    def sense(self, heading: str) -> Sense:
        if len(heading) > _LONGEST_HEADING:
            return Sense((), _LONGEST_HEADING)
        as_written = self._sense(heading)
        if as_written.strange_words and (parted := _CAMEL_HUMP.sub(" ", heading)) != heading:
            return min(
                as_written, self._sense(parted), key=lambda each: (-len(each.order), each.strange_words)
            )
        return as_written

    def _sense(self, heading: str) -> Sense:
        words = list(self._words(_TOKEN.findall(plain(heading))))
        ideas = tuple(idea for word in words if word for idea in self._ideas[word])
        return Sense(ideas, words.count(None))

    def _words(self, tokens: list[str]) -> Iterator[str | None]:
        """Known words, and None for each strange one."""
        at = 0
        while at < len(tokens):
            for count in range(min(4, len(tokens) - at), 0, -1):
                if (phrase := "".join(tokens[at : at + count])) in self._ideas:
                    yield phrase
                    break
            else:
                token = tokens[at]
                if inflected := self._inflected(token):
                    yield inflected
                elif token.isascii():
                    yield from self._compound(token) or (self._misspelt(token),)
                else:
                    yield from self._unspaced(token) if _UNSPACED.search(token) else (None,)
            at += count

    def _inflected(self, token: str) -> str | None:
        """By its stem, with an ending of up to four letters, or without the Arabic article."""
        if (bare := _ARABIC_ARTICLE.sub("", token)) in self._ideas:
            return bare
        stems = (f"{token[:end]}*" for end in range(len(token), max(2, len(token) - 5), -1))
        return next((stem for stem in stems if stem in self._ideas), None)

    def _compound(self, token: str) -> list[str] | None:
        if token in self._parts and (len(token) >= 3 or token in _SHORT_PARTS):
            return [token]
        if len(token) > 40:
            return None
        for cut in range(len(token) - 2, 1, -1):
            head, rest = token[:cut], token[cut:]
            if head in self._parts and (cut >= 3 or head in _SHORT_PARTS):
                tail = self._compound(rest) or (rest[0] == "s" and self._compound(rest[1:]))
                if tail:
                    return [head, *tail]
        return None

    def _misspelt(self, token: str) -> str | None:
        if len(token) < 5:
            return None
        from rapidfuzz.distance import OSA

        alike = (word for word in self._long_words if word[0] == token[0])
        return next((word for word in alike if OSA.distance(word, token, score_cutoff=1) <= 1), None)

    def _unspaced(self, text: str) -> Iterator[str | None]:
        at, in_strange_word = 0, False
        while at < len(text):
            ends = range(min(len(text), at + 6), at, -1)
            word = next((text[at:end] for end in ends if text[at:end] in self._ideas), None)
            if word or not in_strange_word:
                yield word
            in_strange_word = word is None
            at += len(word) if word else 1


SCHEDULE_LEXICON = Lexicon(SCHEDULE_WORDS, COMPOUNDING_WORDS)
TIDE_LEXICON = Lexicon(TIDE_WORDS)
