"""The pieces that static forms are made of.

Viewers strip style sheets from a notebook, and some strip all styles. So a form is plain HTML that reads
without any, with a few inline. It has a tab between cells and a line for each row, which makes it plain text
once the tags are taken out. ``static/forms.ts`` relies on ``typed`` and ``derived``.
"""

import json
import re
from collections.abc import Iterable, Sequence
from html import escape, unescape
from pathlib import Path
from typing import Any

Json = dict[str, Any]

VERDICTS: dict[str, dict[str, str]] = json.loads(Path(__file__).with_name("verdicts.json").read_bytes())
LONGEST_ENTRY, LONGEST_WRITING = 300, 10_000  # characters that are shown; the stored answers have them all

_GREEN, _BLUE, _RED, _AMBER, _GREY = "0,158,115", "0,114,178", "213,94,0", "230,159,0", "128,128,128"
_HUES = {
    "right": _GREEN,
    "follows": _BLUE,
    "mistake": _RED,
    "wrong": _RED,
    **dict.fromkeys(("digits", "unreadable", "revealed"), _AMBER),
}
TINTS = {status: f"background-color:rgba({_HUES.get(status, _GREY)},0.14)" for status in VERDICTS}

_BOX = "border-left:4px solid #0072b2;padding-left:12px;margin:8px 0;max-width:800px"


def box(title: str, body: str, aside: str = "", prompt: str = "") -> str:
    """A form, or the first part of one. All four are HTML."""
    top = f'<p class="ltl-top"><strong>{title}</strong>{aside}</p>\n' if title else ""
    if prompt:
        top += f'<p class="ltl-prompt">{prompt}</p>\n'
    return f'<div class="ltl-form tex2jax_ignore mathjax_ignore" style="{_BOX}">\n{top}{body}</div>'


def paragraph(html: str) -> str:
    return f"<p>{html}</p>\n" if html else ""


def bullets(items: Iterable[str]) -> str:
    lines = "".join(f"<li>{item}</li>\n" for item in items)
    return f"<ul>\n{lines}</ul>\n" if lines else ""


def as_text(text: str, longest: int) -> str:
    """A user's text, on one line of HTML: a blank line would end the HTML in a Markdown cell."""
    return "<br>".join(escape(text[:longest], quote=False).splitlines()) + (
        "…" if len(text) > longest else ""
    )


def typed(field: str, text: str) -> str:
    """What a student typed in a box. MathJax leaves ``code`` and ``pre`` alone."""
    return (
        f'<code data-typed="{field}" style="background:none">{text and as_text(text, LONGEST_ENTRY)}</code>'
    )


def writing(field: str, text: str) -> str:
    style = "white-space:pre-wrap;font-family:inherit;font-size:inherit;margin:6px 16px"
    return f'<pre data-typed="{field}" style="{style}">{as_text(text, LONGEST_WRITING)}</pre>\n'


def derived(html: str, tag: str = "span") -> str:
    """Something worked out from the entries, which is dropped if they change while Python is away."""
    return f'<{tag} class="ltl-derived">{html}</{tag}>' if html else ""


def verdict(status: str) -> str:
    return "{sign} {word}".format_map(VERDICTS[status])


def note(status: str, html: str) -> str:
    return f'<p class="ltl-derived ltl-note" style="{TINTS[status]};padding:4px 8px">{html}</p>\n'


def row(cells: Iterable[str], attributes: str = "") -> str:
    return f"<tr{attributes}>" + "\t".join(cells) + "</tr>\n"


def table(head: Sequence[str], rows: Iterable[str], kind: str = "ltl-table") -> str:
    """``head`` holds the HTML of each heading, and ``rows`` come from ``row``."""
    headings = row(f'<th scope="col">{html}</th>' if html else "<td></td>" for html in head)
    top = f"<thead>{headings}</thead>" if head else ""
    return f'<table class="{kind}" style="margin-left:0">{top}<tbody>{"".join(rows)}</tbody></table>\n'


def data_table(rows: Sequence[Sequence[str]], has_head: bool = True) -> str:
    """A table of HTML cells whose first column names the rows."""
    if not rows:
        return ""
    lines = (
        row([f'<th scope="row">{name}</th>', *(f"<td>{cell}</td>" for cell in cells)])
        for name, *cells in rows[has_head:]
    )
    return table(rows[0] if has_head else (), lines)


def plain(html: str) -> str:
    """
    >>> plain("<tr><td>λ<sup>2</sup></td>\\t<td>a &lt;b&gt;<br>c</td></tr>\\n")
    'λ^2\\ta <b>\\nc'
    """
    text = re.sub(r"<[^>]*>", "", html.replace("<sup>", "^").replace("<br>", "\n"))
    return re.sub(r"\n+", "\n", unescape(text)).strip()


def output(html: str) -> Json:
    """A form as a notebook's output."""
    return {
        "output_type": "display_data",
        "data": {"text/html": html, "text/plain": plain(html)},
        "metadata": {},
    }
