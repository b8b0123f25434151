"""How often the marker reads a right entry, names a wrong one's cause, and gives a random number a cause.

Run with ``python benchmarks/marking.py``. The entries are in ``tests/marking/entries/``; see docs/marking.md.
"""

import json
import random
from collections import Counter
from pathlib import Path
from typing import Any

from lifetable_lab import lessons
from lifetable_lab.marking.diagnosis.notes import explained
from lifetable_lab.marking.marker import mark
from lifetable_lab.marking.results import EARNS, Mark
from lifetable_lab.marking.scoring.entries import Entries
from lifetable_lab.marking.scoring.table import score_table

SETS = sorted((Path(__file__).parents[1] / "tests" / "marking" / "entries").glob("*.jsonl"))


def entries_in(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def marked(entry: dict[str, Any], text: str) -> Mark:
    """The mark for a text in an entry's box. The other boxes are right, unless the entry lists them."""
    lesson, field = lessons.standard(lessons.builder(entry["worksheet"], 1)), entry["field"]
    answers = lesson.model_answers() | entry.get("earlier", {}) | {field: text}
    if entry.get("fill"):
        answers |= {field: "", f"{field.rpartition('.')[0]}.fill": text}
    return mark(lesson, answers).questions[field.partition(".")[0]].marks[field]


def outcome(entry: dict[str, Any], text: str) -> str:
    """``names`` lists what the marker may truly call the entry's cause."""
    found = marked(entry, text)
    if found.status in EARNS:
        return "accepted"
    if entry["expect"] == "right":
        return str(found.status)
    if found.named:
        return "stated" if found.named in entry["names"] else "false"
    return "asked" if {found.mistake, *found.rivals} & {*entry["names"]} else "missed"


def outcomes(path: Path, expect: str, typed: str = "typed") -> Counter[str]:
    chosen = (entry for entry in entries_in(path) if entry["expect"] == expect and typed in entry)
    return Counter(outcome(entry, entry[typed]) for entry in chosen)


def random_numbers_given_a_cause(span: float, trials: int) -> tuple[float, float]:
    """The shares stated and asked about, of wrong three-figure numbers within ``span`` times the answer."""
    chance, cells = random.Random(1), []
    for worksheet in lessons.worksheet_ids():
        lesson = lessons.standard(lessons.builder(worksheet, 1))
        model = lesson.model_answers()
        for key in lesson.keys.values():
            asked = (cell for cell in key.fields if not key.asked_in[cell[0]].example)
            cells += [(model, key, cell) for cell in asked if abs(key.values[cell]) > 1e-9]
    wrong: list[Mark] = []
    while len(wrong) < trials:
        model, key, cell = chance.choice(cells)
        value = float(f"{key.values[cell] * span ** chance.uniform(-1, 1):.3g}")
        text = f"{value:#.3g}" if abs(value) < 100 else f"{value:.0f}"
        entries = Entries(key, model | {key.fields[cell]: text})
        found = explained(entries, score_table(entries))[cell]
        wrong += [found] * (found.status not in EARNS)
    stated = sum(bool(found.named) for found in wrong)
    return stated / trials, sum(found.is_guess or bool(found.rivals) for found in wrong) / trials


def main() -> None:
    for path in SETS:
        print(path.stem)
        for title, counts in [
            ("right entries", outcomes(path, "right")),
            ("wrong, as first typed", outcomes(path, "wrong")),
            ("wrong, with the calculation", outcomes(path, "wrong", "working")),
        ]:
            total = counts.total()
            print(
                f"  {title:28}{total:4}:",
                ", ".join(f"{n} {k} ({n / total:.1%})" for k, n in counts.most_common()),
            )
    for span in (1.5, 2, 3, 10):
        stated, asked = random_numbers_given_a_cause(span, 10_000)
        print(f"random numbers within {span:g} times the answer: {stated:.1%} stated, {asked:.1%} asked")


if __name__ == "__main__":
    main()
