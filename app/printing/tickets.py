"""Draws a student's tickets once, and keeps them."""

import sqlalchemy as sa

from app.core.db import db, lock
from app.courses.models import Assignment, Enrolment
from app.defence.services import draw_questions
from app.labwork.models import Work
from app.printing.models import Ticket
from app.quizzes.services import draw_for_lab
from problems.questions.kinds import Question


def quiz_ticket(assignment: Assignment, enrolment: Enrolment, redraw: bool) -> Ticket:
    stored = _stored(assignment, enrolment, "quiz")
    if stored and not redraw:
        return stored
    seen = _asked(assignment, enrolment)
    questions = draw_for_lab(assignment.lab, enrolment.user_id, assignment.course_id, seen=seen)
    return _store(assignment, enrolment, "quiz", 0, questions, stored)


def defence_ticket(work: Work, redraw: bool) -> Ticket:
    """A new variant gets a new ticket. Corrected readings do not: the old one may be in the student's hands."""
    assignment, enrolment = work.assignment, work.enrolment
    stored = _stored(assignment, enrolment, "defence")
    if stored and stored.round == work.round and not redraw:
        return stored
    questions = draw_questions(work, _asked(assignment, enrolment))
    return _store(assignment, enrolment, "defence", work.round, questions, stored)


def _asked(assignment: Assignment, enrolment: Enrolment) -> list[str]:
    """What is on the student's tickets already comes last in a new draw."""
    contents = sa.select(Ticket.content).filter_by(assignment_id=assignment.id, enrolment_id=enrolment.id)
    return [question["id"] for content in db.session.scalars(contents) for question in content]


def _stored(assignment: Assignment, enrolment: Enrolment, kind: str) -> Ticket | None:
    found = sa.select(Ticket).filter_by(assignment_id=assignment.id, enrolment_id=enrolment.id, kind=kind)
    return db.session.scalar(found.execution_options(populate_existing=True))


def _store(
    assignment: Assignment,
    enrolment: Enrolment,
    kind: str,
    round_: int,
    questions: list[Question],
    replaced: Ticket | None,
) -> Ticket:
    """Commits. If another job stored a ticket while this one was being drawn, that one stands."""
    number = replaced.number + 1 if replaced else 1
    lock(enrolment)
    ticket = _stored(assignment, enrolment, kind) or Ticket(
        assignment_id=assignment.id, enrolment_id=enrolment.id, kind=kind, number=0
    )
    if ticket.number < number:
        ticket.number, ticket.round, ticket.content = number, round_, [each.to_dict() for each in questions]
        db.session.add(ticket)
    db.session.commit()
    return ticket
