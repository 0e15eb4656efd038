"""Changing grades after the fact: overrides and regrading. Each leaves a line in the history."""

from typing import NamedTuple

import sqlalchemy as sa

import problems
from app.accounts.models import User
from app.core.db import db, lock
from app.core.i18n import _
from app.core.web import Refused
from app.courses import people
from app.courses.models import Assignment, Enrolment
from app.defence.models import Sitting
from app.gradebook import book
from app.gradebook.models import Change
from app.gradebook.standing import Standing
from app.labwork.models import Attempt, Team, Work
from app.quizzes.models import Quiz


class Move(NamedTuple):
    enrolment: Enrolment
    before: Standing
    after: Standing


class Regrade(NamedTuple):
    reports: dict[Attempt, problems.Report]  # only those that differ from what is stored
    moves: list[Move]


def history(assignment: Assignment, enrolment: Enrolment) -> list[Change]:
    found = sa.select(Change).filter_by(assignment_id=assignment.id, enrolment_id=enrolment.id)
    return list(db.session.scalars(found.order_by(Change.id)))


def override(
    assignment: Assignment, enrolment: Enrolment, by: User, points: float | None, is_done: bool, reason: str
) -> None:
    """Without `points`, it lifts the override."""
    lock(enrolment)
    before = book.standing_of(assignment, enrolment)
    change = note(
        assignment,
        enrolment,
        by,
        "lifted" if points is None else "override",
        before.points if before else None,
        points,
    )
    change.is_done, change.reason = is_done, reason


def note(
    assignment: Assignment, enrolment: Enrolment, by: User, kind: str, before: float | None, after: float | None
) -> Change:
    change = Change(
        assignment_id=assignment.id,
        enrolment_id=enrolment.id,
        kind=kind,
        points_before=before,
        points=after,
        made_by=by.name,
    )
    db.session.add(change)
    return change


def plan_regrade(assignment: Assignment) -> Regrade:
    """Marks every stored table again, by today's settings and today's lab, and changes nothing."""
    reports = {}
    for attempt in db.session.scalars(sa.select(Attempt).join(Work).where(Work.assignment_id == assignment.id)):
        if attempt.cells:
            report = problems.grade(
                problems.Variant.from_dict(attempt.variant), attempt.answers, attempt.locale, **assignment.marking
            )
            if (report.score, [mark[:5] for mark in report.cells]) != (
                attempt.score,
                [mark[:5] for mark in attempt.marks],
            ):
                reports[attempt] = report
    students = people.students(assignment.course, withdrawn_too=True)
    scores = {attempt.id: report.score for attempt, report in reports.items()}
    old, new = (book.load(assignment.course, students, rescored).lines for rescored in (None, scores))
    moves = [
        Move(before.enrolment, before.standings[assignment], after.standings[assignment])
        for before, after in zip(old, new, strict=True)
        if before.standings.get(assignment) != after.standings.get(assignment)
    ]
    return Regrade(reports, moves)


def regrade(assignment: Assignment, by: User) -> Regrade:
    lock(assignment)
    plan = plan_regrade(assignment)
    for attempt, report in plan.reports.items():
        attempt.take(report)
    for enrolment, before, after in plan.moves:
        note(assignment, enrolment, by, "regrade", before.points, after.points)
    return plan


def remove(assignment: Assignment) -> None:
    """Only while nobody has a mark or real readings in it."""
    lock(assignment)
    marks = [
        sa.select(Attempt.id).join(Work).where(Work.assignment_id == assignment.id),
        sa.select(Sitting.id).join(Work).where(Work.assignment_id == assignment.id),
        sa.select(Quiz.id).where(Quiz.assignment_id == assignment.id, Quiz.score.is_not(None)),
        sa.select(Team.id).where(Team.assignment_id == assignment.id, Team.revision > 0),
        sa.select(Change.id).where(Change.assignment_id == assignment.id),
    ]
    if any(db.session.scalar(query.limit(1)) for query in marks):
        raise Refused(
            _(
                "Students already have marks or readings in this lab, so it stays. "
                "You can close it, or make it optional."
            )
        )
    db.session.delete(assignment)
