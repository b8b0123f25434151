"""The steps from a sheet of cells to a table: layout, population, rows, roles."""

from dataclasses import dataclass

import numpy as np

from ..demography import checks
from . import columns as cols
from . import footers, headings, layout, matrices, numerals, tables
from .columns import Column
from .files import Grid
from .result import KINDS, Reading
from .roles import SURVIVAL_ROLES, Overrides, Roles


@dataclass
class Reader:
    """One attempt at a sheet. It fills in `reading` as it goes, so a refusal still shows what was found."""

    reading: Reading
    overrides: Overrides
    population: str | None = None
    kind: str | None = None
    decimal: str | None = None

    def read(self, grid: Grid) -> None:
        """Set the reading's table, or raise ValueError."""
        if self.kind:
            checks.one_of(self.kind, list(KINDS), "kind of table")
        if self.decimal:
            checks.one_of(self.decimal, (".", ","), "decimal mark")
        reading, rows = self.reading, layout.filled_rows(grid)
        if not self._read_matrix(rows):
            self._read_columns(layout.find(rows))
        if self.population and not reading.populations:
            reading.table = None
            raise ValueError(f"There is no population {self.population!r}: the table holds only one.")

    def _read_matrix(self, rows: list[layout.Row]) -> bool:
        wanted = self.kind == "matrix"
        found = matrices.find(rows, wanted) if wanted or not (self.kind or self.overrides) else None
        if found:
            self.reading.kind, self.reading.columns = "matrix", found
            self._settle_numbers(found)
            self.reading.table = matrices.build(found, self.reading.notes)
        elif wanted:
            raise ValueError("No matrix was found. It needs as many rows of figures as columns.")
        return bool(found)

    def _read_columns(self, found: layout.Layout) -> None:
        reading = self.reading
        reading.notes += found.notes
        groups = {title: cols.from_rows(found, rows) for title, rows in found.sections.items()}
        reading.columns = next(iter(groups.values()))
        self._settle_numbers([column for group in groups.values() for column in group])
        if len(groups) == 1:
            groups = cols.side_by_side(reading.columns, found.above)
        if groups:
            reading.columns = groups[self._choose(list(groups))]
        roles = Roles(reading.columns, self.overrides, reading.notes)
        roles.apply_overrides()
        roles.find_key()
        roles.give("cause", roles.free("cause") if roles["stage"] else [])
        self._keep(roles, list(range(footers.end_of_data(roles))))
        self._choose_rows(roles)
        if age := roles["age"]:
            reading.unit = headings.unit(age.heading)
            order = np.argsort(age.ages, kind="stable").tolist()
            if order != sorted(order):
                reading.notes.append("The rows were put in order of age.")
                self._keep(roles, order)
        reading.kind = self.kind or _kind(roles)
        if reading.kind == "pyramid":
            for sex, letter in (("males", "m"), ("females", "f")):
                roles.give(sex, roles.free(sex) or _lettered(roles, letter))
            reading.table = tables.age_structure(roles)
        elif reading.kind == "stages":
            if not roles["survivorship"]:
                roles.give(
                    "alive", roles.free("alive")[:1] or roles.free("n", "S") or roles.free("survivorship")
                )
            roles.give("passing", roles.free("passing"))
            roles.give("deaths", roles.free("deaths"))
            reading.table = tables.mortality_table(roles)
        else:
            self._life_roles(roles)
            reading.table = tables.life_table(roles)

    def _life_roles(self, roles: Roles) -> None:
        roles.find_survival()
        if not any(roles[role] for role in SURVIVAL_ROLES):
            self._survival_by_shape(roles)
        roles.find_births()
        roles.find_start()
        basis = next(column for role in SURVIVAL_ROLES if (column := roles[role]))
        births = roles["fecundity"] or roles["births"]
        spare = [column for column in roles.free(None) if column.figures.size]
        if not births and spare and not self.reading.populations:
            roles.notes.append(f"No heading says fecundity. If {spare[-1]} holds it, name it as 'fecundity'.")
        # A population may end before the rows do. Chances of survival are blank one row sooner.
        used = [
            i
            for i, cell in enumerate(basis.cells)
            if not numerals.is_blank(cell) or (births and births.values[i] > 0)
        ]
        if not used:
            raise ValueError(f"There are no figures in {basis}.")
        end = used[-1] + (2 if basis.role in ("survival", "mortality") else 1)
        if end < len(basis.cells):
            roles.notes.append(f"The table ends at line {basis.lines[end - 1]}, where {basis} does.")
            self._keep(roles, list(range(end)))

    def _survival_by_shape(self, roles: Roles) -> None:
        unknown = [c for c in roles.free(None, "males", "females", "population") if c.figures.size]
        falling = [column for column in unknown if column.falls]
        if roles["age"] and len(falling) > 1 and falling == unknown and all(c.titles for c in falling):
            names = [column.heading for column in falling]
            falling = [falling[names.index(self._choose(names))]]
        if not (roles["age"] and falling) or any(role in self.overrides for role in SURVIVAL_ROLES[:2]):
            listed = ", ".join(map(str, roles.columns[:12]))
            raise ValueError(
                f"No column looks like the number alive or survivorship of one cohort. Found: {listed}. "
                "Name the right one as 'alive' or 'survivorship', and the ages as 'age'."
            )
        role = "alive" if falling[0].figures[0] > 1 else "survivorship"
        roles.give(role, falling, f"Since {{}} falls with age, it was taken for the {headings.ROLES[role]}.")
        rest = [column for column in unknown if not column.role]
        if not any(column.titles for column in roles.columns) and not roles["births"]:
            roles.give("fecundity", rest, "There are no headings, so {} was taken for fecundity.")

    def _choose_rows(self, roles: Roles) -> None:
        """Where the ages or stages repeat, keep the rows of one population."""
        key, cause = roles["age"] or roles["stage"], roles["cause"]
        keys = list(zip(key.filled_down(), (cause or key).cells, strict=True)) if key else []
        if len(set(keys)) < len(keys) and roles.is_open("population"):
            for column in roles.free("population", "time") + roles.free(None, "stage"):
                names = column.filled_down()
                if len(set(zip(names, keys, strict=True))) == len(keys) and 2 * len(set(names)) <= len(keys):
                    roles.give("population", [column])
        if grouping := roles["population"]:
            names = grouping.filled_down()
            chosen = self._choose(list(dict.fromkeys(names)))
            self._keep(roles, [i for i, name in enumerate(names) if name == chosen])
        if age := roles["age"]:
            seen: dict[float, int] = {}
            for line, x in zip(age.lines, age.ages.tolist(), strict=True):
                if seen.setdefault(x, line) != line:
                    raise ValueError(
                        f"Age {x:g} is on both line {seen[x]} and line {line}. Give each age a row, or name "
                        "the column that tells populations apart as 'population'."
                    )

    def _choose(self, names: list[str]) -> str:
        self.reading.populations = names
        wanted = self.population if self.population is not None or len(names) > 1 else names[0]
        loose = [
            name for name in names if wanted is not None and name.casefold() == wanted.strip().casefold()
        ]
        if wanted not in names and len(loose) != 1:
            listed = ", ".join(map(repr, names[:30])) + (", …" if len(names) > 30 else "")
            start = (
                f"There are {len(names)} populations"
                if wanted is None
                else f"There is no population {wanted!r}"
            )
            raise ValueError(f"{start}. Choose one population from: {listed}.")
        self.reading.population = wanted if wanted in names else loose[0]
        return self.reading.population or ""

    def _keep(self, roles: Roles, rows: list[int]) -> None:
        roles.columns = self.reading.columns = [column.take(rows) for column in roles.columns]

    def _settle_numbers(self, columns: list[Column]) -> None:
        mark, notes = cols.settle_decimal_mark(columns, self.decimal)
        if mark is None:
            column, row = next(
                (c, i) for c in columns for i, cell in enumerate(c.cells) if numerals.is_two_faced(cell)
            )
            either = " or ".join(f"{value:g}" for value in numerals.readings(column.cells[row]).values())
            raise ValueError(
                f"{column.where(row)}: {column.cells[row]} could be {either}. Say whether the decimal mark "
                "is a point or a comma."
            )
        self.reading.notes += notes
        for column in columns:
            column.mark = mark


def _kind(roles: Roles) -> str:
    sexes = all(roles[sex] or roles.free(sex) for sex in ("males", "females"))
    sexes = sexes or bool(_lettered(roles, "m") and _lettered(roles, "f"))
    cohort = any(roles[role] for role in SURVIVAL_ROLES) or roles.free("alive", "survivorship", "S")
    if (sexes and not cohort) or roles["males"]:
        return "pyramid"
    return "stages" if roles["stage"] and not roles["age"] else "life"


def _lettered(roles: Roles, letter: str) -> list[Column]:
    return [column for column in roles.free("fecundity") if column.heading.lower() == letter]
