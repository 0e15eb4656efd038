"""Who is defending now, who waits for the instructor, and who could start."""

from typing import NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import contains_eager, defer, joinedload

from app.core import clock, names
from app.core.db import db
from app.courses.models import Assignment, Course, Enrolment, Group
from app.defence.models import Sitting, Window
from app.labwork.models import Attempt, Work
from app.quizzes.models import Asked

_ORDER = ("waiting", "running", "paused", "ready", "returned")


class Place(NamedTuple):
    work: Work
    state: str
    sitting: Sitting | None
    answered: int
    has_window: bool


def windows(course: Course) -> list[Window]:
    coming = (
        sa.select(Window).join(Assignment).where(Assignment.course_id == course.id, Window.closes_at > clock.now())
    )
    return list(db.session.scalars(coming.order_by(Window.opens_at)))


def places(course: Course, group: Group | None) -> list[Place]:
    """Those who finished first are seen first."""
    passed = sa.exists().where(
        Attempt.work_id == Work.id, Attempt.round == Work.round, Attempt.score * 100 + 1e-9 >= Assignment.pass_mark
    )
    sat = (Sitting.work_id == Work.id) & (Sitting.round == Work.round)
    query = (
        sa.select(Work, Sitting)
        .join(Assignment)
        .join(Enrolment, Work.enrolment_id == Enrolment.id)
        .outerjoin(Sitting, sat)
        .where(Assignment.course_id == course.id, Assignment.defence_weight > 0, ~Enrolment.is_withdrawn)
        .where(passed | Sitting.id.is_not(None), ~sa.exists().where(_accepted()))
        .where(Enrolment.group_id == group.id if group else sa.true())
        .options(defer(Work.variant), defer(Work.draft), contains_eager(Work.assignment))
        .options(contains_eager(Work.enrolment).options(joinedload(Enrolment.user), joinedload(Enrolment.group)))
        .order_by(Sitting.number)
    )
    latest: dict[Work, Sitting | None] = {work: sitting for work, sitting in db.session.execute(query)}  # noqa: C416
    running = [each.quiz_id for each in latest.values() if each and not each.finished_at]
    counts = sa.select(Asked.quiz_id, sa.func.count(Asked.response)).where(Asked.quiz_id.in_(running))
    answered: dict[int | None, int] = dict(db.session.execute(counts.group_by(Asked.quiz_id)).all())
    now = clock.now()
    open_now = [window for window in windows(course) if window.opens_at <= now]
    found = [
        Place(
            work,
            sitting.state if sitting else "ready",
            sitting,
            answered.get(sitting.quiz_id, 0) if sitting else 0,
            any(each.assignment_id == work.assignment_id and each.admits(work.enrolment) for each in open_now),
        )
        for work, sitting in latest.items()
    ]
    return sorted(
        found,
        key=lambda place: (
            _ORDER.index(place.state),
            (place.sitting.finished_at if place.sitting and place.state == "waiting" else None) or now,
            names.sort_key(place.work.enrolment.user.name),
            place.work.assignment.position,
        ),
    )


def _accepted() -> sa.ColumnElement[bool]:
    other = sa.orm.aliased(Sitting)
    return (other.work_id == Work.id) & (other.round == Work.round) & (other.decision == "accepted")
