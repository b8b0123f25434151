"""Signs that a hand-in is not the work of the student whom it is counted for."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from ..intake.handins import HandIn
from ..statuses import Flag, flag, some
from .identity import Identity, id_key, is_slip, names_agree, names_resemble
from .roster import Person
from .students import Register, Student

_HIDDEN = "(hidden)"


class Doubts:
    def __init__(self, register: Register) -> None:
        self.register, self.roster = register, register.roster
        typed = {id_key(one.id) for hand_in in register.teams for one in hand_in.typists if one.id}
        listed = sum(bool(self.roster.with_id(id)) for id in typed)
        shapes = {_shape(id) for person in self.roster.people for id in person.ids}
        # A roster of addresses says nothing about student numbers.
        self.can_check_ids = 2 * listed >= len(typed) > 0 or any(_shape(id) in shapes for id in typed)

    def about(self, student: Student, hand_in: HandIn, personal: bool) -> Iterator[Flag]:
        match, team = self.register.matches[hand_in], self.register.teams[hand_in]
        if match.doubt:
            yield match.doubt
        elif rivals := [person.identities[0].label for person in match.rivals]:
            yield flag(
                "student unsure", f"The file could {'also ' if match.people else ''}be from {some(rivals)}."
            )
        elif match.is_guess:
            yield flag(
                "student unsure", "Nothing is typed in the worksheet, and the file's name is a weak clue."
            )
        elif self.roster.people and not student.person:
            yield flag("not on roster", "Nobody on the roster matches.")
        mismatches = [self._mismatch(team, hand_in, one, personal) for one in hand_in.typists]
        if mismatch := max(filter(None, mismatches), key=lambda found: found.holds, default=None):
            yield mismatch
        for one in hand_in.typists:
            if others := self._others_who_typed(one.id, team):
                yield flag("id used twice", _shown(one.id, hand_in), some(others))
                break
        if personal and (earlier := hand_in.earlier_id):
            owners = [p.name or "someone else" for p in self.roster.with_id(earlier) if not _is_in(p, team)]
            owners = owners or self._others_who_typed(earlier, team)
            whose = f", which is that of {some(owners)}," if owners else ""
            ids = [one.id for one in hand_in.typists]
            is_harmless = not owners and any(is_slip(id_key(earlier), id_key(id)) for id in ids)
            found = flag("id changed", _shown(earlier, hand_in), whose, _shown(hand_in.typed.id, hand_in))
            yield found._replace(holds=not is_harmless)

    def _others_who_typed(self, id: str, team: Sequence[Student]) -> list[str]:
        users = self.register.typed_by.get(self.register.whose(id), {}) if id else {}
        count = len(users) - sum(member in users for member in team)
        names = [other.label for other in islice((user for user in users if user not in team), 4)]
        return names + [""] * (count - len(names))  # counted, but too many to name

    def _mismatch(
        self, team: Sequence[Student], hand_in: HandIn, typed: Identity, personal: bool
    ) -> Flag | None:
        sender, id = team[0], _shown(typed.id, hand_in)
        owners = self.roster.with_id(typed.id) if typed.id else []
        namesakes = self.roster.with_name(typed.name)
        is_own_id = any(_is_in(owner, team) for owner in owners)
        is_own_name = hand_in.is_blind or any(names_resemble(member.name, typed.name) for member in team)
        ids = " or ".join(sender.person.ids) if sender.person else ""
        if sender.person and owners and not is_own_id:
            theirs = f"; the roster has {ids}" if ids else ""
            return flag(
                "id mismatch", f"The typed id {id!r} belongs to {owners[0].name or 'someone else'}{theirs}."
            )
        names_another = namesakes and not any(names_agree(member.name, typed.name) for member in team)
        is_unvouched = not is_own_id and personal and len(hand_in.typists) < 2
        if names_another or (not is_own_name and (is_unvouched or self.register.matches[hand_in].yields)):
            return flag("id mismatch", f"The name typed in the worksheet is {_shown(typed.name, hand_in)!r}.")
        if typed.id and ids and not owners and self.can_check_ids:
            found = flag("id mismatch", f"The typed id {id!r} is not theirs; the roster has {ids}.")
            is_slipped = (
                any(is_slip(id_key(typed.id), own) for own in sender.person.id_keys)
                if sender.person
                else False
            )
            is_theirs = is_own_name and typed.name and (is_slipped or self.register.matches[hand_in].by_id)
            return found._replace(holds=personal or not is_theirs)
        # With no list of ids, the course system's file names are all there is to go by.
        if hand_in.stamp and typed.id and not is_own_id and hand_in.stamp.system != "moodle":
            other = self.register.known_as(Identity(hand_in.stamp.system, id_key(typed.id), ""))
            if other and other not in team:
                return flag("id mismatch", f"The typed id {id!r} is the account of {other.label}.")
        return None


def _is_in(person: Person, team: Sequence[Student]) -> bool:
    return any(member.person is person for member in team)


def _shown(text: str, hand_in: HandIn) -> str:
    return _HIDDEN if hand_in.is_blind else text


def _shape(id: str) -> str:
    """
    >>> _shape("s0123"), _shape("AB12"), _shape("20261234")
    ('s9', 'ab9', '99999999')
    """
    key = id_key(id)
    return "9" * len(key) if key.isdigit() else re.sub("[0-9]+", "9", key)
