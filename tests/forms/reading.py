"""Reads static forms as a viewer would."""

from bs4 import BeautifulSoup
from nbconvert import HTMLExporter

AWKWARD = "<img src=x onerror=alert(1)> $a_1$ **b** `c` \\(d\\) &amp; @@0@@"


def soup(html):
    return BeautifulSoup(html, "html.parser")


def words(html):
    return " ".join(soup(html).get_text(" ").split())


def html_of(outputs):
    return "".join("".join(output.get("data", {}).get("text/html", "")) for output in outputs)


def outputs_of(notebook):
    return [output for cell in notebook["cells"] for output in cell.get("outputs", [])]


def exported(path):
    """The body of nbconvert's HTML."""
    return soup(HTMLExporter().from_filename(str(path))[0]).body


def entries_in(page):
    """The text of each box that holds any, and the key of each chosen option, by field."""
    found = {}
    for slot in page.select("[data-typed]"):
        text = slot.get_text("\n")
        if slot.has_attr("data-option"):
            text = slot["data-option"] if text == "◉" else ""
        if text:
            found[slot["data-typed"]] = text
    return found
