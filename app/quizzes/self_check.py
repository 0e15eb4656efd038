"""Ungraded practice: what a student has mastered, and what to ask them next."""

from typing import NamedTuple

import sqlalchemy as sa

from app.accounts.models import User
from app.core.db import db
from app.courses.models import Course
from app.courses.services import courses_of
from app.quizzes import course_bank, services
from app.quizzes.models import Asked, Quiz
from problems.engine.registry import get_lab, lab_ids
from problems.questions import bank
from problems.questions import quiz as drawing

RECENT = 20  # answers in a topic; older ones say little of what a student knows now


class Mastery(NamedTuple):
    share: float
    answers: int


def course_of(user: User, wanted: int | None = None) -> Course | None:
    """Whose hidden and own questions apply."""
    courses = [course for course in courses_of(user) if not course.is_archived]
    return next((course for course in courses if course.id == wanted), courses[0] if courses else None)


def _answers(user: User) -> list[sa.Row[str, str, float | None]]:
    """Newest first."""
    marked = sa.select(Asked.question_id, Asked.topic, Asked.credit).join(Quiz)
    return list(
        db.session.execute(
            marked.where(Quiz.user_id == user.id, Asked.credit.is_not(None)).order_by(Asked.id.desc())
        )
    )


def mastery(user: User) -> dict[str, Mastery]:
    credits: dict[str, list[float]] = {}
    for _, topic, credit in _answers(user):
        credits.setdefault(topic, []).append(credit or 0)
    return {
        topic: Mastery(sum(found[:RECENT]) / len(found[:RECENT]), len(found)) for topic, found in credits.items()
    }


def mistakes(user: User, course: Course | None) -> list[str]:
    """The questions whose last answer was not right, and that can be asked again."""
    latest = {question_id: credit for question_id, _, credit in reversed(_answers(user))}
    course_id = course.id if course else None
    own, hidden = {each.question.id for each in course_bank.own(course_id)}, course_bank.hidden(course_id)
    return [
        each
        for each, credit in latest.items()
        if credit != 1 and each not in hidden and (each in own or drawing.exists(each))
    ]


def start(user: User, subject: str, course: Course | None) -> Quiz | None:
    """None for a subject that does not exist."""
    course_id, topic = course.id if course else None, subject.removeprefix("topic:")
    own = course_bank.own(course_id)
    if subject == "mistakes":
        wrong = mistakes(user, course)
        mine = [each.question for each in own if each.question.id in wrong]
        pool = drawing.Pool([each for each in wrong if drawing.exists(each)], [], [])
        questions = services.draw(pool, mine, user.id, course_id)
    elif topic != subject and topic in bank.topics():
        mine = [each.question for each in own if each.topic == topic and not each.lab_id]
        questions = services.draw(drawing.topic_pool(topic), mine, user.id, course_id)
    elif subject in lab_ids():
        questions = services.draw_for_lab(get_lab(subject), user.id, course_id)
    else:
        return None
    return services.create(questions, user_id=user.id, course_id=course_id, purpose="practice", subject=subject)
