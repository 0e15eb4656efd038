"""Making and copying courses, and setting labs in them."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from blinker import Signal

from app.accounts.models import User
from app.core import names
from app.core.db import Model, db, lock
from app.courses.models import DATES, Assignment, Course, Enrolment, Group, teaching
from problems.engine.registry import get_lab

USUAL_ATTEMPTS = 3

# Features that keep settings of their own in a course copy them on this signal.
course_copied = Signal()


def courses_of(user: User) -> list[Course]:
    if user.is_staff:
        query = sa.select(Course).join(teaching).where(teaching.c.user_id == user.id)
    else:
        query = sa.select(Course).join(Enrolment).where(Enrolment.user_id == user.id, ~Enrolment.is_withdrawn)
    return list(db.session.scalars(query.order_by(Course.is_archived, Course.id.desc())))


def create_course(instructor: User, **details: Any) -> Course:
    course = Course(instructors=[instructor], **details)
    db.session.add(course)
    db.session.flush()
    return course


def sorted_groups(course: Course) -> list[Group]:
    return sorted(course.groups, key=lambda group: names.sort_key(group.name))


def assign(course: Course, lab_ids: Iterable[str]) -> list[Assignment]:
    lock(course)
    start = max((assignment.position for assignment in course.assignments), default=0) + 1
    added = [
        Assignment(lab_id=get_lab(lab_id).id, position=position, attempts=USUAL_ATTEMPTS)
        for position, lab_id in enumerate(lab_ids, start)
    ]
    course.assignments += added
    db.session.flush()
    return added


def move(assignment: Assignment, step: int) -> None:
    order = list(assignment.course.assignments)
    place = order.index(assignment)
    order.insert(max(place + step, 0), order.pop(place))
    for position, each in enumerate(order, 1):
        each.position = position


def settings_of(record: Model, *left_out: str) -> dict[str, Any]:
    columns = record.__mapper__.column_attrs.keys()
    return {key: getattr(record, key) for key in columns if key not in ("id", "course_id", *left_out)}


def copy_course(course: Course, instructor: User, title: str, weeks_later: int | None) -> Course:
    """The settings and assignments, without students. Dates move by whole weeks, or are cleared."""
    zone = ZoneInfo(course.time_zone)

    def moved(at: datetime | None) -> datetime | None:
        if at is None or weeks_later is None:
            return None
        return (at.astimezone(zone) + timedelta(weeks=weeks_later)).astimezone(UTC)  # the same wall-clock time

    details = settings_of(course, "title", "join_code", "is_archived", "created_at")
    copy = create_course(instructor, title=title, **details)
    copy.instructors += [each for each in course.instructors if each is not instructor]
    for assignment in course.assignments:
        dates = {key: moved(getattr(assignment, key)) for key in DATES}
        copy.assignments.append(Assignment(**settings_of(assignment, "group_dates") | dates))
    db.session.flush()
    course_copied.send(course, copy=copy)
    return copy
