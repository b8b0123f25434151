"""An instructor's own lessons: one made from a cohort's table, or one written in Python."""

import hashlib
import json
import math
import re
import sys
import unicodedata
from functools import lru_cache
from itertools import pairwise
from types import ModuleType
from typing import Any

from ..authoring import Choice, Lesson, Vary, Written
from . import Builder, columns
from .cohort import Cohort

MAX_ROWS = 120
UNITS = ("year", "month", "week", "day")


def cohort_id(cohort: dict[str, Any]) -> str:
    """The worksheet's id: the species and a hash of the data, so that edited data are another worksheet."""
    _check(cohort)
    letters = unicodedata.normalize("NFKD", cohort["species"]).encode("ascii", "ignore").decode().lower()
    name = re.sub(r"[^a-z0-9]+", "_", letters).strip("_")[:30] or "cohort"
    return f"{name}_{hashlib.sha256(_canonical(cohort).encode()).hexdigest()[:8]}"


def cohort_builder(cohort: dict[str, Any]) -> Builder:
    """The lesson for ``{"species", "ages", "alive", "fecundity", "census", "unit"}``; see docs/formats.md."""
    _check(cohort)
    return _cohort_builder(_canonical(cohort))


@lru_cache(maxsize=32)
def python_builder(source: str, file_name: str) -> Builder:
    """The ``build`` function of a lesson file. This runs the file: never call it on a student's."""
    module = ModuleType("lesson_" + hashlib.sha256(source.encode()).hexdigest()[:12])
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, file_name, "exec"), module.__dict__)
    except Exception as error:
        raise ValueError(f"The lesson {file_name} does not run: {type(error).__name__}: {error}") from error
    if not callable(build := getattr(module, "build", None)):
        raise ValueError(f"{file_name} is not a lesson: it has no function build(vary).")
    return build


def _canonical(cohort: dict[str, Any]) -> str:
    # A browser writes 1.0 back as 1, which must not change the hash.
    numbers = {name: [float(v) for v in cohort[name]] for name in ("ages", "alive", "fecundity")}
    words = {name: cohort[name] for name in ("species", "census", "unit")}
    return json.dumps(numbers | words, sort_keys=True)


def _check(cohort: dict[str, Any]) -> None:
    lists: list[Any] = [cohort.get(name) for name in ("ages", "alive", "fecundity")]
    if not (
        isinstance(cohort.get("species"), str)
        and cohort.get("census") in ("pre", "post")
        and cohort.get("unit") in UNITS
        and all(isinstance(values, list) for values in lists)
    ):
        raise ValueError("The cohort needs a species, ages, alive, fecundity, a census timing and a unit.")
    ages, alive, fecundity = lists
    if not 3 <= len(ages) <= MAX_ROWS + 1:
        raise ValueError(
            f"A worksheet needs from 2 to {MAX_ROWS} ages with someone alive, not {len(ages) - 1}."
        )
    if not all(type(v) in (int, float) and 0 <= v < 1e15 for values in lists for v in values):
        raise ValueError("The cohort's ages, counts and fecundities must all be numbers, 0 or more.")
    if len(alive) != len(ages) or len(fecundity) not in (0, len(ages)):
        raise ValueError("The cohort's columns differ in length.")
    if alive[-1] or not alive[-2] or any(later > earlier for earlier, later in pairwise(alive)):
        raise ValueError("The cohort's counts must never rise, and must end in a single 0.")
    step = ages[1] - ages[0]
    for earlier, later in pairwise(ages):
        if step <= 0 or not math.isclose(later - earlier, step):
            raise ValueError(f"A worksheet needs evenly spaced ages, and the step to age {later:g} differs.")


@lru_cache(maxsize=32)
def _cohort_builder(canonical: str) -> Builder:
    spec = json.loads(canonical)

    def build(vary: Vary) -> Lesson:
        whole = all(n == int(n) for n in spec["alive"])
        cohort = Cohort(
            "own",
            spec["ages"],
            vary.cohort("alive", spec["alive"], decimals=0 if whole else 4),
            vary.amounts("fecundity", spec["fecundity"], decimals=3),
            census=spec["census"],
            unit=spec["unit"],
        )
        items = [
            cohort.survival(
                "Fill in the survival columns. The first row is done. Work a row or two by hand, then "
                "put a formula such as `next(N)/N` at the top of a column.",
                worked=[0],
            ),
            cohort.survival_graph("Your l_x and e_x. A slip often shows up here as a kink."),
            *(_reproduction(cohort) if cohort.fecundity else []),
            Written(
                "own_conclusion",
                "At which age is life most dangerous for this population? Give the evidence from your table, "
                "and suggest a biological reason.",
                points=2,
                model=_riskiest(cohort),
                rubric=[
                    "Names the age with the lowest S_x, apart from the last, and quotes it (1 point)",
                    "Gives a plausible biological cause (1 point)",
                ],
                hint="The fall in the count depends on how many were there. S_x does not.",
            ),
        ]
        return Lesson(cohort_id(spec), f"A life table: {spec['species']}", items)

    return build


def _reproduction(cohort: Cohort) -> list[Any]:
    return [
        cohort.births("Fill in the births, and add up both columns. The first sum is R_0.", worked=[0]),
        Choice("own_r0_units", "What are the units of R_0?", columns.r0_units(cohort.unit)),
        Choice(
            "own_verdict", "Going by R_0, what does this population do?", columns.verdicts(sum(cohort.net))
        ),
        cohort.growth(f"Turn R_0 into a rate of growth per {cohort.unit}."),
        cohort.projection("Start with 100 females. How many do you expect later?", [1, 2]),
        cohort.value("Fill in the reproductive value."),
        cohort.structure("Fill in the stable age distribution, with your own λ."),
        cohort.value_graph("Your V_x and C_x: what each individual is worth, and how common it is."),
    ]


def _riskiest(cohort: Cohort) -> str:
    rates = [later / earlier for earlier, later in pairwise(cohort.lx[:-1])]
    age = cohort.ages[rates.index(min(rates))]
    return (
        f"Apart from the last age, which nobody outlives, survival is lowest from age {age:g}, where S_x is "
        f"{min(rates):.2g}. Likely causes depend on the stage of life: predators and starvation in the young, "
        "the cost of breeding in adults, and failing bodies in the old."
    )
