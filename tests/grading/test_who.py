"""The roster decides who handed in: its columns, files' names, groups and pairs."""

import zipfile

import pytest

from lifetable_lab.grading.people.roster import read_roster
from tests.grading.helpers import ESSAYS, FULL, MOST, OVERRIDES, labels, table, work
from tests.grading.systems import PUPILS, Blackboard, Canvas, Moodle, Sakai

ROSTER = "name,id,group\nStudent One,1001,A\nStudent Two,1002,A\nStudent Three,1003,B\n"
ONE, TWO, THREE = "Student One (1001)", "Student Two (1002)", "Student Three (1003)"


def uploaded(desk):
    """The last column, in the roster's order."""
    return [list(row.values())[-1] for row in table(desk.out / "upload.csv")]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            "Course ID,Section Number,Student Name,Student ID,Advisor Name\n"
            "BIO1,1,Student Üno,701,Tutor A\nBIO1,2,Student Twé,702,Tutor B\n",
            "utf-8",
        ),
        ("Number,Name,Student ID\n1,Student Üno,701\n2,Student Twé,702\n", "utf-8"),
        ("Student No.,First Name,Surname\n701,Student,Üno\n702,Student,Twé\n", "utf-8"),
        ("name,id\rStudent Üno,701\rStudent Twé,702\r", "mac_roman"),
        ("```csv\nname,id\nStudent Üno,701\nStudent Twé,702\n```\n", "utf-8"),
        ("| name | id |\n|---|---|\n| Student Üno | 701 |\n| Student Twé | 702 |\n", "utf-8"),
    ],
)
def test_the_columns_are_the_students_own(text, encoding):
    people = read_roster("roster.csv", text.encode(encoding)).people
    assert [(one.name, one.ids) for one in people] == [("Student Üno", ["701"]), ("Student Twé", ["702"])]


def test_the_columns_taken_are_said_and_others_can_be_named(desk):
    desk.receive("a.ipynb", work("", "k9"))
    roster = desk.roster("Name,ID,Kennung\nStudent One,1,k8\nStudent Two,2,k9\n")
    assert "not on roster" in [labels(row)[0] for row in desk.grade(roster)]
    assert "id: 'ID'; name: 'Name'" in desk.said
    assert desk.by_student(roster, "--column", "id=Kennung")["Student Two (k9)"]["status"] == "ok"
    assert "id: 'Kennung'" in desk.said


def test_a_guessed_encoding_is_said(desk):
    desk.receive("a.ipynb", work())
    desk.grade(desk.roster("name,id\nСтудент,s1\n", "cp1251"))
    assert "If names look wrong, save it as CSV UTF-8" in desk.said


@pytest.mark.parametrize(
    "form", ["lab_{}_2_squirrel.ipynb", "lab_2_{}_a.ipynb", "{}/lab.ipynb", "2026_10_05_lab_{}.ipynb"]
)
@pytest.mark.parametrize("is_typed", [True, False])
def test_a_name_that_looks_like_canvass_is_read_by_the_roster(desk, form, is_typed):
    desk.receive(form.format(1001), work("", "1001" * is_typed))
    desk.receive(form.format(1002), work("", "1002" * is_typed, {"harvest_best": ""}))
    rows = desk.by_student(desk.roster(ROSTER))
    assert {name: labels(row) for name, row in rows.items()} == {ONE: ["ok"], TWO: ["ok"], THREE: ["missing"]}
    assert uploaded(desk) == [str(FULL), str(FULL - 1), ""]


def test_namesakes_are_not_guessed_between(desk):
    desk.receive("Student One.ipynb", work("Student One", ""))
    rows = desk.grade(desk.roster("name,id\nStudent One,1001\nStudent One,1002\n"))
    assert sorted(map(labels, rows)) == [["missing"], ["missing"], ["student unsure"]]
    assert uploaded(desk) == ["", ""]


MOODLE = """\
Identifier,Full name,Status,Group,Grade,Maximum Grade,Grade can be changed,Last modified (grade)
Participant 1,Student One,Submitted,Group A,,32,Yes,-
Participant 2,Student Two,Submitted,Group A,,32,Yes,-
Participant 3,Student Three,No submission,Group B,,32,Yes,-
"""


