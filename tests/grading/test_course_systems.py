"""Canvas's and Moodle's downloads and imports, and the roster. Every person here is made up."""

import csv
import zipfile

import nbformat
import pytest
from openpyxl import Workbook

from lifetable_lab.grading.intake.stamps import stamps_in
from lifetable_lab.grading.people.roster import read_roster
from tests.grading.helpers import FULL, LESSON, MOST, labels, table, work, write_zip

CANVAS = f"""\
Student,ID,SIS User ID,SIS Login ID,Section,{LESSON.title} (555),Current Score
    Points Possible,,,,,32,(read only)
"One, Student",1001,s1,one,A,,
"Two, Student",1002,s2,two,A,,
"Three, Student",1003,s3,three,B,,
"Student, Test",1999,,abc,A,,
"""
MOODLE = """\
\ufeffIdentifier,Full name,ID number,Email address,Status,Grade,Maximum Grade,Grade can be changed,\
Last modified (submission),Last modified (grade),Feedback comments
Participant 51,Student One,s1,one@example.org,Submitted for grading,,100.00,Yes,Monday,-,
Participant 52,Student Two,s2,two@example.org,No submission,,100.00,Yes,-,-,
"""
MOODLE_IN_GERMAN = """\
ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,Bewertung kann geändert werden,\
Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung)
Teilnehmer/in51,Student One,s1@example.org,Zur Bewertung abgegeben,,"100,00",Ja,Montag,-
Teilnehmer/in52,Student Two,s2@example.org,Keine Abgabe,,"100,00",Ja,-,-
"""


@pytest.mark.parametrize(
    ("path", "sender"),
    [
        ("onestudent_1001_77_02_bat_and_squirrel.ipynb", ("canvas", "1001", "onestudent", False)),
        ("onestudent_LATE_1001_77_lab-1.ipynb", ("canvas", "1001", "onestudent", True)),
        ("LATE_anon_Ab3xZ_77_lab.ipynb", ("anonymous", "Ab3xZ", "anon", True)),
        ("Student One_51_assignsubmission_file/lab.ipynb", ("moodle", "51", "Student One", False)),
        ("Student One_51_assignsubmission_file_/lab.ipynb", ("moodle", "51", "Student One", False)),
        ("Student One_51_assignsubmission_file_lab.ipynb", ("moodle", "51", "Student One", False)),
        ("Student One_51_assignsubmission_file/two_1002_7_a.ipynb", ("moodle", "51", "Student One", False)),
        ("one_1001_77_Two_52_assignsubmission_file_a.ipynb", ("canvas", "1001", "one", False)),
        ("02_bat_and_squirrel.ipynb", None),
        ("mine_02_bat_and_squirrel.ipynb", None),
    ],
)
def test_who_a_file_name_says_it_is_from(path, sender):
    found = next(iter(stamps_in(tuple(path.split("/")))), None)
    assert (found and (*found.identity, found.late)) == sender


def test_the_student_is_the_sender_then_the_typed_name_then_the_file(desk):
    desk.receive("onestudent_1001_71_lab.ipynb", work("Someone Else", "s9"))
    desk.receive("typed.ipynb", work("Student Two", "s2"))
    desk.receive("first/lab.ipynb", work("", ""))
    desk.receive("second/lab.ipynb", work("", ""))
    assert list(desk.by_student()) == ["first/lab", "onestudent (1001)", "second/lab", "Student Two (s2)"]


def test_a_class_that_names_its_files_like_canvas_is_not_one_student(desk):
    for n in range(3):
        desk.receive(f"week_3_{7000 + n}_lab.ipynb", work(f"Student {n}", f"s{n}"))
    assert list(desk.by_student()) == [f"Student {n} (s{n})" for n in range(3)]


def test_a_canvas_download_becomes_a_canvas_import(desk):
    files = {
        "onestudent_1001_71_lab.ipynb": work(),
        "twostudent_LATE_1002_72_lab.ipynb": work("Student Two", "s2", {"harvest_best": ""}),
    }
    rows = desk.by_student(desk.roster(CANVAS), path=write_zip(desk.root / "submissions.zip", files))
    assert [(name, row["late"], labels(row)) for name, row in rows.items()] == [
        ("One, Student (1001)", "", ["ok"]),
        ("Three, Student (1003)", "", ["missing"]),
        ("Two, Student (1002)", "late", ["ok"]),
    ]
    assert rows["Three, Student (1003)"]["score"] == ""
    assert "Three, Student" in desk.report().partition('id="missing"')[2]
    assert (desk.out / "canvas.csv").read_text(encoding="utf-8").splitlines() == [
        f"Student,ID,SIS User ID,SIS Login ID,Section,{LESSON.title} (555)",
        f"Points Possible,,,,,{MOST}",
        f'"One, Student",1001,s1,one,A,{FULL}',
        f'"Two, Student",1002,s2,two,A,{FULL - 1}',
    ]
    # Canvas takes the first two numbers between underscores for the user and the attachment.
    with zipfile.ZipFile(desk.out / "feedback.zip") as pages:
        numbers = [[part for part in name.split("_") if part.isdigit()] for name in pages.namelist()]
        # It goes back under the name of the student's own notebook.
        notebook = nbformat.reads(pages.read(pages.namelist()[0]).decode(), as_version=nbformat.NO_CONVERT)
    assert numbers == [["1001", "71"], ["1002", "72"]]
    nbformat.validate(notebook)
    assert {cell.cell_type for cell in notebook.cells} == {"markdown"}
    assert f"Score: {FULL} of {MOST}" in notebook.cells[0].source


