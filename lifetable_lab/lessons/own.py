"""An instructor's own lessons: one made from a cohort's table, or one written in Python."""

import hashlib
import json
import re
import sys
import traceback
import unicodedata
from functools import lru_cache
from importlib import import_module
from itertools import pairwise
from types import ModuleType
from typing import Any

from ..authoring import Choice, Lesson, Vary, Written
from ..marking.model.pictures import Picture
from ..marking.model.questions import Question
from . import Builder, standard
from .common import columns
from .common.cohort import Cohort

MAX_ROWS = 120
UNITS = ("year", "month", "week", "day", "hour")

# A lesson that was copied from the course's, and is kept in a release record, may import these from here.
_FOLDERS = {
    **dict.fromkeys(("cohort", "columns", "drawing", "euler", "expectancy"), "common"),
    "fecundity_curves": "w04_growth_and_euler",
    **dict.fromkeys(("budworm_plot", "key_factors"), "w06_spruce_budworm"),
    "communities": "w08_census_pyramids",
    **dict.fromkeys(("leslie_entries", "matrix_pictures"), "w09_leslie_matrix"),
    "turtles": "w09b_saving_turtles",
}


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
    for name, folder in _FOLDERS.items():
        if name in source:
            sys.modules[f"{__package__}.{name}"] = import_module(f"{__package__}.{folder}.{name}")
    try:
        exec(compile(source, file_name, "exec"), module.__dict__)
        build: Any = getattr(module, "build", None)
        lesson = standard(build) if callable(build) else None
    except Exception as error:
        lines = [at.lineno for at in traceback.extract_tb(error.__traceback__) if at.filename == file_name]
        place = f" at line {lines[-1]}" if lines else ""
        raise ValueError(f"The lesson {file_name} fails{place}: {type(error).__name__}: {error}") from error
    if not isinstance(lesson, Lesson):
        raise ValueError(
            f"{file_name} is not a lesson: it needs a function build(vary) that returns a Lesson."
        )
    return build


def cohort_of(spec: dict[str, Any], vary: Vary) -> Cohort:
    """The cohort that a worksheet's data describe, with one student's numbers or the published ones."""
    whole = all(n == int(n) for n in spec["alive"])
    births = spec["fecundity"] if any(spec["fecundity"][:-1]) else []
    return Cohort(
        "own",
        spec["ages"],
        vary.cohort("alive", spec["alive"], decimals=0 if whole else 4),
        vary.amounts("fecundity", births, decimals=3 if min(filter(None, births), default=1) > 0.05 else 6),
        census=spec["census"],
        unit=spec["unit"],
    )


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
    if any(later <= earlier for earlier, later in pairwise(ages)):
        raise ValueError("The cohort's ages must rise from row to row.")


@lru_cache(maxsize=32)
def _cohort_builder(canonical: str) -> Builder:
    spec = json.loads(canonical)

    def build(vary: Vary) -> Lesson:
        cohort = cohort_of(spec, vary)
        items = [
            cohort.survival(
                "Fill in the survival columns. The first row is done. [screen]Work a row or two by hand, "
                "then put a formula such as `next(N)/N` at the top of a column.[/screen]",
                worked=[0],
            ),
            cohort.survival_graph("Drawn from your own entries. A slip often shows up here as a kink."),
            *_reproduction(cohort),
            _conclusion(cohort),
        ]
        return Lesson(cohort_id(spec), f"A life table: {spec['species']}", items)

    return build


def _reproduction(cohort: Cohort) -> list[Question | Picture]:
    """The questions on births, as far as these data can answer them."""
    if not cohort.fecundity:
        return []
    items: list[Question | Picture] = [
        cohort.births("Fill in the births, and add up both columns. The first sum is R_0.", worked=[0]),
        Choice("own_r0_units", "What are the units of R_0?", columns.r0_units(cohort.unit)),
        Choice(
            "own_verdict", "Going by R_0, what does this population do?", columns.verdicts(sum(cohort.net))
        ),
    ]
    if cohort.exact_lambda:
        items += [
            cohort.growth(f"Turn R_0 into a rate of growth per {cohort.unit}."),
            cohort.projection("Start with 100 females. How many do you expect later?", [1, 5]),
        ]
    items.append(cohort.value("Fill in the reproductive value."))
    if cohort.exact_lambda and cohort.step:
        items += [
            cohort.structure("Fill in the stable age distribution, with your own λ."),
            cohort.value_graph("Your V_x and C_x: what each individual is worth, and how common it is."),
        ]
    return items


def _conclusion(cohort: Cohort) -> Written:
    ages, lx = cohort.ages, cohort.lx
    rates = [later / earlier for earlier, later in pairwise(lx[:-1])]
    paced = [s ** (1 / (cohort.step or ages[i + 1] - ages[i])) for i, s in enumerate(rates)]
    worst = [i for i, rate in enumerate(paced) if rate <= min(paced) * (1 + 1e-9)]
    measure = "survival" if cohort.step else f"survival per {cohort.unit}"
    evidence = f"from age {ages[worst[0]]:g}, where S_x is {rates[worst[0]]:.2g}"
    if worst[1:]:
        evidence += f" (it is just as low at age {', '.join(f'{ages[i]:g}' for i in worst[1:8])})"
    return Written(
        "own_conclusion",
        "Leave aside the last age, which no one outlives. At which age is life most dangerous for this "
        "population? Give the evidence from your table, and suggest a biological reason."
        + ("" if cohort.step else " The age classes differ in width, so allow for that."),
        points=2,
        model=(
            f"The table shows that {measure} is lowest {evidence}. Likely causes depend on the stage of "
            "life: predators and starvation in the young, the cost of breeding in adults, and failing bodies "
            "in the old."
        ),
        rubric=[
            f"Names an age with the lowest {measure}, apart from the last, and quotes its S_x (1 point)",
            "Gives a plausible biological cause (1 point)",
        ],
        hint="The fall in the count depends on how many were there. S_x does not.",
    )