def test_a_moodle_groups_number_is_not_a_participants(desk):
    desk.receive("Group A_3_assignsubmission_file/lab.ipynb", work())
    desk.grade(desk.roster(MOODLE))
    desk.enter(ESSAYS, "Student One (1)", "Mark", 3)
    rows = desk.grade(desk.roster(MOODLE))
    assert [row["Grade"] for row in table(desk.out / "upload.csv")] == [str(MOST), str(MOST)]
    assert len({row["feedback"] for row in rows if row["score"]}) == 2
    with zipfile.ZipFile(desk.out / "feedback.zip") as pages:
        assert [name.split("_")[1] for name in pages.namelist()] == ["1", "2"]


def test_a_canvas_groups_file_goes_to_each_member(desk):
    desk.receive("teama_11_70_lab.ipynb", work("Student Two", "1002"))
    (desk.root / "groups.csv").write_text(ROSTER.replace(",A", ",Team A"))
    roster = desk.roster(
        "Student,ID,SIS User ID,SIS Login ID,Section\n"
        '"One, Student",11,1001,a,A\n"Two, Student",12,1002,b,A\n"Three, Student",13,1003,c,A\n'
    )
    desk.grade(roster, "--groups", desk.root / "groups.csv")
    assert uploaded(desk) == [str(FULL), str(FULL)]


@pytest.mark.parametrize(
    ("names", "ids"),
    [
        ("Student One & Student Two", "1001, 1002"),
        ("Student One and Student Two", "1001"),
        ("Student One, Student Two", "1001 1002"),
        ("", "1002+1001"),
    ],
)
def test_a_pair_who_type_both_their_names_share_one_mark(desk, names, ids):
    desk.receive("lab.ipynb", work(names, ids))
    desk.grade(desk.roster(ROSTER))
    desk.enter(ESSAYS, ONE, "Mark", 2)
    rows = desk.by_student(desk.roster(ROSTER))
    assert uploaded(desk) == [str(FULL + 2), str(FULL + 2), ""]
    assert (rows[ONE]["partners"], rows[TWO]["partners"]) == (TWO, ONE)


def test_one_members_total_can_differ(desk):
    desk.receive("lab.ipynb", work("Student One", "1001"))
    options = desk.roster(ROSTER), "--groups", desk.root / "roster.csv"
    desk.grade(*options)
    desk.enter(OVERRIDES, TWO, "Total", 5)
    desk.grade(*options)
    assert uploaded(desk) == [str(FULL), "5", ""]


def test_a_group_column_alone_gives_no_marks_but_is_pointed_out(desk):
    desk.receive("lab.ipynb", work("Student One", "1001"))
    desk.grade(desk.roster(ROSTER))
    assert uploaded(desk) == [str(FULL), "", ""]
    assert "give the roster as --groups too" in desk.said


@pytest.mark.parametrize(
    ("name", "id", "label"),
    [("Nobody Here", "1002", "id mismatch"), ("Student One Junior", "7777", "not on roster")],
)
def test_the_name_that_the_page_gives_a_download_settles_no_doubt(desk, name, id, label):
    desk.receive(f"02_bat_and_squirrel-{name.replace(' ', '-')}-{id} (1).ipynb", work(name, id))
    assert [labels(row) for row in desk.grade(desk.roster(ROSTER)) if labels(row) != ["missing"]] == [[label]]


@pytest.mark.parametrize("kind", [Canvas, Moodle, Blackboard, Sakai])
@pytest.mark.parametrize("typed_id", [PUPILS[0].id, "7777", ""])
def test_the_work_of_a_namesake_who_left_is_held_back(desk, kind, typed_id):
    enrolled, system = PUPILS[0], kind(PUPILS)
    dropped = enrolled._replace(login="gone", number=555)
    path, options = system.download(desk.root, {dropped: ("w.ipynb", work(dropped.name, typed_id))})
    rows = desk.grade(*options, path=path)
    assert system.uploaded(desk.out) == {}
    (held,) = (row for row in rows if row["file"])
    assert (labels(held)[0], held["in_doubt"]) == ("not on roster", "yes")
    assert "an id that the roster lacks" in held["status"]


