"""Matches a list of people with a course's students, so that importing twice adds nobody twice."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from app.accounts import services as accounts
from app.accounts.models import Role, User
from app.core.db import db, lock
from app.core.names import agree, folded, latin
from app.courses import people
from app.courses.access import teaches_every_course_of
from app.courses.models import Course, Enrolment, teaching
from problems.reading.rosters import Person


class Match(NamedTuple):
    """`enrolment` is the same person in this course, and `account` in another of the instructor's."""

    person: Person
    enrolment: Enrolment | None
    account: User | None
    has_namesake: bool
    email_used_by: str  # the name of another student who has this address

    @property
    def changes_group(self) -> bool:
        return bool(self.enrolment and self.person.group and not _same_group(self.person, self.enrolment))


def _same_group(person: Person, enrolment: Enrolment) -> bool:
    return people.group_key(person.group or "") == people.group_key(enrolment.group_name)


def _email(person: Person) -> str:
    return (person.email or "").casefold()


def _words(name: str) -> list[str]:
    return folded(name).split()


def _owns_email(person: Person, user: User) -> bool:
    """Nobody checks an address that a student types, so two words of the name must agree too."""
    listed, stored = (
        [latin(word) or word for word in re.findall(r"\w+", folded(name))] for name in (person.name, user.name)
    )
    whole = {word for word in listed if len(word) > 1} & set(stored)
    rest = [(one, other) for one in listed for other in stored if whole.isdisjoint((one, other))]
    has_initial = any(one[0] == other[0] and min(len(one), len(other)) <= 2 for one, other in rest)
    return bool(person.email and whole) and len(whole) + has_initial >= min(2, len(listed), len(stored))


def _is_fuller(name: str, stored: str) -> bool:
    """The same name with a patronymic added."""
    return len(_words(name)) > len(_words(stored)) and agree(name, stored)


def _could_be(person: Person, enrolment: Enrolment) -> bool:
    """One list has patronymics or groups and another has not, but nothing that both have differs."""
    user = enrolment.user
    same_name = agree(person.name, user.name)
    groups_agree = _same_group(person, enrolment) or not (person.group and enrolment.group)
    return same_name and groups_agree and not (person.email and user.email)


def plan(course: Course, listed: Sequence[Person], instructor: User) -> list[Match]:
    """By e-mail and name; then by name within the group. A namesake in another group is another person."""
    everyone = people.students(course, withdrawn_too=True)
    free, found = dict.fromkeys(sorted(everyone, key=lambda each: each.id)), {}

    def pair(key: Callable[[str, str], object], fits: Callable[[Person, Enrolment], bool]) -> None:
        candidates: dict[object, list[Enrolment]] = {}
        for enrolment in free:
            candidates.setdefault(key(enrolment.user.name, enrolment.user.email), []).append(enrolment)
        for index, person in enumerate(listed):
            same = (each for each in candidates.get(key(person.name, _email(person)), ()) if each in free)
            if index not in found and (match := next((each for each in same if fits(person, each)), None)):
                found[index] = match
                del free[match]

    pair(lambda _, email: email, lambda person, each: _owns_email(person, each.user))
    pair(lambda name, _: folded(name), lambda person, each: _same_group(person, each) and _could_be(person, each))
    pair(lambda name, _: tuple(_words(name)[:2]), _could_be)

    # Only the instructor's own students: they can reset the password of anyone they enrol.
    theirs = sa.select(User).join(Enrolment).join(teaching, teaching.c.course_id == Enrolment.course_id)
    known: dict[str, list[User]] = {}
    for user in db.session.scalars(theirs.where(teaching.c.user_id == instructor.id, User.email != "")):
        known.setdefault(user.email, []).append(user)
    taken, matches = {tuple(_words(each.user.name)[:2]) for each in everyone}, []
    for index, person in enumerate(listed):
        short, enrolment = tuple(_words(person.name)[:2]), found.get(index)
        account = next((user for user in known.get(_email(person), ()) if _owns_email(person, user)), None)
        others = [] if enrolment or account else known.get(_email(person), [])
        matches.append(
            Match(person, enrolment, account, not enrolment and short in taken, others[0].name if others else "")
        )
        taken.add(short)
    return matches


def apply(course: Course, listed: Sequence[Person], instructor: User) -> int:
    """Returns how many students were added."""
    lock(course)
    matches = plan(course, listed, instructor)
    for person, enrolment, account, *_ in matches:
        group, email = people.group_named(course, person.group or ""), _email(person)
        if enrolment is None:
            people.enrol(course, account or accounts.create_user(person.name, Role.STUDENT, email=email), group)
            continue
        user = enrolment.user
        enrolment.group = group or enrolment.group
        details = (person.name if _is_fuller(person.name, user.name) else user.name, user.email or email)
        if details != (user.name, user.email) and teaches_every_course_of(user):
            user.name, user.email = details
    return sum(match.enrolment is None for match in matches)
