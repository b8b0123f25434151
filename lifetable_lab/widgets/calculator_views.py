"""What each part of the calculator shows. Captions and tables' rows are HTML, and the rest is text."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from ..marking.markup import to_html
from ..marking.model.pictures import Picture, Scene
from ..reading import KINDS, ROLES, Reading
from ..reading.questions import Question
from .calculator_input import Input
from .messages import Json

if TYPE_CHECKING:
    from ..analysis import Analysis, Figure, Table

GRAPH_HEIGHT = 3.6  # inches; static/calculator_graphs.js has the same figure
_MOST_ROWS, _MOST_COLUMNS = 150, 40
_SAMPLE_CELLS = 5
# The tables whose headings are our own symbols. The others are headed by the user's names.
_SYMBOLIC = ("life_table", "stages", "causes")


def contents(part: str, given: Input, which: str | None) -> Json:
    """What a part shows for this input. Raises ValueError if a setting is impossible."""
    if part == "reading":
        return _reading(given.reading)
    if given.reading.problem:
        return {"waiting": True}
    if part == "results":
        return _results(given)
    if part == "graphs":
        return _graph(given.analysis, which)
    return {"tables": [_table(table) for table in given.analysis.tables]}


def download(given: Input, form: str, which: str | None) -> Json:
    """A file's name and text. ``which`` is a table's key for CSV, and a figure's title for SVG."""
    from .. import analysis

    result = given.analysis
    if form == "html":
        return {"name": "report.html", "text": analysis.to_html(result, given.source)}
    if form == "json":
        return {"name": "results.json", "text": analysis.to_json(result)}
    for table in result.tables:
        if (form, which) == ("csv", table.key):
            # Without the byte-order mark, Excel reads the file in a legacy encoding.
            return {"name": f"{table.key}.csv", "text": "\ufeff" + analysis.to_csv(table)}
    for figure in result.figures:
        if (form, which) == ("svg", figure.title):
            name = figure.title.lower().replace("λ", "lambda").replace(" ", "_")
            return {"name": f"{name}.svg", "text": analysis.to_svg(figure)}
    raise ValueError("The table has changed, and no longer gives that. Try again.")


def _reading(reading: Reading) -> Json:
    columns = [] if reading.kind == "matrix" else reading.columns
    notes = list(reading.notes)
    if len(columns) > _MOST_COLUMNS:
        notes.append(f"Past the first {_MOST_COLUMNS} columns, only those in use are listed.")
    return {
        "refusal": reading.problem,
        "summary": "" if reading.problem else reading.report()[0],
        "notes": notes,
        "doubts": reading.doubts,
        "questions": [
            _question(question)
            for question in reading.questions
            if question.options[0].setting != "population"
        ],
        "kinds": KINDS,
        "roles": ROLES,
        "populations": reading.populations,
        "together": reading.kind in ("individuals", "daily")
        or bool(reading.table and not reading.population),
        "population": reading.population or "",
        "columns": [
            {
                "number": column.number,
                "heading": column.heading[:60],
                "role": column.role or "",
                "sample": [cell[:16] or "(blank)" for cell in column.cells[:_SAMPLE_CELLS]],
                "more": len(column.cells) > _SAMPLE_CELLS,
            }
            for place, column in enumerate(columns)
            if column.number and (place < _MOST_COLUMNS or column.role)
        ],
    }


def _question(question: Question) -> Json:
    options = [option._asdict() for option in question.options]
    return vars(question) | {"options": options}


def _results(given: Input) -> Json:
    result, read = given.analysis, given.reading.report()
    return {
        "verdict": _verdict(result, given.reading.unit),
        "doubts": result.doubts,
        "groups": next((_table(table) for table in result.tables if table.key == "groups"), None),
        "statistics": [
            {"key": s.key, "label": s.label, "text": s.text, "undefined": s.value is None}
            for s in result.statistics
        ],
        "notes": [note for note in result.notes if note not in read],
        "timed": result.kind == "life" and any(s.key == "matrix_lambda" for s in result.statistics),
        "projected": any(table.key == "projection" for table in result.tables),
    }


def _verdict(result: Analysis, unit: str) -> str:
    rate = next((s for s in result.statistics if s.key == "lambda"), None)
    if not rate or not isinstance(growth := rate.value, float):
        return ""
    step = unit.removesuffix("s") or ("step" if result.kind in ("matrix", "durations") else "unit of age")
    if rate.interval and not (rate.interval.low > 1 or rate.interval.high < 1):
        return "These records are too few, or too varied, to say whether the population grows."
    figures = 2 if rate.interval else 3
    if abs(growth - 1) < 5e-6:
        change = "stays the same size"
    elif growth >= 2:
        change = f"is multiplied by {growth:.{figures + 1}g} per {step}"
    else:
        change = f"{'grows' if growth > 1 else 'shrinks'} by {100 * abs(growth - 1):.{figures}g}% per {step}"
    return f"If these rates last, the population {change} in the long run."


def _graph(result: Analysis, title: str | None) -> Json:
    if not result.figures:
        return {"titles": []}
    figure = next((figure for figure in result.figures if figure.title == title), result.figures[0])
    return {"titles": [f.title for f in result.figures], "title": figure.title, "picture": _drawn(figure)}


def _drawn(figure: Figure) -> Json:
    from ..analysis.export import any_script
    from .canvas import Canvas

    def draw(scene: Scene) -> str:
        figure.draw(scene.axes[0])
        return ""  # A lesson's caption is markup, and this one holds the user's names.

    with any_script():
        picture = Canvas(Picture("graph", "", draw, height=GRAPH_HEIGHT)).draw({}, lambda *_: [], True)
    return picture | {"alt": f"{figure.title}. {figure.alt}", "caption": escape(figure.alt)}


def _table(table: Table) -> Json:
    shown = table._replace(rows=[row[:_MOST_COLUMNS] for row in table.rows[:_MOST_ROWS]])
    heading = to_html if table.key in _SYMBOLIC else escape
    caption = to_html(table.caption)
    if len(table.rows) > _MOST_ROWS or len(table.header) > _MOST_COLUMNS:
        caption += (
            f" At most {_MOST_ROWS} rows and {_MOST_COLUMNS} columns are shown. The download has them all."
        )
    rows = [[heading(name) for name in table.header[:_MOST_COLUMNS]]]
    rows += [[escape(cell) for cell in row] for row in shown.text_rows()]
    return {"key": table.key, "title": table.title, "reason": table.reason, "caption": caption, "rows": rows}
