"""Puts signs and digits in the place of the words that say them."""

import re

from .names import Names

LEADS_TO = "→"  # stands for "so", "is" and the like, which need not join equal things
DAYS = {"year": 365, "month": 365 / 12, "week": 7, "day": 1, "hour": 1 / 24}
TIMES = {
    spelling + plural: unit
    for unit, short in {
        "year": ("y", "yr", "annum"),
        "month": ("mo",),
        "week": ("w", "wk"),
        "day": ("d",),
        "hour": ("h", "hr"),
        "generation": ("gen",),
    }.items()
    for spelling in (unit, *short)
    for plural in ("", "s")[: len(spelling)]
}
_TIME = "|".join(sorted((word for word, unit in TIMES.items() if unit in DAYS), key=len, reverse=True))
_SPOKEN = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"(\()?\b(about|approx(imately)?|roughly|around|nearly|circa|ca|rounded)\b\.?(?(1)\))", ""),
        (r"\b([0-9]+)[- ](?:year|week|day)[- ]olds?\b", r"age \1"),
        (r"(?<![a-z])(percent|per cent|pct)\b", "%"),
        (r"%\s*of\s*(?=[0-9.(])", "/100*"),
        (
            r"(?<=[0-9%a-z]),? +(\()? ?(to )?[1-6] ?"
            r"(d\.? ?p|s\.? ?f|sig\w*\.? ?fig\w*|decimal places)\b\.?(?(1)\))",
            "",
        ),
        (r"\bp\.a\b\.?", "per year"),
        (r"\bi\.e\b\.?", LEADS_TO),
        (r"(?<=[a-z])\.(?=[a-z])", "*"),
        (r"(?:^|(?<== ))([0-9]+) (?:and )?([1-9]/[2-9])(?![0-9.])", r"(\1+\2)"),
        (r"\bhalf of\b(?! the)", "0.5*"),
        (rf"^\s*([0-9]+) (?:of|in) (?:the |every )?([0-9]+)(?=$|,| (?!(?:{_TIME})\b)[a-z])", r"\1/\2"),
        (r"(?<=[0-9)]) of (?=[0-9])", "*"),
        (r"\b(divided by|out of( the| every)?|over)\b(?=\s*[0-9.(])|\bdivided by\b", "/"),
        (r"\b(multiplied by|times)\b(?=\s*[0-9.(]|\s+\w+\s*$(?<!larger)(?<!bigger))|\bmultiplied by\b", "*"),
        (r"\bplus\b", "+"),
        (r"\b(minus|negative)\b", "-"),
        (r"\bsquared\b", "^2"),
        (r"\bcubed\b", "^3"),
        (r"\bto the power( of)?\b", "^"),
        (r"\b(square )?root( of)?\b", "sqrt"),
        (r"\bsum of ([^=()]+?) after (?:age )?x\b", r"after(\1)"),
        (r"\bsum of\b", "Σ"),
        (r"(?<![0-9.])([0-9.]+)\s*thousand\b", r"(\1*1e3)"),
        (r"(?<![0-9.])([0-9.]+)\s*million\b", r"(\1*1e6)"),
        (r"(?<=[<>])=", ""),
        (r"!=", "≠"),
        (r"^(\*|x(?=[0-9]+\.[0-9]))|(?<=[0-9]) ?: ?1$", ""),  # a factor, or a ratio to 1
        (r"\b(is|are|gives|makes|so)\b|-+>|=>|(?<=[a-z0]):(?=\s)", LEADS_TO),
        (r"\bequals\b|[≈~≃≅]", "="),
        (r"\.{3}|[.,!]$", ""),
    ]
]
_LIMITS = r"[ij] ?= ?x( ?\+ ?1)?(?: to |\) ?\^ ?\(?)(?P<last>[0-9]+|[a-z∞ω]+)"
_SUMS_WITH_LIMITS = (
    re.compile(rf"(?i)(?:sum|Σ) ?\((?P<term>[^,;=]+)[,;] ?{_LIMITS} ?\)"),
    re.compile(rf"(?i)(?:sum|Σ) ?\({_LIMITS}\)? ?(?P<term>[^/=]+)"),
)
_UNITS = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_COUNTS = {word: n for n, word in enumerate(f"{_UNITS} sixteen seventeen eighteen nineteen".split())}
_COUNTS |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)} | {"none": 0, "nil": 0, "nought": 0}
_SCALES = {"hundred": 100, "thousand": 1000, "million": 1_000_000}
_PARTS = {
    "half": 2,
    "third": 3,
    "quarter": 4,
    "fifth": 5,
    "sixth": 6,
    "eighth": 8,
    "tenth": 10,
    "hundredth": 100,
}
_NUMBER_WORDS = {*_COUNTS, *_SCALES, *_PARTS, *(f"{part}s" for part in _PARTS)}
_NUMERAL = rf"(?:{'|'.join([*_COUNTS, *_SCALES])}|(?:{'|'.join(_PARTS)})s?)\b"
_IN_WORDS = re.compile(rf"(?i)\b(?:an? |point )?{_NUMERAL}(?:[- ](?:and (?:an? )?|point )?{_NUMERAL})*")
_DURATION = rf"([0-9]{{1,15}}(?:[.,][0-9]{{1,20}})?|[.,][0-9]{{1,20}}) ?(?:per |a |/ ?)?({_TIME})\b"
_DURATIONS = re.compile(
    rf"(?i)(?:^|(?<=[=(,{LEADS_TO}])|(?<=\bor)) *(?:{_DURATION},? ?(?:and )?)+(?! *[-+*/^x] ?[0-9(])"
)


