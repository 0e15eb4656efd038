"""Accounts and enrolments for a platform's users. A person is their issuer and subject, never their e-mail."""

import secrets
from collections import Counter

import sqlalchemy as sa

from app.accounts import second_factor
from app.accounts import services as accounts
from app.accounts.models import Role, User
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _
from app.core.web import Refused
from app.courses import people
from app.courses.access import check_changeable
from app.lms import changes
from app.lms.messages import Person
from app.lms.models import Context, Identity, Member


def _identity(issuer: str, person: Person) -> Identity | None:
    query = sa.select(Identity).filter_by(issuer=issuer, subject=person.subject, is_staff=person.is_instructor)
    return db.session.scalar(query)


def account_of(issuer: str, person: Person) -> User | None:
    identity = _identity(issuer, person)
    return identity.user if identity else None


def check_active(user: User) -> User:
    if not accounts.can_sign_in(user):
        raise Refused(_("Your Hydrolab account is blocked. Ask the administrator."))
    return user


def _unnamed(person: Person) -> str:
    return f"Moodle {person.subject}"[:200]


def make_account(issuer: str, person: Person) -> User:
    """With no password and no invitation: the platform is its only way in."""
    lock(accounts.site())
    user = account_of(issuer, person)
    if user is None:
        role = Role.INSTRUCTOR if person.is_instructor else Role.STUDENT
        login = "" if person.name else f"moodle.{secrets.token_hex(4)}"
        user = accounts.create_user(person.name or _unnamed(person), role, login=login)
        user.email, user.invitation, user.invited_at = person.email, None, None
        db.session.add(Identity(issuer=issuer, subject=person.subject, is_staff=person.is_instructor, user=user))
    return user


def link_account(issuer: str, person: Person, user: User) -> None:
    """The caller has checked this account's password and code."""
    if not (user.is_staff and person.is_instructor):
        raise Refused(_("Only an instructor’s account can be linked."))
    site = accounts.site()
    # Or a password alone would open, through Moodle, an account that it does not open here.
    if user.invitation or second_factor.is_owed(user, site):
        raise Refused(_("Sign in to Hydrolab itself and finish setting up this account first."))
    lock(site)
    identity = _identity(issuer, person) or Identity(issuer=issuer, subject=person.subject, is_staff=True)
    identity.user = user
    db.session.add(identity)


def add_instructor(context: Context, user: User) -> None:
    course = context.course
    if user not in course.instructors:
        lock(course)
        db.session.expire(course, ["instructors"])
        if user not in course.instructors:
            course.instructors.append(user)


def _member(context: Context, person: Person) -> Member | None:
    return db.session.scalar(sa.select(Member).filter_by(context_id=context.id, subject=person.subject))


def admit(context: Context, person: Person) -> Member:
    """Enrols a learner, or brings back one whom the roster withdrew. The instructor's own withdrawal stands."""
    member = _member(context, person) or _enrol(context, person)
    if member.has_left and not context.course.is_archived:
        member.has_left = member.enrolment.is_withdrawn = False
    user = member.enrolment.user
    if person.name and user.name == _unnamed(person):  # any other name may be the instructor's correction
        user.name = person.name
    return member


def _enrol(context: Context, person: Person) -> Member:
    check_changeable(context.course)
    user = make_account(context.platform.issuer, person)
    lock(context.course)
    member = _member(context, person)
    if member is None:
        enrolment = people.enrol(context.course, user, None)
        member = Member(context_id=context.id, subject=person.subject, enrolment=enrolment)
        db.session.add(member)
        db.session.flush()
        changes.note(Member.id == member.id)  # they have grades if the course was linked once before
    return member


def sync(context: Context, roster: list[Person]) -> Counter[str]:
    """Counts those `added`, `returned` and `withdrawn`. Students who are not the platform's stay as they are."""
    if not roster:
        raise Refused(_("Moodle lists nobody in this course, not even an instructor, so nothing was changed."))
    learners = {person.subject: person for person in roster if person.is_learner}
    known = {each.subject: each for each in db.session.scalars(sa.select(Member).filter_by(context_id=context.id))}
    counts: Counter[str] = Counter()
    for subject, person in learners.items():
        counts["added"] += subject not in known
        counts["returned"] += subject in known and known[subject].has_left
        admit(context, person)
        db.session.commit()  # one by one, so that a long roster keeps nobody's submit waiting
    for subject, member in known.items():
        if subject not in learners and not member.enrolment.is_withdrawn:
            member.has_left = member.enrolment.is_withdrawn = True
            counts["withdrawn"] += 1
    context.synced_at = clock.now()
    return counts
