"""Work stored with an edition of a worksheet is marked by the same questions, numbers and points.

Each ``edition_N.json`` was made by the release that brought that edition. Never regenerate one: add a file.
"""

import hashlib
import json
from pathlib import Path

import pytest

from lifetable_lab import lessons
from lifetable_lab.marking.model.questions import Problem
from lifetable_lab.marking.model.selection import everything_in

RELEASED = {
    path.stem: json.loads(path.read_bytes()) for path in sorted(Path(__file__).parent.glob("edition_*.json"))
}


def digest(lesson):
    values = [
        f"{field}={round(key.values[cell], 9) + 0.0:.5g}"
        for key in lesson.keys.values()
        for cell, field in key.fields.items()
    ]
    right = [
        f"{q.id}={o.key}" for q in lesson.questions if q.points for o in getattr(q, "options", ()) if o.right
    ]
    return hashlib.sha256(" ".join(sorted(values) + sorted(right)).encode()).hexdigest()[:6]


def students(build):
    digests = " ".join(digest(lessons.personal(build, "autumn", f"s{n}")) for n in range(300))
    return hashlib.sha256(digests.encode()).hexdigest()[:16]


def option_keys(lesson):
    return {
        q.id: " ".join(sorted(o.key for o in q.options)) for q in lesson.questions if hasattr(q, "options")
    }


def attempts(lesson):
    (problem,) = (question for question in lesson.questions if isinstance(question, Problem))
    return [digest(lesson.with_attempt(problem.id, attempt)) for attempt in (1, 2, 50)]


@pytest.mark.parametrize(("file", "worksheet"), [(file, id) for file in RELEASED for id in RELEASED[file]])
def test_an_edition_keeps_its_page_its_key_and_its_personal_numbers(file, worksheet):
    released = RELEASED[file][worksheet]
    build = lessons.builder(worksheet, released.get("edition", 1))
    assert list(everything_in(lessons.standard(build)).items()) == list(released["points"].items())
    assert digest(lessons.standard(build)) == released["published"]
    assert students(build) == released["students"]


@pytest.mark.parametrize("worksheet", RELEASED["edition_2"])
def test_an_edition_keeps_its_options_and_the_numbers_of_further_attempts(worksheet):
    released = RELEASED["edition_2"][worksheet]
    lesson = lessons.standard(lessons.builder(worksheet, released["edition"]))
    assert (option_keys(lesson), attempts(lesson)) == (released["options"], released["attempts"])
