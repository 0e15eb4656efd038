"""Loaders that fetch a record and check who may see it. To anyone else it does not exist."""

import sqlalchemy as sa
from flask import abort, g, request

from app.accounts.models import User
from app.accounts.sessions import current_user
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, find
from app.courses.models import Assignment, Course, Enrolment, Group


def teaches(course: Course) -> bool:
    user = current_user()
    return user.is_staff and (user.is_administrator or user in course.instructors)


def teaches_every_course_of(student: User) -> bool:
    """If not, a change to the account would reach a colleague's course."""
    courses = sa.select(Course).join(Enrolment).where(Enrolment.user_id == student.id)
    return all(map(teaches, db.session.scalars(courses).all()))


def check_changeable(course: Course) -> None:
    if course.is_archived:
        raise Refused(_("This course is archived, so nothing in it can change."))


def refuse_if_archived(course: Course) -> None:
    """A page still opens; it says why it cannot be changed, and page.js locks its forms."""
    if request.method == "POST":
        check_changeable(course)
    g.is_archived = course.is_archived


def taught_course(course_id: int, *, even_archived: bool = False) -> Course:
    course = find(Course, course_id)
    if not teaches(course):
        abort(404)
    if not even_archived:
        refuse_if_archived(course)
    return course


def taught_assignment(assignment_id: int) -> Assignment:
    assignment = find(Assignment, assignment_id)
    taught_course(assignment.course_id)
    return assignment


def taught_enrolment(enrolment_id: int) -> Enrolment:
    enrolment = find(Enrolment, enrolment_id)
    taught_course(enrolment.course_id)
    return enrolment


def taught_pair(assignment_id: int, enrolment_id: int) -> tuple[Assignment, Enrolment]:
    assignment, enrolment = taught_assignment(assignment_id), find(Enrolment, enrolment_id)
    return (assignment, enrolment) if enrolment.course_id == assignment.course_id else abort(404)


def chosen_group(course: Course) -> Group | None:
    """The group that the request filters by, if any."""
    chosen = request.values.get("group", type=int)
    return next((group for group in course.groups if group.id == chosen), None) or (abort(404) if chosen else None)


def own_enrolment(course_id: int) -> Enrolment:
    found = sa.select(Enrolment).filter_by(course_id=course_id, user_id=current_user().id)
    return check_own(db.session.scalar(found) or abort(404))


def check_own(enrolment: Enrolment) -> Enrolment:
    if enrolment.user_id != current_user().id or enrolment.is_withdrawn:
        abort(404)
    refuse_if_archived(enrolment.course)
    return enrolment


def check_own_or_taught(enrolment: Enrolment) -> Enrolment:
    return enrolment if teaches(enrolment.course) else check_own(enrolment)


def own_assignment(assignment_id: int) -> tuple[Assignment, Enrolment]:
    assignment = find(Assignment, assignment_id)
    enrolment = own_enrolment(assignment.course_id)
    return (assignment, enrolment) if assignment.is_for(enrolment.group_id) else abort(404)
