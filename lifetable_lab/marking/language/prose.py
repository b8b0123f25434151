"""Which piece of an entry is its answer, which pieces are its working, and which words are left over."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..markup import quoted
from .formulas import evaluate_or_none
from .notation import Token, Unreadable, plain_signs, tokenize
from .pieces import ASIDE, OR, Box, Cutter, Piece, stem
from .spoken import LEADS_TO, TIMES, converted, in_signs, time_in
from .syntax import MAX_DEPTH, TOO_DEEP, Reading, readings
from .tree import Constant, Moved, Name, column_in, names_in

_ADDRESS = re.compile(r"(?<![\w.])\$?([A-H])\$?[1-9][0-9]?(?![\w.])")
_POWER_OF_TEN = re.compile(r"(-?[0-9.]+)\*10\^(\()?(-?[0-9]+)(?(2)\))")
# They say nothing about what a number is.
_EMPTY = (
    "a an the of in on at to by per for from with that this it it's its that's which there they their them "
    "i we my be was were will would must should can has have get got because since as and or then therefore "
    "thus hence answer ans result value final think guess maybe probably ish just exactly nearest whole "
    "each come work out give giving make mean using"
)
_EMPTY_WORDS = frozenset(map(stem, _EMPTY.split()))


class _TwoAnswers(Unreadable):
    pass


class Side(NamedTuple):
    """A piece of mathematics. ``number`` is its text, if it is a bare number."""

    text: str
    readings: tuple[Reading, ...]
    number: str = ""

    @property
    def is_calculation(self) -> bool:
        return not (self.number or self.text.isalpha() or isinstance(self.readings[0].tree, Name | Moved))

    @property
    def constant(self) -> float | None:
        tree = self.readings[0].tree
        return None if names_in(tree) else evaluate_or_none(tree, None, [0], lambda _: math.nan)


class Entry(NamedTuple):
    """One way to take an entry. ``equal`` are the sides that it says are equal.

    ``others`` are the results that it states besides the answer, and ``unmarked`` its other words.
    """

    answer: Side
    working: Side | None = None
    equal: tuple[tuple[Side, Side], ...] = ()
    others: tuple[Side, ...] = ()
    unmarked: tuple[str, ...] = ()
    is_converted: bool = False


@lru_cache(maxsize=4096)
def read(text: str, box: Box) -> list[tuple[Entry, bool]]:
    """Each way to take the text, and whether that departs from the usual way. Raises if there is none."""
    plain = plain_signs(text)
    if plain.count("(") > MAX_DEPTH and max(accumulate((c == "(") - (c == ")") for c in plain)) > MAX_DEPTH:
        raise Unreadable(TOO_DEEP)
    if (
        box.unit not in ("", "%")
        and plain not in (box.unit, box.unit.removesuffix("s"))
        and not time_in(box.unit)
    ):
        for unit in (box.unit, box.unit.removesuffix("s")):
            plain = re.sub(rf"(?<=[0-9.)])\s*{re.escape(plain_signs(unit))}$", "", plain)
    plain = in_signs(plain, box.names, box.last_row)
    found: list[tuple[Entry, bool]] = []
    errors = []
    for place, way in enumerate(dict.fromkeys([converted(plain, box.unit), plain])):
        for tokens in tokenize(way):
            try:
                entries = list(_entries(tokens, box))
            except Unreadable as error:
                errors.append(error)
            else:
                found += [
                    (e._replace(is_converted=way != plain), bool(place or n)) for n, e in enumerate(entries)
                ]
    _refuse_addresses(text, box, [entry.answer.text for entry, _ in found])
    if not found:
        raise errors[0]
    return found


def _entries(tokens: Sequence[Token], box: Box) -> Iterator[Entry]:
    """The usual first. A bracket of plain arithmetic is a factor, unless it equals the number before."""
    cut = Cutter(tokens, box)
    try:
        entries = _Statement(cut.pieces, box).entries()
    except _TwoAnswers:
        raise
    except Unreadable:  # the words may be headings
        entries = _Statement(Cutter(tokens, box, multiplies=True, has_prose=False).pieces, box).entries()
    products: list[Entry] = []
    if cut.could_multiply and not any(_agree(*sides) for sides in entries[0].equal):
        with suppress(Unreadable):
            products = _Statement(Cutter(tokens, box, multiplies=True).pieces, box).entries()[:1]
    is_remark = any(piece.words or piece.before for piece in cut.pieces if piece.is_aside)
    return iter([*entries, *products] if is_remark else [*products, *entries])


def _agree(one: Side, other: Side, scale: float = 1) -> bool:
    a, b = one.constant, other.constant
    return a is not None and b is not None and math.isclose(a, scale * b, rel_tol=0.05)


class _Statement:
    def __init__(self, pieces: Sequence[Piece], box: Box) -> None:
        self.pieces, self.box = pieces, box
        self.sides: dict[int, Side] = {}
        self.errors: dict[int, Unreadable] = {}
        for place, piece in enumerate(pieces):
            try:
                if piece.tokens:
                    self.sides[place] = _side(piece.tokens, box)
            except Unreadable as error:
                self.errors[place] = error
        # A name by itself is a label, if there is anything else.
        self.results = [i for i, side in self.sides.items() if side.number or side.is_calculation]
        self.results = self.results or [i for i in self.sides if not self.is_own(i)] or list(self.sides)

    def is_own(self, place: int) -> bool:
        tree = self.sides[place].readings[0].tree
        return self.box.names.is_own(tree.inside if isinstance(tree, Moved) else tree)

    def is_led_to(self, place: int) -> bool:
        return self.pieces[place].link in ("=", LEADS_TO)

    def odd_words(self, words: Sequence[str]) -> list[str]:
        if not words:
            return []
        box, wanted = self.box, time_in(self.box.unit)

        def is_odd(word: str, previous: str) -> bool:
            if time := TIMES.get(word.lower()):  # as a unit, it must be the box's
                is_in_label = time in box.own_words and (
                    (previous and not wanted) or word.lower() == "generation"
                )
                return time != wanted and not is_in_label
            is_sign = not word[0].isalpha() and word not in "<>≤≥≠±"
            if is_sign or stem(word) in _EMPTY_WORDS or stem(word) in box.own_words:
                return False
            return not ((found := box.names.find(word)) and box.names.is_own(found))

        return [word for previous, word in pairwise(["", *words]) if is_odd(word, previous)]

    def entries(self) -> list[Entry]:
        """The answer is the last thing that is led to; failing that, the first that was not given.

        Where prose comes between results, the first or the last may have been meant instead.
        """
        pieces, sides = self.pieces, self.sides
        main = [i for i in self.results if not pieces[i].is_aside] or self.results
        self.refuse_unless_readable(main)
        self.refuse_two_answers(main)
        led = [i for i in main if self.is_led_to(i) and not self.odd_words(self.since_the_link(i))]
        fresh = [i for i in main if not (sides[i].number and sides[i].constant in self.box.given)]
        answer = led[-1] if led else (fresh or main)[0]
        # What follows prose may be only a comment on the first result.
        first = next(i for i in main if i == answer or not (i + 1 in main and self.is_next_step(i + 1)))
        is_used = any(
            sides[first].text in (t.text for t in pieces[i].tokens)
            for i in main
            if first < i <= answer and not sides[i].number
        )
        others = [answer if is_used else first, answer if led else main[-1]]
        return [self.entry(i) for i in dict.fromkeys([answer, *others])]

    def refuse_unless_readable(self, main: Sequence[int]) -> None:
        """A piece that cannot be read is only named as not marked, unless it was to be the answer."""
        has_only_a_label = all(map(self.is_own, main))
        for place, error in reversed(self.errors.items()):
            piece = self.pieces[place]
            is_last = not main or (place > main[-1] and not piece.is_aside)
            if is_last and (has_only_a_label or (piece.link == "=" and piece.tokens[0].is_number)):
                raise error
            if not (place or piece.before or any(map(self.is_led_to, main))) and len(piece.tokens) > 1:
                raise error
        if not main or (has_only_a_label and any(piece.before for piece in self.pieces)):
            raise Unreadable("There is nothing here to mark.")

    def refuse_two_answers(self, main: Sequence[int]) -> None:
        """Numbers that differ, and are joined by "or", or only listed."""
        said = {word.lower() for piece in self.pieces for word in (*piece.before, *piece.words)}
        is_a_list = said <= {"and", "to", "maybe", "between"} and not self.is_led_to(main[-1])
        scales = (1, 100, 0.01) if self.box.unit.startswith("%") else (1,)
        for before, place in pairwise(main):
            one, other, link = self.sides[before], self.sides[place], self.pieces[place].link
            is_offered = link == OR or (is_a_list and not link and one.number and other.number)
            if is_offered and not any(_agree(one, other, scale) for scale in scales):
                raise _TwoAnswers(f"{quoted(one.text)} and {quoted(other.text)} are two answers. Give one.")

    def since_the_link(self, place: int) -> list[str]:
        return self.pieces[place].before[self.pieces[place].linked_at :]

    def is_next_step(self, place: int) -> bool:
        """Not if it has words before it, or is the subject of a comment, as in "so 0.5 is too high"."""
        said = [word for piece in self.pieces[place : place + 2] for word in piece.before]
        is_a_sentence = self.pieces[place].link == LEADS_TO and self.pieces[place].words
        return self.is_led_to(place) and not is_a_sentence and not self.odd_words(said)

    def entry(self, answer: int) -> Entry:
        pieces, sides = self.pieces, self.sides
        equal, chain, others, words = [], [answer], [], []
        for before, place in pairwise(self.results):
            link = pieces[place].link
            is_bare_aside = (
                link == ASIDE
                and not pieces[place].before
                and not (pieces[place].words and sides[place].number)
            )
            is_adjacent = place == before + 1 and not self.odd_words(pieces[place].before)
            if is_adjacent and (
                link == "="
                or is_bare_aside
                or (link == LEADS_TO and sides[before].is_calculation and sides[place].number)
            ):
                equal.append((before, place))
        for before, place in reversed(equal):
            if place in chain:
                chain.insert(0, before)
        chain += [place for before, place in equal if before == answer]
        results, carried_on = set(self.results), dict(equal)
        for place, piece in enumerate(pieces):
            is_working = place in results and place != answer and sides[place].is_calculation
            words += piece.before + ([] if is_working else piece.words)
            if place in results:
                if place not in chain and place not in carried_on:
                    others.append(sides[place])
            elif piece.tokens and not (place in sides and self.is_own(place)):
                words.append(_text(piece.tokens))
        return Entry(
            sides[answer],
            next((sides[i] for i in chain if i != answer and sides[i].is_calculation), None),
            tuple((sides[before], sides[place]) for before, place in equal),
            tuple(others),
            tuple(dict.fromkeys(self.odd_words(words))),
        )


def _side(tokens: Sequence[Token], box: Box) -> Side:
    text = _text(tokens)
    if len(tokens) == 1 and re.fullmatch(r"[0-9]{1,15}(\.[0-9]*)?", text):
        return Side(text, (Reading(Constant(float(text)), 0, False),), text)
    number = "".join(token.text for token in tokens) if len(tokens) < 10 else ""
    if found := _POWER_OF_TEN.fullmatch(number):
        tokens = tokenize(number := f"{found[1]}e{found[3]}")[0]
    is_bare = re.fullmatch(r"[-+]?[-+0-9.,eE]+%?", number) and sum(token.is_number for token in tokens) == 1
    is_bare = is_bare and not any(token.is_word for token in tokens)
    return Side(text, tuple(readings(tokens, box.names)), number if is_bare else "")


def _text(tokens: Sequence[Token]) -> str:
    return "".join(" " * token.spaced + token.text for token in tokens).strip()


def _refuse_addresses(text: str, box: Box, answers: Sequence[str]) -> None:
    """B3 is b at age 3 only where b has a part in the answer."""
    names = box.names
    for address in _ADDRESS.finditer(text):
        if answers and not any(address[0].replace("$", "") in answer for answer in answers):
            continue  # it is in a comment
        found = names.find(address[0])
        is_as_printed = address[0] in names.scalars or (address[1] in names.columns and text[0] != "=")
        if not is_as_printed and not (isinstance(found, Moved) and column_in(found.inside) in box.inputs):
            name = next((n for n in names.columns if n in box.inputs), "")
            example = (
                f", or the names under the headings: `{name}` is this row's, and `next({name})` the next"
            )
            raise Unreadable(
                f"{quoted(address[0])} looks like a spreadsheet's cell address, and there are none here. "
                f"Type the numbers themselves, such as `7/8`{example if name else ''}."
            )
