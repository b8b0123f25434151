"""The options that may differ from week to week. A week is a release, or a worksheet that had none."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ..files import versioned
from ..files.tables import points_text
from ..people.roster import Groups, Roster

USUAL = ""  # in the place of a week: what a new one starts from


class Terms(NamedTuple):
    """``penalty`` and ``daily`` are percentages. ``groups`` names a copy in the class's folder."""

    due: str = ""
    penalty: float = 0
    daily: float = 0
    individual: bool = False
    groups: str = ""
    column: str = ""
    out_of: float = 0

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Terms":
        terms = cls(**stored)
        for value, usual in zip(terms, cls(), strict=True):
            if not (versioned.is_points(value) if type(usual) is int else type(value) is type(usual)):
                raise TypeError(f"{value!r} is not an option's value")
        return terms

    @property
    def given(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if value}

    @property
    def lasting(self) -> "Terms":
        """Without what can only be true of one week."""
        return self._replace(due="", column="", out_of=0)

    def as_options(self) -> dict[str, str]:
        words = {
            "due": f"--due {self.due}",
            "penalty": f"--late-penalty {self.penalty:g}",
            "daily": f"--daily-penalty {self.daily:g}",
            "individual": "--individual",
            "groups": "--groups",
            "column": f'--column "grade={self.column}"',
            "out_of": f"--out-of {points_text(self.out_of)}",
        }
        return {name: words[name] for name in self.given}


class Week(NamedTuple):
    """``roster`` is Moodle's or Sakai's list for this very assignment."""

    terms: Terms = Terms()
    groups: Groups | None = None
    roster: Roster | None = None


def commonest(weeks: Iterable[str]) -> list[str]:
    """The weeks that a batch of hand-ins is for, without the strays."""
    counts = Counter(weeks)
    return [week for week, count in counts.items() if 2 * count >= max(counts.values())]


def apply(
    terms: dict[str, Terms], given: Mapping[str, Any], due: Sequence[str], weeks: Sequence[str]
) -> None:
    """Give the options to these ``weeks``, or with none to all. ``due`` has one deadline, or one for each."""
    given = dict(given)
    if given.get("individual") and given.get("groups"):
        raise ValueError("--individual says that work is not shared, so it cannot go with --groups.")
    if given.get("individual") or given.get("groups"):
        given = {"individual": False, "groups": ""} | given
    usual = terms.get(USUAL, Terms()).lasting
    terms[USUAL] = usual
    for place, week in enumerate(weeks or list(terms)) if given or due else ():
        own = terms.get(week, usual)
        terms[week] = own._replace(**given, due=due[place % len(due)] if due else own.due)
    if weeks:
        terms[USUAL] = usual._replace(**given).lasting
