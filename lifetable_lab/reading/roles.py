"""Which column is taken for what: by the user's word first, then by heading, then by the figures.

Each choice that rests on more than a plain heading leaves a note. Where two readings are equally good,
the choice is refused with a message that says how to make it.
"""

from collections.abc import Mapping

import numpy as np

from ..demography.checks import Array, ratio
from . import headings
from .columns import Column

Overrides = Mapping[str, str | int | None]

SURVIVAL_ROLES = ("alive", "survivorship", "survival", "mortality", "deaths")


class Roles:
    """The roles of one population's columns. Giving a role sets `Column.role`."""

    def __init__(self, columns: list[Column], overrides: Overrides, notes: list[str]) -> None:
        self.columns, self.overrides, self.notes = columns, overrides, notes

    def __getitem__(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    def apply_overrides(self) -> None:
        """Give the roles that the user named, by heading or by number."""
        for role, name in self.overrides.items():
            if role not in headings.ROLES:
                raise ValueError(
                    f"There is no role called {role!r}. Choose from: {', '.join(headings.ROLES)}."
                )
            if name is not None:
                column = self._named(name)
                if column.role:
                    raise ValueError(f"The {column} cannot be both {column.role} and {role}.")
                column.role = role

    def free(self, *meanings: str | None) -> list[Column]:
        """The columns without a role whose headings mean one of these, and that are not empty."""
        return [c for c in self.columns if c.role is None and c.meaning in meanings and any(c.cells)]

    def is_open(self, *roles: str) -> bool:
        """Whether none of these roles is taken, and the user has not switched the first one off."""
        return roles[0] not in self.overrides and not any(self[role] for role in roles)

    def give(self, role: str, candidates: list[Column], note: str = "") -> None:
        """Give a role, if it is open, to the candidates' one column. Copies of a column count as one."""
        if not candidates or not self.is_open(role):
            return
        if any(column.cells != candidates[0].cells for column in candidates):
            raise ValueError(
                f"It is not clear whether {' or '.join(map(str, candidates[:6]))} is the "
                f"{headings.ROLES[role]}. Name one of them as '{role}'."
            )
        candidates[0].role = role
        if note:
            self.notes.append(note.format(candidates[0]))

    def find_key(self) -> None:
        """The column that names the rows: an age or a stage."""
        if self["age"] or self["stage"]:
            return
        aged = [c for c in self.free("age") if _mostly_ages(c)]
        if len(aged) > 1:
            aged = [c for c in aged if c is not self.columns[0] or not _counts_rows(c)]
            aged = aged[:1] if all(np.array_equal(c.ages, aged[0].ages, True) for c in aged) else aged
        self.give("age", aged)
        if not self["age"]:
            self.give("stage", self.free("stage") or [c for c in self.free("age") if not _mostly_ages(c)])
        if self["age"] or self["stage"]:
            return
        timed = [c for c in self.free("time") if _mostly_ages(c) and len(set(c.cells)) > 1]
        self.give("age", timed, "No heading says age, so {} was taken for it.")
        unknown = self.free(None)[:1]
        headed = any(column.titles for column in self.columns)
        if unknown and (unknown[0].titles or not headed or not _counts_rows(unknown[0])):
            ages = unknown[0].ages[np.isfinite(unknown[0].ages)]
            if _mostly_ages(unknown[0]) and len(ages) > 1 and (np.diff(ages) > 0).all():
                self.give("age", unknown, "No heading says age, so {}, which rises, was taken for it.")
            elif not self["age"] and unknown[0] is self.columns[0] and not ages.size:
                self.give("stage", unknown, "The names in {} were taken for stages.")

    def find_survival(self) -> None:
        """The one column from which survivorship is worked out."""
        if any(self[role] for role in SURVIVAL_ROLES):
            return
        shares = _by_case(self.free("survivorship"), "l")
        counts = self.free("alive") or [c for c in self.free("S") if _is_count(c)]
        if shares and not counts:
            counts = [c for c in self.free("n") if _in_step(c, shares[0])]
        elif not counts:
            counts = self.free("n") or ([] if self.free("males") else self.free("females"))
        if len(counts) > 1 and any(c.falls for c in counts):
            counts = [c for c in counts if c.falls]
        if counts and shares and self.is_open("alive") and self.is_open("survivorship"):
            if not _in_step(counts[0], shares[0]):
                raise ValueError(
                    f"The counts in {counts[0]} do not agree with the survivorship in {shares[0]}. "
                    "Name the one to use, as 'alive' or as 'survivorship'."
                )
            if shares[0].values[0] < 1:
                counts = []  # Only the survivorship knows of the deaths before the first row.
        for role, candidates in (
            ("alive", counts),
            ("survivorship", shares),
            ("survival", self.free("survival")),
            ("S", self.free("S")),
            ("mortality", self.free("mortality")),
            ("deaths", self.free("deaths")),
        ):
            if candidates and not any(self[taken] for taken in SURVIVAL_ROLES):
                if role == "S":
                    self._settle_s(candidates)
                else:
                    self.give(role, candidates)

    def find_births(self) -> None:
        """The column of fecundity, or failing that of total births."""
        if self["fecundity"] or self["births"]:
            return
        alive = self["alive"]
        rates = [c for c in self.free("fecundity", "offspring") if not self._is_death_rate(c)]
        if alive:
            rates = [
                c
                for c in rates
                if not any(_close(c.values, o.values * alive.values) for o in rates if o is not c)
            ] or rates
        rates = [c for c in rates if c.meaning == "fecundity"] or rates
        rates = _by_case(rates, "mbf")
        if len(rates) == 1 and self.is_open("fecundity"):
            column, letter = rates[0], headings.symbol(rates[0].heading)
            vague = column.meaning == "offspring" or letter in ("B", "Bx", "BX", "F", "Fx", "FX")
            if vague and alive and not (column.figures % 1).any() and column.figures.max(initial=0) >= 10:
                if letter == "Bx" and any(headings.symbol(c.heading) == "bx" for c in self.columns):
                    self.give("births", rates, "Beside an empty b(x), {} was taken for total births.")
                    return
                raise ValueError(
                    f"It is not clear whether {column} is offspring per individual or the total for the age "
                    "class. Name it as 'fecundity' or as 'births'."
                )
            if letter == "Mx" or column.meaning == "offspring":
                self.notes.append(
                    f"The figures in {column} were not halved. Halve them if they count sons too."
                )
        self.give("fecundity", rates)
        if not self["fecundity"]:
            self.give("births", self.free("births"))

    def find_start(self) -> None:
        """The column of a starting population."""
        self.give("start", self.free("start"))
        basis, age = self["survivorship"], self["age"]
        spare = [
            c for c in self.free("n") if "a" not in c.heading.lower()[:2] and basis and not _in_step(c, basis)
        ]
        # In an abridged human table, n is the width of the age class.
        spare = [c for c in spare if not (age and _close(c.values[:-1], np.diff(age.ages)))]
        self.give(
            "start", spare[:1], "The numbers in {} are not the cohort's, so they are a starting population."
        )

    def _settle_s(self, candidates: list[Column]) -> None:
        column, age = candidates[0], self["age"]
        first = column.figures[:1].sum() / (100 if column.figures.max(initial=0) > 1 else 1)
        if column.falls and first == 1:
            self.give("survivorship", candidates, "Since {} falls from 1, it was taken for survivorship.")
        elif not column.falls or (age and age.ages[0] == 0):
            self.give("survival", candidates, "The figures in {} were taken for survival to the next age.")
        else:
            raise ValueError(
                f"It is not clear whether {column} is survival from birth or from one age to the next. "
                "Name it as 'survivorship' or as 'survival'."
            )

    def _is_death_rate(self, column: Column) -> bool:
        """Whether an m_x is the central death rate of a human life table, which follows q_x."""
        age = self["age"]
        if not (age and len(age.ages) > 3 and "m" in column.heading.lower()):
            return False
        living = self["alive"] or self["survivorship"]
        if given := next((c for c in self.columns if c.meaning == "mortality"), None):
            dying = given.values[:-1]
        elif living and column.values[0] > 0 and headings.symbol(column.heading).lower() in ("mx", "nmx"):
            dying = 1 - ratio(living.values[1:], living.values[:-1])
        else:
            return False
        exposure = column.values[:-1] * np.diff(age.ages)
        follows = np.isclose(exposure / (1 + np.abs(exposure) / 2), dying, rtol=0.1).mean() > 0.7
        if follows:
            self.notes.append(f"The figures in {column} are death rates, not fecundity, and were not used.")
        return bool(follows)

    def _named(self, name: str | int) -> Column:
        loose = headings.symbol(headings.simplify(name)) if isinstance(name, str) else None
        for matches in (
            [c for c in self.columns if name in (c.heading, *c.titles)],
            [c for c in self.columns if loose in [headings.symbol(headings.simplify(t)) for t in c.titles]],
            [c for c in self.columns if str(name) == str(c.number)],
        ):
            if len(matches) == 1:
                return matches[0]
        listed = ", ".join(map(str, self.columns[:30]))
        raise ValueError(f"There is no single column {name!r}. Give a heading or a number from: {listed}.")


def _mostly_ages(column: Column) -> bool:
    return 2 * np.isfinite(column.ages).sum() >= max(sum(map(bool, column.cells)), 1)


def _counts_rows(column: Column) -> bool:
    """Whether a column only numbers the rows, as R and pandas do."""
    numbers = np.arange(len(column.figures))
    return bool(numbers.size) and any(np.array_equal(column.figures, numbers + first) for first in (0, 1))


def _is_count(column: Column) -> bool:
    return column.figures.max(initial=0) > 1 and "%" not in column.heading


def _by_case(columns: list[Column], letters: str) -> list[Column]:
    """Where l_x stands beside L_x, or m_x beside M_x, the small letter is the one wanted."""
    if not all(len(headings.symbol(column.heading)) <= 3 for column in columns):
        return columns
    return [c for c in columns if headings.symbol(c.heading).lstrip("n")[:1] in letters] or columns


def _in_step(counts: Column, shares: Column) -> bool:
    """Whether two columns are in proportion, to within rounding."""
    both = np.isfinite(counts.values) & np.isfinite(shares.values)
    n, l = counts.values[both], shares.values[both]
    return bool(n.size and n[0] and l[0] and np.allclose(n / n[0], l / l[0], rtol=0.02, atol=0.011))


def _close(a: Array, b: Array) -> bool:
    both = np.isfinite(a) & np.isfinite(b)
    return bool(both.any() and np.allclose(a[both], b[both], rtol=0.03))
