"""Scores stand apart from explanations.

``pinned_scores.jsonl.gz`` has 380 simulated personal hand-ins, with slips, wrong methods and copied columns,
and what they scored when the second edition was released. Never regenerate it.
"""

import gzip
import json
from pathlib import Path

import pytest

from lifetable_lab import lessons
from lifetable_lab.marking.diagnosis import notes
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.scoring.worksheet import MOST_ATTEMPTS, score

PINNED = [
    json.loads(line)
    for line in gzip.decompress(Path(__file__).with_name("pinned_scores.jsonl.gz").read_bytes()).splitlines()
]
SQUIRREL = lessons.builder("02_bat_and_squirrel", 2)


def scores(result):
    return {id: marked.score for id, marked in result.questions.items()}


@pytest.mark.parametrize("worksheet", sorted({pin["worksheet"] for pin in PINNED}))
def test_no_pinned_score_falls_and_explaining_moves_none(worksheet):
    risen = 0
    for pin in (pins := [pin for pin in PINNED if pin["worksheet"] == worksheet]):
        lesson = lessons.personal(lessons.builder(worksheet, pin["edition"]), "pinned", pin["student"])
        now = scores(score(lesson, pin["answers"]))
        assert [id for id, points in pin["scores"].items() if now[id] < points] == [], pin["student"]
        assert scores(mark(lesson, pin["answers"])) == now
        risen += any(points > pin["scores"].get(id, 0) for id, points in now.items())
    assert risen <= len(pins) / 8


def column_from(lesson, source, name):
    """The model answers, with the column l·m typed from ``source``, and R0 added up from that."""
    key = source.keys[source.items["squirrel_daughters"].data]
    fields = {field: key.values[name, cell[1]] for cell, field in key.fields.items() if cell[0] == "lm"}
    texts = {field: f"{value:.3g}" for field, value in fields.items()}
    return lesson.model_answers() | texts | {"squirrel_daughters.R0": f"{sum(fields.values()):.4g}"}


def test_a_wrong_method_is_followed_through_and_a_copied_column_is_not_whatever_is_diagnosed(monkeypatch):
    monkeypatch.setattr(notes, "diagnose", lambda *_: None)
    own, friend = (lessons.personal(SQUIRREL, "week", id) for id in ("s1", "s2"))
    for source, name, status in ((own, "l", "follows"), (friend, "lm", "wrong")):
        marks = mark(own, column_from(own, source, name)).questions["squirrel_daughters"].marks
        assert marks["squirrel_daughters.R0"].status == status


def test_the_best_attempt_counts_among_as_many_as_were_ever_offered():
    lesson = lessons.standard(SQUIRREL)
    texts = {f"wild_pigs.try{n}.older": "77" for n in range(1, MOST_ATTEMPTS + 1)}
    right = lesson.with_attempt("wild_pigs", 1234).model_answers()
    texts |= {field: text for field, text in right.items() if field.startswith("wild_pigs")}
    assert score(lesson, texts).questions["wild_pigs"].share == 1
