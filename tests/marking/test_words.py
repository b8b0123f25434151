"""The number is marked, and the note says what was not.

``with_words.jsonl`` is model-written and model-labelled: no real student's entries are in it.
"""

import json
import random
from pathlib import Path

import pytest

from lifetable_lab import lessons
from lifetable_lab.forms.views import question_view
from lifetable_lab.forms.work import Purpose
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.markup import to_plain
from lifetable_lab.marking.results import EARNS, Status
from tests.lessons.answering import marks

ENTRIES = [
    json.loads(line) for line in Path(__file__).with_name("with_words.jsonl").read_bytes().splitlines()
]
FIRST = lessons.standard(lessons.builder("01_first_life_table", 2))
SHARE, TIME = "first_share.share", "growth.G"  # 0.4, and 1.444 years


def marked(entry):
    lesson = lessons.standard(lessons.builder(entry["worksheet"], entry["edition"]))
    answers = entry.get("answers") or lesson.model_answers() | {entry["field"]: entry["typed"]}
    return marks(lesson, answers)[entry["field"]]


def test_right_entries_earn_their_mark():
    found = [marked(entry) for entry in ENTRIES if entry["expect"] == "right"]
    assert len(found) > 200
    assert [one.text for one in found if one.status not in EARNS] == []


def test_no_false_statement_gets_a_bare_tick():
    found = [marked(entry) for entry in ENTRIES if entry["expect"] == "trap"]
    assert len(found) > 200
    assert [one.text for one in found if not one.note] == []


@pytest.mark.parametrize(
    ("field", "text"),
    [
        *(
            (SHARE, text)
            for text in ("0.4 or 40%", "4 e-1", "two fifths", "forty percent", "zero point four")
        ),
        *((SHARE, text) for text in ("I think it is about 0.4", "0.4 survive", "2 in 5", "0.4 (400/1000)")),
        *((SHARE, text) for text in ("1000 - 600 = 400 / 1000 = 0.4", "0.4 because 400/1000")),
        *((TIME, text) for text in ("1.44 yrs", "generation time = 1.56/1.08 = 1.44 years")),
    ],
)
def test_hedges_the_questions_own_words_and_sound_working_need_no_remark(field, text):
    found = marks(FIRST, {field: text})[field]
    assert (found.status, found.note) == (Status.RIGHT, "")


@pytest.mark.parametrize(
    ("field", "text", "remark"),
    [
        (
            SHARE,
            "40% die",
            "Marked as 0.4, for “Share that survives the first year”. Your word die was not marked.",
        ),
        (SHARE, "not 0.4", "Your word not was"),
        (SHARE, "0.4 halved", "Your word halved was"),
        (SHARE, "0.6 die and 0.4 survive", "Not marked: die, 0.6."),
        (SHARE, "0.1 + 0.6 = 0.4", "0.1 + 0.6 comes to 0.7, and not to 0.4"),
        (SHARE, "400/100 = 4/10 = 0.4", "400/100 comes to 4, and not to 4/10"),
        (SHARE, "0.4 (60%)", "0.4 and 60% are not the same"),
        (TIME, "1.44 days", "Marked as 1.44 years, for “Generation time, G”. Your word days was"),
        (TIME, "17.3 months", "Marked as 1.442 years"),
    ],
)
def test_other_words_and_false_working_keep_the_mark_and_get_a_remark(field, text, remark):
    found = marks(FIRST, {field: text})[field]
    assert found.status is Status.RIGHT
    assert remark in to_plain(found.note)


@pytest.mark.parametrize(
    "text",
    [
        "400/1000 = 0.6",
        "0.4 = 0.6",
        "0.4 so the answer is 0.6",
        "0.4 or 0.6",
        "0.4 and 0.6",
        "0.4 then 1 - 0.4 = 0.6",
    ],
)
def test_a_right_number_on_the_way_to_another_answer_earns_nothing(text):
    assert marks(FIRST, {SHARE: text})[SHARE].status not in EARNS


@pytest.mark.parametrize("form", ["{} die", "1/2 = {}", "0.9 die and {} survive", "{} (0.5)", "l(1) = {}"])
def test_an_assessed_remark_is_the_same_whether_or_not_the_number_is_right(form):
    def remark(number):
        texts = {SHARE: form.format(number)}
        shown = question_view(mark(FIRST, texts), "first_share", texts, Purpose.ASSESSED)["marks"][SHARE]
        return shown["status"], shown.get("note", "").replace(number, "N"), shown.get("reading")

    assert remark("0.4") == remark("0.7")


def test_no_mixture_of_words_signs_and_extreme_numbers_raises():
    dice = random.Random(0)
    pieces = [
        *[
            "0",
            "1",
            ".4",
            "1,219",
            "1e99",
            "1e308",
            "1e-320",
            "9e999",
            "0e0",
            "1e-99",
            "1.e5",
            "0%",
            "1000000000000000000000",
            "٣",
            "²",
            "½",
        ],
        *[
            "+",
            "-",
            "*",
            "/",
            "^",
            "(",
            ")",
            "(",
            ")",
            "=",
            ",",
            ";",
            ":",
            ".",
            "%",
            "<",
            "±",
            "'",
            "`",
            "x",
            "Σ",
            "√",
            "ln(",
            "sum(",
            "next(",
            "N",
            "l",
            "G",
            "R0",
            "e",
            "B2",
            "{",
        ],
        *[
            "so",
            "is",
            "or",
            "and",
            "of",
            "in",
            "a",
            "half",
            "two",
            "hundred",
            "point",
            "third",
            "years",
            "months",
            "per",
            "day",
            "age",
            "die",
            "about",
            "i=x+1",
            "to",
        ],
    ]
    for number in lessons.worksheet_ids():
        lesson = lessons.standard(lessons.builder(number))
        fields = [field for key in lesson.keys.values() for field in key.fields.values()]
        fields += {field.rpartition(".")[0] + ".fill" for field in fields if field.count(".") == 2}
        for _ in range(12):
            texts = {
                field: dice.choice([" ", " ", ""]).join(
                    dice.choices(pieces[: dice.choice([16, 99])], k=dice.choice([1, 1, 2, 3, 6]))
                )
                for field in sorted(fields)
            }
            found = marks(lesson, texts).values()
            assert all(
                one.note for one in found if one.status in (Status.UNREADABLE, Status.WRONG, Status.MISTAKE)
            )
