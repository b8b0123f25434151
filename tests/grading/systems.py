"""Stand-ins for the course systems: what each gives an instructor, and how it reads an upload.

Every person here is made up. ``docs/course-systems.md`` says where the layouts come from.
"""

import csv
import io
from typing import NamedTuple

from tests.grading.helpers import write_zip


class Pupil(NamedTuple):
    first: str
    last: str
    id: str
    login: str
    number: int  # the system's own
    section: str = "A"

    @property
    def name(self):
        return f"{self.first} {self.last}"


class System:
    """``key`` is the column that the system's import goes by."""

    file, encoding, separator, quoting, title_lines = "roster.csv", "utf-8", ",", csv.QUOTE_MINIMAL, 0
    options = needless = ()

    def __init__(self, pupils, points=10):
        self.pupils, self.points = pupils, points

    def roster(self):
        text = io.StringIO()
        csv.writer(text, delimiter=self.separator, quoting=self.quoting).writerows(self.rows())
        return text.getvalue().encode(self.encoding)

    def beside(self, pupil):
        """The paperwork that comes with a hand-in."""
        return {}

    def download(self, folder, hand_ins):
        """``hand_ins`` has a file's name and content, by pupil. Returns the zip, and the options for it."""
        files = {self.path(pupil, name): content for pupil, (name, content) in hand_ins.items()}
        for pupil in hand_ins:
            files |= self.beside(pupil)
        (folder / self.file).write_bytes(self.roster())
        return write_zip(folder / "download.zip", files), ["--roster", folder / self.file, *self.options]

    def table(self, content):
        lines = io.StringIO(content.decode(self.encoding), newline="")
        return list(csv.reader(lines, delimiter=self.separator))[self.title_lines :]

    def uploaded(self, out):
        """Each pupil's grade, as the system would take it. All else that it holds is as it was exported."""
        (upload,) = out.glob("upload.*")
        assert upload.suffix == self.file[-4:]
        (heading, *rows), before = self.table(upload.read_bytes()), self.table(self.roster())
        key, grade = heading.index(self.key), heading.index(self.column)
        assert heading == [name for name in before[0] if name not in self.needless]
        exported = [[row[before[0].index(name)] for name in heading if name != self.column] for row in before]
        assert all(row[:grade] + row[grade + 1 :] in exported for row in rows)
        cells = {row[key]: row[grade] for row in rows}
        assert len(rows) == len(before) - 1 if isinstance(self, Plain) else all(cells.values())
        return {pupil: float(text) for pupil in self.pupils if (text := cells.get(self.key_of(pupil)))}


class Canvas(System):
    key, column = "ID", "Life tables (555)"
    needless = ("Current Score",)

    def key_of(self, pupil):
        return str(pupil.number)

    def rows(self):
        yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", self.column, "Current Score"]
        yield ["    Points Possible", "", "", "", "", f"{self.points:.2f}", "(read only)"]
        for p in self.pupils:
            yield [f"{p.last}, {p.first}", p.number, p.id, p.login, p.section, "", "81.5"]

    def path(self, pupil, name):
        squeezed = "".join(filter(str.isalnum, pupil.last + pupil.first)).lower()
        return f"{squeezed}_{pupil.number}_{70_000 + pupil.number}_{name}"


class Moodle(System):
    encoding, key, column = "utf-8-sig", "Identifier", "Grade"
    needless = ("Status", "Maximum Grade", "Grade can be changed", "Last modified (submission)")

    def key_of(self, pupil):
        return f"Participant {pupil.number}"

    def rows(self):
        yield [
            *("Identifier", "Full name", "Email address", "Status", "Grade", "Maximum Grade"),
            *("Grade can be changed", "Last modified (submission)", "Last modified (grade)"),
        ]
        for p in self.pupils:
            status = "Submitted for grading"
            yield [self.key_of(p), p.name, f"{p.login}@example.org", status, "", self.points, "Yes", "-", "-"]

    def path(self, pupil, name):
        return f"{pupil.name}_{pupil.number}_assignsubmission_file/{name}"


class BlindMoodle(Moodle):
    def rows(self):
        return ([row[0], *row[3:]] for row in super().rows())

    def path(self, pupil, name):
        return f"Participant_{pupil.number}_assignsubmission_file/{name}"


