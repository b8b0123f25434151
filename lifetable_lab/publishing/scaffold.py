"""The worksheet and the solution of an instructor's own lesson."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from .. import lessons
from ..authoring import Vary
from ..lessons import own
from ..marking.model.lesson import Lesson
from . import notebooks, scaffold_prose
from .course import worksheets_folder

_BEGIN = (
    "**To begin, choose Run ▸ Run All Cells from the menu.** Do the same each time you come back; your "
    "answers are kept. You will not need to write any code."
)
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


@dataclass
class Draft:
    """A solution notebook, and the files that must stand beside it and its worksheet."""

    lesson: Lesson
    solution: NotebookNode
    companions: dict[str, str] = field(default_factory=dict)

    def write(self, folder: Path) -> tuple[Path, Path]:
        """Write both notebooks and return their paths. If a file in the way differs, nothing is written."""
        worksheet, solution = (
            folder / part / f"{self.lesson.id}.ipynb" for part in ("worksheets", "solutions")
        )
        texts = {
            worksheet: notebooks.text_of(notebooks.student_edition(self.solution)),
            solution: notebooks.text_of(self.solution),
        }
        for name, text in self.companions.items():
            texts |= {worksheet.with_name(name): text, solution.with_name(name): text}
        missing = [path for path in texts if not path.exists()]
        for path, text in texts.items():
            if path not in missing and _but_for_outputs(path) != text:
                raise ValueError(
                    f"{path} is there already, and may hold your work, so nothing was written. "
                    "Move it away, or choose another folder with --out."
                )
        if solution in missing:
            texts[solution] = notebooks.text_of(notebooks.with_worked_key(self.solution, self.lesson))
        for path in missing:
            path.parent.mkdir(parents=True, exist_ok=True)
        for path in missing:
            with path.open("x", encoding="utf-8", newline="\n") as file:
                file.write(texts[path])
        return worksheet, solution


def _but_for_outputs(path: Path) -> str:
    """A file's text. A notebook's outputs are left out, since they differ with matplotlib's version."""
    if path.suffix == ".ipynb":
        with suppress(ValueError):
            notebook = notebooks.read(path)
            for cell in notebook.cells:
                if cell.cell_type == "code":
                    cell.outputs, cell.execution_count = [], None
            return notebooks.text_of(notebook)
    return path.read_text(encoding="utf-8-sig", errors="replace")


def from_cohort(spec: dict[str, Any]) -> Draft:
    """The lesson of `lessons.own` on these data, with the text that teaches it."""
    lesson, cohort = lessons.standard(own.cohort_builder(spec)), own.cohort_of(spec, Vary())
    solution = _solution(
        lesson,
        scaffold_prose.introduction(lesson, cohort),
        notebooks.opening_source(lesson.id, cohort=spec),
        scaffold_prose.sections(cohort),
        scaffold_prose.summary(lesson),
    )
    return Draft(lesson, notebooks.with_model_answers(solution, lesson, spec))


def from_python(path: Path) -> Draft:
    """The lesson in a Python file, with a cell for each of its items. This runs the file."""
    try:
        source = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError(f"{path.name} is not UTF-8 text. Save it again with that encoding.") from None
    lesson = lessons.standard(own.python_builder(source, path.name))
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", lesson.id) or _WINDOWS_DEVICES.fullmatch(
        lesson.id
    ):
        raise ValueError(
            f"The lesson's id, {lesson.id!r}, cannot be a file's name on every system. "
            "Choose another, of up to 60 letters, digits and underscores."
        )
    if lesson.id.lower() in (notebook.stem for notebook in worksheets_folder().glob("*.ipynb")):
        raise ValueError(f"The course already has a worksheet {lesson.id!r}. Give your lesson another id.")
    script = f"{path.stem}.py"
    solution = _solution(lesson, scaffold_prose.title(lesson), notebooks.opening_source(script), {}, "")
    return Draft(lesson, notebooks.with_model_answers(solution, lesson, {}), {script: source})


def _solution(lesson: Lesson, top: str, opening: str, sections: dict[str, str], summary: str) -> NotebookNode:
    """``sections`` holds the text that goes before an item, by the item's id."""
    cells = [
        new_markdown_cell(top),
        new_markdown_cell(_BEGIN),
        new_code_cell(opening, metadata={"tags": [notebooks.OPENING]}),
    ]
    for id in lesson.items:
        if id in sections:
            cells.append(new_markdown_cell(sections[id]))
        cells.append(new_code_cell(f'sheet.show("{id}")'))
    if summary:
        cells.append(new_markdown_cell(summary))
    cells.append(new_code_cell("sheet.finish()"))
    return notebooks.with_hidden_tests(notebooks.assemble(cells), lesson)
