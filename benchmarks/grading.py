"""How much faster ``lifetable-lab grade`` is than ``nbgrader autograde``, and how it scales.

Run with ``python benchmarks/grading.py [WORKSHEET]``; it needs the ``test`` extra. The class is simulated:
every student's answers differ, in a notebook with the tables and pictures of a saved one. Both graders get
the same files, and their scores are compared before a ratio is printed.

Our time is the whole process, from a Canvas zip and a roster to every output. nbgrader is sampled: its time
for one submission is taken from its time for several, so that its start-up is not held against it.
"""

import compileall
import csv
import json
import os
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import nbformat
import psutil
from nbclient import NotebookClient
from nbgrader.api import Gradebook
from simulated_class import filled_in, simulated_answers

import lifetable_lab
from lifetable_lab import lessons
from lifetable_lab.publishing.release import release

CLASS, LARGE_CLASS, SAMPLE, REPEATS = 300, 3000, 5, 3


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(folder: Path, *arguments: str) -> Cost:
    """Run ``python -m`` with these arguments. Memory is resident (PSS), with any workers."""
    peak, start = 0, time.perf_counter()
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen([sys.executable, "-m", *arguments], cwd=folder, stdout=log, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_full_info().pss for one in [process, *process.children()]))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - start
        log.seek(0)
        if process.returncode:
            sys.exit(log.read().decode(errors="replace"))
    return Cost(seconds, peak / 1e6)


class Course:
    """One release, as nbgrader hands it out."""

    def __init__(self, root: Path, worksheet: str, personal: bool) -> None:
        self.folder = root / "lab"
        made = release(self.folder, [worksheet], assessed=personal, personal=personal, nbgrader=True)
        self.record, (self.file,) = made.record, made.notebooks
        run(self.folder, "nbgrader", "generate_assignment", "lab")
        path = self.folder / "release" / "lab" / self.file
        self.notebook = json.loads(path.read_bytes())
        path = root / self.file  # one student's, whose static forms make every file its true size
        path.write_bytes(self.submission(0))
        notebook = nbformat.read(path, as_version=4)
        NotebookClient(notebook, record_timing=False).execute(
            env=os.environ | {"JPY_SESSION_NAME": str(path)}
        )
        self.notebook = json.loads(nbformat.writes(notebook))

    def submission(self, number: int) -> bytes:
        build, id = lessons.builder(Path(self.file).stem), f"s{number}"
        personal = self.record.personal
        lesson = lessons.personal(build, self.record.id, id) if personal else lessons.standard(build)
        return filled_in(self.notebook, simulated_answers(lesson, number), f"Student {number}", id)

    def ours(self, size: int, repeats: int) -> tuple[Cost, dict[str, float]]:
        """The median run, and the scores by typed id."""
        roster = ["Student,ID,SIS User ID,SIS Login ID,Section"]
        with zipfile.ZipFile(self.folder / "submissions.zip", "w", zipfile.ZIP_DEFLATED) as download:
            for n in range(size):
                download.writestr(f"student{n}_{1000 + n}_{50000 + n}_{self.file}", self.submission(n))
                roster.append(f"Student {n},{1000 + n},s{n},student{n},A")
        (self.folder / "roster.csv").write_text("\n".join(roster), encoding="utf-8")
        command = [
            "lifetable_lab",
            "grade",
            "submissions.zip",
            "--release=release.json",
            "--roster=roster.csv",
        ]
        costs = sorted(run(self.folder, *command, f"--out=graded-{size}-{i}") for i in range(repeats))
        out = self.folder / f"graded-{size}-0"
        with (out / "grades.csv").open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        if unscored := [row for row in rows if not row["score"]]:
            sys.exit(f"Release {self.record.id} left {len(unscored)} without a score: {unscored[0]}")
        scores = {row["typed_id"]: float(row["score"]) for row in rows}
        assert len(scores) == len(list((out / "feedback").iterdir())) == size
        return costs[repeats // 2], scores

    def nbgrader(self) -> tuple[float, dict[str, float]]:
        """Seconds a submission, and the scores by id."""
        seconds = []
        for batch in (range(1), range(1, SAMPLE + 2)):  # nbgrader passes over what it has graded
            for n in batch:
                path = self.folder / "submitted" / f"s{n}" / "lab" / self.file
                path.parent.mkdir(parents=True)
                path.write_bytes(self.submission(n))
            seconds.append(run(self.folder, "nbgrader", "autograde", "lab").seconds)
        with Gradebook(f"sqlite:///{self.folder / 'gradebook.db'}") as book:
            scores = {s.student_id: s.score for s in book.assignment_submissions("lab")}
        assert len(scores) == SAMPLE + 2
        return (seconds[1] - seconds[0]) / SAMPLE, scores


def measure(course: Course) -> None:
    theirs, their_scores = course.nbgrader()
    small, scores = course.ours(CLASS, REPEATS)
    assert all(abs(scores[id] - score) < 0.005 for id, score in their_scores.items()), "The scores differ."
    large, _ = course.ours(LARGE_CLASS, 1)
    terms = "assessed, personal numbers" if course.record.personal else "practice"
    print(f"{course.file}, {terms}, {len(course.submission(0)) / 1000:.0f} kB a notebook")
    print(f"  nbgrader, a submission    {theirs:8.2f} s")
    for size, cost in ((CLASS, small), (LARGE_CLASS, large)):
        print(
            f"  grade, a class of {size:<8}{cost.seconds:8.2f} s  {cost.megabytes:.0f} MB (target: under 300)"
        )
    print(f"  rate against nbgrader's   {theirs * CLASS / small.seconds:8.0f} (target: at least 500)")
    print(f"  large class against small {large.seconds / small.seconds:8.1f} (target: at most 11)")


def main() -> None:
    compileall.compile_dir(lifetable_lab.__path__[0], quiet=1)  # as pip has done for nbgrader
    for personal in (False, True):
        with tempfile.TemporaryDirectory() as root:
            measure(Course(Path(root), sys.argv[1] if len(sys.argv) > 1 else "02", personal))


if __name__ == "__main__":
    main()
