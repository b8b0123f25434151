"""All that passes between the page and the kernel. ``static/messages.ts`` is the other side."""

from typing import Literal, TypedDict

from ..forms.elements import Json
from ..marking.answers import Entry


class Sync(TypedDict):
    """The page's whole copy. ``in_notebook`` says whether the page can save it there."""

    type: Literal["sync"]
    copy: str
    answers: Json
    revision: int
    in_notebook: bool


class Edit(TypedDict):
    type: Literal["edit"]
    copy: str
    answers: Json
    revision: int


class Request(TypedDict):
    type: Literal["request"]
    id: str
    name: Literal[
        "calculation",
        "pictures",
        "forms",
        "draw_form",
        "print",
        "contents",
        "download",
        "open_file",
        "set_role",
    ]
    arguments: Json


class Synced(TypedDict):
    """The answer to a Sync: the kernel's whole copy."""

    type: Literal["synced"]
    copy: str
    answers: dict[str, Entry]


class BackedUp(TypedDict):
    type: Literal["backed_up"]
    revision: int
    file: str
    problem: str


class Reply(TypedDict):
    type: Literal["reply"]
    id: str
    result: Json


class Failure(TypedDict):
    """``id`` is the request's, or empty if it was a Sync or an Edit that failed."""

    type: Literal["failure"]
    id: str
    problem: str


ToKernel = Sync | Edit | Request
ToPage = Synced | BackedUp | Reply | Failure

_TASKS = {
    "sync": "Reading your answers",
    "edit": "Marking",
    "calculation": "Writing out the calculation",
    "pictures": "Drawing the picture",
    "forms": "Setting out the page to be saved",
    "draw_form": "Drawing a picture to be saved",
    "print": "Setting out the page to print",
    "contents": "Working out the results",
    "download": "Making the file",
    "open_file": "Opening the file",
    "set_role": "Changing the column",
}


class Refusal(ValueError):
    """A request cannot be met, for a reason that is put in the user's own terms."""


def what_failed(name: str, error: Exception) -> str:
    """What the page says when the message or request of this name has raised an error.

    >>> what_failed("pictures", ZeroDivisionError("division by zero"))
    'Drawing the picture failed (ZeroDivisionError: division by zero). Your answers are kept.'
    """
    if isinstance(error, Refusal):
        return str(error)
    cause = f"{type(error).__name__}: {error}"[:300]
    return f"{_TASKS.get(name, name)} failed ({cause}). Your answers are kept."
