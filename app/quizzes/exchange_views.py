"""Questions to and from Moodle."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app.core.db import db
from app.core.forms import add_error
from app.core.i18n import language, ngettext
from app.core.uploads import carried, required_upload
from app.core.web import Refused, done, download, reason
from app.courses.access import taught_course
from app.courses.models import Course
from app.quizzes import course_bank
from app.quizzes.forms import KINDS, ExportForm, PlaceForm
from app.quizzes.models import OwnQuestion
from problems import ProblemError, exchange
from problems.engine.registry import get_lab

blueprint = Blueprint("exchange", __name__)


@blueprint.route("/courses/<id:course_id>/questions/exchange", methods=["GET", "POST"])
def index(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id, even_archived=request.form.get("part") == "export")
    export = ExportForm(
        part="export", lab=next((each.lab_id for each in course.assignments), None), language=language()
    )
    place, problem = PlaceForm(part="import", topic=request.args.get("topic")), ""
    if export.is_valid():
        try:
            return _export(course, export)
        except ProblemError as error:
            add_error(export.tables, reason(error))
    if place.is_valid():
        try:
            return _import(course, place)
        except (ProblemError, Refused) as error:
            problem = reason(error)
    return render_template("quizzes/exchange.html", course=course, export=export, place=place, problem=problem)


def _export(course: Course, form: ExportForm) -> ResponseReturnValue:
    lab, locale = get_lab(form.lab.data), form.language.data
    own = [each.question for each in course_bank.own(course.id) if course_bank.serves(each, lab)]
    content = exchange.export(
        lab, form.kind.data, locale, tables=form.tables.data, own=own, hidden=course_bank.hidden(course.id)
    )
    return download(content, "txt" if form.kind.data == "gift" else "xml", lab.title(locale))


def _import(course: Course, place: PlaceForm) -> ResponseReturnValue:
    content = required_upload()
    found = exchange.read_questions(content, language())
    fresh = course_bank.not_yet_own(course.id, found.questions)
    if "confirm" not in request.form:
        details = {"found": found, "fresh": fresh, "carried": carried(content), "kinds": KINDS}
        return render_template("quizzes/import_preview.html", course=course, place=place, **details)
    lab_id = place.lab_id.data or None
    db.session.add_all(
        OwnQuestion(course_id=course.id, topic=place.topic.data, lab_id=lab_id, content=each.to_dict())
        for each in fresh
    )
    message = ngettext("%(num)s question is imported.", "%(num)s questions are imported.", len(fresh))
    return done(message, "questions.index", course_id=course.id, topic=place.topic.data)
