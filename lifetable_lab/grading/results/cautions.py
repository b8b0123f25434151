"""What the instructor should know about a run as a whole."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from ...forms.specs import number_of
from ..files import names
from ..files.tables import points_text
from ..marks.log import Marks
from ..marks.rulings import rubrics
from ..people.identity import names_resemble
from ..releases.syllabus import Syllabus
from ..scores.counting import Counting
from ..scores.gradebook import Row
from ..statuses import some


def about(
    out: Path, rows: Sequence[Row], counting: Counting, given: Marks, read: Collection[str]
) -> list[str]:
    """``read`` has the names of the workbooks that were given."""
    cautions = [
        *_about_people(rows, counting),
        *_about_labs(rows, counting),
        *_about_lateness(rows, counting),
        *_about_rubrics(counting.syllabus, given),
    ]
    if lacking := [row.student.label for row in rows if row.not_returned and not row.held]:
        cautions.append(
            f"{names.FEEDBACK_ZIP} has nothing for {some(lacking, 5, '; ')}. The report says why, and links "
            "to the pages to send them."
        )
    if unclaimed := given.unclaimed():
        cautions.append(
            f"Marks for work that is not in this run ({len(unclaimed)}) are kept, and count again when it is."
        )
    for copy in sorted(out.glob("marks*")):
        if copy.name not in (names.WORKBOOK, *read) and copy.suffix != ".json":
            cautions.append(
                f"{copy.name} was not read. Marks count once they are saved as {names.WORKBOOK}, "
                "or a copy of that is given with --add."
            )
    return cautions


def _about_labs(rows: Sequence[Row], counting: Counting) -> Iterator[str]:
    for lab in counting.due:
        if len(releases := {task.record.name: None for task in lab if task.record}) > 1:
            yield f"Few did {lab[0].lesson.title} in both of {' and '.join(releases)}, so one is due."
    due = {task.name for lab in counting.due for task in lab}
    for name in sorted({row.task for row in rows if row.page} - due):
        task = counting.syllabus.tasks[name]
        why = "was dropped by the correction" if task.record else "was handed in by few"
        yield f"{task.lesson.title} {why}, so it is in {names.GRADES} but in no upload or total."


def _about_lateness(rows: Sequence[Row], counting: Counting) -> Iterator[str]:
    for lab in counting.due:
        week, own = counting.weeks[lab[0].name], [row for row in rows if row.page and row.task == lab[0].name]
        if not (week.terms.penalty or week.terms.daily):
            continue
        stamps = {row.hand_in.stamp.system for row in own if row.hand_in and row.hand_in.stamp}
        if not (week.terms.due or week.roster or stamps & {"canvas", "anonymous"} or not own):
            yield f"{lab[0].title} has a penalty for lateness, but no deadline. Give one with --due."
        if trusted := [row.student.label for row in own if row.by_last_edit and not row.held]:
            yield (
                f"Nothing says when {lab[0].title} was handed in by {some(trusted, 3, '; ')}. It counts "
                f"as on time, by its last edit. If it was late, say so under Late in {names.WORKBOOK}."
            )


def _about_people(rows: Sequence[Row], counting: Counting) -> Iterator[str]:
    assert counting.doubts
    register = counting.doubts.register
    if any(matcher.unlisted for matcher in {*register.matchers.values()}):
        yield (
            "Some of Moodle's files have numbers that no roster here has, so they were matched by name. "
            "Each assignment has its own grading worksheet: --add the one that goes with them."
        )
    if any(task.personal for task in counting.syllabus.tasks.values()) and not counting.doubts.can_check_ids:
        yield (
            "Typed ids were checked only against each other and the file names. "
            "Give --roster, with the ids that the students typed."
        )
    absent = {row.student.person for row in rows if not row.student.hand_ins}
    if any(week.groups or week.terms.individual for week in counting.weeks.values()) or not absent:
        return
    at_work = {
        row.student.person.group for row in rows if row.student.person and row.hand_in and not row.partners
    }
    unlike = [
        stamp.name
        for row in rows
        if row.hand_in and (stamp := row.hand_in.stamp) and not (row.partners or row.hand_in.is_blind)
        if stamp.name and not names_resemble(stamp.name, row.student.name)
    ]
    if any(person and person.group and person.group in at_work for person in absent):
        yield (
            "Some who handed in nothing are in a group with someone who did. "
            "If this was group work, give the roster as --groups too."
        )
    elif unlike:
        yield (
            f"Some files are named for nobody on the roster: {some(unlike)}. "
            "If those are groups, give their members with --groups."
        )


def _about_rubrics(syllabus: Syllabus, given: Marks) -> Iterator[str]:
    for task in (task for task in syllabus.tasks.values() if not task.is_superseded):
        for id, question in task.written.items():
            where = f"question {number_of(task.lesson, id)} of {task.title}"
            changed = rubrics(question, task.points[id], given.weights_for(task.worksheet, task.release, id))
            for lines, marker in changed.items():
                if marker:
                    yield (
                        f"{marker} set the rubric's points for {where} to "
                        f"{' + '.join(map(points_text, lines))}, out of {points_text(task.points[id])}."
                    )
            if len(changed) > 1:
                yield f"Those differ. Set the points for {where} once more in {names.MARKING} to settle them."
