"""Marks from a class that worked on paper, kept as quizzes, attempts and sittings with nothing in them."""

from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from app.accounts.models import User
from app.core.db import db, lock
from app.courses.models import Assignment, Enrolment
from app.defence import services as defence
from app.defence.models import Sitting
from app.gradebook import book, changes
from app.labwork import services as labwork
from app.labwork.models import Attempt, Work
from app.quizzes import services as quizzes
from app.quizzes.models import Quiz

PARTS = ("quiz", "table", "defence")


class Records(NamedTuple):
    """By the enrolment's id."""

    quiz: dict[int, Quiz]
    table: dict[int, Attempt]
    defence: dict[int, Sitting]

    def percent(self, part: str, enrolment_id: int) -> float | None:
        record = getattr(self, part).get(enrolment_id)
        return (
            None
            if record is None
            else float(record.oral_mark if part == "defence" else round(100 * record.score, 4))
        )


def records(assignment: Assignment) -> Records:
    theirs = (Enrolment.user_id == Quiz.user_id) & (Enrolment.course_id == assignment.course_id)
    quiz = (
        sa.select(Enrolment.id, Quiz)
        .join(Quiz, theirs)
        .where(Quiz.assignment_id == assignment.id, ~Quiz.questions.any())
    )
    here = Work.assignment_id == assignment.id
    table = sa.select(Work.enrolment_id, Attempt).join(Attempt).where(here, Attempt.round == Work.round)
    oral = sa.select(Work.enrolment_id, Sitting).join(Sitting).where(here, Sitting.round == Work.round)
    oral = oral.where(Sitting.quiz_id.is_(None), Sitting.decision == "accepted")
    return Records(
        {student: record for student, record in db.session.execute(quiz)},  # noqa: C416
        {student: record for student, record in db.session.execute(table) if not record.cells},
        {student: record for student, record in db.session.execute(oral)},  # noqa: C416
    )


def enter(assignment: Assignment, marks: dict[Enrolment, dict[str, float | None]], at: datetime, by: User) -> int:
    """`marks` holds the changed ones, in per cent; None takes a mark away. Returns how many students changed."""
    lock(assignment.course)
    known = records(assignment)
    before = book.load(assignment.course, list(marks)).lines
    for enrolment, parts in marks.items():
        work = labwork.start(assignment, enrolment)
        lock(work)
        for part, percent in parts.items():
            record = getattr(known, part).get(enrolment.id)
            if percent is None:
                if record:
                    db.session.delete(record)
            elif part == "defence":
                defence.decide(
                    work, "accepted", round(percent), record.comment if record else "", by, on_paper=True
                )
            else:
                record = record or _new(part, work, at)
                record.score = percent / 100
    for old, new in zip(before, book.load(assignment.course, list(marks)).lines, strict=True):
        points = (found.points if (found := line.standings.get(assignment)) else None for line in (old, new))
        changes.note(assignment, old.enrolment, by, "paper", *points)
    return len(marks)


def _new(part: str, work: Work, at: datetime) -> Quiz | Attempt:
    if part == "quiz":
        quiz = Quiz(
            purpose="admission",
            started_at=at,
            finished_at=at,
            **quizzes.about(work.assignment, work.enrolment.user),
        )
        db.session.add(quiz)
        return quiz
    attempt = labwork.new_attempt(work, {})
    # A team may have kept its readings on paper too; the attempt still needs a variant for the defence.
    attempt.variant, attempt.submitted_at = work.variant or labwork.fresh_variant(work.assignment).to_dict(), at
    return attempt
