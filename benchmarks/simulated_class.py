"""Simulated students, for the grading benchmark and the tests. No real person's work is here."""

import json
import random
from typing import Any

from lifetable_lab.marking.answers import FILL, ID_FIELD, METADATA_KEY, NAME_FIELD, field_name
from lifetable_lab.marking.language.tree import Cell
from lifetable_lab.marking.markup import to_plain
from lifetable_lab.marking.model.key import Key, uses_only
from lifetable_lab.marking.model.lesson import Lesson
from lifetable_lab.marking.model.questions import Choice, Column, Equation, Prediction, Written

_START = 1_700_000_000_000  # milliseconds since 1970


def simulated_answers(lesson: Lesson, seed: int) -> dict[str, str]:
    """One student's texts: rounded values and column formulas, with slips, misconceptions and gaps."""
    chance = random.Random(seed)
    care = chance.betavariate(5, 2)
    texts = {}
    for key in lesson.keys.values():
        texts |= _calculations(key, chance, care)
    for question in lesson.questions:
        if isinstance(question, Choice | Prediction):
            known = [option for option in question.options if option.right and chance.random() < care]
            texts[question.id] = chance.choice(known or question.options).key
        elif isinstance(question, Written) and chance.random() < 0.95:
            words = to_plain(question.model).split()
            texts[question.id] = " ".join(word for word in words if chance.random() < care)
    return texts


def _calculations(key: Key, chance: random.Random, care: float) -> dict[str, str]:
    """Each cell is worked out from the student's own earlier ones, so slips carry on down the table."""
    texts: dict[str, str] = {}
    own: dict[Cell, float] = {}
    for name, quantity in key.quantities.items():
        question = key.asked_in[name]
        if question.example:
            continue
        misled = quantity.mistakes and chance.random() < (1 - care) / 2
        wrong = chance.choice(quantity.mistakes).formula if misled else None
        formula = wrong or quantity.formula
        fills = isinstance(quantity, Column) and uses_only(key.tree(name, formula), key.names)
        if (
            fills := fills
            and name not in key.drawn
            and (isinstance(question, Equation) or chance.random() < 0.3)
        ):
            texts[field_name(question.id, name, FILL)] = str(formula)
        for cell in (cell for cell in key.fields if cell[0] == name):
            value = key.work_out(wrong or key.formula(cell), cell, lambda c: own.get(c) or key.lookup(c))
            if value is None:
                continue
            if fills and key.formula(cell) == quantity.formula:
                own[cell] = value
            elif chance.random() < 0.99:
                value *= chance.uniform(0.5, 1.5) if chance.random() < (1 - care) / 8 else 1
                digits = chance.choice((3, 3, 4)) if quantity.tolerance.figures else 7
                own[cell] = float(f"{value:.{digits}g}")
                texts[key.fields[cell]] = f"{own[cell]:.10g}"
    return texts


def filled_in(notebook: dict[str, Any], texts: dict[str, str], name: str, id: str, at: int = 0) -> bytes:
    """The notebook as JupyterLab saves it after these texts were typed, ``at`` seconds into the lab."""
    texts = {NAME_FIELD: name, ID_FIELD: id} | texts
    answers = {field: [text, _START + 1000 * at + i] for i, (field, text) in enumerate(texts.items())}
    stored = notebook["metadata"][METADATA_KEY] | {"copy": f"copy{id}", "answers": answers}
    return json.dumps(
        notebook | {"metadata": notebook["metadata"] | {METADATA_KEY: stored}}, indent=1
    ).encode()