@pytest.mark.parametrize(("roster", "grade"), [(MOODLE, "Grade"), (MOODLE_IN_GERMAN, "Bewertung")])
def test_a_moodle_download_fills_in_the_grading_worksheet(desk, roster, grade):
    download = write_zip(desk.root / "all.zip", {"Student One_51_assignsubmission_file/lab.ipynb": work()})
    rows = desk.grade(desk.roster(roster), path=download)
    assert [labels(row) for row in rows] == [["ok"], ["missing"]]
    (filled,) = table(desk.out / "moodle.csv")
    assert float(filled[grade]) == pytest.approx(100 * FULL / MOST, abs=0.006)
    heading, first = roster.lstrip("\ufeff").splitlines()[:2]
    written = (desk.out / "moodle.csv").read_text(encoding="utf-8").splitlines()
    exported = dict(zip(*csv.reader([heading, first]), strict=True))
    assert len(written) == 2
    assert filled == {name: exported[name] for name in filled} | {grade: filled[grade]}
    assert list(filled)[-2:] == [
        grade,
        "Last modified (grade)" if grade == "Grade" else heading.split(",")[-1],
    ]
    assert table(desk.out / "upload.csv")[0].keys() - filled.keys() <= {"\ufeffIdentifier"}
    with zipfile.ZipFile(desk.out / "feedback.zip") as pages:
        assert [name.split("_")[1:4] for name in pages.namelist()] == [["51", "assignsubmission", "file"]]


def test_moodle_without_its_worksheet_gets_the_columns_that_it_requires(desk):
    desk.receive("Student One_51_assignsubmission_file_/lab.ipynb", work())
    desk.grade()
    assert table(desk.out / "moodle.csv") == [
        {
            "Identifier": "Participant 51",
            "Full name": "Student One",
            "Grade": str(FULL),
            "Last modified (grade)": "-",
        }
    ]
    assert "grading worksheet" in desk.said


def test_a_file_sent_by_email_finds_its_place_on_the_roster(desk):
    desk.receive("from email.ipynb", work("student three", " S3"))
    desk.receive("stranger.ipynb", work("Student Nine", "s9"))
    rows = desk.by_student(desk.roster(CANVAS))
    assert labels(rows["Three, Student (1003)"]) == ["ok"]
    assert labels(rows["Student Nine (s9)"]) == ["not on roster"]


def test_a_roster_of_ids_alone(desk):
    desk.receive("onestudent_1001_71_lab.ipynb", work())
    assert [labels(row) for row in desk.grade(desk.roster("id\ns1\ns2\n"))] == [["ok"], ["missing"]]


PLAIN = "name,id\nStudent Ünö,007\nStudent Two,s2\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN, "utf-8-sig"),
        (PLAIN, "cp1252"),
        (PLAIN.replace(",", "\t"), "utf-16"),
        ("sep=;\n" + PLAIN.replace(",", ";").replace("\n", "\r\n"), "utf-8"),
        (PLAIN.replace("\n", "\r"), "utf-8"),
        ("Class list, spring\n\n" + PLAIN + ",\n", "utf-8"),
        ("Student list\n" + PLAIN.replace(",", ";"), "utf-8"),
        ("Student ID, First Name, Last Name\n007, Student, Ünö\ns2, Student, Two\n", "utf-8"),
        ("StudentName,student_id\nStudent Ünö,007\nStudent Two,s2\n", "utf-8"),
    ],
)
def test_a_roster_as_spreadsheets_save_it(text, encoding):
    people = read_roster("roster.csv", text.encode(encoding)).people
    assert [(person.name, person.ids) for person in people] == [
        ("Student Ünö", ["007"]),
        ("Student Two", ["s2"]),
    ]


def test_a_canvas_gradebook_that_was_edited_is_still_recognised(desk):
    desk.receive("onestudent_1001_71_lab.ipynb", work())
    (row,) = desk.grade(desk.roster("section;id;LastName;FirstName;sis user id\nA;1001,0;One;Student;s1\n"))
    assert (row["student"], row["status"]) == ("One, Student (1001)", "ok")
    assert "1 listed, 1 with ids, read as Canvas's gradebook" in desk.said


def test_an_excel_roster_that_has_dropped_an_ids_zeros(desk):
    book = Workbook()
    book.active.append(["Name", "ID"])
    book.active.append(["Student One", 7])
    book.save(desk.root / "roster.xlsx")
    desk.receive("a.ipynb", work(id="007"))
    assert [row["status"] for row in desk.grade("--roster", desk.root / "roster.xlsx")] == ["ok"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "lists nobody"),
        ("name,id\n", "lists nobody"),
        ("a,b\n1,2\n", "no column of names or ids"),
        ("name,id\nStudent One,1.23457E+11\n", "shortened"),
        ("\0\1\2", "Save the table as CSV"),
        (MOODLE[1:] + "Total,,,,,,,,,,\n", "rearranged"),
    ],
)
def test_a_roster_that_cannot_be_used_says_why(desk, text, cause):
    desk.receive("a.ipynb", work())
    assert cause in desk.refused(desk.roster(text, "cp1251"))