class Blackboard(System):
    file, encoding, separator, quoting, key = "gc_bio.xls", "utf-16", "\t", csv.QUOTE_ALL, "Username"
    needless = ("Availability", "Quiz 1 [Total Pts: 5 Score] |4700")

    @property
    def column(self):
        return f"Lab 2 [Total Pts: {self.points} Score] |4711"

    def key_of(self, pupil):
        return pupil.login

    def rows(self):
        quiz = "Quiz 1 [Total Pts: 5 Score] |4700"
        yield ["Last Name", "First Name", "Username", "Student ID", "Availability", quiz, self.column]
        for p in self.pupils:
            yield [p.last, p.first, p.login, p.id, "Yes", "4.00", ""]

    def path(self, pupil, name):
        return f"Lab 2_{pupil.login}_attempt_2026-10-05-13-05-00_{name}"

    def beside(self, pupil):
        return {self.path(pupil, "")[:-1] + ".txt": f"Name: {pupil.name} ({pupil.login})\n"}


class Brightspace(System):
    encoding, key = "utf-8-sig", "OrgDefinedId"

    @property
    def column(self):
        return f"Life tables Points Grade <Numeric MaxPoints:{self.points}>"

    def key_of(self, pupil):
        return f"#{pupil.id}"

    def rows(self):
        yield ["OrgDefinedId", "Username", "Last Name", "First Name", self.column, "End-of-Line Indicator"]
        for p in self.pupils:
            yield [self.key_of(p), f"#{p.login}", p.last, p.first, "", "#"]

    def path(self, pupil, name):
        return f"{pupil.number}-8841 - {pupil.name} - Oct 5, 2026 105 PM - {name}"

    def beside(self, pupil):
        return {"index.html": "<html><body>Submissions</body></html>"}


class Sakai(System):
    """Its roster comes in the download, and does not give the assignment's points."""

    file, quoting, title_lines, key, column = "grades.csv", csv.QUOTE_ALL, 2, "ID", "grade"

    def key_of(self, pupil):
        return pupil.login

    def rows(self):
        yield from (["Lab 2", "SCORE_GRADE_TYPE"], [""])
        yield ["Display ID", "ID", "Last Name", "First Name", "grade", "Submission date", "Late submission"]
        for p in self.pupils:
            yield [p.login, p.login, p.last, p.first, "", "", "On time"]

    def folder(self, pupil):
        return f"Lab 2/{pupil.last}, {pupil.first}({pupil.login})"

    def path(self, pupil, name):
        return f"{self.folder(pupil)}/Submission attachment(s)/{name}"

    def beside(self, pupil):
        own = ("timestamp.txt", "comments.txt", f"{pupil.last}_submissionText.html")
        return {f"{self.folder(pupil)}/{name}": "" for name in own} | {"Lab 2/grades.csv": self.roster()}

    def download(self, folder, hand_ins):
        return super().download(folder, hand_ins)[0], ["--out-of", self.points]


class Plain(System):
    encoding, separator, key = "cp1252", ";", "Student No."

    @property
    def column(self):
        return f"Mark (out of {self.points})"

    def key_of(self, pupil):
        return pupil.id

    def rows(self):
        yield ["Student No.", "Surname", "First Name", "Tutorial", self.column]
        for p in self.pupils:
            yield [p.id, p.last, p.first, p.section, ""]

    def path(self, pupil, name):
        return f"lab 2/{pupil.id}_{name}"


class Teams(Plain):
    """No grade import was found, so the roster is the instructor's own."""

    def path(self, pupil, name):
        return f"Submitted files/{pupil.name}/Lab 2/Version 1/{name}"


SYSTEMS = [Canvas, Moodle, BlindMoodle, Blackboard, Brightspace, Sakai, Teams, Plain]

PUPILS = [
    Pupil("Student", "One", "20260011", "sone", 1001),
    Pupil("Student", "Twö", "20260012", "s_two", 1002),
    Pupil("Student B.", "O'Three", "20260013", "sthree", 1003, "B"),
    Pupil("Student", "Four-Five", "20260014", "sfour", 1004, "B"),
]
