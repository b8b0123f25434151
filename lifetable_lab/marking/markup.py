"""The light markup of lesson text: ``l_x``, ``N_{x+1}``, ``λ^{-x}``, ``*italic*``, ``**bold**``, backticks.

In a prompt, words between ``[screen]`` and ``[/screen]`` are left out where nothing can be clicked,
and those between ``[paper]`` and ``[/paper]`` are shown only there.
Everything else is escaped, so no lesson text and no quoted entry can become HTML.
"""

import re
from functools import lru_cache
from html import escape, unescape

_RULES = [
    (re.compile(r"\*\*(.+?)\*\*"), r"<strong>\1</strong>"),
    (re.compile(r"\*(\S.*?)\*"), r"<em>\1</em>"),
    (re.compile(r"(?<![A-Za-z])l(?=[_(])"), "<var>l</var>"),  # in most fonts it looks like a capital I
    (re.compile(r"_(?:\{([^{}]*)\}|([A-Za-z]|\d+))"), r"<sub>\1\2</sub>"),
    (re.compile(r"\^(?:\{([^{}]*)\}|([A-Za-z]|\d+))"), r"<sup>\1\2</sup>"),
    (re.compile(r"\n"), "<br>"),
]
_SCREEN = re.compile(r" ?\[screen\](.*?)\[/screen\]", re.S)
_PAPER = re.compile(r" ?\[paper\](.*?)\[/paper\]", re.S)


@lru_cache(maxsize=4096)
def to_html(text: str) -> str:
    """
    >>> to_html("N_{x+1} < `a_b*c`")
    'N<sub>x+1</sub> &lt; <code>a_b*c</code>'
    """
    parts = escape(text, quote=False).split("`")
    for i, part in enumerate(parts):
        if i % 2:
            parts[i] = f"<code>{part}</code>"
        else:
            for pattern, tag in _RULES:
                parts[i] = pattern.sub(tag, parts[i])
    return "".join(parts)


@lru_cache(maxsize=4096)
def to_plain(text: str) -> str:
    """The same text for a spreadsheet or a screen reader.

    >>> to_plain("**λ^{-x}** l_x")
    'λ^-x lx'
    """
    html = to_html(text).replace("<sup>", "^").replace("<br>", " ")
    return unescape(re.sub(r"<[^>]+>", "", html))


def on_screen(prompt: str) -> str:
    return re.sub(r"\[/?screen\]", "", _PAPER.sub("", prompt))


def off_screen(prompt: str) -> str:
    """
    >>> prompt = "Fill it in. [screen]Click a cell.[/screen] [paper]Use ink.[/paper]"
    >>> on_screen(prompt), off_screen(prompt)
    ('Fill it in. Click a cell.', 'Fill it in. Use ink.')
    """
    return re.sub(r"\[/?paper\]", "", _SCREEN.sub("", prompt)).strip()


def quoted(text: str) -> str:
    """A user's text, made safe to place inside markup."""
    return "`" + text.replace("`", "'") + "`"


@lru_cache(maxsize=4096)
def figures(value: float, digits: int = 4) -> str:
    """A number as a person would write it: whole numbers in full, the rest to a few significant figures.

    >>> [figures(v) for v in (0.39075, 1000000, 2175.38, -0.5, 0.000062, -0.0)]
    ['0.3907', '1000000', '2175.4', '−0.5', '0.000062', '0']
    """
    size = abs(value)
    if size < 1e-12:
        return "0"
    if not 1e-7 <= size < 1e12:
        text = f"{value:.{digits}g}"
    else:
        exponent = int(f"{size:e}".partition("e")[2])
        text = f"{value:.{max(digits - 1 - exponent, 1)}f}".rstrip("0").rstrip(".")
    return text.replace("-", "−")
