"""Loads a gradebook with the same few queries whatever the size of the class."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import InstrumentedAttribute, selectinload

from app.core import clock
from app.core.db import db
from app.courses.models import Allowance, Assignment, Course, Enrolment
from app.courses.terms import terms
from app.defence.clocks import end_overdue
from app.defence.models import Sitting
from app.gradebook.models import Change
from app.gradebook.standing import Defence, Override, Record, Standing, Total, standing, total
from app.labwork.models import Attempt, Work
from app.quizzes.models import Quiz

Pair = tuple[int, int]  # an assignment's id and an enrolment's


class Line(NamedTuple):
    """One student. `standings` has the labs set for their group, and any on which they have a mark."""

    enrolment: Enrolment
    standings: dict[Assignment, Standing]
    total: Total


class Book(NamedTuple):
    assignments: list[Assignment]
    lines: list[Line]


class _Score(NamedTuple):
    number: int
    score: float
    submitted_at: datetime


def load(course: Course, students: Sequence[Enrolment], rescored: Mapping[int, float] | None = None) -> Book:
    """`rescored` stands in for the scores of some attempts, by id, to preview a regrade."""
    listed = sa.select(Assignment).filter_by(course_id=course.id).order_by(Assignment.position, Assignment.id)
    assignments = list(db.session.scalars(listed.options(selectinload(Assignment.groups))))

    def rows(
        query: sa.Select[*tuple[Any, ...]], enrolment_id: InstrumentedAttribute[Any]
    ) -> sa.Result[*tuple[Any, ...]]:
        whose = Enrolment.id == students[0].id if len(students) == 1 else Enrolment.course_id == course.id
        on = (Enrolment.user_id if enrolment_id is Quiz.user_id else Enrolment.id) == enrolment_id
        return db.session.execute(query.join(Enrolment, on).where(whose))

    pair = (Work.assignment_id, Work.enrolment_id)
    works = {(a, e): work_id for a, e, work_id in rows(sa.select(*pair, Work.id), Work.enrolment_id)}

    attempts: dict[int, list[_Score]] = defaultdict(list)
    query: sa.Select[*tuple[Any, ...]] = sa.select(
        Attempt.work_id, Attempt.id, Attempt.number, Attempt.score, Attempt.submitted_at
    )
    query = query.join(Work).where(Attempt.round == Work.round).order_by(Attempt.id)
    for work_id, attempt_id, number, score, at in rows(query, Work.enrolment_id):
        attempts[work_id].append(_Score(number, rescored.get(attempt_id, score) if rescored else score, at))

    query = sa.select(
        Sitting.work_id, Sitting.finished_at.is_not(None), Sitting.score, Sitting.oral_mark, Sitting.decision
    )
    query = query.join(Work).where(Sitting.round == Work.round).order_by(Sitting.id)
    defences = {work_id: Defence(*rest) for work_id, *rest in rows(query, Work.enrolment_id)}

    query = sa.select(Quiz.assignment_id, Enrolment.id, sa.func.max(Quiz.score)).select_from(Quiz)
    query = query.where(Quiz.purpose == "admission", Quiz.course_id == course.id).group_by(
        Quiz.assignment_id, Enrolment.id
    )
    quizzes = {(a, e): best for a, e, best in rows(query, Quiz.user_id)}

    query = sa.select(Change.assignment_id, Change.enrolment_id, Change.kind, Change.points, Change.is_done)
    overrides: dict[Pair, Override | None] = {
        (a, e): Override(points, is_done) if kind == "override" else None
        for a, e, kind, points, is_done in rows(
            query.where(Change.kind.in_(["override", "lifted"])).order_by(Change.id), Change.enrolment_id
        )
    }
    allowances = {
        (each.assignment_id, each.enrolment_id): each
        for (each,) in rows(sa.select(Allowance), Allowance.enrolment_id)
    }

    now, lines = clock.now(), []
    by_group = {
        group_id: [(each, each.id, terms(each, group_id), each.is_for(group_id)) for each in assignments]
        for group_id in {enrolment.group_id for enrolment in students}
    }
    for enrolment in students:
        standings, enrolment_id, group_id = {}, enrolment.id, enrolment.group_id
        for assignment, assignment_id, usual_terms, is_theirs in by_group[group_id]:
            key = (assignment_id, enrolment_id)
            work_id = works.get(key)
            record = Record(
                work_id,
                attempts.get(work_id or 0, ()),
                quizzes.get(key),
                defences.get(work_id),
                overrides.get(key),
            )
            if is_theirs or record.attempts or record.override:
                own_terms = terms(assignment, group_id, allowances[key]) if key in allowances else usual_terms
                standings[assignment] = standing(assignment, own_terms, record, now)
        lines.append(Line(enrolment, standings, total(standings, course.bounds)))
    return Book(
        [each for each in assignments if not lines or any(each in line.standings for line in lines)], lines
    )


def current(course: Course, students: Sequence[Enrolment]) -> Book:
    """For a page or an export: defences whose time is up are marked first."""
    end_overdue()
    return load(course, students)


def standing_of(assignment: Assignment, enrolment: Enrolment) -> Standing | None:
    """None when the lab is not set for this student."""
    return load(assignment.course, [enrolment]).lines[0].standings.get(assignment)
