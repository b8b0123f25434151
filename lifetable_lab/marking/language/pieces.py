"""Cuts an entry into pieces of mathematics, and the words between them.

A word is mathematics if it is a name or a function, or stands as an operand. Any other word is prose.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from ..markup import quoted
from .names import KEYWORDS, LISTS, Names, split
from .notation import GREEK, Token, Unreadable, plain_signs, tokenize
from .spoken import LEADS_TO, TIMES
from .tree import FUNCTIONS

ASIDE, OR = "(", "or"
SMALL_WORDS = frozenset({"a", "the", "of", "in", "on", "to", "per", "that", "this", "its", "at", "by"})
_SHORT_WORDS = SMALL_WORDS | {"i", "an", "as", "be", "if", "it", "no", "or", "up", "we", "ish"}
_PER = ("female", "individual", "capita", "step", *TIMES)
_BEFORE_A_LABEL = ("per", "age", "day", "week", "year", "after", "in", "class")  # as in "62 eggs on day 3"
_OPERATORS = frozenset("+-*/^%")
_PROSE_SIGNS = frozenset("<>≤≥≠±?!\"'“”‘&")
_END = Token("")

Headings = tuple[tuple[tuple[str, ...], str], ...]


class Box(NamedTuple):
    """What it takes to read the entries for one quantity."""

    names: Names
    unit: str
    headings: Headings  # words on the page, and the formula that they mean
    inputs: frozenset[str]  # the names that its value rests on
    own_words: frozenset[str]  # the stems of those that say no more than the question does
    given: frozenset[float]  # the numbers that the question states, and the rows' labels
    last_row: float


@dataclass
class Piece:
    """``link`` joins it to the piece before: "=", ``LEADS_TO``, ``OR``, ``ASIDE`` or nothing.

    ``before`` is the prose since that piece, and ``words`` the prose in and after this one.
    """

    link: str = ""
    before: list[str] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    linked_at: int = 0  # how much of ``before`` came before the link
    is_aside: bool = False


@lru_cache(maxsize=1024)
def stems(text: str) -> tuple[str, ...]:
    return tuple(stem(token.text) for token in tokenize(plain_signs(text))[0] if token.text != ",")


def stem(word: str) -> str:
    return word.lower().removesuffix("s") if len(word) > 3 else word.lower()


class Cutter:
    """``multiplies`` takes a bracket after a number, as in ``2 (3 + 4)``, for a factor and not an aside.

    Without ``has_prose``, only nouns after numbers are prose.
    """

    def __init__(
        self, tokens: Sequence[Token], box: Box, multiplies: bool = False, has_prose: bool = True
    ) -> None:
        self.tokens, self.box, self.names = tokens, box, box.names
        self.multiplies, self.has_prose = multiplies, has_prose
        self.heading_words = _words_in(box.headings)
        self.pieces = [Piece()]
        self.could_multiply = False
        i = depth = 0
        while i < len(tokens):
            piece, text = self.pieces[-1], tokens[i].text
            last = piece.tokens[-1] if piece.tokens else _END
            after_value = last.is_number or last.text in (")", "%")
            if (
                text == "%"
                and box.unit.startswith("%")
                and (after_value or last.is_word or self.at(i + 1).is_number)
            ):
                end = i + 1
            elif not depth and (text in ("=", LEADS_TO, ",", ";", ".") or self.is_or(i)):
                end = self.join(i, text if text in ("=", LEADS_TO, OR) else "")
            elif not piece.tokens:
                end = self.opening(i) if has_prose and not tokens[i].is_number else i
            elif after_value or (last.is_word and last.text.lower() not in KEYWORDS and not self.heading(i)):
                end = self.aside(i, after_value) if text == "(" else self.noun(i, depth)
            else:
                end = i
            if end == i and tokens[i].is_number:
                piece.tokens.append(tokens[i])
                end += 1
            elif end == i:
                end, formula = self.heading(i) or (i + 1, "")
                piece.tokens += tokenize(formula)[0] if formula else [tokens[i]]
                depth = max(0, depth + (text == "(") - (text == ")"))
            i = end

    def at(self, i: int) -> Token:
        return self.tokens[i] if i < len(self.tokens) else _END

    def texts(self, start: int, end: int) -> list[str]:
        return [token.text for token in self.tokens[start:end]]

    def is_or(self, i: int) -> bool:
        return self.at(i).text.lower() == OR and self.at(i + 1).is_number and i > 0

    def is_symbol(self, i: int) -> bool:
        word, then = self.at(i).text, self.at(i + 1).text
        return (
            word in ("x", "X", "frac") or word.lower() in LISTS or bool(split(word, self.names, then == "^"))
        )

    def is_english(self, i: int) -> bool:
        """Whether a symbol, such as the name of the column of eggs, is also a word."""
        word = self.at(i).text
        is_word = word.isalpha() and len(word) > 3 and word not in GREEK.values() and self.at(i).spaced
        return is_word and len(split(word, self.names)) == 1 and self.at(i + 1).text not in ("(", "^")

    def is_prose(self, i: int) -> bool:
        """Not a symbol, nor what looks like one that is mistyped."""
        token, word = self.at(i), self.at(i).text.replace("'", "")
        if not token.is_word or self.is_symbol(i):
            return token.text in _PROSE_SIGNS
        if word.lower() in _PER or word.lower() in _SHORT_WORDS:
            return self.at(i + 1).text != "^" or word.lower() in _PER
        is_long = len(word) > (2 if token.spaced or not i else 4)
        return (
            is_long and word.isalpha() and self.at(i + 1).text != "^" and not self.names.nearest(word, 0.85)
        )

    def join(self, i: int, link: str) -> int:
        if (piece := self.pieces[-1]).tokens:
            self.pieces.append(Piece(link))
        elif link:
            piece.link, piece.linked_at = link, len(piece.before)
        return i + 1

    def run_end(self, i: int) -> int:
        """Where the prose from here ends. Symbols at its end are left, if arithmetic goes on from them."""
        start = i
        while not self.is_or(i):
            token, then, previous = (
                self.at(i),
                self.at(i + 1),
                self.at(i - 1).text.lower() if i > start else "",
            )
            is_per = token.text == "/" and then.is_word and (then.text in _PER or not self.is_symbol(i + 1))
            is_joined = token.text == "-" and not (token.spaced or then.spaced) and then.is_word
            is_hyphen = is_joined and (self.is_prose(i + 1) or (len(then.text) > 2 and previous in _PER))
            is_times = token.text in ("x", "X") and previous not in SMALL_WORDS and i > start
            if (token.is_word and not is_times) or token.text in _PROSE_SIGNS:
                i += 1
            elif is_per or is_hyphen:
                i += 2
            elif previous in _PER and (
                inverse := re.match(r"\^ \( (- 1|2) \)|\^ (- 1|2)( |$)|- 1$", " ".join(self.texts(i, i + 5)))
            ):
                i += len(inverse[0].split())
            elif token.is_number and previous in _BEFORE_A_LABEL and then.text not in ("*", "/", "%"):
                i += 1
            else:
                break
        then = self.at(i)
        goes_on = then.text in _OPERATORS or (then.text == "(" and not then.spaced)
        while i > start + 1 and self.at(i - 1).is_word and self.is_symbol(i - 1):
            is_function = self.at(i - 1).text.lower() in FUNCTIONS and (then.is_number or then.text == "(")
            if not (
                is_function or (goes_on and not self.is_english(i - 1) and self.at(i - 1).text not in _PER)
            ):
                break
            i -= 1
        return i

    def opening(self, i: int) -> int:
        """Prose before a piece, unless it is that piece's first operand."""
        piece, token = self.pieces[-1], self.at(i)
        if token.text == "(" and len(self.pieces) > 1 and self.is_prose(i + 1):
            return self.aside(i, False)
        if not (token.is_word or token.text in _PROSE_SIGNS):
            return i
        end = self.run_end(i)
        then, words = self.at(end), self.texts(i, end)
        is_own = end == i + 1 and (found := self.names.find(token.text)) and self.names.is_own(found)
        is_a_sign = then.text in ("+", "-") and then.spaced and not self.at(end + 1).spaced
        is_operand = (
            "/" in words
            or (then.text in _OPERATORS and not is_a_sign)
            or (then.text == "(" and not then.spaced)
        )
        is_article = then.is_number and words == ["a"]
        is_prose = is_article or (any(map(self.is_prose, range(i, end))) and not is_operand)
        if not (is_prose or (is_own and then.is_number)) or (then.is_word and self.heading(i)):
            return i
        piece.before += words
        return end

    def noun(self, i: int, depth: int) -> int:
        """Prose after a value. The piece goes on if an operator follows it."""
        piece, token, then = self.pieces[-1], self.at(i), self.at(i + 1)
        start = i
        if token.text == "/":
            is_prose = (
                then.text.lower() in _PER and not self.is_symbol(i + 1) and self.at(i + 2).text != "time"
            )
        elif token.text in ("-", ":"):  # a dash before a remark
            start += 1
            is_prose = (
                then.spaced
                and then.is_word
                and (self.at(i + 2).is_word or self.at(i + 2).text == LEADS_TO)
                and not depth
                and not self.heading(start)
            )
            is_prose = (
                is_prose
                and self.at(end := self.run_end(start)).text not in _OPERATORS
                and any(map(self.is_prose, range(start, end)))
            )
        elif token.is_word and self.is_symbol(i):
            is_factor = then.text == "/" and (self.at(i + 2).is_word or piece.tokens[-1].text == "100")
            is_word = token.text.lower() not in KEYWORDS or (
                then.is_word and self.is_prose(i + 1) and not self.heading(i + 1)
            )
            is_prose = self.is_english(i) and is_word and not is_factor and not piece.tokens[-1].is_word
        else:
            is_prose = self.is_prose(i)
        if not is_prose:
            return i
        end = max(self.run_end(start), start + 1)
        then = self.at(end)
        piece.words += self.texts(start, end)
        if not depth and (
            then.is_number or (then.is_word and then.text not in ("x", "X") and not self.is_or(end))
        ):
            self.pieces.append(Piece())
        return end

    def aside(self, i: int, after_value: bool) -> int:
        """A bracket that comments on the piece before it."""
        depth, end = 1, i + 1
        while depth and end < len(self.tokens):
            depth += (self.at(end).text == "(") - (self.at(end).text == ")")
            end += 1
        inside = range(i + 1, end - (not depth))
        has_prose = any(self.at(j).text in ("=", LEADS_TO) or self.is_prose(j) for j in inside)
        is_words = has_prose and not any(self.at(j).text in "+-*^" for j in inside) and self.at(i + 1).is_word
        goes_on = self.at(end).text in _OPERATORS or self.at(end).text in ("(", ")", "x")
        is_heading = (
            self.at(i + 1).is_word and self.heading(i + 1) and self.at(i + 1).text.lower() not in _PER
        )
        if not (is_words and not is_heading):
            if (
                goes_on
                or not (after_value or has_prose)
                or not self.at(i).spaced
                or (depth and not has_prose)
            ):
                return i
            self.could_multiply = after_value
            if self.multiplies and after_value:
                return i
        if self.at(i + 1).is_word and goes_on:
            self.pieces[-1].words += self.texts(i + 1, inside.stop)
            return end
        inner = Cutter(self.tokens[i + 1 : inside.stop], self.box).pieces
        inner[0].link = ASIDE
        for piece in inner:
            piece.is_aside = True
        self.pieces += [*inner, Piece()]
        return end

    def heading(self, start: int) -> tuple[int, str] | None:
        """The longest run of words from here that picks out one heading: where it ends, and what it means."""
        if not self.at(start).is_word and self.at(start).text != "%":
            return None
        if stem(self.at(start).text) not in self.heading_words:
            return None
        words = tuple(map(stem, self.texts(start, start + 8)))
        words = tuple(takewhile(lambda word: word in self.heading_words or word in SMALL_WORDS, words))
        for length in range(len(words), 0, -1):
            if length == 1 and self.is_symbol(start):
                return None
            if len(meant := _meanings(words[:length], self.box.headings)) == 1:
                return start + length, meant[0]
            if meant and not self.has_prose:
                said = " ".join(self.texts(start, start + length))
                raise Unreadable(f"{quoted(said)} could be {' or '.join(map(quoted, meant))}. Type which.")
            if meant:
                return None
        return None


@lru_cache(maxsize=256)
def _words_in(headings: Headings) -> frozenset[str]:
    return frozenset(word for heading, _ in headings for word in heading)


@lru_cache(maxsize=4096)
def _meanings(words: tuple[str, ...], headings: Headings) -> list[str]:
    """What has just these words; failing that, what begins with them, or has them all."""
    fits = [lambda heading: heading == words]
    if all(word.isalpha() and word not in KEYWORDS for word in words) and all(
        len(word) > 2 and word not in SMALL_WORDS for word in (words[0], words[-1])
    ):
        content = set(words) - SMALL_WORDS
        fits += [lambda heading: heading[: len(words)] == words, content.issubset]
    for fit in fits:
        if meant := [formula for heading, formula in headings if fit(heading)]:
            return list(dict.fromkeys(meant))
    return []
