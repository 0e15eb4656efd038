"""How hard each question is in a course, and how well it tells strong students from weak ones."""

from statistics import StatisticsError, correlation
from typing import NamedTuple

import sqlalchemy as sa

from app.core.db import db
from app.courses.models import Course, Enrolment
from app.quizzes.models import Asked, Quiz

ENOUGH = 8  # students; a correlation over fewer is noise


class Figures(NamedTuple):
    """`share_right` is the mean credit. `discrimination` is its correlation with the student's other answers."""

    students: int
    share_right: float
    discrimination: float | None


def by_question(course: Course) -> dict[str, Figures]:
    """From each student's first answer to a question: a second one only shows that they read the explanation."""
    enrolled = (Enrolment.user_id == Quiz.user_id) & (Enrolment.course_id == Quiz.course_id)
    marked = sa.select(Quiz.user_id, Asked.question_id, Asked.credit).join(Asked).join(Enrolment, enrolled)
    rows = db.session.execute(
        marked.where(Quiz.course_id == course.id, Asked.credit.is_not(None)).order_by(Asked.id)
    )
    students: dict[int, dict[str, float]] = {}
    for user_id, question_id, credit in rows:
        students.setdefault(user_id, {}).setdefault(question_id, credit or 0)

    pairs: dict[str, list[tuple[float, float | None]]] = {}
    for credits in students.values():
        total, others = sum(credits.values()), len(credits) - 1
        for question_id, credit in credits.items():
            pairs.setdefault(question_id, []).append((credit, (total - credit) / others if others else None))
    return {question_id: _figures(found) for question_id, found in pairs.items()}


def _figures(pairs: list[tuple[float, float | None]]) -> Figures:
    known = [(credit, rest) for credit, rest in pairs if rest is not None]
    try:
        linked = correlation([a for a, _ in known], [b for _, b in known]) if len(known) >= ENOUGH else None
    except StatisticsError:  # everyone answered alike
        linked = None
    return Figures(len(pairs), sum(credit for credit, _ in pairs) / len(pairs), linked)
