"""A notebook's Markdown as HTML that needs no script: equations become MathML."""

import re
from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import unquote

import mistune
from latex2mathml.converter import convert

_ON_SCREEN = re.compile(r' ?<span class="on-screen">.*?</span>', re.S)
_DISPLAYED = re.compile(r"^\$\$([^\n]+?)\$\$[ \t]*$", re.M)
_HARMLESS_TAG = re.compile(r"</?(b|i|u|em|strong|sub|sup|br|span|small) ?/?>")
_MATH_TAG = re.compile(r'</?m[a-z]+( (?!href|on)[a-z]+="[^"<>]*")* ?/?>')
_FUNCTION = re.compile(r"\\(ln|log)(?= )")  # the converter leaves no space after its name
_LONGEST_EQUATION = 2000


def to_page(source: str, attachments: Mapping[str, Any]) -> str:
    """Any HTML in it but the simplest shows as text, and only attached images show at all."""
    source = re.sub(r"^#+ *$", "", _ON_SCREEN.sub("", source), flags=re.M)
    markdown = mistune.create_markdown(
        renderer=_Renderer(attachments), plugins=["table", "math", "strikethrough"]
    )
    return str(markdown(_DISPLAYED.sub(r"$$\n\1\n$$", source)))


def equation(tex: str, display: str) -> str:
    """
    >>> equation("l_x", "inline").partition(">")[2]
    '<mrow><msub><mi>l</mi><mi>x</mi></msub></mrow></math>'
    """
    as_typed = f"<code>{escape(tex)}</code>"
    if len(tex) > _LONGEST_EQUATION:
        return as_typed
    try:
        mathml = convert(_FUNCTION.sub(r"\g<0>\\,", tex), display=display)
    except Exception:  # the converter has a class of error for each way to go wrong
        return as_typed
    # The converter passes the words of \text{…} through as they are.
    return as_typed if "<" in _MATH_TAG.sub("", mathml) else mathml


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, attachments: Mapping[str, Any]) -> None:
        super().__init__(escape=True)
        self._attachments = attachments

    def text(self, text: str) -> str:
        return mistune.safe_entity(text)

    def inline_html(self, html: str) -> str:
        return html if _HARMLESS_TAG.fullmatch(html) else escape(html)

    def block_math(self, text: str) -> str:
        return f'<div class="ltl-equation">{equation(text, "block")}</div>\n'

    def inline_math(self, text: str) -> str:
        return equation(text, "inline")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, url, title) if url.startswith(("http://", "https://")) else text

    def image(self, text: str, url: str, title: str | None = None) -> str:
        for kind, content in self._attachments.get(unquote(url).removeprefix("attachment:"), {}).items():
            if kind in ("image/png", "image/jpeg", "image/gif"):
                return f'<img alt="{escape(text)}" src="data:{kind};base64,{escape("".join(content))}">'
        return f"<em>[Picture: {text}]</em>"