@pytest.mark.parametrize("kind", [Canvas, Moodle, Sakai])
def test_the_id_wins_over_another_students_name(desk, kind):
    one, two, three, _ = PUPILS
    system, misnamed = kind(PUPILS), two._replace(last=one.last)
    files = {misnamed: ("w.ipynb", work("", "")), three: ("w.ipynb", work(three.name, three.id))}
    path, options = system.download(desk.root, files)
    (held,) = (row for row in desk.grade(*options, path=path) if row["in_doubt"])
    assert (labels(held), two.last in held["student"]) == (["id mismatch"], True)
    assert list(system.uploaded(desk.out)) == [three]


@pytest.mark.parametrize(
    ("file", "name", "id", "is_held"),
    [
        ("Student One Junior_9_assignsubmission_file/w.ipynb", "Student One", "", True),
        ("Student One Junior.ipynb", "Student One", "", True),
        ("Student One Smith.ipynb", "", "", True),
        ("Student One.ipynb", "Student One", "7777", True),
        ("onestudent_555_81_w.ipynb", "Student One", "7777", True),
        ("Student One.ipynb", "Student One", "1011", False),
        ("Student One revised.ipynb", "Student One", "1001", False),
        ("Student One lab 2.ipynb", "", "", False),
    ],
)
def test_a_name_alone_is_not_enough_against_a_sign_of_someone_else(desk, file, name, id, is_held):
    desk.receive(file, work(name, id))
    desk.grade(desk.roster(ROSTER))
    assert uploaded(desk) == ["" if is_held else str(FULL), "", ""]


def test_pairs_are_listed_and_are_held_back_if_the_work_is_individual(desk):
    desk.receive("a.ipynb", work("Student One & Student Two", "1001, 1002"))
    desk.receive("b.ipynb", work("Student Three", "1003"))
    desk.grade(desk.roster(ROSTER))
    assert TWO in desk.report().partition('id="shared"')[2]
    assert [labels(row) for row in desk.again("--individual")] == [
        ["not individual"],
        ["ok"],
        ["not individual"],
    ]
    assert uploaded(desk) == ["", "", str(FULL)]
    desk.again("--no-individual")
    assert uploaded(desk) == [str(FULL)] * 3


@pytest.mark.parametrize("inside", ["Submission attachment(s)", "Archivo(s) adjunto(s)"])
def test_a_sakai_groups_file_goes_to_each_member(desk, inside):
    desk.receive(f"Lab/Team 1 (4f-9a)/{inside}/w.ipynb", work("", ""))
    desk.receive("Lab/Team 1 (4f-9a)/comments.txt", b"")
    roster = desk.roster(ROSTER.replace(",A", ",Team 1"))
    rows = desk.grade(roster, "--groups", desk.root / "roster.csv")
    assert ([labels(row) for row in rows], uploaded(desk)) == (
        [["ok"], ["missing"], ["ok"]],
        [str(FULL), str(FULL), ""],
    )


@pytest.mark.parametrize(
    ("lines", "is_read"),
    [
        (
            "ID visible,ID,Apellidos,Nombre,nota,Fecha de envío,Envío tardío\n"
            "sone,sone,One,Student,,,A tiempo",
            True,
        ),
        ("Grupo,ID,Usuarios,nota\nEquipo 1,4f-9a,sone;stwo,", False),
    ],
)
def test_sakais_roster_in_another_language_is_read_or_refused_in_words(desk, lines, is_read):
    desk.receive("Lab/One, Student(sone)/Submission attachment(s)/w.ipynb", work(id="sone"))
    desk.receive("Lab/grades.csv", f'Lab,Puntos\n""\n{lines}\n'.encode())
    desk.grade("--out-of", 32)
    assert ("grades.csv cannot be used" in desk.said, (desk.out / "upload.csv").exists()) == (
        not is_read,
        is_read,
    )
    assert not is_read or f"Student,{FULL},,A tiempo" in (desk.out / "upload.csv").read_text("utf-8")
