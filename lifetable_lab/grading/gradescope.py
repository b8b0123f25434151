"""Grades one submission inside Gradescope's container, whose ``/autograder`` is the working folder."""

import json
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ..forms.elements import VERDICTS
from ..forms.specs import number_of
from ..marking.markup import off_screen, to_plain
from ..marking.model.lesson import Lesson
from ..marking.results import QuestionResult, Result, Status
from .files.tables import points_text
from .intake import sources
from .intake.handins import HandIn, read_hand_in
from .people.identity import id_key, is_slip
from .people.roster import Person
from .people.students import Student
from .releases import record
from .releases.syllabus import Syllabus
from .scores.counting import Counting, labs_due
from .scores.gradebook import Row, score
from .statuses import flag, status_text

Json = dict[str, Any]


def results(root: Path) -> Json:
    """The contents of results.json. An assessed release shows its marks once the grades are published."""
    release = record.Record.load(root / "source" / record.FILE)
    syllabus = Syllabus([release])
    with ExitStack() as stack:
        found = (
            one for file in sources.files_in([root / "submission"]) for one in sources.opened(*file, stack)
        )
        hand_ins = [read_hand_in(source, syllabus) for source in found if not source.passed_over]
    person = _sender(root / "submission_metadata.json")
    for hand_in in hand_ins:
        # There is no gradebook here to show a flag in, so another student's numbers earn nothing.
        if release.personal and person.ids and (foreign := _foreign_id(hand_in, person)):
            hand_in.problem = hand_in.problem or flag("id not yours", foreign, person.ids[0])

    shown = "after_published" if release.mode == "assessed" else "visible"
    tests: list[Json] = []
    student = Student(person, hand_ins)
    for row in Counting(syllabus, labs_due([student], syllabus)).rows_of(student):
        marked = score(row, syllabus.tasks.get(row.task))
        tests.append(_receipt(row, syllabus.title_of(row.worksheet), graded=bool(marked)))
        if marked:
            tests += (test | {"visibility": shown} for test in _questions(row, *marked))
    return {"tests": tests}


def _sender(path: Path) -> Person:
    """The submitter, or their group. It has no ids unless Gradescope's roster holds student ids."""
    users = json.loads(path.read_bytes()).get("users", []) if path.exists() else []
    numbers = [str(user["sid"]) for user in users if user.get("sid")]
    return Person("", numbers and [*numbers, *(user["email"] for user in users if user.get("email"))])


def _foreign_id(hand_in: HandIn, person: Person) -> str:
    """An id in the worksheet that is not this person's, nor theirs with a slip in one character."""
    typed, earlier = id_key(hand_in.typed.id), id_key(hand_in.earlier_id)
    if any(one.id and id_key(one.id) not in person.id_keys for one in hand_in.typists):
        return hand_in.typed.id
    return "" if is_slip(typed, earlier) or earlier in person.id_keys else hand_in.earlier_id


def _receipt(row: Row, title: str, graded: bool) -> Json:
    """Tells the student at once whether the file could be read, while there is time to hand in another."""
    file = row.hand_in.file.rpartition("/")[2] if row.hand_in else ""
    notes = status_text(row.flags) if row.flags else "Your answers were read."
    return {
        "name": f"{'Received' if graded else 'NOT GRADED'}: {title or file}",
        "score": 0,
        "max_score": 0,
        "status": "passed" if graded else "failed",
        "output": f"{file}\n{notes}".strip(),
        "visibility": "visible",
    }


def _questions(row: Row, lesson: Lesson, result: Result) -> Iterator[Json]:
    for id, points in row.points.items():
        marked = result.questions[id]
        name, most = f"{lesson.title}, question {number_of(lesson, id)}", marked.question.points
        lines = [to_plain(off_screen(marked.question.prompt)), ""]
        if id in row.essays:
            essay = row.essays[id]
            lines += [essay.text or "(no answer)", *([to_plain(marked.marks[id].note)] * essay.revealed)]
            name += f" (marked by hand, out of {points_text(most)})"
            yield {"name": name, "score": 0, "max_score": 0, "output": "\n".join(lines)}
        else:
            lines += _remarks(lesson, marked)
            status = "passed" if points == most else "failed"
            yield {
                "name": name,
                "score": points,
                "max_score": most,
                "status": status,
                "output": "\n".join(lines),
            }


def _remarks(lesson: Lesson, marked: QuestionResult) -> list[str]:
    """What went wrong, but not the answers: a student may submit again."""
    cells = {field: key.describe(cell) for key in lesson.keys.values() for cell, field in key.fields.items()}
    return [f"{marked.earned} of {len(marked.marks)} right."] + [
        to_plain(
            f"{cells.get(field, 'Your choice')}: {mark.heading or VERDICTS[mark.status]['word']}."
            f" {mark.remark}"
        )
        for field, mark in marked.marks.items()
        if mark.status not in (Status.RIGHT, Status.EMPTY)
    ]


def main() -> None:
    Path("results").mkdir(exist_ok=True)
    Path("results", "results.json").write_text(json.dumps(results(Path()), indent=1), encoding="utf-8")


if __name__ == "__main__":
    main()
