"""files.csv: what became of every file that the class was given."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..files import names
from ..files.tables import write_csv
from ..intake.sorting import Found
from ..intake.sources import Source
from ..intake.stamps import stamps_in
from ..people.students import Register
from ..scores.gradebook import Row

GRADED, USED, NOT_GRADED, PASSED_OVER = "graded", "used", "not graded", "passed over"


class Account(NamedTuple):
    file: str
    outcome: str
    reason: str
    student: str = ""


def account_for(found: Found, rows: Sequence[Row], register: Register) -> list[Account]:
    rows_of = defaultdict(list)
    for row in rows:
        rows_of[row.hand_in].append(row)
    accounts = []
    for hand_in in found.sources:
        whose = "; ".join(student.label for student in register.teams[hand_in])
        if any(row.page for row in rows_of[hand_in]):
            outcome, reason = GRADED, ""
        elif own := rows_of[hand_in]:
            outcome, reason = NOT_GRADED, ", ".join(flag.label for flag in (*own[0].flags, *own[0].dismissed))
        else:
            outcome, reason = PASSED_OVER, "another of the student's files counts"
        accounts.append(Account(hand_in.shown, outcome, reason, whose))
    is_blind = any(hand_in.is_blind for hand_in in found.sources)
    for source, use in found.others.items():
        accounts.append(Account(_hidden(source) if is_blind else source.shown, *use.split(": ", 1)))
    return sorted(accounts)


def write_accounts(folder: Path, accounts: Sequence[Account]) -> None:
    write_csv(folder / names.FILES, [Account._fields, *accounts])


def _hidden(source: Source) -> str:
    stamps = stamps_in(source.parts)
    return stamps[0].hiding(source.shown) if stamps else source.shown
