"""Who on the roster handed a file in. What its path says comes before what is typed in it."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ..intake.handins import HandIn
from ..intake.stamps import Stamp
from ..statuses import Flag, flag
from .identity import id_key, names_agree, names_resemble, words
from .mentions import Directory, Mention
from .roster import Groups, Person, Roster

_BY_LOGIN = ("blackboard", "sakai")  # these stamp a file with the student's own id, not a number of theirs
_SUFFIXES = ("junior", "jr", "jnr", "senior", "sr", "snr", "ii", "iii", "iv")
_A_CROWD = 3  # words in the paths of so many other people are the class's own


class Match(NamedTuple):
    """``people`` are the sender, or their group. ``rivals`` are others whom the evidence fits.

    A match that ``yields`` gives way to any other hand-in that is the same person's. One ``by_id`` rests
    on an id in the path. ``doubt`` is raised where such an id and a name disagree.
    """

    people: Sequence[Person] = ()
    rivals: Sequence[Person] = ()
    is_group: bool = False
    yields: bool = False
    is_guess: bool = False
    by_id: bool = False
    doubt: Flag | None = None


class Matcher:
    def __init__(self, hand_ins: Sequence[HandIn], roster: Roster, groups: Groups) -> None:
        self.roster, self.groups = roster, groups
        worksheets = {hand_in.stored.worksheet for hand_in in hand_ins if hand_in.stored}
        self.directory = Directory(roster, groups, {word for name in worksheets for word in words(name)})
        self._typed = {hand_in: self._typed_in(hand_in) for hand_in in hand_ins}
        self._settle_stamps(hand_ins)
        self.unlisted = _of_another_assignment(hand_ins, roster)
        self._stamped = {h: self._by_stamp(h, h.stamp) for h in hand_ins if h.stamp}
        self._in_path = {
            hand_in: [self.directory.mentions(part) for part in hand_in.places]
            for hand_in in hand_ins
            if roster.people and not self._stamped.get(hand_in, Match()).people
        }
        self._drop_what_the_class_shares()
        self._trust_the_class_habit()
        self._words = Counter(word for h in hand_ins for word in {*words(" ".join(h.places))})

    def typed(self, hand_in: HandIn) -> list[Person]:
        """Those whom the top of the worksheet names."""
        return self._typed[hand_in]

    def match(self, hand_in: HandIn) -> Match:
        stamp, typed = hand_in.stamp, self._typed[hand_in]
        if (found := self._stamped.get(hand_in, Match())).people or found.rivals or found.doubt:
            return found
        if stamp:  # the system names someone whom the roster knows in no such way
            return Match(self._resembling(hand_in, stamp)[:1], yields=True)
        in_path = self._in_path.get(hand_in, [])
        everything = [mention for part in in_path for mention in part if not mention.is_group]
        for part in in_path:
            if sure := [mention for mention in part if mention.sure and not mention.is_group]:
                found = _likeliest(sure, everything, typed)
                own = [m.text for m in everything if m.sure and {*found.people} & {*m.people}]
                if not all(self.roster.with_name(text) for text in own):
                    return found._replace(by_id=True)
                return found._replace(doubt=self._longer_name(hand_in, found.people, own))
        for mention in (mention for part in in_path for mention in part if mention.is_group):
            if mention.sure or {*typed} & {*mention.people}:
                return Match(mention.people, is_group=True)
        if typed:
            mentioned = [person for person in typed if any(person in m.people for m in everything)]
            sender = (mentioned or typed)[0]
            is_alike = any(names_resemble(sender.name, one.name) for one in hand_in.typists)
            return Match([sender], yields=not (mentioned or is_alike))
        if (
            len(guesses := {person for m in everything for person in m.people}) == 1
            and not hand_in.typed.label
        ):
            return Match(list(guesses), yields=True, is_guess=True)
        return Match(rivals=self.roster.with_name(hand_in.typed.name))

    def _typed_in(self, hand_in: HandIn) -> list[Person]:
        """A name on the roster outweighs an id, which one slip can turn into a classmate's."""
        people = []
        for one in hand_in.typists:
            by_id = self.roster.with_id(one.id) if one.id else []
            by_name = self.roster.with_name(one.name)
            both = [person for person in by_id if person in by_name]
            both = both or [person for person in by_id if not by_name and names_agree(person.name, one.name)]
            if len(found := both or by_name or by_id) == 1:
                people += found
        return list(dict.fromkeys(people))

    def _by_stamp(self, hand_in: HandIn, stamp: Stamp) -> Match:
        roster = self.roster
        account = roster.with_account(stamp.identity)
        if stamp.system == "canvas" and account:
            group = self.directory.group_called(stamp.name)
            return Match(group, is_group=True) if account in group else self._by_id(account, stamp)
        if stamp.system in _BY_LOGIN:
            # An underscore may be in Blackboard's title, or in the login.
            pieces = f"{stamp.title}_{stamp.id}".split("_")
            logins = ("_".join(pieces[start:]) for start in range(1, len(pieces)))
            if len(found := next(filter(None, map(roster.with_id, logins)), [])) == 1:
                return self._by_id(found[0], stamp)
        names = (stamp.name, stamp.id) if stamp.system == "blackboard" else (stamp.name,)
        for name in (*names, stamp.name.partition(" - ")[0]):
            if group := self.directory.group_called(name):
                return Match(group, is_group=True)
        # Moodle's numbers differ between assignments, and groups have them too: alone they prove nothing.
        if account and ((roster.is_blind and _is_label_of(stamp, account)) or _is_named(account, stamp.name)):
            return Match([account], by_id=True)
        named = [m for m in self.directory.mentions(stamp.name) if m.sure and not m.is_group]
        named = [m for m in named if any(names_resemble(p.name, stamp.name) for p in m.people)] or named
        has_ids = stamp.system == roster.system != "brightspace" and hand_in not in self.unlisted
        if has_ids and (named or stamp.system == "blackboard" or self._resembling(hand_in, stamp)):
            if account and named:
                return self._by_id(account, stamp)
            whose = (
                f"The course system sent it as {stamp.id!r}, an id that the roster lacks, whatever the name."
            )
            return Match(doubt=flag("not on roster", f"{whose} They may have left the course."))
        if not named:
            return Match()
        numbered = [Mention(stamp.id, (account,), sure=False)] if account else []
        match = _likeliest(named, numbered, self._typed[hand_in])
        sender = stamp.name.rpartition(" - ")[2]  # Moodle may put the group first
        if match.people and len(words(sender)) > len(words(match.people[0].name)) > 0:
            return match._replace(doubt=_another_name(sender, match.people[0]))
        return match

    def _resembling(self, hand_in: HandIn, stamp: Stamp) -> list[Person]:
        return [p for p in self._typed[hand_in] if hand_in.is_blind or names_resemble(p.name, stamp.name)]

    def _by_id(self, person: Person, stamp: Stamp) -> Match:
        """The id wins."""
        others = [] if names_resemble(person.name, stamp.name) else self.roster.with_name(stamp.name)
        if not others:
            return Match([person], by_id=True)
        cause = f"The file is named for {others[0].name}, but its id {stamp.id!r} is {person.name}'s."
        return Match([person], by_id=True, doubt=flag("id mismatch", cause))

    def _longer_name(self, hand_in: HandIn, people: Sequence[Person], names: Sequence[str]) -> Flag | None:
        """A word after the name may be more of it, unless classmates have it or the worksheet says whose."""
        for name, place in product(names, hand_in.places):
            word = f" {' '.join(words(place))} ".partition(f" {name} ")[2].partition(" ")[0]
            is_odd = word.isalpha() and self._words[word] < 2 and word not in self.directory.commonplace
            if word in _SUFFIXES or (is_odd and hand_in.stored and people[0] not in self._typed[hand_in]):
                return _another_name(f"{name} {word}".title(), people[0])
        return None

    def _settle_stamps(self, hand_ins: Sequence[HandIn]) -> None:
        """Keep the reading that is commonest in the class. Drop names that only look like Canvas's."""
        counts = Counter(stamp.system for hand_in in hand_ins for stamp in hand_in.stamps)
        by_name, by_folder = defaultdict(list), defaultdict(list)
        for hand_in in hand_ins:
            stamp = hand_in.stamp = max(hand_in.stamps, key=lambda s: counts[s.system], default=None)
            if stamp and stamp.system == "canvas":
                by_name[stamp.name].append((hand_in, stamp))
        borne_out = set()
        for name, files in by_name.items():
            typists = {hand_in.typed.anchor for hand_in, _ in files if hand_in.typed.label}
            is_real = bool(self.directory.group_called(name)) or any(self._bears_out(*one) for one in files)
            for hand_in, stamp in files:
                is_account = self.roster.with_account(stamp.identity) and len({s.id for _, s in files}) == 1
                is_shared = bool(name) and len(typists) >= (_A_CROWD if is_account else 2)
                if not is_real and (is_shared or id_key(hand_in.typed.id) == stamp.upload != ""):
                    hand_in.stamp = None
                    continue
                by_folder[stamp.folder].append((hand_in, stamp))
                if is_real or self.roster.with_account(stamp.identity):
                    borne_out.add(stamp.folder)
        for folder in by_folder.keys() - borne_out:
            for hand_in, stamp in by_folder[folder]:
                is_date = re.search(r"_[0-9]{1,2}\.\w+$", hand_in.file) and len(stamp.upload) <= 2
                if self.roster.people or is_date or id_key(hand_in.typed.id) == stamp.id:
                    hand_in.stamp = None
        for hand_in in hand_ins:
            if stamp := hand_in.stamp:
                is_hidden = stamp.system == "moodle" and (stamp.name == "Participant" or self.roster.is_blind)
                hand_in.is_blind = is_hidden or stamp.system == "anonymous"

    def _bears_out(self, hand_in: HandIn, stamp: Stamp) -> bool:
        names = [one.name for one in hand_in.typists] + [p.name for p in self.roster.with_name(stamp.name)]
        names += [
            person.name
            for person in (*self._typed[hand_in], self.roster.with_account(stamp.identity))
            if person
        ]
        return bool(stamp.name) and any(name and names_agree(stamp.name, name) for name in names)

    def _drop_what_the_class_shares(self) -> None:
        """A course's code may equal an id, and a folder may be named for a section that is also a group."""
        typists: dict[str, set[object]] = defaultdict(set)
        for hand_in, parts in self._in_path.items():
            for mention in (mention for part in parts for mention in part):
                if mention.is_group and not self.groups.share_work:
                    typists[mention.text] |= {frozenset(self._typed[hand_in])} - {frozenset()}
                elif not mention.is_group and not {*self._typed[hand_in]} & {*mention.people}:
                    typists[mention.text] |= {hand_in.typed.anchor} if hand_in.typed.label else set()
        for parts in self._in_path.values():
            for part in parts:
                part[:] = [m for m in part if len(typists[m.text]) < (2 if m.is_group else _A_CROWD)]

    def _trust_the_class_habit(self) -> None:
        """A short id, or one like a date, is no chance where others put their own such id in the path."""
        lengths = Counter(
            len(mention.text)
            for hand_in, parts in self._in_path.items()
            for mention in {mention for part in parts for mention in part}
            if mention.text.isdigit() and {*self._typed[hand_in]} & {*mention.people}
        )
        usual = {length for length, count in lengths.items() if length > 2 and count > 1}
        for part in (part for parts in self._in_path.values() for part in parts):
            part[:] = [
                m._replace(sure=True) if m.text.isdigit() and len(m.text) in usual else m for m in part
            ]


