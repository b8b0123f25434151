"""Which tasks are due, and which of a student's files counts for each."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ..folder.terms import Week
from ..intake.handins import HandIn
from ..people.doubts import Doubts
from ..people.students import Register, Student
from ..releases.syllabus import Syllabus, Task, has_answers
from ..statuses import Flag, flag, some
from .gradebook import Row
from .lateness import judge

# A column of the term's gradebook: one task, or several of which each student does one.
Lab = tuple[Task, ...]

_NOT_WORK = ("not a notebook", "not graded")  # passed over if the student has handed in all that is due
_MAY_BE_WORK = ("damaged", "answers stripped", "too large", "newer format")


def labs_due(
    students: Sequence[Student], syllabus: Syllabus, columns: Mapping[str, str] | None = None
) -> list[Lab]:
    """The releases' worksheets. Without a record, those handed in at least half as often as the commonest.

    Two releases of one worksheet are both due if most who did either did both, or if they have been given
    different ``columns``. If not, they are sections'.
    """
    pages = {name: (task.worksheet, task.release) for name, task in syllabus.tasks.items()}
    done = [{pages[hand_in.task] for hand_in in student.hand_ins if hand_in.task} for student in students]
    labs: list[Lab] = []
    for task in syllabus.tasks.values():
        if task.is_superseded:
            continue
        for place, lab in enumerate(labs):
            others = {(other.worksheet, other.release) for other in lab}
            counts = Counter(((task.worksheet, task.release) in own) + bool(others & own) for own in done)
            are_apart = len({(columns or {}).get(one.name) or None for one in (task, *lab)} - {None}) > 1
            are_both_due = task.record and (are_apart or counts[2] > counts[1])
            if lab[0].worksheet == task.worksheet and not are_both_due:
                labs[place] += (task,)
                break
        else:
            labs.append((task,))
    if syllabus.records:
        earlier = [task for task in syllabus.tasks.values() if task.is_superseded]
        return [
            (*lab, *(t for t in earlier if pages[t.name] in (pages[u.name] for u in lab))) for lab in labs
        ]
    sizes = {lab: sum(pages[lab[0].name] in own for own in done) for lab in labs}
    return sorted((lab for lab in labs if 2 * sizes[lab] >= max(sizes.values())), key=lambda lab: lab[0].name)


class Counting:
    """Without a ``register``, nothing is checked about who handed in. ``weeks`` is by task."""

    def __init__(
        self,
        syllabus: Syllabus,
        due: Sequence[Lab],
        register: Register | None = None,
        weeks: Mapping[str, Week] | None = None,
    ) -> None:
        self.syllabus, self.due, self.register, self.weeks = syllabus, due, register, weeks or {}
        self.doubts = Doubts(register) if register else None
        self._labs = {task.name: lab for lab in due for task in lab}
        self._popularity = Counter(hand_in.task for hand_in in (register.teams if register else ()))

    def rows_of(self, student: Student) -> list[Row]:
        """Not yet scored. No two of them have the same task, unless that is unknown."""
        readable, unreadable = defaultdict(list), []
        for hand_in in student.hand_ins:
            if hand_in.stored and not hand_in.problem:
                readable[self._labs.get(hand_in.task, (self.syllabus.tasks[hand_in.task],))].append(hand_in)
            else:
                unreadable.append(hand_in)
        rows = [
            self._counted(student, lab, readable[lab])
            for lab in sorted(readable, key=lambda lab: lab[0].name)
        ]
        lacking = [lab for lab in self.due if lab not in readable]
        is_complete = bool(readable) and not lacking
        for hand_in in sorted(unreadable, key=lambda hand_in: _problem(hand_in).label in _NOT_WORK):
            if is_complete and _problem(hand_in).label in _NOT_WORK:
                continue
            meant = next((lab for lab in lacking if self._seems_to_be(hand_in, lab)), None)
            lacking = [lab for lab in lacking if lab is not meant]
            if not meant and _problem(hand_in).label in _MAY_BE_WORK:
                for row in rows:
                    if row.answers and self._seems_to_be(hand_in, self._labs.get(row.task, ())):
                        row.flags.append(
                            flag("several hand-ins", f"{hand_in.shown} could not be read, and may be later.")
                        )
            rows.append(self._row(student, meant[0] if meant else None, hand_in, [_problem(hand_in)]))
        if student.person or self.syllabus.records:
            what = "No readable file holds this worksheet." if student.hand_ins else "Nothing was handed in."
            if student.person or readable:
                rows += [self._row(student, lab[0], None, [flag("missing", what)]) for lab in lacking]
            rows = rows or [self._row(student, None, None, [flag("missing", what)])]
        return rows

    def _counted(self, student: Student, lab: Lab, hand_ins: Sequence[HandIn]) -> Row:
        teams: Mapping[HandIn, list[Student]] = self.register.teams if self.register else {}
        *others, latest = sorted(hand_ins, key=_recency)
        week = self.weeks.get(latest.task, Week())
        if others:  # the same answers sent again are as late as they first were, by the course system's clock
            same = [
                h
                for h in (latest, *reversed(others))
                if _work(h) == _work(latest) and teams.get(h) == teams.get(latest) and h.task == latest.task
            ]
            same = [h for h in same if h.stamp] or same
            first = min(same, key=lambda hand_in: judge(hand_in, student.person, week).days)
            others, latest = [h for h in (*others, latest) if h is not first], first
        task, flags = self.syllabus.tasks[latest.task], _several(latest, others, teams)
        if self.doubts:
            flags += self.doubts.about(student, latest, task.personal)
        if week.terms.individual and max(len(teams[latest]), len(latest.typists)) > 1:
            whose = teams[latest] if len(teams[latest]) > 1 else latest.typists
            names = "several people" if latest.is_blind else some([one.label for one in whose], 3, " and ")
            flags.append(flag("not individual", names))
        if not task.record and self._popularity[task.name] < max(self._popularity[t.name] for t in lab):
            flags.append(flag("other questions"))
        return self._row(student, task, latest, flags)

    def _row(self, student: Student, task: Task | None, hand_in: HandIn | None, flags: list[Flag]) -> Row:
        row = Row(student, "", hand_in, flags)
        if hand_in and self.register:
            partners = [member for member in self.register.teams[hand_in] if member is not student]
            row.partners = [partner.label for partner in partners]
            row.shared_as = list(hand_in.aliases)
            for partner in partners:
                last = max((h for h in partner.hand_ins if h.task == hand_in.task), key=_recency)
                if last is hand_in or (hand_in.stored and _work(last) == _work(hand_in)):
                    row.shared_as += partner.identities
        if task:
            row.set_to(task)
        return row

    def _seems_to_be(self, hand_in: HandIn, lab: Lab) -> bool:
        if not lab:
            return False
        if hand_in.stored:
            return hand_in.stored.worksheet == lab[0].worksheet
        return len(self.due) == 1 or lab[0].worksheet in hand_in.file.rpartition("/")[2]


def _problem(hand_in: HandIn) -> Flag:
    assert hand_in.problem
    return hand_in.problem


def _recency(hand_in: HandIn) -> tuple[bool, int, int, str]:
    upload = hand_in.stamp.upload if hand_in.stamp else ""
    is_work = bool(hand_in.stored and has_answers(hand_in.stored))
    return is_work, hand_in.last_edit, int(upload[:18] or 0), hand_in.file


def _several(latest: HandIn, others: Sequence[HandIn], teams: Mapping[HandIn, list[Student]]) -> list[Flag]:
    """A student's own second try is no doubt. Files from two accounts, or for two teams, are."""
    if not others:
        return []
    same = all(h.stored and latest.stored and _work(h) == _work(latest) for h in others)
    members = {frozenset(teams.get(hand_in, ())) for hand_in in (latest, *others)}
    is_teamwork = any(len(team) > 1 for team in members)
    if same and is_teamwork and len(members) == 1:  # each partner handed in the one file
        return []
    accounts = {(h.stamp.folder, h.stamp.system, h.stamp.id) for h in (latest, *others) if h.stamp}
    senders = {teams[hand_in][0] for hand_in in (latest, *others) if hand_in in teams}
    is_mixed = (
        len(accounts) > len({account[:2] for account in accounts}) or len(members) > 1 or len(senders) > 1
    )
    names = some([hand_in.shown for hand_in in others])
    found = flag("several hand-ins", f"Passed over, with {'the same' if same else 'other'} answers: {names}.")
    return [found._replace(holds=is_mixed and not same)]


def _work(hand_in: HandIn) -> dict[str, str]:
    texts = hand_in.stored.texts if hand_in.stored else {}
    return {name: text for name, text in texts.items() if text and not name.startswith("student.")}
