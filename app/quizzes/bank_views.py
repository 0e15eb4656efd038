"""The instructor's view of the questions: hiding, writing, and students' flags."""

import numpy as np
import sqlalchemy as sa
from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import joinedload

from app.core.db import db
from app.core.i18n import _, language
from app.core.web import done, find
from app.courses.access import taught_course
from app.quizzes import course_bank, statistics
from app.quizzes.forms import KINDS, QuestionForm, fields_of
from app.quizzes.models import Flag, OwnQuestion
from problems.engine.registry import labs
from problems.questions import bank
from problems.questions import quiz as drawing
from problems.questions.from_labs import MAKERS
from problems.texts import shared

blueprint = Blueprint("questions", __name__)


@blueprint.get("/courses/<id:course_id>/questions")
def index(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    assigned = {assignment.lab_id for assignment in course.assignments}
    usual = next(
        (lab.topics[0] for lab in labs() if lab.id in assigned and lab.topics[0] in bank.topics()),
        bank.topics()[0],
    )
    topic = request.args.get("topic") or usual
    if topic not in bank.topics():
        abort(404)
    ids = [item.id for item in bank.items(topic)]
    ids += [f"lab/{lab.id}/{name}" for lab in labs() if lab.topics[0] == topic for name in MAKERS]
    rng = np.random.default_rng(0)
    flags = sa.select(Flag).filter_by(course_id=course.id).options(joinedload(Flag.asked), joinedload(Flag.user))
    return render_template(
        "quizzes/bank.html",
        course=course,
        topic=topic,
        topics=shared(language())["topics"],
        kinds=KINDS,
        own=[each for each in course_bank.own(course.id) if each.topic == topic],
        questions=[question for each in ids if (question := drawing.ask(each, rng))],
        hidden=course_bank.hidden(course.id),
        figures=statistics.by_question(course),
        flags=db.session.scalars(flags.order_by(Flag.id)).all(),
    )


@blueprint.post("/courses/<id:course_id>/questions/hidden")
def hide(course_id: int) -> ResponseReturnValue:
    course, question_id = taught_course(course_id), request.form["question"][:200]
    is_hidden = request.form.get("hidden") == "yes"
    course_bank.set_hidden(course, question_id, is_hidden)
    message = _("The question is hidden in this course.") if is_hidden else _("The question will be asked again.")
    return done(
        message, "questions.index", course_id=course.id, topic=request.form.get("topic"), _anchor=question_id
    )


@blueprint.route("/courses/<id:course_id>/questions/new", methods=["GET", "POST"])
def new(course_id: int) -> ResponseReturnValue:
    course, kind = taught_course(course_id), request.args.get("kind", "single")
    form = QuestionForm(topic=request.args.get("topic"))
    return _edit(OwnQuestion(course_id=course.id), form, kind if kind in KINDS else abort(404))


@blueprint.route("/questions/<id:question_id>", methods=["GET", "POST"])
def edit(question_id: int) -> ResponseReturnValue:
    own = find(OwnQuestion, question_id)
    taught_course(own.course_id)
    if "delete" in request.form:
        db.session.delete(own)
        course_bank.set_hidden(taught_course(own.course_id), own.question.id, False)
        return done(_("The question is deleted."), "questions.index", course_id=own.course_id, topic=own.topic)
    return _edit(own, QuestionForm(**fields_of(own)), own.question.kind)


def _edit(own: OwnQuestion, form: QuestionForm, kind: str) -> ResponseReturnValue:
    if form.is_valid() and (question := form.question(kind)):
        own.topic, own.lab_id, own.content = form.topic.data, form.lab_id.data or None, question.to_dict()
        db.session.add(own)
        return done(_("Saved."), "questions.index", course_id=own.course_id, topic=own.topic)
    return render_template(
        "quizzes/edit.html", course=taught_course(own.course_id), own=own, form=form, kind=kind, kinds=KINDS
    )


@blueprint.post("/flags/<id:flag_id>/dismiss")
def dismiss(flag_id: int) -> ResponseReturnValue:
    flag = find(Flag, flag_id)
    course = taught_course(flag.course_id)
    db.session.delete(flag)
    return done(_("The note is closed."), "questions.index", course_id=course.id)
