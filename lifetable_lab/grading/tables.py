"""CSV and Excel tables as rows of text, however a spreadsheet has saved them."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

Value = str | float | None


def read_table(path: Path) -> list[list[str]]:
    """The rows that are not blank, all of one length."""
    content = path.read_bytes()
    try:
        rows = _excel_rows(content) if content.startswith(b"PK\x03\x04") else _csv_rows(_decode(content))
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise ValueError(f"{path} cannot be read as a CSV or .xlsx file: {error}") from error
    rows = [row for row in rows if any(cell.strip() for cell in row)]
    width = max(map(len, rows), default=0)
    return [[cell.replace("\xa0", " ").strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def write_csv(path: Path, rows: Iterable[Sequence[Value]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file).writerows([_cell(value) for value in row] for row in rows)


def number_in(text: str) -> float | None:
    """
    >>> number_in("1,5"), number_in("2"), number_in("two")
    (1.5, 2.0, None)
    """
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]*[.,]?[0-9]+", text) else None


def points_text(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")


def looks_like_formula(text: str) -> bool:
    return text != "-" and text.lstrip().startswith(("=", "+", "-", "@"))


def _cell(value: Value) -> str:
    if isinstance(value, str):
        value = re.sub(r"[\x00-\x08\x0b-\x1f]", " ", value)
        return "'" + value if looks_like_formula(value) else value
    return "" if value is None else points_text(value)


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content:
        raise ValueError("it is not text. Save it as CSV UTF-8.")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # A list of names is too little to tell code pages apart. Lone accents are taken for Excel's usual
        # Western one; runs of high bytes are another alphabet, or UTF-8 with a flaw in it.
        if re.search(rb"[\x80-\xff]{4}|[\xc2-\xc5][\x80-\xbf]", content):
            raise ValueError("its encoding cannot be told. Save it as CSV UTF-8.") from None
        return content.decode("cp1252", errors="replace")


def _csv_rows(text: str) -> list[list[str]]:
    text = re.sub(r"\Asep=.\r?\n", "", text).lstrip("\r\n")
    lines = re.sub(r'"[^"]*"', "", text).splitlines()
    # The separator is on the most lines. A comma may also be in every name, so it loses a tie.
    separator = max("\t;|,", key=lambda mark: sum(mark in line for line in lines))
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True))


def _excel_rows(content: bytes) -> list[list[str]]:
    from openpyxl import load_workbook

    sheet = load_workbook(io.BytesIO(content), data_only=True).worksheets[0]
    return [["" if value is None else str(value) for value in row] for row in sheet.values]
