"""Deadlines, and the times that course systems write. All are in this computer's time zone."""

import re
from contextlib import suppress
from datetime import datetime, time

from ..people.identity import words

# In English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTH = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3 + name.startswith("jui"), len(name) + 1)
}
_DAY_AND_TIME = re.compile(
    r"(?<!\d)(\d\d?)\D+(\d{4})\D+(\d\d?)[:.h]?(\d\d)(?!\d)(?::\d\d)?\s*(?:([ap])\.? ?m)?"
)


def deadline(text: str, what: str = "") -> datetime:
    """A date alone is the end of that day. ``what`` says where it was given, if not as --due.

    >>> str(deadline("2026-10-05")), str(deadline("2026-10-05 17:00"))
    ('2026-10-05 23:59:59.999999', '2026-10-05 17:00:59.999999')
    """
    try:
        moment = _local(datetime.fromisoformat(text))
    except ValueError:
        raise ValueError(
            f"{what or f'--due {text}'} is not a time. Write it as 2026-10-05, or as '2026-10-05 17:00'."
        ) from None
    if len(text) <= len("2026-10-05"):
        return datetime.combine(moment, time.max)
    return moment.replace(second=59, microsecond=999_999)


def moment_in(text: str) -> datetime | None:
    """
    >>> {str(moment_in(text)) for text in ("Oct 5, 2026 105 PM", "Montag, 5. Oktober 2026, 13:05")}
    {'2026-10-05 13:05:00'}
    """
    with suppress(ValueError):
        return datetime.strptime(text, "%Y-%m-%d-%H-%M-%S")
    with suppress(ValueError):
        return _local(datetime.fromisoformat(text))
    months = [_MONTH[word] for word in words(text) if word in _MONTH]
    if months and (found := _DAY_AND_TIME.search(text.lower())):
        day, year, hour, minute = map(int, found.groups()[:4])
        with suppress(ValueError):  # a weekday, such as "mar.", comes before the month
            return datetime(
                year, months[-1], day, hour % 12 + 12 * (found[5] == "p") if found[5] else hour, minute
            )
    return None


def _local(moment: datetime) -> datetime:
    return moment.astimezone().replace(tzinfo=None) if moment.tzinfo else moment
