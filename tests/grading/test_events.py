"""The log, the workbook and the marking page's own script, against one plain model of what marks mean."""

import json
import random
import shutil
import subprocess
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.forms.reading import soup
from tests.grading.helpers import ESSAY, ESSAYS, OVERRIDES, SQUIRREL, labels, work

STUDENTS = {"first": "Student One (s1)", "second": "Student Two (s2)"}  # by what they wrote
RUBRIC, DISPUTED = "rubric", "disputed"


class Event(NamedTuple):
    """``value`` is points, ticks, a rubric's points, or None. ``saw`` are the events that its maker knew."""

    subject: str
    value: object
    saw: frozenset


class Model:
    """An event stands until one is made by someone who knew of it."""

    def __init__(self):
        self.events, self.logged, self.known = [], set(), {}

    def enter(self, known, subject, value):
        self.events.append(Event(subject, value, frozenset(known)))
        known.add(len(self.events) - 1)

    def standing(self, known, subject):
        own = [number for number in known if self.events[number].subject == subject]
        values = (self.events[n].value for n in own if not any(n in self.events[m].saw for m in own))
        return [value for value in values if value is not None]

    def mark(self, known, subject):
        worths = set()
        for value in self.standing(known, subject):
            for lines in self.standing(known, RUBRIC) or [[1, 1, 1]]:
                is_ticks = isinstance(value, list)
                worth = sum(p for p, tick in zip(lines, value, strict=True) if tick) if is_ticks else value
                worths.add(float(Decimal(worth).quantize(Decimal("0.01"), ROUND_HALF_UP)))
        return DISPUTED if len(worths) > 1 else next(iter(worths), None)


@pytest.fixture(scope="module")
def node():
    command = [shutil.which("node"), "--import", "tsx", Path(__file__).with_name("markers.ts")]
    root = Path(__file__).parents[2]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=root
    ) as process:
        yield process


class Class:
    def __init__(self, desk, node):
        self.desk, self.node = desk, node
        desk.receive("a.ipynb", work(changes={ESSAY: "first"}))
        desk.receive("b.ipynb", work("Student Two", "s2", {ESSAY: "second"}))
        desk.grade()

    def page(self, marker, **request):
        """How each answer then stands on that marker's page. A saved file goes over their last."""
        if request.pop("open", False):
            html = (self.desk.out / "marking.html").read_text("utf-8")
            request["open"] = json.loads(soup(html).select_one("#data").string)
        request |= {"marker": marker, "browser": f"{self.desk.out} {marker}"}
        print(json.dumps(request), file=self.node.stdin, flush=True)
        reply = json.loads(self.node.stdout.readline())
        if "file" in reply:
            (self.desk.out / f"marked-by-{marker}.json").write_text(reply["file"])
        self.states = reply["states"]
        return {text: DISPUTED if s["isDisputed"] else s.get("points") for text, s in self.states.items()}

    def grade(self, *options):
        self.rows = dict(zip(STUDENTS, self.desk.again(*options), strict=True))
        cells = {text: row[f"{SQUIRREL}:{ESSAY}"] for text, row in self.rows.items()}
        return {
            text: DISPUTED if "markers disagree" in labels(self.rows[text]) else float(cell) if cell else None
            for text, cell in cells.items()
        }

    def type(self, text, value, column="Mark"):
        self.desk.enter(ESSAYS, STUDENTS[text], column, value)

    def comments(self, text):
        self.grade()
        return [word for word in ("Alpha", "Beta", "Gamma") if word in self.desk.page(self.rows[text])]


@pytest.fixture
def class_(desk, node):
    return Class(desk, node)


