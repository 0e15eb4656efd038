"""An assignment's times and attempts as they apply to one student."""

import math
from datetime import datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import sqlalchemy as sa

from app.core import clock
from app.core.db import db
from app.core.formatting import moment
from app.core.i18n import _
from app.core.web import Refused
from app.courses.models import Allowance, Assignment, Enrolment

_ALLOWANCE = sa.select(Allowance).filter_by(
    assignment_id=sa.bindparam("assignment_id"), enrolment_id=sa.bindparam("enrolment_id")
)


class Terms(NamedTuple):
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    attempts: int | None
    is_excused: bool

    def is_upcoming(self, now: datetime) -> bool:
        return self.opens_at is not None and now < self.opens_at

    def is_closed(self, now: datetime) -> bool:
        return self.closes_at is not None and now > self.closes_at

    def days_late(self, at: datetime, zone: str) -> int:
        """Days begun on the wall clock, so that the day of a clock change is one day too."""
        if self.due_at is None or at <= self.due_at:
            return 0
        due, then = (each.astimezone(ZoneInfo(zone)).replace(tzinfo=None) for each in (self.due_at, at))
        return max(1, math.ceil((then - due) / timedelta(days=1)))


def terms(assignment: Assignment, group_id: int | None, allowance: Allowance | None = None) -> Terms:
    """A student's exception goes over their group's dates, and those over the assignment's."""
    found = Terms(assignment.opens_at, assignment.due_at, assignment.closes_at, assignment.attempts, False)
    if dates := assignment.dates_of(group_id):
        found = _moved(found, **dates)
    if allowance:
        attempts = found.attempts and found.attempts + allowance.extra_attempts
        found = _moved(found, allowance.opens_at, allowance.due_at)
        found = found._replace(attempts=attempts, is_excused=allowance.is_excused)
    return found


def _moved(
    usual: Terms,
    opens_at: datetime | None = None,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
) -> Terms:
    """A later deadline takes the closing with it."""
    closes = closes_at or usual.closes_at
    closes = max(closes, due_at) if closes and due_at else closes
    return usual._replace(opens_at=opens_at or usual.opens_at, due_at=due_at or usual.due_at, closes_at=closes)


def allowance_for(assignment: Assignment, enrolment_id: int) -> Allowance | None:
    return db.session.scalar(_ALLOWANCE, {"assignment_id": assignment.id, "enrolment_id": enrolment_id})


def terms_for(assignment: Assignment, enrolment: Enrolment) -> Terms:
    return terms(assignment, enrolment.group_id, allowance_for(assignment, enrolment.id))


def open_terms(assignment: Assignment, enrolment: Enrolment) -> Terms:
    return check_open(assignment, terms_for(assignment, enrolment))


def check_open(assignment: Assignment, found: Terms) -> Terms:
    """Refuses a lab that has not opened yet."""
    if found.opens_at and found.is_upcoming(clock.now()):
        raise Refused(_("This lab opens on %(time)s.", time=moment(found.opens_at, assignment.course.time_zone)))
    return found
