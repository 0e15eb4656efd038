"""The server keeps the time: ending sittings that have run out, and pausing and resuming them."""

from datetime import datetime, timedelta

import sqlalchemy as sa

from app.core import clock
from app.core.db import db, lock
from app.courses.models import Assignment, Course, Enrolment, Group
from app.defence.models import Pause, Sitting, Window
from app.labwork.models import Work
from app.quizzes import services as quizzes

GRACE = timedelta(seconds=5)  # for an answer that was on its way


def finish(sitting: Sitting, at: datetime) -> None:
    assert sitting.quiz
    quizzes.finish(sitting.quiz)
    sitting.score, sitting.finished_at, sitting.paused_at = sitting.quiz.score, at, None


def end_if_due(sitting: Sitting) -> None:
    """The sitting must be locked."""
    if sitting.state == "running" and clock.now() > sitting.deadline + GRACE:
        finish(sitting, sitting.deadline)


def end_overdue() -> None:
    """Marks what was saved in every sitting whose time is up, whether or not its browser ever returns."""
    overdue = (
        sa.select(Sitting)
        .filter_by(finished_at=None, paused_at=None)
        .where(Sitting.deadline < clock.now() - GRACE)
    )
    for sitting in db.session.scalars(overdue).all():
        lock(sitting)
        end_if_due(sitting)
        db.session.commit()


def pauses(course_id: int) -> list[Pause]:
    return list(db.session.scalars(sa.select(Pause).filter_by(course_id=course_id).order_by(Pause.id)))


def is_paused(enrolment: Enrolment) -> bool:
    return any(each.covers(enrolment) for each in pauses(enrolment.course_id))


def _sittings(course: Course, *conditions: sa.ColumnElement[bool]) -> list[Sitting]:
    query = sa.select(Sitting).join(Work).join(Enrolment).where(Enrolment.course_id == course.id, *conditions)
    found = list(db.session.scalars(query.order_by(Sitting.id)))
    for sitting in found:
        lock(sitting)
    return found


def pause(course: Course, group: Group | None, minutes_ago: int = 0) -> None:
    """A power cut gives no warning, so a pause can be dated back; it reopens what timed out meanwhile."""
    lock(course)
    since = clock.now() - timedelta(minutes=minutes_ago)
    stop = next((each for each in pauses(course.id) if each.group is group), None)
    stop = stop or Pause(course_id=course.id, group=group, started_at=since)
    stop.started_at = min(stop.started_at, since)
    db.session.add(stop)
    for sitting in _sittings(course, Sitting.deadline > since, Sitting.decision.is_(None)):
        if stop.covers(sitting.work.enrolment) and sitting.quiz and (not sitting.finished_at or sitting.timed_out):
            sitting.paused_at = max(min(sitting.paused_at or since, since), sitting.started_at)
            sitting.finished_at = sitting.score = sitting.quiz.finished_at = sitting.quiz.score = None
            for asked in sitting.quiz.questions:
                asked.credit = None


def resume(course: Course, group: Group | None) -> None:
    """Each clock goes on from where it stopped, and the windows stay open that much longer."""
    lock(course)
    now, stops = clock.now(), pauses(course.id)
    for stop in [each for each in stops if each.group is group]:
        stops.remove(stop)
        db.session.delete(stop)
        windows = (
            sa.select(Window)
            .join(Assignment)
            .where(Assignment.course_id == course.id, Window.closes_at > stop.started_at, Window.opens_at < now)
        )
        for window in db.session.scalars(windows):
            if (
                stop.covers(window.enrolment)
                if window.enrolment
                else None in (stop.group_id, window.group_id) or stop.group_id == window.group_id
            ):
                window.closes_at += now - max(stop.started_at, window.opens_at)
    for sitting in _sittings(course, Sitting.paused_at.is_not(None)):
        if sitting.paused_at and not any(stop.covers(sitting.work.enrolment) for stop in stops):
            sitting.deadline, sitting.paused_at = sitting.deadline + (now - sitting.paused_at), None
