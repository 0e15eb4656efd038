"""A course's students: the list, one student's record, sign-in slips and the join code."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from wtforms import SelectChoice

from app.accounts import audit, passwords, personal_data, second_factor, sessions
from app.accounts import services as accounts
from app.accounts.models import Role, User
from app.core import names
from app.core.db import db, lock
from app.core.forms import add_error
from app.core.i18n import _
from app.core.web import Refused, done, download, external_url, find, public
from app.courses import people
from app.courses.access import chosen_group, taught_course, taught_enrolment, teaches_every_course_of
from app.courses.forms import EnrolmentForm, JoinAsNewForm, JoinForm, StudentForm
from app.courses.models import Enrolment
from app.courses.services import sorted_groups

blueprint = Blueprint("people", __name__)
blueprint.add_app_template_global(passwords.one_time_password)
blueprint.add_app_template_global(external_url)


@blueprint.route("/courses/<id:course_id>/people", methods=["GET", "POST"])
def index(course_id: int) -> ResponseReturnValue:
    course, form = taught_course(course_id), StudentForm()
    if form.is_valid():
        lock(course)
        email = form.email.data.casefold()
        if email and any(each.user.email == email for each in people.students(course, withdrawn_too=True)):
            add_error(form.email, _("A student with this e-mail is in the course already."))
        else:
            user = accounts.create_user(form.name.data, Role.STUDENT, email=email)
            enrolment = people.enrol(course, user, people.group_named(course, form.group_name.data))
            return done(_("The student is added."), "people.record", enrolment_id=enrolment.id)
    group, query = chosen_group(course), request.args.get("q", "")
    everyone = people.students(course, group, withdrawn_too=True)
    found = [each for each in everyone if names.matches(query, each.user.name, each.user.login, each.user.email)]
    return render_template(
        "courses/people.html", course=course, form=form, group=group, query=query, students=found
    )


@blueprint.route("/students/<id:enrolment_id>/record", methods=["GET", "POST"])
def record(enrolment_id: int) -> ResponseReturnValue:
    enrolment = taught_enrolment(enrolment_id)
    user, action = enrolment.user, request.form.get("action")
    form = EnrolmentForm(part="details", obj=enrolment, name=user.name, email=user.email)
    is_only_ours = teaches_every_course_of(user)
    if form.is_valid() and _take_details(form, user, is_only_ours):
        lock(enrolment.course)
        enrolment.group = people.group_named(enrolment.course, form.group_name.data)
        enrolment.extra_time = form.extra_time.data
    elif action == "reset":
        accounts.reset_password(user)
        audit.note(f"did {action!r} to", user.id)
    elif action == "two-step-off":
        if not is_only_ours:  # with a reset, it would open their other courses
            raise _not_only_ours()
        second_factor.turn_off(user)
        accounts.end_sessions(user)
        audit.note(f"did {action!r} to", user.id)
    elif action in ("withdraw", "return"):
        enrolment.is_withdrawn = action == "withdraw"
    else:
        return render_template(
            "courses/record.html",
            course=enrolment.course,
            enrolment=enrolment,
            form=form,
            is_only_ours=is_only_ours,
            has_two_steps=second_factor.of(user) is not None,
        )
    return done(_("Saved."), "people.record", enrolment_id=enrolment.id)


def _not_only_ours() -> Refused:
    return Refused(
        _("This student is also in another instructor’s course, so only the administrator can do this.")
    )


def _take_details(form: EnrolmentForm, user: User, is_only_ours: bool) -> bool:
    """The name and the e-mail belong to the account, and so stand on every course's grade sheet."""
    details = (form.name.data, form.email.data.casefold())
    if details != (user.name, user.email):
        if not is_only_ours:
            add_error(form.name if form.name.data != user.name else form.email, str(_not_only_ours()))
            return False
        user.name, user.email = details
        audit.note("changed the name or e-mail of", user.id)
    return True


@blueprint.route("/students/<id:enrolment_id>/data", methods=["GET", "POST"])
def data(enrolment_id: int) -> ResponseReturnValue:
    """GET exports all that is stored about the student, and POST erases it; also in an archived course."""
    enrolment = find(Enrolment, enrolment_id)
    course, user = taught_course(enrolment.course_id, even_archived=True), enrolment.user
    if not teaches_every_course_of(user):
        raise _not_only_ours()
    if request.method != "POST":
        audit.note("exported", user.id)
        return download(personal_data.export(user), "json", user.name)
    if request.form.get("login", "").strip().casefold() != user.login:
        raise Refused(_("The login does not match, so nothing was erased."))
    audit.note("erased", user.id)
    personal_data.erase(user)
    return done(_("The student’s account and all their work are erased."), "people.index", course_id=course.id)


@blueprint.get("/courses/<id:course_id>/slips")
def slips(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group = chosen_group(course)
    waiting = people.invited(course, group)
    db.session.commit()
    audit.note(f"saw the slips of course {course.id}")
    return render_template("courses/slips.html", course=course, group=group, students=waiting)


@blueprint.post("/courses/<id:course_id>/join-code")
def change_code(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    course.join_code = people.new_join_code() if request.form.get("action") == "open" else None
    return done(_("Saved."), "people.index", course_id=course.id, _anchor="join")


@blueprint.get("/join")
@public
def enter_code() -> ResponseReturnValue:
    typed = request.args.get("code", "")
    if course := people.course_by_code(typed):
        return redirect(url_for("people.join", code=course.join_code))
    return render_template("courses/enter_code.html", typed=typed)


@blueprint.route("/join/<code>", methods=["GET", "POST"])
@public
def join(code: str) -> ResponseReturnValue:
    course, user = people.course_by_code(code) or abort(404), sessions.visitor()
    form = JoinForm() if user else JoinAsNewForm()
    groups = {group.id: group for group in sorted_groups(course)}
    form.group.choices = [
        *(SelectChoice(str(group.id), group.name) for group in groups.values()),
        SelectChoice("0", _("No group, or not listed")),
    ]
    is_valid = form.is_valid()
    if (
        is_valid
        and isinstance(form, JoinAsNewForm)
        and people.is_listed(course, form.name.data, groups.get(form.group.data))
    ):
        add_error(
            form.name, _("This name is on the course’s list already. Ask the instructor for your sign-in slip.")
        )
    elif is_valid:
        if isinstance(form, JoinAsNewForm):
            details = {"login": form.login.data, "password": form.password.data or ""}
            email = form.login.data.casefold() if "@" in form.login.data else ""
            user = accounts.create_user(form.name.data, Role.STUDENT, email=email, **details)
            sessions.sign_in(user)
        people.join(course, sessions.current_user(), groups.get(form.group.data))
        return done(_("You have joined the course."), "courses.show", course_id=course.id)
    return render_template("courses/join.html", course=course, form=form)
