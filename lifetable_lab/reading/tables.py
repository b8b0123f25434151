"""From columns with roles to the library's tables."""

import re

import numpy as np

from ..demography.age_classes import bounds
from ..demography.age_structure import AgeStructure
from ..demography.checks import Array, ratio
from ..demography.life_table import LifeTable
from ..demography.mortality import MortalityTable
from . import numerals
from .columns import Column
from .roles import SURVIVAL_ROLES, Roles

_FIRST_CALENDAR_YEAR = 1500


def life_table(roles: Roles) -> LifeTable:
    """A life table from whichever column tells of survival."""
    basis = next(column for role in SURVIVAL_ROLES if (column := roles[role]))
    if sum(bool(roles[role]) for role in SURVIVAL_ROLES) > 1:
        raise ValueError(f"Name only one of {', '.join(SURVIVAL_ROLES)}: a life table needs just one.")
    alive, lx = _cohort(basis, roles.notes)
    mx = _fecundity(roles, alive, lx)
    start = _blanks_as_zero(column) if (column := roles["start"]) else None
    if age := roles["age"]:
        ages = _ages(age, roles.notes)
    elif alive is None and lx[0] < 1:
        roles.notes.append("There is no age column: the rows were taken as ages 1, 2, …, after l(0) = 1.")
        ages, lx = np.arange(len(lx) + 1.0), np.append(1.0, lx)
        mx, start = (None if values is None else np.append(0.0, values) for values in (mx, start))
    else:
        roles.notes.append("There is no age column: the rows were taken as ages 0, 1, 2, …")
        ages = np.arange(len(lx), dtype=float)
    table = (
        LifeTable.from_survivorship(ages, lx, mx) if alive is None else LifeTable.from_counts(ages, alive, mx)
    )
    table.start = start
    if lx[-1] > 0:
        roles.notes.append(f"The table stops at age {ages[-1]:g}; no one was taken to reach the next age.")
    if alive is not None and ages[0] > 0:
        roles.notes.append(f"Survivorship was taken as 1 at age {ages[0]:g}, the first row.")
    return table


def mortality_table(roles: Roles) -> MortalityTable:
    """A stage table, with a row for each stage or for each cause of death within a stage."""
    stage, alive = roles["stage"], roles["alive"] or roles["survivorship"]
    if not (stage and alive):
        raise ValueError(
            "A stage table needs the stages and the number entering each. Name 'stage' and 'alive'."
        )
    names, cause, deaths = stage.filled_down(), roles["cause"], roles["deaths"]
    firsts = [i for i, name in enumerate(names) if not (cause and i and name == names[i - 1])]
    stages, counts = [names[i] for i in firsts], alive.take(firsts).complete().tolist()
    causes: dict[str, dict[str, float]] = {}
    left = None
    if deaths:
        dead = _blanks_as_zero(deaths)
        for name, label, number in zip(names, cause.cells if cause else [], dead, strict=False):
            if label and not re.match(r"(sub)?total", label, re.IGNORECASE):
                causes.setdefault(name, {})[label] = causes.get(name, {}).get(label, 0) + number
        last = sum(causes.get(stages[-1], {}).values()) if cause else dead[-1]
        left = counts[-1] - last if 0 < last < counts[-1] else None
    if passing := roles["passing"]:
        passing.check_figures()
        for i, following in zip(firsts, counts[1:], strict=False):
            if abs(passing.values[i] - following) > 0.01 * following:
                raise ValueError(
                    f"{passing.where(i)}: {passing.values[i]:g} complete the stage {names[i]!r}, but "
                    f"{following:g} enter the next. Correct one, or switch the role 'passing' off."
                )
        left = None if np.isnan(passing.values[firsts[-1]]) else passing.values[firsts[-1]]
    if left is None:
        causes.pop(stages[-1], None)
    else:
        stages, counts = [*stages, f"after {stages[-1]}"], [*counts, left]
    return MortalityTable.from_counts(stages, counts, causes)