def in_signs(text: str, names: Names, last_row: float) -> str:
    """
    >>> [in_signs(text, Names(), 0) for text in ("about a quarter", "two hundred and six", "3 times 4 is 12")]
    [' 0.25', '206', '3 * 4 → 12']
    """
    if re.fullmatch(r"[-+*/^()0-9.]*[0-9)]", text) and "..." not in text:
        return text
    for pattern in _SUMS_WITH_LIMITS if "=" in text else ():
        text = pattern.sub(lambda found: _sum(found, last_row), text)
    has_digits = re.search(r"(?<![A-Za-z0-9])[0-9]", text)

    def in_digits(found: re.Match[str]) -> str:
        """Beside digits, a number in words is only part of a comment, unless it opens the entry."""
        is_word = names.find(found[0]) or re.match(r"half of (?!the[m ])", text[found.start() :])
        is_comment = has_digits and (found.start() or not text.startswith((",", " ("), found.end()))
        return found[0] if is_comment or is_word else f"{_number(found[0]):.12g}"

    if _NUMBER_WORDS.intersection(re.findall("[a-z]+", text.lower())):
        text = _IN_WORDS.sub(in_digits, text)
    for pattern, replacement in _SPOKEN:
        if (said := pattern.search(text)) and (said[0] == "x" or not names.find(said[0].strip())):
            text = pattern.sub(replacement, text)
    return text


def time_in(unit: str) -> str:
    return next((TIMES[word] for word in unit.split() if word in TIMES), "")


def converted(text: str, unit: str) -> str:
    """With each time, or rate, in the unit that is wanted.

    >>> converted("6 years 6 months", "years"), converted("0.7 per week", "per day")
    (' 6.5 years ', ' 0.1 per day ')
    """
    wanted, is_rate = time_in(unit), unit.startswith("per")

    def convert(found: re.Match[str]) -> str:
        pairs = [
            (float(n.replace(",", ".")), TIMES[u.lower()])
            for n, u in re.findall(f"(?i){_DURATION}", found[0])
        ]
        if all(given == wanted for _, given in pairs) or is_rate != bool(re.search("per | a |/", found[0])):
            return found[0]
        total = sum(n * (DAYS[given] / DAYS[wanted]) ** (-1 if is_rate else 1) for n, given in pairs)
        return f" {total:.4g} {unit} "

    return _DURATIONS.sub(convert, text) if wanted in DAYS and not unit.startswith("%") else text


def _sum(found: re.Match[str], last_row: float) -> str:
    """One that stops before the end of the table is left, to be refused."""
    if found["last"].isdecimal() and int(found["last"]) < last_row:
        return found[0]
    return f"{'after' if re.search(r'x ?[+] ?1(?: to|[)] ?.)', found[0]) else 'onward'}({found['term']})"


def _number(text: str) -> float:
    whole, _, decimals = text.lower().replace("-", " ").partition("point")
    total = part = before_and = 0.0
    for word in whole.split():
        if word == "and":
            before_and = part
        elif word in _SCALES:
            part = (part or 1) * _SCALES[word]
            total, part = (total + part, 0) if word != "hundred" else (total, part)
        elif word.removesuffix("s") in _PARTS:
            part = before_and + (part - before_and or 1) / _PARTS[word.removesuffix("s")]
        else:
            part += _COUNTS.get(word, 0)
    digits = "".join(str(_COUNTS[word]) for word in decimals.split() if word in _COUNTS)
    return min(total + part + float(f"0.{digits}"), 1e99)
