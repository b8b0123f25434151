"""Who a file is from, as far as its name or the top of its worksheet says."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..lessons import plain_id

COURSE_SYSTEMS = ("canvas", "anonymous", "moodle")

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>[0-9]+)_assignsubmission_[a-z]+(?:_|$)")
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?anon_(?P<id>[A-Za-z0-9]+)_(?P<upload>[0-9]+_|(?=text\.|link\.))")
# Canvas squeezes the name into one lower-case word. Its ids never start with 0, as worksheets' numbers do.
_CANVAS = re.compile(
    r"(?P<name>[^\W_A-Z][^\s_A-Z.]*(?:_[^\W\d_A-Z]+)*)_(?P<late>LATE_|late_)?(?P<id>[1-9][0-9]*)_"
    r"(?P<upload>[1-9][0-9]*_(?!(?:[0-9]{1,2})\.\w+$)|(?=(?:text|link)\.html$))"
)


class Identity(NamedTuple):
    """``kind`` is one of ``COURSE_SYSTEMS``, "typed" or "file". Marks are stored under this."""

    kind: str
    id: str
    name: str

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.name or self.id

    @property
    def anchor(self) -> tuple[str, str]:
        """Equal for any two identities that can be the same student."""
        if self.kind != "typed":
            return self.kind, self.id or self.name
        return (
            ("typed", id_key(self.id))
            if self.id
            else ("named", " ".join(sorted(words(self.name))) or self.name)
        )

    def same_as(self, other: "Identity") -> bool:
        """Two people can type one id, so typed names must agree too."""
        return self.anchor == other.anchor and (self.kind != "typed" or names_agree(self.name, other.name))


class Sender(NamedTuple):
    """What a course system wrote in a file's name. ``upload`` is Canvas's attachment id."""

    identity: Identity
    late: bool = False
    upload: str = ""


def sender_of(parts: tuple[str, ...]) -> Sender | None:
    """The outermost part of a path that a course system named, so that a student cannot pose as another.

    >>> sender_of(("week3", "onestudent_LATE_1001_77_02_bat_and_squirrel.ipynb"))
    Sender(identity=Identity(kind='canvas', id='1001', name='onestudent'), late=True, upload='77')
    >>> sender_of(("Student One_52_assignsubmission_file", "work.ipynb")).identity
    Identity(kind='moodle', id='52', name='Student One')
    """
    for part in parts:
        moodle = _MOODLE.match(part)
        # Canvas names files, never folders.
        canvas = (_ANONYMOUS.match(part) or _CANVAS.match(part)) if "." in part or part == parts[-1] else None
        if canvas and not (moodle and moodle.start("id") <= canvas.start("upload")):
            name = canvas.groupdict().get("name")
            if name:
                name, late = name.removesuffix("_late"), bool(canvas["late"]) or name.endswith("_late")
                return Sender(Identity("canvas", canvas["id"], name), late, canvas["upload"][:-1])
            return Sender(
                Identity("anonymous", canvas["id"], "anon"), bool(canvas["late"]), canvas["upload"][:-1]
            )
        if moodle:
            return Sender(Identity("moodle", moodle["id"], unicodedata.normalize("NFC", moodle["name"])))
    return None


def id_key(id: str) -> str:
    """An id for comparing. A spreadsheet drops the zeros at the front of a number, so they do not count.

    >>> id_key(" 00123"), id_key("AB 12")
    ('123', 'ab12')
    """
    plain = plain_id(id)
    return plain.lstrip("0") or "0" if plain.isdigit() else plain


@lru_cache(maxsize=16384)
def words(name: str) -> tuple[str, ...]:
    """A name's words, without accents or capitals."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return tuple(re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))))


def spellings(name: str) -> set[str]:
    """The name run together, starting from each word in turn: family name first or last."""
    parts = words(name)
    return {"".join(parts[i:] + parts[:i]) for i in range(len(parts))}


def names_agree(one: str, other: str) -> bool:
    """Whether one name could be the other, reordered, run together or with a part left out.

    >>> names_agree("One, Student", "student one"), names_agree("onestudent", "Student B. One")
    (True, True)
    >>> names_agree("Student One", "Student Two")
    False
    """
    short, long = sorted((words(one), words(other)), key=len)
    if set(short) <= set(long) or spellings(one) & spellings(other):
        return True
    return len(short) == 1 and short[0] in (long[-1] + long[0], long[0] + long[-1])
