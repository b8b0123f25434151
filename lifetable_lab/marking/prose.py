"""Finds the formula in what a student writes: among units, headings' words and "=" signs."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from .formulas import evaluate
from .markup import quoted
from .names import KEYWORDS, LISTS, Names, split
from .notation import GREEK, Token, Unreadable, plain_signs, tokenize
from .syntax import Reading, parse, readings

TIMES = {
    spelling + plural: unit
    for unit, short in {
        "year": ("y", "yr", "annum"),
        "month": ("mo",),
        "week": ("w", "wk"),
        "day": ("d",),
        "hour": ("h", "hr"),
        "generation": ("gen",),
    }.items()
    for spelling in (unit, *short)
    for plural in ("", "s")[: len(spelling)]
}
_PER = ("female", "individual", "capita", "step", *TIMES)
_SPOKEN = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"(\()?\b(about|approx(imately)?|roughly|around|nearly|circa|ca|rounded)\b\.?(?(1)\))", ""),
        (r"(?<![a-z])(percent|per cent|pct)\b", "%"),
        (r"%\s*of\s*(?=[0-9.(])", "/100*"),
        (r"(?<=[0-9%a-z]) +\(?(to )?[1-6] ?(d\.? ?p|s\.? ?f|sig\.? ?figs?|decimal places)\b\.?\)?$", ""),
        (r"\bp\.a\b\.?", "per year"),
        (r"(?<=[a-z])\.(?=[a-z])", "*"),
        (r"^([0-9]+) ([1-9]/[2-9])(?![0-9.])", r"(\1+\2)"),
        (r"^half of\b", "0.5*"),
        (r"^([0-9]+) (?:of|in) ([0-9]+)$", r"\1/\2"),
        (r"(?<=[0-9)]) of (?=[0-9])", "*"),
        (r"\b(divided by|out of|over)\b(?=\s*[0-9.(])|\bdivided by\b", "/"),
        (r"\b(multiplied by|times)\b(?=\s*[0-9.(]|\s+\w+\s*$(?<!larger)(?<!bigger))|\bmultiplied by\b", "*"),
        (r"\bplus\b", "+"),
        (r"\b(minus|negative)\b", "-"),
        (r"\bsquared\b", "^2"),
        (r"\bcubed\b", "^3"),
        (r"\b(square )?root( of)?\b", "sqrt"),
        (r"\bsum of\b", "Σ"),
        (r"([0-9.]+)\s*thousand\b", r"(\1*1e3)"),
        (r"([0-9.]+)\s*million\b", r"(\1*1e6)"),
        (r"^(zero|none|nil)$", "0"),
        (r"\b(is|equals|gives|so)\b|-+>|=>|[≈~≃≅→]|(?<=[a-z0]):(?=\s)", "="),
        (r"\.{3}|[.,!]$", ""),
    ]
]
# After a number, these would change what it means.
_WEIGHTY = re.compile(
    r"(?i)not?|n't|or|half|halved|twice|doubled?|tripled?|hundred(th)?s?|thousand(th)?s?|[mb]illion(th)?s?"
    r"|dozen|less|fewer|lower|smaller|below|decreas.*|declin.*|inverse|reciprocal|power|thirds?|quarters?"
)
_SMALL_WORDS = {"a", "the", "of", "in", "on", "to", "per", "that", "this", "its", "at", "by"}
_ADDRESS = re.compile(r"(?<![\w.])\$?([A-H])\$?[1-9][0-9]?(?![\w.])")


class Box(NamedTuple):
    """What it takes to read the entries for one quantity."""

    names: Names
    unit: str
    headings: tuple[tuple[tuple[str, ...], str], ...]  # words on the page, and the formula that they mean
    inputs: frozenset[str]  # the names that its value rests on


class Entry(NamedTuple):
    """``readings`` are of the result. ``workings`` are of what stood before an "=", if that can be read."""

    readings: tuple[Reading, ...]
    workings: tuple[Reading, ...]
    number: str  # the result as it was typed, if it is a bare number


@lru_cache(maxsize=1024)
def stems(text: str) -> tuple[str, ...]:
    return tuple(_stem(token.text) for token in tokenize(plain_signs(text))[0] if token.text != ",")


def _stem(word: str) -> str:
    return word.lower().removesuffix("s") if len(word) > 3 else word.lower()


@lru_cache(maxsize=4096)
def read(text: str, box: Box) -> Entry:
    plain = plain_signs(text)
    _refuse_addresses(text, box)
    if box.unit not in ("", "%") and plain not in (box.unit, box.unit.removesuffix("s")):
        for unit in (box.unit, box.unit.removesuffix("s")):
            plain = re.sub(rf"(?<=[0-9.)])\s*{re.escape(plain_signs(unit))}$", "", plain)
    for pattern, replacement in _SPOKEN:
        if (said := pattern.search(plain)) and not box.names.find(said[0].strip()):
            plain = pattern.sub(replacement, plain)
    steps = [step for step in plain.split("=") if step.strip()] or [""]
    if len(steps) > 1 and (last := box.names.find(steps[-1].strip())) and last[1] == box.names.own:
        steps.pop()  # 1.44 = G
    glossed = re.fullmatch(r"\s*(-?[0-9.,]+\s*%?)\s+\(([^()]*[%/*+^-][^()]*)\)", steps[-1])
    if glossed and _agree(glossed[1], glossed[2]):
        steps[-1:] = [glossed[2], glossed[1]]  # 0.6 (240/400)
    result = re.sub(r"^\s*(-?[0-9.]+)\s*\*\s*10\s*\^\s*(\()?(-?[0-9]+)(?(2)\))\s*$", r"\1e\3", steps[-1])
    results, tokens = _readings(result, box)
    workings: tuple[Reading, ...] = ()
    for step in steps[:-1]:
        with suppress(Unreadable):
            found = _readings(step, box)[0]
            if not workings and found[0].tree[0] not in ("number", "scalar", "column", "at", "percent"):
                workings = found
    number = "".join(token.text for token in tokens)
    is_bare = sum(token.is_number for token in tokens) == 1 and re.fullmatch(r"[-+]?[-+0-9.,eE]+%?", number)
    return Entry(results, workings, number if is_bare else "")


def _agree(one: str, other: str) -> bool:
    """Whether two pieces of arithmetic come to much the same."""
    try:
        values = [evaluate(parse(text, Names()), None, [0], lambda _: math.nan) for text in (one, other)]
    except Unreadable:
        return False
    return math.isclose(*values, rel_tol=0.05)


def _refuse_addresses(text: str, box: Box) -> None:
    """B3 is b at age 3 only where b has a part in the answer."""
    names = box.names
    for address in _ADDRESS.finditer(text):
        found = names.find(address[0])
        is_as_printed = address[0] in names.scalars or (address[1] in names.columns and text[0] != "=")
        if not is_as_printed and not (found and found[0] == "at" and found[2][1] in box.inputs):
            name = next((n for n in names.columns if n in box.inputs), "")
            example = (
                f", or the names under the headings: `{name}` is this row's, and `next({name})` the next"
            )
            raise Unreadable(
                f"{quoted(address[0])} looks like a spreadsheet's cell address, and there are none here. "
                f"Type the numbers themselves, such as `7/8`{example if name else ''}."
            )


def _readings(step: str, box: Box) -> tuple[tuple[Reading, ...], Sequence[Token]]:
    found: list[Reading] = []
    errors, first = [], None
    for tokens in tokenize(step):
        try:
            formula = _Sifter(tokens, box).formula()
            found += readings(formula, box.names)
            first = first or formula
        except Unreadable as error:
            errors.append(error)
    if first is None:
        raise errors[0]
    return tuple(found), first


class _Sifter:
    """Drops the nouns that follow numbers, and puts names in the place of headings."""

    def __init__(self, tokens: Sequence[Token], box: Box) -> None:
        self.tokens, self.box, self.names = tokens, box, box.names
        self.kept: list[Token] = []

    def at(self, i: int) -> Token:
        return self.tokens[i] if i < len(self.tokens) else Token("")

    def formula(self) -> list[Token]:
        i = 0
        while i < len(self.tokens):
            last = self.kept[-1] if self.kept else Token("")
            after_value = last.is_number or last.text in (")", "%")
            if (
                self.at(i).text == "%"
                and self.box.unit.startswith("%")
                and (after_value or last.is_word or self.at(i + 1).is_number)
            ):
                i += 1
            elif after_value and (end := self.noun_end(i)) > i:
                self.check_nouns([token.text.lower() for token in self.tokens[i:end]], end)
                i = end
            elif heading := self.heading(i):
                i, formula = heading
                self.kept += tokenize(formula)[0]
            else:
                self.kept.append(self.at(i))
                i += 1
        return self.kept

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

    def begins_noun(self, i: int) -> bool:
        word, then = self.at(i).text, self.at(i + 1)
        if word == "/":
            return then.text.lower() in _PER and not self.is_symbol(i + 1) and self.at(i + 2).text != "time"
        if word == "(":
            if then.text.lower() in (*_PER, "per"):
                return not self.is_symbol(i + 1)
            return (
                then.is_word and len(then.text) > 3 and not self.is_symbol(i + 1) and not self.heading(i + 1)
            )
        if not self.at(i).is_word:
            return False
        if self.is_symbol(i):
            is_factor = then.text == "/" and (self.at(i + 2).is_word or self.kept[-1].text == "100")
            return self.is_english(i) and word.lower() not in KEYWORDS and not is_factor
        if word.lower() in _PER or word == "ish" or _WEIGHTY.fullmatch(word):
            return True
        is_long = len(word) > (2 if self.at(i).spaced else 4) or word.lower() in _SMALL_WORDS
        return is_long and word.isalpha() and then.text != "^" and not self.names.nearest(word, 0.85)

    def noun_end(self, start: int) -> int:
        if not self.begins_noun(start):
            return start
        i = start + 1
        while True:
            rest = " ".join(token.text for token in self.tokens[i : i + 5])
            previous = self.at(i - 1).text.lower()
            if self.at(i).is_word and (previous in _SMALL_WORDS or self.at(i).text not in ("x", "X")):
                i += 1
            elif self.at(i).text == "/" and self.at(i + 1).is_word:
                if self.is_symbol(i + 1) and self.at(i + 1).text not in _PER:
                    return i
                i += 2
            elif previous in _PER and (inverse := re.match(r"\^ \( (- 1|2) \)|\^ (- 1|2)( |$)|- 1$", rest)):
                i += len(inverse[0].split())
            elif self.at(i).is_number and previous in ("per", "age", "day", "after", "in", "class"):
                i += 1
            elif self.at(i).text == ")" and self.at(start).text == "(":
                return i + 1
            else:
                return i

    def check_nouns(self, words: Sequence[str], end: int) -> None:
        if weighty := next(filter(_WEIGHTY.fullmatch, words), None):
            raise Unreadable(
                f"{quoted(weighty)} may change what the number means. Give one number, with its sign."
            )
        wanted = next((TIMES[word] for word in self.box.unit.split() if word in TIMES), None)
        given = {TIMES[word] for word in words if word in TIMES}
        is_whole_entry = end == len(self.tokens) and len(self.kept) <= 2
        if wanted and given and wanted not in given and is_whole_entry:
            unit = self.box.unit if self.box.unit.startswith("per") else f"in {self.box.unit}"
            raise Unreadable(f"This box wants the answer {unit}, and you wrote {quoted(' '.join(words))}.")

    def heading(self, start: int) -> tuple[int, str] | None:
        """The longest run of words from here that picks out one heading: where it ends, and what it means."""
        if not self.at(start).is_word and self.at(start).text != "%":
            return None
        for end in range(min(start + 8, len(self.tokens)), start, -1):
            if end == start + 1 and self.is_symbol(start):
                return None
            words = tuple(_stem(token.text) for token in self.tokens[start:end])
            if meant := self.meanings(words):
                if len(meant) > 1:
                    said = " ".join(token.text for token in self.tokens[start:end])
                    raise Unreadable(
                        f"{quoted(said)} could be {' or '.join(map(quoted, meant))}. Type which."
                    )
                return end, meant[0]
        return None

    def meanings(self, words: tuple[str, ...]) -> list[str]:
        """What has just these words; failing that, what begins with them, or has them all."""
        fits = [lambda heading: heading == words]
        if all(word.isalpha() and word not in KEYWORDS for word in words) and all(
            len(word) > 2 and word not in _SMALL_WORDS for word in (words[0], words[-1])
        ):
            content = set(words) - _SMALL_WORDS
            fits += [lambda heading: heading[: len(words)] == words, content.issubset]
        for fit in fits:
            if meant := [formula for heading, formula in self.box.headings if fit(heading)]:
                return list(dict.fromkeys(meant))
        return []
