"""Drawing a quiz, saving its answers and marking it."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from werkzeug.datastructures import MultiDict

from app.accounts.models import User
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _, language
from app.core.web import Refused
from app.courses.models import Assignment, Enrolment
from app.quizzes import course_bank
from app.quizzes.models import Asked, Quiz
from problems import ProblemError
from problems.engine.lab import Lab
from problems.questions import quiz as drawing
from problems.questions.kinds import Question
from problems.reading.numbers import MAX_LENGTH, read_number


def draw_for_lab(lab: Lab, user_id: int, course_id: int | None, **options: Any) -> list[Question]:
    own = [each for each in course_bank.own(course_id) if course_bank.serves(each, lab)]
    return draw(drawing.lab_pool(lab), [each.question for each in own], user_id, course_id, **options)


def draw(
    pool: drawing.Pool, own: Sequence[Question], user_id: int, course_id: int | None, **options: Any
) -> list[Question]:
    """Questions that the student met lately come last."""
    lately = (
        sa.select(Asked.question_id).join(Quiz).where(Quiz.user_id == user_id).order_by(Asked.id.desc()).limit(30)
    )
    seen = {*db.session.scalars(lately), *options.pop("seen", ())}
    # Self-check explains its answers, so it must not ask what a running quiz or defence is asking.
    running = lately.limit(None).where(Quiz.purpose != "practice", Quiz.finished_at.is_(None))
    hidden = {*course_bank.hidden(course_id), *db.session.scalars(running)}
    return drawing.draw(pool, own=own, hidden=hidden, seen=seen, **options)


def create(questions: Sequence[Question], **details: Any) -> Quiz:
    if not questions:
        raise Refused(_("There are no questions to ask here."))
    asked = [
        Asked(position=position, question_id=question.id, topic=question.topic, content=question.to_dict())
        for position, question in enumerate(questions, 1)
    ]
    quiz = Quiz(questions=asked, **details)
    db.session.add(quiz)
    db.session.flush()
    return quiz


def response_from(form: MultiDict[str, str], asked: Asked) -> Any:
    """What the form holds for this question, in the shape of its answer; None for nothing."""
    question, name = asked.question, f"q{asked.position}"
    if question.kind == "numeric":
        return form.get(name, "").strip()[: 2 * MAX_LENGTH] or None
    choices = {str(index): index for index in range(len(question.wording("en").options))}
    if question.kind == "single":
        return choices.get(form.get(name, ""))
    if question.kind == "multiple":
        return sorted({choices[each] for each in form.getlist(name) if each in choices}) or None
    picked = [choices.get(form.get(f"{name}.{place}", "")) for place in range(len(question.answer))]
    return picked if any(each is not None for each in picked) else None


def unreadable(asked: Asked) -> str:
    """Why a typed number cannot be read, if it cannot."""
    try:
        if asked.question.kind == "numeric" and asked.response:
            read_number(asked.response, asked.question.unit, asked.locale)
    except ProblemError as error:
        return error.message(language())
    return ""


def save_answers(quiz: Quiz, form: MultiDict[str, str]) -> None:
    """An empty answer clears a saved one only if the form names it in `changed`: it may be from a stale tab."""
    for asked in quiz.questions:
        response = response_from(form, asked)
        if response != asked.response and (response is not None or str(asked.position) in form.getlist("changed")):
            asked.response, asked.locale = response, language()


def mark(asked: Asked) -> None:
    asked.credit = asked.question.credit(asked.response, asked.locale)


def finish(quiz: Quiz) -> None:
    for asked in quiz.questions:
        mark(asked)
    quiz.score = sum(asked.credit or 0 for asked in quiz.questions) / len(quiz.questions)
    quiz.finished_at = clock.now()


def admission_quizzes(assignment: Assignment, user_id: int) -> list[Quiz]:
    found = sa.select(Quiz).filter_by(assignment_id=assignment.id, user_id=user_id, purpose="admission")
    return list(db.session.scalars(found.order_by(Quiz.id)))


def has_passed(assignment: Assignment, best: float | None) -> bool:
    return best is not None and best * 100 + 1e-9 >= assignment.quiz_pass_mark


def best_score(quizzes: Sequence[Quiz]) -> float | None:
    return max((quiz.score for quiz in quizzes if quiz.score is not None), default=None)


def is_admitted(assignment: Assignment, user_id: int) -> bool:
    return not assignment.needs_admission or has_passed(
        assignment, best_score(admission_quizzes(assignment, user_id))
    )


def start_admission(assignment: Assignment, enrolment: Enrolment) -> Quiz:
    """An unfinished quiz is resumed, so that a hard draw cannot be thrown back."""
    questions = draw_for_lab(assignment.lab, enrolment.user_id, assignment.course_id)
    lock(enrolment)
    running = next(
        (each for each in admission_quizzes(assignment, enrolment.user_id) if not each.finished_at), None
    )
    return running or create(questions, purpose="admission", **about(assignment, enrolment.user))


def about(assignment: Assignment, user: User) -> dict[str, Any]:
    return {
        "user_id": user.id,
        "course_id": assignment.course_id,
        "assignment_id": assignment.id,
        "subject": assignment.lab_id,
    }


def problems_in(quiz: Quiz) -> dict[int, str]:
    return {asked.position: problem for asked in quiz.questions if (problem := unreadable(asked))}