@pytest.mark.parametrize("seed", range(6))
def test_any_sequence_of_events_comes_to_what_the_model_says(class_, seed):
    dice, model, workbooks, saved = random.Random(seed), Model(), [], set()
    desk = class_.desk

    def expected(known):
        return {text: model.mark(known, text) for text in STUDENTS}

    def grade():
        workbooks.append(desk.workbook.read_bytes())
        model.logged |= saved
        assert class_.grade() == expected(model.logged)

    for _ in range(40):
        marker, text = dice.choice("AB"), dice.choice(list(STUDENTS))
        step = dice.choice(
            ["type", "type", "restore", "regrade", "open", "mark", "mark", "mark", "save", "save", "rubric"]
        )
        if step == "type":
            value, held = dice.choice([None, None, 1, 2]), model.mark(model.logged, text)
            class_.type(text, value)
            if value != (None if held == DISPUTED else held):
                model.enter(model.logged, text, value)
        elif step == "restore" and workbooks:
            desk.workbook.write_bytes(dice.choice(workbooks))
        if step in ("type", "restore", "regrade"):
            grade()
            continue
        if step == "open" or marker not in model.known:
            model.known[marker] = model.known.get(marker, set()) | model.logged
            request = {"open": True}
        elif step == "mark":
            value = dice.choice([None, 1, 2, [True, False, False], [False, True, True]])
            change = {"ticks": value} if isinstance(value, list) else {"ticks": [], "points": value}
            model.enter(model.known[marker], text, value)
            request = {"mark": [text, change]}
        elif step == "rubric":
            request = {"reweigh": dice.choice([[0.625, 1.375, 1], [2, 0.5, 0.5]])}
            model.enter(model.known[marker], RUBRIC, request["reweigh"])
        else:
            saved |= model.known[marker]
            request = {"save": True}
        assert class_.page(marker, **request) == expected(model.known[marker])
    grade()
    assert class_.page("A newcomer", open=True) == expected(model.logged)


@pytest.mark.parametrize(("sheet", "column"), [(ESSAYS, "Mark"), (OVERRIDES, "Total")])
def test_a_mark_that_is_typed_again_counts(class_, sheet, column):
    scores = []
    for value in (0, None, 0, 2, None, 2):
        class_.desk.enter(sheet, STUDENTS["first"], column, value)
        class_.grade()
        scores.append((class_.rows["first"]["score"], class_.rows["first"]["pending"]))
    assert scores[:2] + scores[3:5] == [scores[2], ("29", "3"), scores[5], ("29", "3")]
    assert scores[5] == ("31" if column == "Mark" else "2", "0")


def test_an_old_workbook_takes_nothing_away_and_is_named(class_):
    class_.type("first", 2)
    old = class_.desk.workbook.read_bytes()
    class_.grade()
    class_.type("first", 1)
    class_.grade()
    class_.desk.workbook.write_bytes(old)
    assert class_.grade()["first"] == 1
    assert "was an older copy" in class_.desk.said


def test_a_second_save_holds_all_of_a_markers_work(class_):
    desk = class_.desk
    class_.page("A", open=True, reweigh=[2, 0.5, 0.5])
    for text in STUDENTS:
        class_.page("A", open=True, mark=[text, {"ticks": [True, False, False]}], save=True)
        week = class_.grade()
    file, desk.out = desk.out / "marked-by-A.json", desk.root / "term"
    assert class_.grade(desk.inbox, file) == week == {"first": 2, "second": 2}


@pytest.fixture
def dispute(class_):
    for marker, points, comment in (("A", 1, "Alpha"), ("B", 2, "Beta")):
        class_.page(
            marker, open=True, mark=["first", {"ticks": [], "points": points, "comment": comment}], save=True
        )
    assert class_.grade()["first"] == DISPUTED
    return class_


@pytest.mark.parametrize("place", ["page", "workbook"])
@pytest.mark.parametrize(("points", "comments"), [(1, ["Alpha"]), (2, ["Beta"]), (3, [])])
def test_the_student_gets_only_the_comment_that_is_upheld(dispute, place, points, comments):
    if place == "page":
        dispute.page("C", open=True, mark=["first", {"ticks": [], "points": points}], save=True)
    else:
        dispute.type("first", points)
    assert (dispute.comments("first"), dispute.grade()["first"]) == (comments, points)


@pytest.mark.parametrize("place", ["page", "workbook"])
def test_a_comment_settles_no_dispute(dispute, place):
    if place == "page":
        assert (
            dispute.page("C", open=True, mark=["first", {"comment": "Gamma"}], save=True)["first"] == DISPUTED
        )
    else:
        dispute.type("first", "Gamma", "Comment")
    assert dispute.grade()["first"] == DISPUTED


def test_undoing_brings_a_dispute_back(dispute):
    assert dispute.page("A", open=True, mark=["first", {"ticks": [], "points": 3}])["first"] == 3
    assert dispute.page("A", undo=True, save=True)["first"] == dispute.grade()["first"] == DISPUTED
