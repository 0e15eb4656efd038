"""The question bank as one course has changed it: hidden questions, and its own."""

import json
from collections.abc import Sequence
from dataclasses import asdict

import sqlalchemy as sa

from app.core.db import db, lock
from app.courses.models import Course
from app.courses.services import course_copied, settings_of
from app.quizzes.models import HiddenQuestion, OwnQuestion
from problems.engine.lab import Lab
from problems.questions.kinds import Question


def own(course_id: int | None) -> list[OwnQuestion]:
    return list(db.session.scalars(sa.select(OwnQuestion).filter_by(course_id=course_id).order_by(OwnQuestion.id)))


def not_yet_own(course_id: int, questions: Sequence[Question]) -> list[Question]:
    """Importing a file twice, in whichever language the page was, adds nothing twice."""

    def gist(question: Question) -> str:
        return json.dumps([asdict(question.wording("en")), question.answer])

    known = {gist(each.question) for each in own(course_id)}
    return list({key: question for question in questions if (key := gist(question)) not in known}.values())


def serves(question: OwnQuestion, lab: Lab) -> bool:
    return question.lab_id == lab.id if question.lab_id else question.topic in lab.topics


def hidden(course_id: int | None) -> set[str]:
    return set(db.session.scalars(sa.select(HiddenQuestion.question_id).filter_by(course_id=course_id)))


def set_hidden(course: Course, question_id: str, is_hidden: bool) -> None:
    lock(course)
    db.session.execute(sa.delete(HiddenQuestion).filter_by(course_id=course.id, question_id=question_id))
    if is_hidden:
        db.session.add(HiddenQuestion(course_id=course.id, question_id=question_id))


@course_copied.connect
def _copy(course: Course, copy: Course) -> None:
    renamed = {}
    for question in own(course.id):
        twin = OwnQuestion(course_id=copy.id, **settings_of(question))
        db.session.add(twin)
        db.session.flush()
        renamed[question.question.id] = twin.question.id
    db.session.add_all(
        HiddenQuestion(course_id=copy.id, question_id=renamed.get(each, each)) for each in hidden(course.id)
    )
