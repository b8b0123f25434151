"""An instructor's hands: the command line, the files handed in, and a spreadsheet."""

import csv
import json
import zipfile
from pathlib import Path

from click.testing import CliRunner
from openpyxl import load_workbook

from benchmarks.simulated_class import filled_in
from lifetable_lab import lessons
from lifetable_lab.cli import main
from lifetable_lab.marking.model.questions import Written

SQUIRREL = "02_bat_and_squirrel"
# Figures that were worked out by hand are for the first edition, which never changes.
FIRST_EDITION = Path(__file__).parents[1] / "formats" / "edition_1"
NOTEBOOK = FIRST_EDITION / f"{SQUIRREL}.ipynb"
BUILD = lessons.builder(SQUIRREL, 1)
LESSON = lessons.standard(BUILD)
ESSAY, ESSAYS, OVERRIDES = "harvest_advice", "02 harvest_advice", "Overrides 02_bat_and_squirre"
MOST = sum(q.points for q in LESSON.questions)
FULL = sum(q.points for q in LESSON.questions if not isinstance(q, Written))


def command(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def refusal(*arguments):
    """The message of a command that must fail."""
    result = command(*arguments)
    assert result.exit_code != 0, result.output
    return result.output


def table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_json(path):
    return json.loads(path.read_bytes())


def work(name="Student One", id="s1", changes=None, *, texts=None, notebook=None, at=0):
    """A hand-in's bytes: the model answers unless ``texts`` are given, with these changes."""
    notebook = read_json(notebook or NOTEBOOK)
    texts = (LESSON.model_answers() if texts is None else texts) | (changes or {})
    return filled_in(notebook, texts, name, id, at)


def edited(content, change):
    """A notebook's bytes after ``change`` has had its way with the parsed JSON."""
    notebook = json.loads(content)
    change(notebook)
    return json.dumps(notebook).encode()


def write_zip(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def labels(row):
    return [part.partition(":")[0] for part in row["status"].split(" | ")]


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Desk:
    """A folder of hand-ins, and a folder of results."""

    def __init__(self, root):
        self.root, self.inbox, self.out = root, root / "inbox", root / "graded"
        self.inbox.mkdir()
        self.workbook = self.out / "marks.xlsx"

    def receive(self, name, content):
        path = self.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    def roster(self, text, encoding="utf-8"):
        (self.root / "roster.csv").write_bytes(text.encode(encoding))
        return f"--roster={self.root / 'roster.csv'}"

    def release(self, *arguments):
        """Returns the option that names the record, and the students' folder."""
        result = command("release", self.root / "week", *arguments)
        assert result.exit_code == 0, result.output
        return f"--release={self.root / 'week' / 'release.json'}", self.root / "week" / "students"

    def grade(self, *options, path=None):
        """The gradebook's rows. What was printed is left in ``said``."""
        return self.again(path or self.inbox, *options)

    def again(self, *options):
        """With no path, unless the options have one."""
        result = command("grade", "--out", self.out, *options)
        assert result.exit_code == 0, result.output
        self.said = result.output
        return table(self.out / "grades.csv")

    def by_student(self, *options, path=None):
        rows = self.grade(*options, path=path)
        found = {row["student"]: row for row in rows}
        assert len(found) == len(rows)
        return found

    def refused(self, *options):
        return refusal("grade", self.inbox, "--out", self.out, *options)

    def page(self, row):
        return (self.out / row["feedback"]).read_text(encoding="utf-8")

    def report(self):
        return (self.out / "report.html").read_text(encoding="utf-8")

    def cell(self, title, student, column, book=None):
        rows = list((book or load_workbook(self.workbook))[title].rows)
        heading = next(row for row in rows if row[0].value == "Student")
        (row,) = (row for row in rows if row[0].value == student)
        return row[[cell.value for cell in heading].index(column)]

    def enter(self, title, student, column, value):
        book = load_workbook(self.workbook)
        self.cell(title, student, column, book).value = value
        book.save(self.workbook)
