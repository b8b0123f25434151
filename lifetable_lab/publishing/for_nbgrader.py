"""A released worksheet as a notebook of nbgrader's ``source/`` folder."""

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ..marking.markup import to_html
from ..marking.model.lesson import Lesson
from ..marking.model.questions import Written
from . import notebooks


def source_edition(edition: NotebookNode, lesson: Lesson, is_assessed: bool) -> NotebookNode:
    notebook = notebooks.with_hidden_tests(edition, lesson, is_assessed)
    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        if notebooks.has_tag(cell, notebooks.OPENING):
            # nbgrader puts a locked cell back as it was, so a student cannot change the release's terms.
            cell.metadata["nbgrader"] = notebooks.nbgrader_metadata(notebooks.OPENING, locked=True)
        elif isinstance(item := lesson.items.get(cell.metadata.get("nbgrader", {}).get("grade_id")), Written):
            cells.append(_marked_by_hand(item, f"marked-{len(cells)}"))
    notebook.cells = cells
    return notebook


def _marked_by_hand(question: Written, cell_id: str) -> NotebookNode:
    """A task cell. nbgrader hides its mark scheme from students, and shows it to whoever marks."""
    rubric = "".join(f"<li>{to_html(line)}</li>" for line in question.rubric)
    source = (
        "*Your instructor marks the answer above.*\n\n"
        f"=== BEGIN MARK SCHEME ===\n\n<ul>{rubric}</ul>\n\n=== END MARK SCHEME ==="
    )
    grading = notebooks.nbgrader_metadata(
        f"{question.id}-mark", task=True, locked=True, points=question.points
    )
    return new_markdown_cell(source, id=cell_id, metadata={"nbgrader": grading})
