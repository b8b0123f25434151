"""Writes marking.html: every written answer, with no name. ``script/`` has the script that shows them."""

import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from markupsafe import Markup

from ...forms.specs import number_of
from ...marking.markup import off_screen, to_html
from ..files.pages import template
from ..releases.syllabus import Syllabus, Task
from ..scores.gradebook import Row
from . import markers, numbers
from .log import Decision, Marks, Weights, as_json, digest
from .rulings import lines_of

Json = dict[str, Any]


def write_page(path: Path, rows: Sequence[Row], syllabus: Syllabus, given: Marks) -> None:
    """Nothing is written if there is nothing to mark. The form of the data is in ``script/data.ts``."""
    tasks = [task for task in syllabus.tasks.values() if task.written]
    tables: dict[str, int] = {}
    questions = [
        _question(task, id, given) | {"layout": number, "answers": answers}
        for number, task in enumerate(tasks)
        for id in task.written
        if (answers := _answers([row for row in rows if row.task == task.name], task, id, tables))
    ]
    if not questions:
        return
    data = {
        "kind": markers.KIND,
        "format": markers.FORMAT,
        "questions": questions,
        "layouts": [numbers.layout(task.lesson) for task in tasks],
        "tables": list(tables),
    }
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    script = Path(__file__).with_name("bundled").joinpath("marking.js").read_text(encoding="utf-8")
    html = template("marking.html").render(data=Markup(text), script=Markup(script))
    path.write_bytes(html.encode(errors="replace"))


def _question(task: Task, id: str, given: Marks) -> Json:
    question, most = task.written[id], task.points[id]
    return {
        "worksheet": task.worksheet,
        "release": task.release,
        "id": id,
        "title": f"{task.title}, question {number_of(task.lesson, id)}",
        "place": task.lesson.questions.index(question),
        "prompt": to_html(off_screen(question.prompt)),
        "model": to_html(question.model),
        "out_of": most,
        "lines": [{"html": to_html(text), "points": points} for text, points in lines_of(question, most)],
        "weights": [_weights(one) for one in given.weights_for(task.worksheet, task.release, id)],
    }


def _answers(rows: Sequence[Row], task: Task, id: str, tables: dict[str, int]) -> list[Json]:
    """Students who wrote the very same thing, about the same data, share one. Names decide no order."""
    by_token = defaultdict(list)
    for row in rows:
        if id in row.essays and id in row.tokens:
            by_token[row.tokens[id]].append(row)
    return [_answer(by_token[token], task, id, tables) for token in sorted(by_token)]


def _answer(rows: Sequence[Row], task: Task, id: str, tables: dict[str, int]) -> Json:
    essay, usual = rows[0].essays[id], task.written[id]
    is_partly_marked = any(id not in row.rulings for row in rows)
    marks = {}
    for row in rows:
        for mark in row.logged.get(id, ()):
            marks[mark.id] = _mark(mark, row, id, task.points[id])
            if not mark.origin.browser and len(rows) > 1:  # a workbook has a row for each of them
                marks[mark.id]["origin"]["browser"] = digest(row.shared_as or row.student.label)
                marks[mark.id]["partly"] = is_partly_marked
    own = {
        "prompt": essay.prompt != usual.prompt and to_html(off_screen(essay.prompt)),
        "model": essay.model != usual.model and to_html(essay.model),
        "revealed": essay.revealed,
    }
    return {
        "token": rows[0].tokens[id],
        "text": essay.text,
        "students": len(rows),
        "sections": list(dict.fromkeys(row.section for row in rows if row.section)),
        "tables": tables.setdefault(rows[0].tables, len(tables)),
        "marks": list(marks.values()),
        **{name: value for name, value in own.items() if value},
    }


def _mark(mark: Decision, row: Row, id: str, most: float) -> Json:
    return {
        "token": mark.token or row.tokens[id],
        "points": mark.points,
        "out_of": mark.out_of or most,
        "ticks": mark.ticks,
        "comment": mark.comment,
        "origin": _origin(mark),
        **({"earlier": mark.answer} if mark.seen != row.seen(id) else {}),
    }


def _weights(weights: Weights) -> Json:
    return as_json(weights) | {"origin": _origin(weights)}


def _origin(entry: Decision | Weights) -> Json:
    return {name: value for name, value in entry.origin._asdict().items() if name != "cell"}
