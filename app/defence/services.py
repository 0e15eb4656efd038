"""Starting a defence, answering it, and deciding on it."""

from collections.abc import Sequence
from datetime import timedelta

import numpy as np
import sqlalchemy as sa
from markupsafe import Markup
from werkzeug.datastructures import MultiDict

from app.accounts.models import User
from app.core import clock
from app.core.db import db, lock
from app.core.formatting import moment
from app.core.i18n import _, language
from app.core.web import Refused
from app.defence import clocks
from app.defence.models import Sitting, Window
from app.labwork.models import Work
from app.labwork.services import progress_of
from app.quizzes import services as quizzes
from problems import Variant, grade
from problems.engine.lab import Lab
from problems.questions import from_bank
from problems.questions.defence import own_questions
from problems.questions.kinds import Question
from problems.questions.quiz import items_for

QUESTIONS = 8
ORAL_PROMPTS = 4


def sittings_of(work: Work) -> list[Sitting]:
    return list(db.session.scalars(sa.select(Sitting).filter_by(work_id=work.id).order_by(Sitting.number)))


def current_sitting(work: Work) -> Sitting | None:
    return next((each for each in reversed(sittings_of(work)) if each.round == work.round), None)


def obstacle(work: Work) -> str | None:
    """Why the student cannot start a defence now."""
    assignment, now, last = work.assignment, clock.now(), current_sitting(work)
    if last and last.decision != "returned":
        return _("You have already started this defence.")
    if not progress_of(work).is_accepted:
        return _("The defence comes after your table is accepted.")
    if clocks.is_paused(work.enrolment):
        return _("The instructor has paused all defences.")
    coming = sa.select(Window).where(Window.assignment_id == assignment.id, Window.closes_at > now)
    opens = min(
        (each.opens_at for each in db.session.scalars(coming) if each.admits(work.enrolment)), default=None
    )
    if opens is None:
        return _("The instructor has not opened the defence yet.")
    return (
        _("The defence opens on %(time)s.", time=moment(opens, assignment.course.time_zone))
        if opens > now
        else None
    )


def time_allowed(work: Work) -> timedelta:
    return timedelta(minutes=work.assignment.defence_minutes) * (100 + work.enrolment.extra_time) / 100


def start(work: Work) -> Sitting:
    if reason := obstacle(work):
        raise Refused(reason)
    seen = [asked.question_id for each in sittings_of(work) if each.quiz for asked in each.quiz.questions]
    questions = draw_questions(work, seen)  # before any lock: it takes a moment
    lock(work.assignment.course)  # a pause is either before this sitting, or finds it
    last = current_sitting(work)
    if last and not last.finished_at:
        return last  # a double click
    if reason := obstacle(work):
        raise Refused(reason)
    quiz = quizzes.create(questions, purpose="defence", **quizzes.about(work.assignment, work.enrolment.user))
    sitting = _new_sitting(work)
    sitting.quiz, sitting.deadline = quiz, sitting.started_at + time_allowed(work)
    return sitting


def _new_sitting(work: Work) -> Sitting:
    now = clock.now()
    sitting = Sitting(
        work=work,
        number=max((each.number for each in sittings_of(work)), default=0) + 1,
        round=work.round,
        started_at=now,
        deadline=now,
    )
    db.session.add(sitting)
    return sitting


def draw_questions(work: Work, seen: Sequence[str]) -> list[Question]:
    """Questions on the student's own table first, then control questions, those `seen` before coming last."""
    attempts, own = work.counting_attempts, []
    best = max(reversed(attempts), key=lambda attempt: attempt.score, default=None)
    is_accepted = progress_of(work).is_accepted
    if data := best.variant if best and is_accepted else work.variant:
        variant = Variant.from_dict(data)
        # With no typed table to quote, blank cells leave the questions only the readings.
        marks = best.marks if best and best.cells and is_accepted else grade(variant, {}).cells
        earlier = [mark for attempt in attempts for mark in attempt.marks]
        own = own_questions(variant, marks, earlier, np.random.default_rng())
    options = {"count": QUESTIONS - len(own), "generated_share": 0, "seen": seen}
    return own + quizzes.draw_for_lab(
        work.assignment.lab, work.enrolment.user_id, work.assignment.course_id, **options
    )


def answer(sitting: Sitting, form: MultiDict[str, str]) -> None:
    """Answers count only while the clock runs."""
    lock(sitting)
    clocks.end_if_due(sitting)
    if sitting.quiz and sitting.state == "running":
        quizzes.save_answers(sitting.quiz, form)
        if "finish" in form:
            clocks.finish(sitting, clock.now())


def add_time(sitting: Sitting, minutes: int) -> None:
    lock(sitting)
    if sitting.finished_at:
        raise Refused(_("This defence has ended. Send it back to give the student another try."))
    sitting.deadline += timedelta(minutes=minutes)


def decide(
    work: Work, decision: str, oral_mark: int | None, comment: str, by: User, *, on_paper: bool = False
) -> Sitting:
    """On the latest sitting. A defence on paper, or an oral one after a return, is a sitting of its own."""
    lock(work.assignment.course)
    sitting = current_sitting(work)
    if sitting:
        lock(sitting)
        if not sitting.finished_at:
            clocks.finish(sitting, clock.now())
    is_retaken = sitting and sitting.decision == "returned" and decision == "accepted" and oral_mark is not None
    if sitting is None or is_retaken or (on_paper and sitting.quiz_id):
        sitting = _new_sitting(work)
        sitting.finished_at = sitting.started_at
    if decision == "accepted" and sitting.score is None and oral_mark is None:
        raise Refused(_("The student has answered no questions here, so an oral mark is needed."))
    sitting.decision, sitting.oral_mark, sitting.comment = decision, oral_mark, comment
    sitting.decided_by, sitting.decided_at = by.name, clock.now()
    return sitting


def share(score: float | None, oral_mark: int | None, oral_share: int) -> float | None:
    """The defence's mark from 0 to 1: the questions and the oral mark together, or whichever there is."""
    if oral_mark is None or score is None:
        return score if oral_mark is None else oral_mark / 100
    return (score * (100 - oral_share) + oral_mark * oral_share / 100) / 100


def oral_prompts(lab: Lab, seed: int = 0, count: int | None = ORAL_PROMPTS) -> list[tuple[Markup, Markup]]:
    """The same ones each time the card is opened; those on this lab's own rig and topic first."""
    items = [item for item in items_for(lab) if item.kind == "oral"]
    shuffled = [items[index] for index in np.random.default_rng(seed).permutation(len(items))]
    shuffled.sort(key=lambda item: (not item.labs, item.topic != lab.topics[0]))
    return [from_bank.oral(item, language()) for item in shuffled[:count]]
