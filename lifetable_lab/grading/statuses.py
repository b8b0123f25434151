"""What the gradebook says about a hand-in: a short label, then what happened and what to do."""

from collections.abc import Sequence
from typing import NamedTuple

_AGAIN = "Ask for the .ipynb file that 'Download my work' gives."
_RENAME = "If you know whose it is, put it in a folder named with their id, and --add that."

_NO_SCORE = {
    "empty file": f"The file has nothing in it. {_AGAIN}",
    "damaged": f"{{0}} {_AGAIN}",
    "not a notebook": f"This is {{0}}, which holds no stored answers. {_AGAIN}",
    "other notebook": "This notebook is not one of this course's worksheets. Ask for the right file.",
    "answers stripped": "This is a worksheet, but a tool has removed the metadata that holds its answers. "
    "Ask for the original notebook, or for its .answers.json file.",
    "newer format": "{0}",
    "too large": "{0}",
    "cannot open": "{0}",
    "not graded": "{0} has no questions to mark. If a worksheet was due, ask for that.",
    "unknown worksheet": "This lifetable_lab has no worksheet {0!r}. If it is a lesson of your own, grade "
    "with --release; if it is newer, upgrade.",
    "not in release": "This is {0!r}, which no release here includes. If you set it, give its record with "
    "--release; if not, ask for the right worksheet.",
    "needs record": "The student had {0}. Grade again with --release and the record.",
    "no id": "No id is typed in the worksheet, so the student's numbers are unknown. "
    "Ask them to type the id that they worked with, and to hand in again.",
    "id not yours": "The worksheet's numbers are those of id {0!r}, but yours is {1!r}. Begin a fresh copy "
    "under your own id, or speak to your instructor.",
    "cannot mark": "Marking failed ({0}). Mark this one by hand, under Total in marks.xlsx.",
    "missing": "{0} When the work arrives, bring it in with --add.",
}
_WITH_A_SCORE = {
    "blank": "The worksheet holds no answers. If the student did the work, ask for the copy they worked in.",
    "several hand-ins": "This one was edited last and is the one graded. {0} "
    "To count another, name this one with --leave-out.",
    "id mismatch": "{0} Ask the student whose work this is.",
    "id used twice": "The id {0!r} is also typed by {1}. Compare the files, and ask the students.",
    "id changed": "The work was begun under id {0!r}{1} and is marked with that id's numbers; the id is now "
    "{2!r}. Unless that put right a slip, ask whose work this is.",
    "not on roster": f"{{0}} {_RENAME}",
    "student unsure": f"{{0}} {_RENAME} For partners, use --groups.",
    "not individual": "The work was to be individual, and this file is from {0}. Ask whose work it is.",
    "lateness unsure": "{0} Type no, or the number of days, under Late in marks.xlsx.",
    "other questions": "This copy has other questions than most of the class's. Grade with --release.",
    "markers disagree": "The marks differ, for {0}. Mark it once more, in marking.html or marks.xlsx.",
    "other release": "This copy did not come from this release, but is marked by its record. "
    "Check which copy the student was given.",
    "settings changed": "{0} It is marked by the record all the same. Ask the student how that came about.",
    "changed after marking": "Your mark for {0} still counts, but the work has changed since. "
    "Mark it again, or type yes under Checked in marks.xlsx.",
}


class Flag(NamedTuple):
    """One that ``holds`` keeps the score out of the uploads until it is put right or dismissed."""

    label: str
    advice: str
    holds: bool = True

    @property
    def has_no_score(self) -> bool:
        return self.label in _NO_SCORE

    @property
    def can_be_dismissed(self) -> bool:
        return self.label != "markers disagree"


def flag(label: str, *details: object) -> Flag:
    return Flag(label, (_NO_SCORE.get(label) or _WITH_A_SCORE[label]).format(*details))


class Refused(Exception):
    """One file cannot be given a score. The rest of the batch goes on."""

    def __init__(self, label: str, *details: object) -> None:
        self.flag = flag(label, *details)
        super().__init__(self.flag.advice)


def status_text(flags: Sequence[Flag]) -> str:
    return " | ".join(f"{label}: {advice}" for label, advice, _ in flags) or "ok"


def some(names: Sequence[str], most: int = 3, between: str = ", ") -> str:
    """
    >>> some(["a", "b", "c", "d", "e"])
    'a, b, c and 2 more'
    """
    return between.join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
