"""A course's students and groups."""

import secrets
from itertools import pairwise

import sqlalchemy as sa
from sqlalchemy.orm import joinedload

from app.accounts import passwords
from app.accounts.models import User
from app.core import names
from app.core.db import db, lock
from app.core.i18n import _
from app.core.web import Refused
from app.courses.models import Course, Enrolment, Group


def students(course: Course, group: Group | None = None, *, withdrawn_too: bool = False) -> list[Enrolment]:
    """By group, then by name."""
    query = sa.select(Enrolment).filter_by(course_id=course.id)
    if group:
        query = query.filter_by(group_id=group.id)
    if not withdrawn_too:
        query = query.filter_by(is_withdrawn=False)
    found = db.session.scalars(query.options(joinedload(Enrolment.user), joinedload(Enrolment.group)))
    keyed = sorted(
        (names.sort_key(each.group_name), names.sort_key(each.user.name), each.id, each) for each in found
    )
    for one, other in pairwise(keyed):
        if one[:2] == other[:2]:
            one[-1].has_namesake = other[-1].has_namesake = True
    return [each[-1] for each in keyed]


def is_listed(course: Course, name: str, group: Group | None) -> bool:
    """Whether someone of this name is in the group already."""
    near = (
        each for each in students(course, withdrawn_too=True) if None in (group, each.group) or each.group is group
    )
    return any(names.agree(name, each.user.name) for each in near)


def group_key(name: str) -> str:
    """ПБ-21, пб 21 and ПБ–21 are one group, as is КМ-1 typed in Latin letters."""
    letters = names.folded(name).translate(str.maketrans("abcehikmoptx", "авсенікмортх"))
    return "-".join("".join(each if each.isalnum() else " " for each in letters).split())


def group_named(course: Course, name: str) -> Group | None:
    """Made if there is none yet; an empty name is no group."""
    if not name:
        return None
    group = next((each for each in course.groups if group_key(each.name) == group_key(name)), None)
    if group is None:
        group = Group(name=name)
        course.groups.append(group)
        db.session.flush()
    return group


def enrol(course: Course, user: User, group: Group | None) -> Enrolment:
    enrolment = db.session.scalar(sa.select(Enrolment).filter_by(course_id=course.id, user_id=user.id))
    if enrolment is None:
        enrolment = Enrolment(course=course, user=user, group=group)
        db.session.add(enrolment)
        db.session.flush()
    return enrolment


def new_join_code() -> str:
    return passwords.readable_code(secrets.token_bytes(8), groups=2)


def course_by_code(typed: str) -> Course | None:
    bare = passwords.bare_code(typed)
    return db.session.scalar(sa.select(Course).filter_by(join_code=f"{bare[:4]}-{bare[4:]}", is_archived=False))


def join(course: Course, user: User, group: Group | None) -> Enrolment:
    if user.is_staff:
        raise Refused(_("A join code is for students. Ask the course’s instructor to add you as a co-instructor."))
    lock(course)
    enrolment = enrol(course, user, group)
    if enrolment.is_withdrawn:
        raise Refused(_("You were withdrawn from this course. Ask the instructor to bring you back."))
    return enrolment


def invited(course: Course, group: Group | None) -> list[Enrolment]:
    """Students who have not chosen a password yet. An invitation that has run out is renewed."""
    waiting = [each for each in students(course, group) if each.user.invitation]
    for enrolment in waiting:
        if not passwords.one_time_password(enrolment.user):
            passwords.invite(enrolment.user)
    return waiting
