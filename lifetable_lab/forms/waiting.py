"""What the page holds back until the student has done the work: verdicts, pictures and takeaways."""

from ..marking.markup import to_html
from ..marking.model.drawings import Sketch
from ..marking.model.pictures import Picture
from ..marking.model.questions import Calculation, Prediction, Question, Written
from ..marking.results import QuestionResult, Result, Status
from .specs import name_of
from .work import Purpose

Guess = Prediction | Sketch


def closed_because(result: Result, picture: Picture, purpose: Purpose) -> str:
    """Why a picture is not shown, or nothing if it is."""
    before = [result.questions[id] for id in picture.after if id in result.questions]
    if purpose in (Purpose.ASSESSED, Purpose.BLANK) and any(done.question.points for done in before):
        return "This is left out here, because it would give answers away."
    undone = [name_of(result.lesson, done.question) for done in before if not done.is_settled]
    if undone and purpose in (Purpose.PRACTICE, Purpose.ASSESSED):
        return f"This opens when you have done {' and '.join(undone)}."
    return ""


def has_verdict(result: Result, guess: Guess, purpose: Purpose, was_shown: bool) -> bool:
    """A verdict that was shown stands, whatever becomes of the question that settled it."""
    if isinstance(guess, Prediction) and not guess.settled_by:
        return False
    if purpose in (Purpose.FEEDBACK, Purpose.KEY):
        return True
    if was_shown and purpose is Purpose.PRACTICE:
        return result.questions[guess.id].is_settled  # not if it came with a file whose loading was undone
    settling = result.questions.get(guess.settled_by)
    # Where that question is not on the page, the verdict waits for all the calculations.
    work = (
        [settling]
        if settling
        else [q for q in result.questions.values() if _is_scored_calculation(q.question)]
    )
    return purpose is Purpose.PRACTICE and all(is_final(done) for done in (result.questions[guess.id], *work))


def is_final(done: QuestionResult) -> bool:
    """A written answer can still be changed until it has been compared with the model."""
    return done.is_settled and (done.reveals > 0 or not isinstance(done.question, Written))


def _is_scored_calculation(question: Question) -> bool:
    return isinstance(question, Calculation) and bool(question.points)


def promise(result: Result, guess: Guess, purpose: Purpose) -> str:
    """Where the verdict will come from."""
    if purpose is Purpose.ASSESSED:
        return "Your feedback will say how it turns out."
    settling = result.questions.get(guess.settled_by)
    if settling and isinstance(settling.question, Written):
        return (
            f"You will find out when you compare your answer to {name_of(result.lesson, settling.question)}."
        )
    return f"You will find out in {name_of(result.lesson, settling.question)}." if settling else ""


def verdict(result: Result, guess: Guess) -> str:
    """How a prediction turned out, in HTML."""
    marks = result.questions[guess.id].marks
    if isinstance(guess, Sketch):
        key = result.lesson.keys[guess.data]
        misses = [
            abs(series.axis.place(value) - series.axis.place(key.values[cell]))
            for series in guess.series
            for cell, field in key.fields.items()
            if cell[0] == series.name and (value := marks[field].value) is not None
        ]
        near = sum(miss <= guess.LEEWAY for miss in misses)
        if near == len(marks):
            return f"{_borne_out('Your sketch was close at every point.')} {to_html(guess.outcome)}"
        lead = f"**Your sketch was close at {near} of its {len(marks)} points.** " if misses else ""
        return to_html(lead + guess.outcome)
    right = next(option for option in guess.options if option.right)
    chosen = next((option for option in guess.options if option.key == marks[guess.id].text), None)
    if chosen is right:
        said = to_html(f"“{right.text}”. {right.why}")
        return f"{_borne_out('Your prediction was right:')} {said}"
    if chosen is None:
        return to_html(f"**It turns out:** “{right.text}”. {right.why}")
    return to_html(f"**It turned out otherwise.** You predicted “{chosen.text}”. {chosen.why}")


def _borne_out(words: str) -> str:
    return f'<strong class="ltl-borne-out">{words}</strong>'


def settled_here(result: Result, question: Question) -> list[Guess]:
    """The predictions that this question settles, and that the student made."""
    return [
        guess
        for guess in result.lesson.questions
        if isinstance(guess, Guess) and guess.settled_by == question.id
        if all(mark.status is Status.NOTED for mark in result.questions[guess.id].marks.values())
    ]


def takeaways(result: Result, purpose: Purpose) -> list[str]:
    if not purpose.shows_marks:
        return []
    found = (d for d in result.questions.values() if is_final(d) or d.best == 1 or purpose is Purpose.KEY)
    return [to_html(done.question.takeaway) for done in found if done.question.takeaway]
