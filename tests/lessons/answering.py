"""Short ways to type answers into a lesson."""

from lifetable_lab import lessons
from lifetable_lab.marking.marker import mark


def lesson(number):
    (worksheet,) = (id for id in lessons.worksheet_ids() if id.startswith(number))
    return lessons.standard(lessons.builder(worksheet))


def typed(question, first_row=0, **columns):
    """Answers by field. A text with spaces is a column, from ``first_row`` down; "_" skips a row."""
    answers = {}
    for name, text in columns.items():
        if " " in text:
            cells = enumerate(text.split(), first_row)
            answers |= {f"{question}.{name}.{row}": value for row, value in cells if value != "_"}
        else:
            answers[f"{question}.{name}"] = text
    return answers


def marks(lesson, answers):
    """Every field's mark, by field."""
    questions = mark(lesson, answers).questions.values()
    return {field: mark for question in questions for field, mark in question.marks.items()}
