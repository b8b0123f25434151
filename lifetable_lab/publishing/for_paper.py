"""A released worksheet as a page to print, and its key as another."""

from functools import partial

from nbformat import NotebookNode

from ..forms import paper, sheets
from ..marking.model.lesson import Lesson

FOLDER = "paper"


def pages(stem: str, edition: NotebookNode, lesson: Lesson) -> dict[str, bytes]:
    """By their paths in the release."""
    versions = {
        f"{stem}.html": (lesson.title, sheets.blank_of(lesson)),
        f"{stem}-key.html": (f"{lesson.title}: key", sheets.key_of(lesson)),
    }
    return {
        f"{FOLDER}/{file}": paper.page(title, edition.cells, partial(sheets.form, work)).encode()
        for file, (title, work) in versions.items()
    }
