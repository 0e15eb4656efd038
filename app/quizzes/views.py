"""A student's quizzes."""

import sqlalchemy as sa
from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _, language
from app.core.web import Refused, done, find, local_path, wants_json
from app.courses.access import own_assignment, own_enrolment
from app.courses.models import Assignment
from app.courses.terms import open_terms
from app.quizzes import self_check, services
from app.quizzes.models import Asked, Flag, Quiz
from problems.drawing.markup import plain_text
from problems.engine.registry import get_lab, lab_ids
from problems.questions import quiz as drawing
from problems.texts import Texts, shared

blueprint = Blueprint("quizzes", __name__, template_folder="templates")
blueprint.add_app_template_global(services.unreadable, "unreadable_answer")
blueprint.add_app_template_global(plain_text)

MAX_COMMENT = 1000


@blueprint.app_template_global()
def unit_name(unit: str) -> str:
    return Texts(language()).unit(unit)


@blueprint.app_template_global()
def subject_title(subject: str) -> str:
    if subject in lab_ids():
        return get_lab(subject).title(language())
    topic = shared(language())["topics"].get(subject.removeprefix("topic:"), subject)
    return _("Questions you got wrong") if subject == "mistakes" else str(topic)


def _own_quiz(quiz_id: int) -> Quiz:
    quiz = find(Quiz, quiz_id)
    return quiz if quiz.user_id == current_user().id and quiz.purpose != "defence" else abort(404)


@blueprint.route("/quizzes", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    user = current_user()
    course = self_check.course_of(user, request.values.get("course", type=int))
    if request.method == "POST":
        quiz = self_check.start(user, request.form.get("subject", ""), course) or abort(404)
        db.session.commit()
        return redirect(url_for("quizzes.question", quiz_id=quiz.id, position=1), 303)
    return render_template(
        "quizzes/index.html",
        course=course,
        topics=shared(language())["topics"],
        labs=lab_ids(),
        mastery=self_check.mastery(user),
        recent=self_check.RECENT,
        mistakes=self_check.mistakes(user, course),
    )


@blueprint.route("/quizzes/<id:quiz_id>/<id:position>", methods=["GET", "POST"])
def question(quiz_id: int, position: int) -> ResponseReturnValue:
    """Self-check: one question, and after the answer its explanation."""
    quiz = _own_quiz(quiz_id)
    if quiz.purpose != "practice" or not 0 < position <= len(quiz.questions):
        abort(404)
    asked, problem = quiz.questions[position - 1], ""
    if request.method == "POST":
        lock(quiz)
        for each in quiz.questions:  # as another tab may just have left them
            db.session.refresh(each, ["credit"])
        if asked.credit is None:
            asked.response, asked.locale = services.response_from(request.form, asked), language()
            if "skip" not in request.form:
                problem = _("Give an answer first.") if asked.response is None else services.unreadable(asked)
            if not problem:
                services.mark(asked)
                if all(each.credit is not None for each in quiz.questions):
                    services.finish(quiz)
        db.session.commit()
        if not problem:
            return redirect(
                url_for("quizzes.question", quiz_id=quiz.id, position=position, _anchor="verdict"), 303
            )
    return render_template("quizzes/question.html", quiz=quiz, asked=asked, problem=problem)


@blueprint.route("/assignments/<id:assignment_id>/quiz", methods=["GET", "POST"])
def admission(assignment_id: int) -> ResponseReturnValue:
    assignment, enrolment = own_assignment(assignment_id)
    if not assignment.has_quiz:
        abort(404)
    is_closed = open_terms(assignment, enrolment).is_closed(clock.now())
    if request.method == "POST" and not is_closed:
        quiz = services.start_admission(assignment, enrolment)
        db.session.commit()
        return redirect(url_for("quizzes.show", quiz_id=quiz.id), 303)
    quizzes = services.admission_quizzes(assignment, enrolment.user_id)
    best = services.best_score(quizzes)
    return render_template(
        "quizzes/admission.html",
        assignment=assignment,
        quizzes=quizzes,
        best=best,
        length=drawing.USUAL_LENGTH,
        has_passed=services.has_passed(assignment, best),
        is_closed=is_closed,
    )


@blueprint.route("/quizzes/<id:quiz_id>", methods=["GET", "POST"])
def show(quiz_id: int) -> ResponseReturnValue:
    """An admission quiz while it runs, and any quiz once it is marked."""
    quiz = _own_quiz(quiz_id)
    assignment = find(Assignment, quiz.assignment_id) if quiz.assignment_id else None
    if assignment is None and not quiz.finished_at:
        waiting = next(asked for asked in quiz.questions if asked.credit is None)
        return redirect(url_for("quizzes.question", quiz_id=quiz.id, position=waiting.position))
    if assignment:
        enrolment = own_enrolment(assignment.course_id)
    if assignment and request.method == "POST":
        lock(quiz)
        if not quiz.finished_at:
            if open_terms(assignment, enrolment).is_closed(clock.now()):
                raise Refused(_("The lab is closed."))
            services.save_answers(quiz, request.form)
            if "finish" in request.form:
                services.finish(quiz)
        db.session.commit()
        if wants_json():
            return jsonify(
                state="finished" if quiz.finished_at else "running", problems=services.problems_in(quiz)
            )
        return redirect(url_for("quizzes.show", quiz_id=quiz.id), 303)
    has_passed = assignment and services.has_passed(assignment, quiz.score)
    page = "quizzes/review.html" if quiz.finished_at else "quizzes/running.html"
    return render_template(page, quiz=quiz, assignment=assignment, has_passed=has_passed)


@blueprint.post("/answers/<id:asked_id>/flag")
def flag(asked_id: int) -> ResponseReturnValue:
    asked = find(Asked, asked_id)
    if asked.quiz.user_id != current_user().id or asked.quiz.course_id is None or asked.credit is None:
        abort(404)
    lock(asked)
    db.session.execute(sa.delete(Flag).filter_by(asked_id=asked.id))
    comment = request.form.get("comment", "").strip()[:MAX_COMMENT]
    db.session.add(
        Flag(asked_id=asked.id, user_id=asked.quiz.user_id, course_id=asked.quiz.course_id, comment=comment)
    )
    response = done(_("Thank you. Your instructor will see your note."), "quizzes.index")
    response.location = local_path(request.form.get("next")) or response.location
    return response
