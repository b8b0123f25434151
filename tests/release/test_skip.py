"""``release --skip``: the page, the points, the feedback and the paper must agree."""

import pytest

from lifetable_lab import lessons
from lifetable_lab.forms.sheets import shown_by
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.questions import Written
from lifetable_lab.marking.model.selection import everything_in, select
from lifetable_lab.publishing import notebooks
from tests.forms.reading import words
from tests.grading.helpers import (
    ESSAY,
    FULL,
    LESSON,
    MOST,
    NOTEBOOK,
    SQUIRREL,
    labels,
    read_json,
    refusal,
    work,
)

SKIPPED = ("squirrel_survival", ESSAY)
LOST = sum(LESSON.items[id].points for id in SKIPPED)
LEFT = sum(bool(question.points) for question in LESSON.questions) - len(SKIPPED)


def answers_without(lesson, ids):
    return {f: text for f, text in lesson.model_answers().items() if f.partition(".")[0] not in ids}


def test_page_points_feedback_and_paper_agree(desk):
    option, students = desk.release(NOTEBOOK, "--skip", ",".join(SKIPPED), "--paper")
    path = students / f"{SQUIRREL}.ipynb"
    shown = [id for cell in notebooks.read(path).cells for id in shown_by(cell.source)]
    assert ESSAY not in shown
    points = read_json(desk.root / "week" / "release.json")["worksheets"][SQUIRREL]["points"]
    assert (len(points), sum(points.values())) == (LEFT, MOST - LOST)
    assert set(points) <= set(shown)

    desk.receive("a.ipynb", work(texts=answers_without(LESSON, SKIPPED), notebook=path))
    for options in ([option], []):
        (row,) = desk.grade(*options)
        assert (float(row["score"]), float(row["max_score"]), row["status"]) == (
            MOST - LOST,
            MOST - LOST,
            "ok",
        )
    papers = [path.read_text(encoding="utf-8") for path in (desk.root / "week" / "paper").iterdir()]
    for text in map(words, [desk.page(row), *papers]):
        assert f"Question {LEFT}" in text
        assert f"Question {LEFT + 1}" not in text
        assert LESSON.items[ESSAY].prompt[:30] not in text


def test_a_whole_worksheet_handed_in_for_a_short_lab_earns_no_more(desk):
    option, _ = desk.release(NOTEBOOK, "--skip", "harvest_best")
    desk.receive("a.ipynb", work())
    (row,) = desk.grade(option)
    assert (float(row["score"]), labels(row)) == (FULL - 1, ["other release"])


@pytest.mark.parametrize("worksheet", lessons.worksheet_ids())
def test_any_one_question_can_be_skipped_and_the_rest_earn_full_marks(worksheet):
    whole = lessons.personal(lessons.builder(worksheet), "week", "s1")
    for skipped in (question for question in whole.questions if question.points):
        shorter = select(whole, {id: most for id, most in everything_in(whole).items() if id != skipped.id})
        result = mark(shorter, answers_without(whole, [skipped.id]))
        rest = [q.points for q in whole.questions if q is not skipped and not isinstance(q, Written)]
        assert sum(marked.score for marked in result.questions.values()) == pytest.approx(sum(rest))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([2, "--skip", "nothing"], "is no question of this release"),
        ([2, "--skip", 99], "is no question of this release"),
        ([2, 3, "--skip", 1], "could be in several worksheets"),
        ([2, "--skip", "7:1"], "names no worksheet"),
        ([NOTEBOOK, "--skip", ",".join(q.id for q in LESSON.questions if q.points)], "skips every question"),
    ],
)
def test_a_skip_that_is_unclear_is_refused(desk, arguments, cause):
    assert cause in refusal("release", desk.root / "week", *arguments)
    assert not (desk.root / "week").exists()
