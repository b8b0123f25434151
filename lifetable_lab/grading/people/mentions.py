"""Finds the roster's ids, logins, names and groups in a piece of a path."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import permutations
from typing import NamedTuple

from .identity import id_key, words
from .roster import Groups, Person, Roster

_LONGEST_RUN = 8  # words
_YEAR = re.compile(r"20[0-9]{2}(?:[01][0-9][0-3][0-9])?")


class Mention(NamedTuple):
    """One that is not ``sure`` may be chance, as with the id 2 in "lab 2"."""

    text: str
    people: tuple[Person, ...]
    sure: bool
    is_group: bool = False


class Directory:
    def __init__(self, roster: Roster, groups: Groups, commonplace: Collection[str] = ()) -> None:
        """``commonplace`` holds words that any file's name may have."""
        self._roster, self.commonplace = roster, {"lab", "copy", "final", "untitled", *commonplace}
        self._ids: dict[str, list[Person]] = defaultdict(list)
        self._short_names: dict[str, list[Person]] = defaultdict(list)
        self.groups: dict[str, list[Person]] = defaultdict(list)
        for person in roster.people:
            for key in {" ".join(map(id_key, words(id))) for id in person.logins}:
                self._ids[key].append(person)
            if 2 < len(parts := words(person.name)) < 6:
                for key in {"".join(pair) for pair in permutations(parts, 2)}:
                    self._short_names[key].append(person)
            if person in groups.of:
                self.groups[groups.of[person]].append(person)
        self._group_names: dict[str, list[str]] = defaultdict(list)
        for group in self.groups:
            for before in ("", "group", "team"):
                self._group_names[before + "".join(words(group))].append(group)

    def group_called(self, name: str) -> list[Person]:
        found = self._group_names.get("".join(words(name)), [])
        exact = [group for group in found if words(group) == words(name)] or found
        return self.groups[exact[0]] if len(exact) == 1 else []

    def mentions(self, text: str) -> list[Mention]:
        """From left to right, the longest run of words at each place."""
        parts, found, start = words(text)[:60], [], 0
        while start < len(parts):
            ends = range(min(len(parts), start + _LONGEST_RUN), start, -1)
            runs = ((end, self._mention(parts[start:end], end - start == len(parts))) for end in ends)
            start, mention = next(((end, m) for end, m in runs if m), (start + 1, None))
            if mention:
                found.append(mention)
        return found

    def _mention(self, run: Sequence[str], is_all: bool) -> Mention | None:
        spaced, joined = " ".join(run), "".join(run)
        if people := self._ids.get(" ".join(map(id_key, run))):
            return Mention(spaced, tuple(people), self._is_distinctive(joined, is_all))
        if re.search("[0-9] [0-9]", spaced):  # two numbers do not run together
            return None
        if people := self._roster.with_name(joined):
            is_full = len(words(people[0].name)) > 1
            return Mention(spaced, tuple(people), is_full or self._is_distinctive(joined, is_all))
        if joined in self._group_names and (people := self.group_called(spaced)):
            return Mention(spaced, tuple(people), len(joined) > 3 and not joined.isdigit(), is_group=True)
        if people := self._short_names.get(joined):
            return Mention(spaced, tuple(people), sure=False)
        return None

    def _is_distinctive(self, id: str, is_all: bool) -> bool:
        if id.isdigit():
            return len(id) >= 4 - is_all and (is_all or not _YEAR.fullmatch(id))
        return id not in self.commonplace and (is_all or len(id) > 4 or not id.isalpha())
