"""Notes whose grades may have changed, in the transaction that changes them. No other feature need know."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

import sqlalchemy as sa
from sqlalchemy.orm import Session

from app.core.db import Model, db
from app.courses.models import Allowance, Assignment, Course, Enrolment, Group
from app.defence.models import Sitting
from app.gradebook.models import Change
from app.labwork import desk
from app.labwork.models import Attempt, Work
from app.lms.models import Context, Member, Recount
from app.quizzes.models import Quiz


def _noting(whose: sa.ColumnElement[bool]) -> sa.Insert:
    return sa.insert(Recount).from_select(["member_id"], sa.select(Member.id).where(whose))


# Each is one look into an index, and writes nothing for a student who did not come from a platform.
_ID = sa.bindparam("whose", type_=sa.Integer)
_NOTE_BY = {
    "enrolment": _noting(Member.enrolment_id == _ID),
    "work": _noting(Member.enrolment_id.in_(sa.select(Work.enrolment_id).where(Work.id == _ID))),
    "user": _noting(Member.enrolment_id.in_(sa.select(Enrolment.id).where(Enrolment.user_id == _ID))),
    "course": _noting(Member.context_id.in_(sa.select(Context.id).where(Context.course_id == _ID))),
}


def note(whose: sa.ColumnElement[bool]) -> None:
    db.session.execute(_noting(whose))


def _has_new(record: Model, *names: str) -> bool:
    return any(sa.inspect(record).attrs[name].history.has_changes() for name in names)


def _touched(session: Session) -> Iterator[tuple[str, int]]:
    """Everything that `gradebook.book` reads. A note too many costs a recount; it sends nothing."""
    for record in chain(session.new, session.dirty, session.deleted):
        match record:
            case Attempt() | Sitting():
                yield "work", record.work_id
            case Change() | Allowance():
                yield "enrolment", record.enrolment_id
            case Quiz(purpose="admission") if record.score is not None:
                yield "user", record.user_id
            case Assignment() | Group():
                yield "course", record.course_id
    for record in session.dirty:
        match record:
            case Work() if _has_new(record, "round"):
                yield "enrolment", record.enrolment_id
            case Enrolment():
                yield "enrolment", record.id
            case Course() if _has_new(record, "time_zone"):
                yield "course", record.id


def _after_flush(session: Session, _context: object) -> None:
    touched = defaultdict(set)
    for kind, record_id in _touched(session):
        touched[kind].add(record_id)
    for kind, ids in touched.items():
        session.connection().execute(_NOTE_BY[kind], [{"whose": each} for each in ids])


def _after_submit(work: Work) -> None:
    db.session.connection().execute(_NOTE_BY["enrolment"], {"whose": work.enrolment_id})


def watch() -> None:
    desk.submitted.connect(_after_submit)
    if not sa.event.contains(Session, "after_flush", _after_flush):
        sa.event.listen(Session, "after_flush", _after_flush)