def age_structure(roles: Roles) -> AgeStructure:
    """Counts of males and females by age class or stage."""
    key, males, females = roles["age"] or roles["stage"], roles["males"], roles["females"]
    if not (key and males and females):
        raise ValueError(
            "A count by sex needs three columns. Name 'age' (or 'stage'), 'males' and 'females'."
        )
    left = males.complete()
    if (left <= 0).all():
        roles.notes.append(f"The minus signs in {males}, as used for drawing a pyramid, were dropped.")
        left = np.abs(left)
    if key.role == "stage":
        return AgeStructure.from_stages(key.cells, left, females.complete())
    structure = AgeStructure.from_ages(key.cells, left, females.complete())
    if structure.edges is not None and _is_open(key.cells[-1]):
        roles.notes.append(f"The open class {key.cells[-1]} was taken to end at {structure.edges[-1]:g}.")
    return structure


def _ages(age: Column, notes: list[str]) -> Array:
    if np.isnan(age.values).any():
        notes.append("Each age class was read as the age at which it starts.")
    if age.meaning == "time" and age.ages[0] >= _FIRST_CALENDAR_YEAR:
        notes.append(f"The calendar year {age.ages[0]:g} was taken as age 0.")
        return age.ages - age.ages[0]
    return age.ages


def _cohort(basis: Column, notes: list[str]) -> tuple[Array | None, Array]:
    """The numbers alive, if the column gives them, and survivorship."""
    if basis.role in ("survival", "mortality"):
        basis.check_figures()
        # The last row's chance leads out of the table, so it may be blank.
        chances = basis.take(list(range(len(basis.cells) - 1))).complete() / _scale(basis)
        for row in np.flatnonzero((chances < 0) | (chances > 1)).tolist():
            raise ValueError(f"{basis.where(row)}: a chance must be from 0 to 1, not {chances[row]:g}.")
        return None, np.cumprod(np.append(1.0, chances if basis.role == "survival" else 1 - chances))
    values = basis.complete()
    if basis.role == "deaths":
        notes.append(
            f"The numbers alive were added up from the deaths in {basis}, as if all were seen to die."
        )
        values = np.cumsum(values[::-1])[::-1]
    elif basis.role == "survivorship":
        values = values / _scale(basis)
        # A first figure only a little above 1 is a slip, not a radix.
        if values[0] < 2:
            return None, values
        notes.append(f"The survivorship in {basis} is out of {values[0]:,.10g}, and was divided by that.")
    return values, values / (values[0] or 1)


def _scale(column: Column) -> float:
    """What a heading such as "lx (%)" or "1000 qx" says that the figures are out of."""
    if column.figures.max(initial=0) <= 1:
        return 1
    if column.role == "mortality" and re.search(r"1,?000", column.heading):
        return 1000
    percent = r"%|percent|100 ?q" if column.role == "mortality" else r"%|percent"
    return 100 if re.search(percent, column.heading, re.IGNORECASE) else 1


def _fecundity(roles: Roles, alive: Array | None, lx: Array) -> Array | None:
    column = roles["fecundity"] or roles["births"]
    if column is None:
        return None
    values = _blanks_as_zero(column)
    breeding = np.flatnonzero(values)
    blanks = np.flatnonzero(np.isnan(column.values) & (lx > 0)).tolist()
    for row in blanks:
        if breeding.size and breeding[0] < row < breeding[-1] and column.cells[row] not in numerals.DASHES:
            raise ValueError(f"{column.where(row)} is blank between two breeding ages. Give a number, or 0.")
    if blanks:
        lines = ", ".join(str(column.lines[row]) for row in blanks[:10]) + (", …" if len(blanks) > 10 else "")
        roles.notes.append(f"No figure in {column} was taken as no births (line {lines}).")
    if column.role == "fecundity":
        return values
    if alive is None:
        raise ValueError(f"The total births in {column} need the numbers alive. Name a column as 'alive'.")
    for row in np.flatnonzero((alive == 0) & (values > 0)).tolist():
        raise ValueError(f"{column.where(row)} has births, but no one is alive at that age.")
    return np.nan_to_num(ratio(values, alive))


def _blanks_as_zero(column: Column) -> Array:
    column.check_figures()
    for row in np.flatnonzero(column.values < 0).tolist():
        raise ValueError(f"{column.where(row)} is negative ({column.cells[row]}).")
    return np.nan_to_num(column.values)


def _is_open(label: str) -> bool:
    found = bounds(label)
    return found is not None and found[1] == np.inf
