"""The grades that wait for a platform: what they are, whose turn it is, and what came of it."""

from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import contains_eager
from sqlalchemy.orm.attributes import set_committed_value

from app.core import clock
from app.core.db import db, lock
from app.courses.models import Enrolment
from app.gradebook import book
from app.gradebook.standing import Standing, State
from app.lms.failures import Failure
from app.lms.models import Activity, Context, Delivery, Member, Platform, Recount

LEASE = timedelta(minutes=3)  # longer than the four requests that one delivery can take
_FIRST_WAIT, _LONGEST_WAIT = timedelta(seconds=2), timedelta(hours=1)
_LONGEST_QUIET = timedelta(minutes=1)

_WAITING = (
    sa.select(Delivery)
    .join(Delivery.activity)
    .join(Delivery.member)
    .join(Member.enrolment)
    .where(Delivery.due_at.is_not(None), Activity.line_item != "", ~Enrolment.is_withdrawn)
)
_WITH_MEMBER = contains_eager(Delivery.member).contains_eager(Member.enrolment)
_WITH_PLATFORM = (
    contains_eager(Delivery.activity).contains_eager(Activity.context).contains_eager(Context.platform)
)


def contexts_to_recount() -> list[int]:
    return list(db.session.scalars(sa.select(Member.context_id).join(Recount).distinct()))


def recount(context: Context) -> None:
    """Turns notes into deliveries, for the grades that really differ. A note written meanwhile stays."""
    lock(context)
    ours = sa.select(Member.id).filter_by(context_id=context.id)
    taken = sa.delete(Recount).where(Recount.member_id.in_(ours)).returning(Recount.member_id)
    noted = set(db.session.scalars(taken))
    members = db.session.scalars(sa.select(Member).where(Member.id.in_(noted))).all()
    activities = db.session.scalars(sa.select(Activity).filter_by(context_id=context.id)).all()
    if members and activities:
        rows = db.session.scalars(sa.select(Delivery).where(Delivery.member_id.in_(noted)))
        deliveries = {(each.activity_id, each.member_id): each for each in rows}
        lines = book.load(context.course, [member.enrolment for member in members]).lines
        for member, line in zip(members, lines, strict=True):
            for activity in activities:
                delivery = deliveries.get((activity.id, member.id))
                _want(delivery, activity, member, line.standings.get(activity.assignment))
    db.session.commit()


def _want(delivery: Delivery | None, activity: Activity, member: Member, standing: Standing | None) -> None:
    points = standing.points if standing and standing.state is not State.EXCUSED else None
    is_done = standing is not None and standing.state is State.DONE
    grade = {"points": points, "maximum": activity.assignment.points, "is_done": is_done}
    if delivery is None:
        if points is not None:
            db.session.add(Delivery(activity_id=activity.id, member_id=member.id, due_at=clock.now(), **grade))
    elif any(getattr(delivery, key) != value for key, value in grade.items()):
        send_again(Delivery.id == delivery.id, **grade)


def send_again(which: sa.ColumnElement[bool], **grade: Any) -> None:
    """A new revision, so that a delivery under way does not count for it."""
    db.session.execute(
        sa.update(Delivery)
        .where(which)
        .values(revision=Delivery.revision + 1, due_at=clock.now(), changed_at=clock.now(), **grade)
    )


def claim() -> Delivery | None:
    """The next grade that is due, leased to the caller. If the caller dies, the lease runs out."""
    while True:
        now = clock.now()
        is_free = sa.or_(Delivery.leased_until.is_(None), Delivery.leased_until <= now)
        due = _WAITING.join(Activity.context).join(Context.platform).where(Delivery.due_at <= now, is_free)
        due = due.where(sa.or_(Platform.quiet_until.is_(None), Platform.quiet_until <= now))
        due = due.options(_WITH_MEMBER, _WITH_PLATFORM)
        found = db.session.scalar(due.order_by(Delivery.due_at, Delivery.id).limit(1))
        if found is None:
            return None
        # Moodle compares whole seconds, and refuses a score that is not later than the one it holds.
        changed = found.changed_at
        stamp = max(changed, found.stamped_at + timedelta(seconds=1)) if found.stamped_at else changed
        take = (
            _unchanged(found).filter_by(revision=found.revision).values(stamped_at=stamp, leased_until=now + LEASE)
        )
        is_ours = db.session.scalar(take.returning(Delivery.id)) is not None
        db.session.commit()
        if is_ours:
            set_committed_value(found, "stamped_at", stamp)
            return found
        db.session.expire_all()


def _unchanged(delivery: Delivery) -> sa.Update:
    """Matches only while nobody else has claimed the row, since every claim moves its stamp."""
    update = sa.update(Delivery).filter_by(id=delivery.id, stamped_at=delivery.stamped_at)
    return update.execution_options(synchronize_session=False)


def delivered(delivery: Delivery) -> None:
    still_due = sa.case((Delivery.revision != delivery.revision, Delivery.due_at))
    db.session.execute(
        _unchanged(delivery).values(due_at=still_due, leased_until=None, failures=0, failure="", detail="")
    )
    db.session.commit()


def failed(delivery: Delivery, failure: Failure) -> None:
    """It is never given up. An outage also rests the platform, so that its other grades do not each time out."""
    now, wait = clock.now(), min(_FIRST_WAIT * 4 ** min(delivery.failures, 10), _LONGEST_WAIT)
    why = {"failures": delivery.failures + 1, "failure": failure.kind, "detail": failure.detail}
    due_at = now + max(wait, failure.retry_after)
    db.session.execute(_unchanged(delivery).values(due_at=due_at, leased_until=None, **why))
    db.session.commit()
    if failure.is_outage:
        _rest(delivery.activity.context, now + max(min(wait, _LONGEST_QUIET), failure.retry_after))
        db.session.commit()


def _rest(context: Context, until: datetime | None) -> None:
    db.session.execute(sa.update(Platform).filter_by(id=context.platform_id).values(quiet_until=until))


def undelivered(context: Context) -> list[Delivery]:
    """Those that have failed come first."""
    query = _WAITING.where(Activity.context_id == context.id).options(
        contains_eager(Delivery.activity).joinedload(Activity.assignment),
        _WITH_MEMBER.joinedload(Enrolment.user),
    )
    return list(db.session.scalars(query.order_by(Delivery.failures.desc(), Delivery.id)))


def retry(context: Context, *, everything: bool) -> None:
    lock(context)
    which: sa.ColumnElement[bool] = Delivery.activity_id.in_(
        sa.select(Activity.id).filter_by(context_id=context.id)
    )
    send_again(which if everything else which & Delivery.due_at.is_not(None))
    _rest(context, None)
