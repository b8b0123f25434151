"""What a column's heading says about its contents."""

import re
import unicodedata
from functools import lru_cache

ROLES = {
    "age": "age",
    "alive": "number alive",
    "survivorship": "survivorship from birth",
    "survival": "chance of surviving to the next age",
    "mortality": "chance of dying before the next age",
    "deaths": "number of deaths",
    "fecundity": "offspring per individual",
    "births": "total offspring of the age class",
    "start": "starting population",
    "stage": "stage",
    "passing": "number that complete the stage",
    "cause": "cause of death",
    "males": "number of males",
    "females": "number of females",
    "population": "name of the population",
}

# A heading means a role, or one of these, which the column's figures settle:
#   "S"        a count, a survivorship or a chance of surviving
#   "n"        a count of the cohort, or a starting population
#   "time"     the age, if no column says "age"
#   "derived"  worked out from the others, and not needed
_SYMBOLS = {
    "age": r"x",
    "alive": r"nx|n(initial|start|in)",
    "survivorship": r"lx?|ix|1x",
    "survival": r"n?[pg]x?",
    "mortality": r"(n|100|1000)?qx?",
    "deaths": r"n?dx?",
    "fecundity": r"n?[mbf]x?",
    "start": r"n0|nt0",
    "passing": r"n(pass|final|end|out)",
    "cause": r"dxf",
    "S": r"sx?",
    "n": r"n|n?ax",
    "time": r"t",
    "derived": r"x?lx?[mbf]x?x?|x?[mbf]xlx|[etvck]x|[ek]|nlx|(log|ln)(10)?[lna]x|id|row|index|unnamed:\d+",
}
# The first pattern that matches decides, so the more particular come first.
_WORDS = (
    (
        "derived",
        r"expectan|reproductive value|\blog|\bln\b|killing|stable|person.years|cumulative d|\b(se|sd|ci)\b",
    ),
    ("age", r"^ages?\b.*\bat death"),
    ("cause", r"\bcause|\bfactor"),
    ("start", r"(start\w*|initial) (pop|vector|abundance)"),
    ("births", r"\btotal\b.*(born|birth|offspring|daughter|egg|seed|young)|(births|offspring|eggs) total"),
    ("fecundity", r"fecund|fecond|fertil|maternity|natality|fruchtbar|birth rate"),
    ("fecundity", r"(born|birth|offspring|daughter|egg|seed|young).*(\bper\b|/)"),
    ("mortality", r"mortalit|death rate|(prob|proportion|chance).*(dying|death)"),
    ("deaths", r"death|dying|\bdead\b|\bdied\b"),
    (
        "survivorship",
        r"survivorship|cumulative surv|(proportion|fraction|share|percent\w*|%).*(alive|surviving)",
    ),
    ("survival", r"survival (rate|prob)|(prob|chance).*surviv|specific survival"),
    ("S", r"survival|survie|supervivencia"),
    ("passing", r"\bpass|completing|leaving"),
    ("alive", r"alive|surviv|living|entering|vivant|\bvivos|lebend"),
    ("offspring", r"\b(births?|offspring|daughters?|eggs|seeds)\b"),
    ("females", r"\b(females?|women|femmes|mujeres|frauen)\b"),
    ("males", r"\b(males?|men|hommes|hombres|manner)\b"),
    ("age", r"\b(ages?|edad|alter|idade|eta|leeftijd)\b|^age(class|group)"),
    ("stage", r"stage|instar|\bstade|stadium"),
    ("n", r"\b(number|count|individuals|abundance|cohort size|population size|effectif|anzahl)\b"),
    ("population", r"\b(population|plot|site|community|species|group|treatment|cohort|sex|country)\b"),
    ("time", r"\b(time|year|month|week|day|interval)s?\b"),
)
_UNIT = re.compile(r"\b(year|month|week|day|hour)s?\b")


def simplify(text: str) -> str:
    """Text in lower case, without accents, and with words parted by single spaces."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKD", text))
    letters = "".join(c for c in spaced if not unicodedata.combining(c))
    return " ".join(re.sub(r"[_.]", " ", letters).casefold().split())


def symbol(text: str) -> str:
    """A heading without its brackets, spaces and underscores, in its own letter case: l(x) gives lx."""
    return re.sub(r"[\s_(){}\[\]$.*·×#'\"-]", "", unicodedata.normalize("NFKC", text))


@lru_cache(maxsize=4096)
def meaning(heading: str) -> str | None:
    """The role that a heading suggests, or None.

    >>> [meaning(h) for h in ("x (age)", "l(x)", "Daughters per female", "lx*mx", "Notes")]
    ['age', 'survivorship', 'fecundity', 'derived', None]
    """
    text = simplify(heading)
    if len(text) > 100:
        return None
    if whole := _by_symbol(text):
        return whole
    # A symbol beside words, as in "Survival (lx)" or "lx (%)".
    parts = [*re.findall(r"\((.+)\)", text), re.sub(r"\s*[(\[][^()]{2,}[)\]]|%", "", text)]
    parts += [word for word in text.split() if len(symbol(word)) > 1]
    beside = next(filter(None, map(_by_symbol, parts)), None)
    worded = next((role for role, pattern in _WORDS if re.search(pattern, text)), None)
    if worded in (None, "S", "n", "offspring", "males", "females", "time", "population", "alive"):
        return beside if beside and (worded is None or beside not in ("S", "n", "age")) else worded
    return worded


def unit(heading: str) -> str:
    """The unit of time that a heading names, such as "weeks"; empty if none."""
    match = _UNIT.search(simplify(heading))
    return f"{match[1]}s" if match else ""


def _by_symbol(text: str) -> str | None:
    return next((role for role, pattern in _SYMBOLS.items() if re.fullmatch(pattern, symbol(text))), None)
