"""The names of what ``grade`` keeps in a class's folder."""

from pathlib import Path

CLASS, GIVEN, KEPT, LOCK, MANIFEST = "class.json", "given", "kept", ".lock", ".written.json"
LOG, WORKBOOK, MARKING = "marks.json", "marks.xlsx", "marking.html"
GRADES, TERM, CANVAS, MOODLE, FILES = "grades.csv", "term.csv", "canvas.csv", "moodle.csv", "files.csv"
FEEDBACK, FEEDBACK_ZIP, FEEDBACK_PAGES = "feedback", "feedback.zip", "feedback-web.zip"
REPORT, UPLOAD = "report.html", "upload"

_RESULTS = (CLASS, LOG, WORKBOOK, MARKING, GRADES, TERM, CANVAS, MOODLE, FILES, REPORT, MANIFEST)


def results_in(folder: Path) -> list[str]:
    """What each run replaces. The upload's extension is the roster's."""
    uploads = sorted(
        path.name for path in folder.glob(f"{UPLOAD}*") if path.stem == UPLOAD and path.is_file()
    )
    names = (*_RESULTS, FEEDBACK, FEEDBACK_ZIP, FEEDBACK_PAGES, *uploads)
    return [name for name in names if (folder / name).exists()]
