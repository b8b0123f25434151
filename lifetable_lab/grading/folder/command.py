"""What one command asks, and what the class's folder holds once it has been given that."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path

from ..files import names, versioned
from ..intake import sources
from ..intake.handins import HandIn
from ..intake.stamps import stamps_in
from ..marks import log, markers
from ..marks.edits import is_marks_workbook
from ..people.columns import GRADE
from ..releases import record
from ..releases.syllabus import Syllabus
from ..scores.dates import deadline
from ..statuses import some
from .contents import GROUPS, MARKS, RELEASE, ROSTER, WORK, Contents, Given, copy_in, kept
from .terms import USUAL, apply, commonest

_TABLES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


@dataclass(frozen=True)
class Options:
    """``columns`` gives headings by role. The penalties are percentages. None is an option not given."""

    releases: Sequence[Path] = ()
    roster: Path | None = None
    groups: Path | None = None
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    out_of: float | None = None
    due: Sequence[str] = ()
    penalty: float | None = None
    daily: float | None = None
    individual: bool | None = None
    add: Sequence[Path] = ()
    leave_out: Sequence[str] = ()


@dataclass
class Command:
    """One that ``starts_again`` names all the work and options. Any other adds to those of ``before``."""

    paths: Sequence[Path]
    out: Path
    options: Options
    copies: list[Path]

    def __post_init__(self) -> None:
        self.starts_again = bool(self.paths and not self.options.add)
        self.before = Contents.load(self.out) if (self.out / names.CLASS).exists() else Contents()
        if not (self.before.files or self.paths or self.options.add):
            raise ValueError(
                f"{self.out} holds no hand-ins. Name them once, with your options, as in "
                f"`grade PATH --out {self.out}`, and it will keep them. Any marks in it still count."
            )
        self.contents = deepcopy(self.before)
        if self.starts_again:
            self.contents = Contents(self.before.in_use(MARKS), uploaded=self.contents.uploaded)
        self.added_rosters: list[Given] = []
        self._releases: list[str] = []  # the ids of those that this command names
        self._take_files()
        for role in (role for role in self.options.columns if role != GRADE):
            self.contents.columns.pop(role, None)  # so that the latest comes last
            self.contents.columns[role] = list(self.options.columns[role])

    def fresh(self, role: str) -> list[Given]:
        return [file for file in self.contents.in_use(role) if file.run == self.run]

    def open(self, zips: ExitStack) -> dict[Given, list[sources.Source]]:
        given = self.out / names.GIVEN
        opened = {file: sources.opened(file, given / file.copy, zips) for file in self.contents.files}
        self._leave_out(source.shown for inside in opened.values() for source in inside)
        for file in opened:
            if file.copy and not (given / file.copy).exists() and not self.contents.is_left_out(file.shown):
                raise ValueError(f"{self.out} has lost its copy of {file.shown}. Give the file again.")
        return opened

    def syllabus(self, opened: Mapping[Given, Sequence[sources.Source]], warnings: list[str]) -> Syllabus:
        files = self.contents.in_use(RELEASE)
        records = {file: record.Record.parse(file.shown, opened[file][0].read()) for file in files}
        self._releases = [records[file].id for file in self.fresh(RELEASE)]
        latest, terms = record.latest(list(records.values())), self.contents.terms
        for one in latest:
            if self._releases.count(one.id) > 1:
                used = [file.shown for file in files if records[file].worksheets == one.worksheets][-1]
                warnings.append(f"Release {one.name} has several records. The points are those of {used}.")
            for worksheet in one.worksheets.keys() & terms.keys() if one.id not in terms else ():
                terms[one.id] = terms.pop(worksheet)  # the week began without its record
        return Syllabus(latest, set(terms))

    def set_terms(self, syllabus: Syllabus, brought_in: Sequence[HandIn]) -> None:
        """Options are for the releases that are named, or else the work that is brought in, or else all."""
        options, terms = self.options, self.contents.terms
        named = list(dict.fromkeys(self._releases))
        new = [syllabus.tasks[hand_in.task].week for hand_in in brought_in if hand_in.task]
        weeks = named or ([] if self.starts_again else commonest(new))
        for text in options.due:
            deadline(text)
        if options.due and len(options.due) not in (len(named) or 1, len(self._releases)):
            raise ValueError(
                f"Give one --due for each --release, in the same order: "
                f"{len(named) or 1}, not {len(options.due)}."
            )
        if options.due and not weeks and len(terms.keys() - {USUAL}) > 1 and syllabus.records:
            raise ValueError("The class has several weeks. Say which this --due is for, with --release.")
        given = {name: getattr(options, name) for name in ("penalty", "daily", "individual", "out_of")}
        given["groups"] = next((file.copy for file in self.fresh(GROUPS)), None)
        given["column"] = options.columns.get(GRADE, [None])[-1]
        given = {name: value for name, value in given.items() if value is not None}
        strays = sum(bool(hand_in.stored and not hand_in.task) for hand_in in brought_in)
        if (given or options.due) and strays > len(new) and not (named or self.starts_again):
            raise ValueError(
                "Most of that work is for no release that the class has, so your options would fall on "
                "another week. Give its record with --release. Nothing is changed."
            )
        apply(terms, given, options.due, self._releases if len(options.due) > len(named) > 0 else weeks)
        for task in syllabus.tasks.values() if "column" in given else ():
            for role in {task.worksheet, task.record.name if task.record else ""} - options.columns.keys():
                if task.week in weeks or not weeks:
                    self.contents.columns.pop(role, None)

    def _leave_out(self, shown: Iterable[str]) -> None:
        """A file, zip or folder is named as in files.csv, or by the end of that."""
        known = (
            {path.rsplit("/", up)[0] for path in shown for up in range(4)} if self.options.leave_out else ()
        )
        for name in self.options.leave_out:
            name = name.replace("\\", "/").rstrip("/")
            found = [name] if name in known else sorted(path for path in known if path.endswith(f"/{name}"))
            if len(found) != 1:
                raise ValueError(
                    f"--leave-out {name} names {f'several files: {some(found)}' if found else 'no file'}. "
                    f"Give one as it is written in {names.FILES}."
                )
            self.contents.left_out = list(dict.fromkeys([*self.contents.left_out, *found]))

    def _take_files(self) -> None:
        options, out = self.options, self.out
        paths = [*self.paths, *options.add]
        classes = [path for path in paths if self._is_class(path)]
        marks = [path for folder in classes for path in self._take_class(folder)]
        self.run = self.contents.last_run + 1
        roles = [(path, RELEASE) for path in options.releases]
        # A marker may save their file straight into the folder.
        saved = [path for path in sorted(out.glob("*.json")) if _is_marks(path) and path.name != names.LOG]
        found = [(path, _role_of(path)) for path in paths]
        roles += [(path, role) for path, role in found if role == MARKS or (options.add and role != WORK)]
        roles += [(path, MARKS) for path in saved if path.resolve() not in {p.resolve() for p, _ in roles}]
        roles += [(path, role) for path, role in ((options.roster, ROSTER), (options.groups, GROUPS)) if path]
        files = [self._option(path, role) for path, role in roles]
        self.added_rosters = [file for file in files if file.role == ROSTER and not options.roster]
        own = (*names.results_in(out), names.KEPT, names.GIVEN, names.LOCK)
        skip = [out, *(out / name for name in own), *out.glob(".grading-*"), *(path for path, _ in roles)]
        work = [*(path for path in paths if path not in classes), *marks]
        files += [kept(*found, out, self.copies, run=self.run) for found in sources.files_in(work, skip)]
        self.contents.add(files)

    def _is_class(self, path: Path) -> bool:
        return (path / names.CLASS).is_file() and path.resolve() != self.out.resolve()

    def _take_class(self, folder: Path) -> list[Path]:
        """Returns the files that may hold its marks."""
        other, home = Contents.load(folder), folder.resolve()
        home = home.parent.parent if home.parent.name == names.KEPT else home
        for file in other.files:
            if file.copy:
                if not (copy := home / names.GIVEN / file.copy).is_file():
                    raise ValueError(f"{folder} has lost its copy of {file.shown}, which was {copy}.")
                copy_in(copy, self.out, self.copies)
        is_own = home == self.out.resolve()
        self.contents.take_in(other, is_earlier=is_own)
        marks = [path for path in folder.glob("*.json") if path.name not in (names.CLASS, names.MANIFEST)]
        return [] if is_own else sorted([*marks, *folder.glob(names.WORKBOOK)])

    def _option(self, path: Path, role: str) -> Given:
        file = sources.File(path.as_posix(), (path.name,))
        origin = str(path.resolve()) if role != MARKS else ""
        given = kept(file, path, self.out, self.copies, role=role, run=self.run, origin=origin)
        if given.problem:
            raise ValueError(f"{path} cannot be read, or is over {sources.MAX_FILE // sources.MB} MB.")
        return given


def _is_marks(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(1000)
    return any(versioned.is_of_kind(start, kind) for kind in (markers.KIND, log.KIND))


def _role_of(path: Path) -> str:
    """Of a file that is added by its own name."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= sources.MAX_FILE:
            content, suffix = path.read_bytes(), path.suffix.lower()
            if versioned.is_of_kind(content, record.KIND):
                return RELEASE
            if _is_marks(path) and not stamps_in(path.parts[-3:]):
                return MARKS
            is_receipt = suffix == ".txt" and stamps_in((path.name,))
            is_table = suffix in _TABLES and not is_receipt and b"{" not in content[:8]
            if is_table and not (suffix == ".xlsx" and is_marks_workbook(content)):
                return ROSTER
    return WORK
