"""Which roster is the class list, and which groups and which of Moodle's or Sakai's lists are each week's."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from ..intake.handins import HandIn
from ..intake.sorting import Found
from ..intake.sources import Source
from ..people.columns import GRADE, ROLES
from ..people.identity import words
from ..people.roster import SYSTEMS, Groups, Roster, read_roster
from ..releases.syllabus import Syllabus
from .command import Command
from .contents import GROUPS, ROSTER
from .terms import USUAL, Week, commonest

_BY_ASSIGNMENT = ("moodle", "sakai")


class Lists:
    """``weeks`` is by the name of the task, and has the usual terms for a file that belongs to none."""

    def __init__(self, command: Command, found: Found, syllabus: Syllabus) -> None:
        self._contents, self._found, self._syllabus = command.contents, found, syllabus
        self._named = {role: held for role, held in command.contents.columns.items() if role in ROLES}
        self.warnings: list[str] = []
        rosters = self._rosters(command)
        self.roster = rosters[-1][1] if rosters else Roster()
        if not rosters and (self._contents.columns or GRADE in command.options.columns):
            raise ValueError("--column names a column of the roster, so it needs --roster.")
        self.warnings += self.roster.sheet.notes if self.roster.sheet else ()
        own: dict[str, Roster] = {}
        rosters = [pair for pair in rosters if pair[1].system == self.roster.system in _BY_ASSIGNMENT]
        for source, roster in rosters:
            own |= dict.fromkeys(self._weeks_of(source, roster), roster)
        for _, roster in rosters:
            self.roster.remember(roster)
        terms = self._contents.terms
        weeks = {name: task.week for name, task in syllabus.tasks.items()} | {"": USUAL}
        by_task = {name: terms.get(week, terms[USUAL]) for name, week in weeks.items()}
        groups = {
            copy: self._groups(copy) for copy in sorted({one.groups for one in by_task.values()} - {""})
        }
        self.weeks = {
            name: Week(one, groups.get(one.groups), own.get(weeks[name])) for name, one in by_task.items()
        }

    def _rosters(self, command: Command) -> list[tuple[Source, Roster]]:
        """The class list comes last. A list of groups will do for one."""
        sources = self._found.options
        files = self._contents.in_use(ROSTER)
        if not (files or self._found.rosters):
            files = self._contents.in_use(GROUPS)[-1:]
        rosters = []
        for file in files[:-1]:
            with suppress(ValueError):  # the columns that are named may be a later roster's
                rosters.append((sources[file], self._read(sources[file])))
        rosters += [(sources[file], self._read(sources[file])) for file in files[-1:]]
        if command.added_rosters and len(rosters) > 1:
            _check_is_newer(rosters[-2][1], *rosters[-1])
        downloaded = []
        for source in reversed(self._found.rosters):
            try:
                downloaded.append((source, self._read(source, "sakai")))
            except ValueError as error:
                self.warnings.append(f"{error} It was not used.")
                self._found.others[source] = "passed over: it could not be read as a roster"
        if rosters and rosters[-1][1].system != "sakai":
            self._found.others |= {s: "passed over: another roster was given" for s, _ in downloaded}
            return rosters
        return sorted([*downloaded, *rosters], key=lambda pair: self._found.runs[pair[0]])

    def _read(self, source: Source, system: str = "") -> Roster:
        has_groups = bool(self._contents.in_use(GROUPS))
        named = {role: held for role, held in self._named.items() if role != "group" or not has_groups}
        return read_roster(source.shown, source.read(), named, system)

    def _groups(self, copy: str) -> Groups | None:
        file = next((file for file in self._contents.in_use(GROUPS) if file.copy == copy), None)
        if not file:
            return None
        is_roster = copy in (roster.copy for roster in self._contents.in_use(ROSTER) or [file])
        named = {role: held for role, held in self._named.items() if role == "group" or is_roster}
        groups, warnings = self.roster.groups_in(
            read_roster(file.shown, self._found.options[file].read(), named)
        )
        self.warnings += warnings
        return groups

    def _weeks_of(self, source: Source, roster: Roster) -> Sequence[str]:
        """Going by the files that it fits, and then by those that it came with."""
        tasks, found = self._syllabus.tasks, self._found
        weeks = {hand_in: tasks[hand_in.task].week for hand_in in found.hand_ins if hand_in.task}
        fitting = commonest(week for hand_in, week in weeks.items() if _fits(hand_in, source, roster))
        beside = commonest(w for h, w in weeks.items() if found.runs[found.sources[h]] == found.runs[source])
        # A week whose files have other numbers for these people is another assignment.
        misfits = Counter(
            week
            for hand_in, week in weeks.items()
            for stamp in hand_in.stamps
            if stamp.system == roster.system == "moodle" and (roster.is_blind or roster.with_name(stamp.name))
        )
        came_with = [week for week in beside if misfits[week] < 2]
        possible = [task.week for task in tasks.values() if not misfits[task.week]]
        likely = (
            [week for week in fitting if week in beside] or fitting or (came_with if beside else possible)
        )
        return likely if len({task.release for task in tasks.values() if task.week in likely}) == 1 else []


def _fits(hand_in: HandIn, source: Source, roster: Roster) -> bool:
    stamp = next((stamp for stamp in hand_in.stamps if stamp.system == roster.system), None)
    if not stamp or roster.system == "moodle":
        return bool(stamp and roster.bears_out(stamp.identity))
    is_beside = len(source.parts) > 1 and hand_in.file.startswith(source.shown.removesuffix(source.parts[-1]))
    return is_beside or words(roster.title) == words(stamp.folder.rpartition("/")[2])


def _check_is_newer(earlier: Roster, source: Source, roster: Roster) -> None:
    if earlier.system != roster.system:
        cause = f"it is {SYSTEMS[roster.system]}, and the class has {SYSTEMS[earlier.system]}"
    elif not roster.is_blind and not any(map(earlier.find, roster.people)):
        cause = "it lists nobody who is on the class's roster"
    else:
        return
    raise ValueError(
        f"{source.shown} was not added, since {cause}. Give it with --roster if it is to replace the "
        "roster, or with --groups if it lists groups."
    )