def _of_another_assignment(hand_ins: Sequence[HandIn], roster: Roster) -> set[HandIn]:
    """Moodle's files whose numbers the roster cannot have. One such file alone is no sign of that."""
    stamps = {h: h.stamp for h in hand_ins if h.stamp and h.stamp.system == roster.system == "moodle"}
    listed = {
        place
        for h, stamp in stamps.items()
        if roster.bears_out(stamp.identity)
        for place in (h.task, stamp.folder)
    }
    others = {h: stamp for h, stamp in stamps.items() if not {h.task or stamp.folder, stamp.folder} & listed}
    is_a_class = len({stamp.id for stamp in others.values()}) >= _A_CROWD
    return {*others} if is_a_class or len({h.task for h in stamps} - {""}) > 1 else set()


def _another_name(name: str, person: Person) -> Flag:
    return flag("student unsure", f"The file is named for {name}, who may not be {person.name}.")


def _is_named(person: Person, name: str) -> bool:
    return bool(words(name)) and names_agree(person.name, name)


def _is_label_of(stamp: Stamp, person: Person) -> bool:
    """Whether the stamp reads "Participant_51" for Participant 51, in whatever language."""
    return words(person.name)[0] in words(stamp.name) or words(stamp.name)[:1] == words(person.name)[:1]


def _likeliest(sure: Sequence[Mention], others: Sequence[Mention], typed: Sequence[Person]) -> Match:
    def support(person: Person) -> tuple[int, int, bool]:
        counts = [sum(person in mention.people for mention in mentions) for mentions in (sure, others)]
        return counts[0], counts[1], person in typed

    best = max(map(support, sure[0].people))
    tied = [person for person in sure[0].people if support(person) == best]
    if len(tied) > 1:
        return Match(rivals=tied)
    unexplained = [m for m in sure if not {*tied, *(typed if tied[0] in typed else ())} & {*m.people}]
    return Match(tied, [person for mention in unexplained for person in mention.people])
