"""What share of the automatic points a student keeps by copying a friend's perfect personal worksheet.

Run with ``python benchmarks/copying.py``. Each share is the median over simulated pairs of students.
"""

from statistics import median

from lifetable_lab import lessons
from lifetable_lab.marking.answers import FILL, field_name
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.model.key import uses_only
from lifetable_lab.marking.model.lesson import Lesson
from lifetable_lab.marking.model.questions import Column, Written

PAIRS = 20


def with_column_formulas(lesson: Lesson) -> dict[str, str]:
    """The model answers, with a formula in place of every column that has one."""
    texts = lesson.model_answers()
    for key in lesson.keys.values():
        for name, quantity in key.quantities.items():
            question = key.asked_in[name]
            if isinstance(quantity, Column) and uses_only(key.tree(name, quantity.formula), key.names):
                texts[field_name(question.id, name, FILL)] = str(quantity.formula)
                for cell, field in key.fields.items():
                    if cell[0] == name and key.formula(cell) == quantity.formula:
                        texts.pop(field, None)
    return texts


def share_kept(lesson: Lesson, texts: dict[str, str]) -> float:
    marked = [one for one in mark(lesson, texts).questions.values() if not isinstance(one.question, Written)]
    return sum(one.score for one in marked) / sum(one.question.points for one in marked)


def main() -> None:
    print(f"{'':26}numbers  column formulas")
    for worksheet in lessons.worksheet_ids():
        build = lessons.builder(worksheet)
        pairs = [[lessons.personal(build, "week", f"{who}{n}") for who in "ab"] for n in range(PAIRS)]
        numbers, formulas = (
            median(share_kept(copier, answers(friend)) for friend, copier in pairs)
            for answers in (Lesson.model_answers, with_column_formulas)
        )
        print(f"{worksheet:26}{numbers:7.0%}{formulas:17.0%}")


if __name__ == "__main__":
    main()
