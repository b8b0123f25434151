"""Scores a class and writes its feedback. A large class is shared among the processor's cores."""

import gc
import multiprocessing
import os
import threading
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from tqdm import tqdm

from ..releases.syllabus import Syllabus
from ..results import feedback
from ..results.report import Miss, Tally, misses
from ..results.returning import Address
from .gradebook import Row, score

ROWS_FOR_A_WORKER = 100  # fewer do not repay starting one
MOST_WORKERS = 4

_KNOWN = ("student", "hand_in", "rulings", "logged")  # fields of a row that scoring leaves as they are

_syllabus: Syllabus  # in a worker
_jobs_done = count()


class Job(NamedTuple):
    row: Row
    folder: Path
    address: Address


class Scored(NamedTuple):
    """``fields`` are the row's, once scored. ``misses`` is None if the work could not be marked."""

    fields: dict[str, Any]
    misses: list[Miss] | None = None
    to_send_back: Sequence[feedback.Entry] = ()


def score_all(
    rows: Sequence[Row], syllabus: Syllabus, addresses: Mapping[Row, Address], folder: Path
) -> list[Tally]:
    """Fill in the rows, and write the feedback in ``folder``."""
    for row in rows:
        if not row.answers:
            score(row, syllabus.tasks.get(row.task))
    readable = [row for row in rows if row.answers]
    jobs = [Job(row, folder, addresses[row]) for row in readable]
    tallies: dict[str, Tally] = {}
    with ExitStack() as stack:
        outcomes = tqdm(
            _outcomes(jobs, syllabus, stack), "Marking", len(jobs), unit=" hand-ins", disable=None
        )
        zips: dict[str, zipfile.ZipFile] = {}
        for row, scored in zip(readable, outcomes, strict=True):
            vars(row).update(scored.fields)
            if scored.misses is not None:
                if row.task not in tallies:
                    tallies[row.task] = Tally(syllabus.tasks[row.task])
                tallies[row.task].add(row, scored.misses)
            for archive, name, content in scored.to_send_back:
                if archive not in zips:
                    zips[archive] = stack.enter_context(zipfile.ZipFile(folder / archive, "w"))
                zips[archive].writestr(name, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return [tallies[name] for name in sorted(tallies)]


def _outcomes(jobs: Sequence[Job], syllabus: Syllabus, stack: ExitStack) -> Iterator[Scored]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(cores, MOST_WORKERS, len(jobs) // ROWS_FOR_A_WORKER)
    if workers > 1:
        try:
            pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(syllabus,))
            stack.callback(pool.shutdown, cancel_futures=True)
            return pool.map(_do_in_worker, jobs, chunksize=10)
        except (OSError, NotImplementedError):
            pass  # some containers allow no other processes
    return (_do(job, syllabus) for job in jobs)


def _start_worker(syllabus: Syllabus) -> None:
    global _syllabus
    _syllabus = syllabus
    gc.freeze()  # what a fork inherits stays shared
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do_in_worker(job: Job) -> Scored:
    if next(_jobs_done) % 50 == 49:
        gc.collect()  # personal lessons outlive the young generations, in caches, and would pile up
    return _do(job, _syllabus)


def _do(job: Job, syllabus: Syllabus) -> Scored:
    row = job.row
    marked = score(row, syllabus.tasks[row.task])
    to_send_back = feedback.write(row, *marked, job.folder, job.address) if marked else ()
    fields = {name: value for name, value in vars(row).items() if name not in _KNOWN}
    return Scored(fields, marked and misses(*marked), to_send_back)
