"""The instructor's own table, which can be given back with some cells changed and all else as it was."""

import io
import re
from collections.abc import Collection, Mapping
from pathlib import PurePath
from typing import NamedTuple

from ...reading import files, limits, splitting
from ..files.tables import as_text, points_text

Changes = Mapping[tuple[int, int], str | float]  # by row and column

_NOT_A_ROW = re.compile(r"\s*(?:```|~~~)[\w-]*\s*")  # left by pasting from a chat or a Markdown page
_RULE = re.compile(r":?-{2,}:?")


class Dropped(NamedTuple):
    rows: Collection[int] = ()
    columns: Collection[int] = ()


class Spreadsheet:
    """``rows`` are all of one length, and blank ones keep their place."""

    def __init__(self, name: str, content: bytes) -> None:
        limits.check(len(content), limits.MAX_BYTES, "bytes")
        self.name, self.suffix, self._content = name, PurePath(name).suffix, content
        self.notes: list[str] = []
        self._sheet = ""
        if files.is_workbook(content):
            grids = files.sheets(content)
            self._sheet = max(grids, key=lambda title: len(grids[title]), default="")
            grid = grids.get(self._sheet, [])
            if len(grids) > 1:
                self.notes.append(f"{name} has several sheets. The longest, {self._sheet!r}, was read.")
        else:
            text, notes = files.decode(content)
            self.notes += [
                f"{name}: {note.partition('. If')[0]}. If names look wrong, save it as CSV UTF-8."
                for note in notes
            ]
            grid = splitting.split_words(_without_fences(text)).cells
        width = max(map(len, grid), default=0)
        blank = [""] * width
        self.rows = [blank if _is_decoration(row) else row + blank[len(row) :] for row in grid]

    def changed(self, changes: Changes, decimal: str = ".", dropped: Dropped | None = None) -> bytes:
        dropped = dropped or Dropped()
        return (
            self._as_workbook(changes, dropped) if self._sheet else self._as_text(changes, decimal, dropped)
        )

    def _as_workbook(self, changes: Changes, dropped: Dropped) -> bytes:
        from openpyxl import load_workbook

        book, file = load_workbook(io.BytesIO(self._content)), io.BytesIO()
        sheet = book[self._sheet]
        for (row, column), value in changes.items():
            sheet.cell(row + 1, column + 1, as_text(value) if isinstance(value, str) else value)
        for row in sorted(dropped.rows, reverse=True):
            sheet.delete_rows(row + 1)
        for column in sorted(dropped.columns, reverse=True):
            sheet.delete_cols(column + 1)
        book.save(file)
        return file.getvalue()

    def _as_text(self, changes: Changes, decimal: str, dropped: Dropped) -> bytes:
        encoding = files.encoding_of(self._content)
        errors = "surrogatepass" if encoding.startswith("utf") else "surrogateescape"
        text = self._content.decode(encoding, errors)
        mark = "\ufeff" * text.startswith("\ufeff")
        separator, lines, _ = splitting.split_words(_without_fences(text.removeprefix(mark)))
        field = re.compile(rf'( *"(?:[^"]|"")*"[^{separator}]*|[^{separator}]*)[{separator}]')
        touched = {row for row, cells in enumerate(self.rows) if dropped.columns and any(cells)}
        touched |= {row for row, _ in changes}
        rows = {row: field.findall(lines[row].rstrip("\r\n") + separator) for row in touched}
        for (row, column), value in changes.items():
            cells = rows[row]
            cells += ['""' * cells[-1].startswith('"')] * (column + 1 - len(cells))
            new = as_text(value) if isinstance(value, str) else points_text(value).replace(".", decimal)
            if isinstance(value, str) and not encoding.startswith("utf"):
                new = new.encode(encoding, "replace").decode(encoding)
            if cells[column].startswith('"') or separator in new or '"' in new:
                new = '"{}"'.format(new.replace('"', '""'))
            cells[column] = new
        for row, cells in rows.items():
            left = (cell for column, cell in enumerate(cells) if column not in dropped.columns)
            lines[row] = separator.join(left) + lines[row][len(lines[row].rstrip("\r\n")) :]
        lines = [line for row, line in enumerate(lines) if row not in dropped.rows]
        return (mark + "".join(lines)).encode(encoding, errors)


def _without_fences(text: str) -> str:
    return "".join(line for line in text.splitlines(keepends=True) if not _NOT_A_ROW.fullmatch(line))


def _is_decoration(row: list[str]) -> bool:
    """Excel's ``sep=;``, or the rule under a Markdown table's headings."""
    return all(_RULE.fullmatch(cell) or cell == "sep=" for cell in row if cell)
