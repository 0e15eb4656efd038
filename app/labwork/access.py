"""Loaders for a student's work."""

import sqlalchemy as sa
from flask import abort
from sqlalchemy.orm import joinedload

from app.core.db import db
from app.courses.access import check_own, check_own_or_taught, taught_course
from app.courses.models import Enrolment
from app.labwork.models import Work

_WORK = (
    sa.select(Work)
    .where(Work.id == sa.bindparam("id"))
    .options(
        joinedload(Work.enrolment, innerjoin=True).joinedload(Enrolment.course, innerjoin=True),
        joinedload(Work.assignment, innerjoin=True),
    )
)


def _work(work_id: int) -> Work:
    return db.session.scalars(_WORK, {"id": work_id}).first() or abort(404)


def own_work(work_id: int) -> Work:
    work = _work(work_id)
    check_own(work.enrolment)
    return work


def taught_work(work_id: int) -> Work:
    work = _work(work_id)
    taught_course(work.enrolment.course_id)
    return work


def visible_work(work_id: int) -> Work:
    work = _work(work_id)
    check_own_or_taught(work.enrolment)
    return work
