"""The list of courses, and a course's own page and settings."""

import sqlalchemy as sa
from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts import services as accounts
from app.accounts.sessions import current_user, visitor
from app.core.db import db
from app.core.forms import add_error
from app.core.i18n import _
from app.core.web import Refused, done, find, public
from app.courses import people, services
from app.courses.access import own_enrolment, taught_course, teaches
from app.courses.forms import BoundsForm, CopyForm, CourseForm, InstructorForm
from app.courses.models import Course

blueprint = Blueprint("courses", __name__, template_folder="templates")
blueprint.add_app_template_global(services.sorted_groups)


@blueprint.get("/")
@public
def home() -> ResponseReturnValue:
    user = visitor()
    if user is None:
        return redirect(url_for("accounts.sign_in"))
    courses = services.courses_of(user)
    if len(courses) == 1 and not user.is_staff:
        return redirect(url_for("courses.show", course_id=courses[0].id))
    everyones = (
        db.session.scalars(sa.select(Course).order_by(Course.id.desc())).all() if user.is_administrator else []
    )
    return render_template("courses/home.html", courses=courses, others=[c for c in everyones if c not in courses])


@blueprint.route("/courses/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    if not current_user().is_staff:
        abort(404)
    form = CourseForm()
    if form.is_valid():
        course = services.create_course(current_user(), **form.data)
        return done(_("The course is made. Now choose its labs."), "assignments.add", course_id=course.id)
    return render_template("courses/new.html", form=form)


@blueprint.get("/courses/<id:course_id>")
def show(course_id: int) -> ResponseReturnValue:
    course = find(Course, course_id)
    if not teaches(course):
        return redirect(url_for("gradebook.student", enrolment_id=own_enrolment(course.id).id))
    return render_template("courses/show.html", course=course, students=people.students(course))


@blueprint.route("/courses/<id:course_id>/settings", methods=["GET", "POST"])
def settings(course_id: int) -> ResponseReturnValue:
    part = request.form.get("part")
    course = taught_course(course_id, even_archived=part in ("copy", "archive"))
    details = CourseForm(part="details", obj=course)
    bounds, colleague = BoundsForm(part="bounds", **course.bounds), InstructorForm(part="colleague")
    copy = CopyForm(part="copy", title=_("%(title)s (copy)", title=course.title))

    if details.is_valid():
        details.populate_obj(course)
    elif bounds.is_valid():
        course.bounds = bounds.data
    elif colleague.is_valid():
        _add_instructor(course, colleague)
    elif copy.is_valid():
        copied = services.copy_course(course, current_user(), copy.title.data, copy.weeks.data)
        return done(_("The course is copied. Add its students."), "courses.show", course_id=copied.id)
    elif part == "archive":
        course.is_archived = request.form.get("archived") == "yes"
    elif part == "leave":
        course.instructors = [each for each in course.instructors if each.id != request.form.get("user", type=int)]
        if not course.instructors:
            raise Refused(_("A course needs at least one instructor."))
        if not teaches(course):
            return done(_("You have left the course."), "courses.home")

    forms = {"details": details, "bounds": bounds, "colleague": colleague, "copy": copy}
    if part and not any(form.errors for form in forms.values()):
        return done(_("Saved."), "courses.settings", course_id=course.id)
    return render_template("courses/settings.html", course=course, **forms)


def _add_instructor(course: Course, form: InstructorForm) -> None:
    user = accounts.by_login(form.login.data)
    if user is None or not user.is_staff:
        add_error(form.login, _("No instructor has this login."))
    elif user not in course.instructors:
        course.instructors.append(user)
