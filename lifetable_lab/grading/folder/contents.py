"""class.json: every file that a class has been given, and its options. The files are copied to given/."""

import re
import shutil
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from ..files import names, versioned
from ..intake import sources
from ..intake.sources import File
from ..statuses import Refused
from .swap import digest_of
from .terms import Terms

KIND = "lifetable-lab class folder"
FORMAT = 1
WORK, MARKS, RELEASE, ROSTER, GROUPS = ROLES = ("work", "marks", "release", "roster", "groups")

_COPY = re.compile(r"([0-9a-f]{16}(\.[A-Za-z0-9]{1,8})?)?")


@dataclass(frozen=True)
class Given(File):
    """``run`` numbers the command that last gave it. ``origin`` is where an option's file was."""

    role: str = WORK
    copy: str = ""
    run: int = 0
    origin: str = ""


@dataclass
class Contents:
    """``files`` are in the order given. ``columns`` has the roster's headings, by role or by worksheet.

    ``uploaded`` has, for each lab, the column that was found for it and every grade that it was given.
    """

    files: list[Given] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    columns: dict[str, list[str]] = field(default_factory=dict)
    terms: dict[str, Terms] = field(default_factory=dict)
    uploaded: dict[str, dict[str, Any]] = field(default_factory=dict)

    @classmethod
    def load(cls, folder: Path) -> "Contents":
        content = versioned.load(path := folder / names.CLASS, KIND, FORMAT)
        try:
            return cls(
                [_given(entry) for entry in content["files"]],
                _texts(content["left_out"]),
                {role: _texts(headings) for role, headings in content["columns"].items()},
                {week: Terms.of(terms) for week, terms in content["terms"].items()},
                {
                    lab: {"column": str(past["column"]), "grades": _texts(past["grades"])}
                    for lab, past in content["uploaded"].items()
                },
            )
        except (KeyError, TypeError, AttributeError) as error:
            raise ValueError(
                f"{path} is damaged ({error}). Move it away and name all the work again: your marks are kept."
            ) from error

    def to_bytes(self) -> bytes:
        return versioned.dump(
            KIND,
            FORMAT,
            files=[{name: value for name, value in asdict(file).items() if value} for file in self.files],
            left_out=self.left_out,
            columns=self.columns,
            terms={week: terms.given for week, terms in self.terms.items()},
            uploaded=self.uploaded,
        )

    @property
    def last_run(self) -> int:
        return max((file.run for file in self.files), default=0)

    def in_use(self, role: str) -> list[Given]:
        return [file for file in self.files if file.role == role and not self.is_left_out(file.shown)]

    def is_left_out(self, shown: str) -> bool:
        return any(is_within(shown, name) for name in self.left_out)

    def add(self, files: list[Given]) -> None:
        """One that is given again moves to the end. Other work of the same name gets a number."""
        held = {_content_of(file): file for file in self.files}
        taken = {file.shown for file in self.files if file.role == WORK and file.copy}
        for file in files:
            if same := held.pop(_content_of(file), None):
                file = replace(same, run=file.run, origin=file.origin)
                self.left_out = [
                    name
                    for name in self.left_out
                    if not is_within(file.shown, name) or (file.folder and name == file.shown)
                ]
            elif file.role == WORK and file.copy:
                shown, number = file.shown, 1
                while shown in taken:
                    shown = f"{file.shown} ({(number := number + 1)})"
                taken.add(shown)
                file = replace(file, shown=shown)
                held.pop(_content_of(replace(file, copy="")), None)  # it could not be read before
            held[_content_of(file)] = file
        self.files = list(held.values())

    def take_in(self, other: "Contents", is_earlier: bool) -> None:
        """Another class, or this one as it was. Where both give an option, the later stands."""
        shift = (
            min((f.run for f in self.files), default=1) - other.last_run - 1 if is_earlier else self.last_run
        )
        self.add([replace(file, run=file.run + shift) for file in other.files])
        self.files.sort(key=lambda file: file.run)
        self.left_out = list(dict.fromkeys([*self.left_out, *other.left_out]))
        self.columns = other.columns | self.columns
        self.uploaded = other.uploaded | self.uploaded
        for week, terms in other.terms.items():
            own = self.terms.get(week, Terms())
            self.terms[week] = terms._replace(**own.given) if is_earlier else own._replace(**terms.given)


def is_within(shown: str, name: str) -> bool:
    return f"{shown}/".startswith(f"{name}/")


def copy_in(path: Path, out: Path, made: list[Path]) -> str:
    """Returns the copy's name, which follows from its content. A new copy is added to ``made``."""
    name = digest_of(path)
    name += path.suffix.lower() if _COPY.fullmatch(name + path.suffix) else ""
    if not (copy := out / names.GIVEN / name).exists():
        copy.parent.mkdir(exist_ok=True)
        made += [part := copy.with_name(".part"), copy]
        shutil.copyfile(path, part)
        part.rename(copy)
    return name


def kept(file: File, path: Path, out: Path, made: list[Path], **more: Any) -> Given:
    """A file that is passed over, or cannot be read, is remembered without a copy."""
    given = Given(**vars(file), **more)
    if file.passed_over:
        return given
    try:
        sources.check(path)
    except Refused as refusal:
        return replace(given, problem=(refusal.flag.label, refusal.flag.advice))
    return replace(given, copy=copy_in(path, out, made))


def _content_of(file: Given) -> tuple:
    return file.role, file.copy, *((file.parts, file.folder) if file.role == WORK else ())


def _texts(values: Any) -> list[str]:
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise TypeError("a list of texts is wanted")
    return values


def _given(entry: Any) -> Given:
    file = Given(**entry | {name: tuple(_texts(entry.get(name, []))) for name in ("parts", "problem")})
    _texts([file.shown, file.folder, file.passed_over, file.copy, file.origin])
    is_known = file.role in ROLES and file.problem[:1] in ((), ("too large",), ("cannot open",))
    if not (is_known and file.parts and _COPY.fullmatch(file.copy) and isinstance(file.run, int)):
        raise TypeError(f"the entry for {file.shown} has the wrong form")
    return file
