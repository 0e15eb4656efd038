"""The addresses that a platform knows, and the landing after a launch."""

from flask import Blueprint, flash, jsonify, redirect, request, url_for
from werkzeug import Response

from app.accounts import sessions
from app.accounts.models import User
from app.core import i18n
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, external_url, public
from app.lms import addresses, handshake, keys, linking, people, registration, registration_links
from app.lms.frames import Visit, from_platform, notice, visiting
from app.lms.messages import exact
from problems.engine.registry import lab_ids

blueprint = Blueprint("lti", __name__, url_prefix="/lti")

_LOGIN_FIELDS = ("iss", "client_id", "login_hint", "lti_message_hint", "target_link_uri")


@blueprint.get("/keys")
@public
def key_set() -> Response:
    return jsonify(keys.key_set())


@blueprint.get("/register/<code>")
@from_platform
def register(code: str) -> Response:
    link, query = registration_links.check(code), request.args.to_dict()
    if "openid_configuration" not in query:
        return notice("Hydrolab", _("Paste this link into the “Tool URL” box on Moodle’s “Manage tools” page."))
    token = exact(query, "registration_token", longest=10_000)
    registration.register(link, query["openid_configuration"], token if token.isascii() else "")
    text = _("Now press “Activate” on its card in Moodle, and let it show in the activity chooser.")
    return notice(_("Hydrolab is registered"), text, can_close=True)


@blueprint.route("/login", methods=["GET", "POST"])
@from_platform
def login() -> Response:
    fields = {key: request.values[key] for key in _LOGIN_FIELDS if key in request.values}
    platform = handshake.platform_for(fields)
    is_selecting = fields.get("target_link_uri") == external_url("lti.select")
    # An old browser does not say where it shows the page, and so may be in a frame.
    is_window = request.headers.get("Sec-Fetch-Dest", "document" if "window" in request.args else "") == "document"
    if is_selecting or is_window:
        return handshake.begin(platform, fields, is_for_frame=is_selecting)
    # Asked now, since Moodle answers each login only once.
    again = addresses.with_query(url_for("lti.login"), fields | {"window": "1"})
    return notice("Hydrolab", _("The lab opens in a window of its own."), window=again)


@blueprint.route("/launch", methods=["GET", "POST"])
@blueprint.route("/select", methods=["GET", "POST"], endpoint="select")
@from_platform
def launch() -> Response:
    form = request.form.to_dict()
    if "error" in form:
        raise Refused(_("Moodle did not sign you in. Sign in to Moodle, and open the activity again."))
    if "id_token" not in form:
        raise Refused(_("This address is for Moodle. Open the activity in your Moodle course."))
    return redirect(url_for("lti.enter", ticket=handshake.verify(exact(form, "state"), form["id_token"])), 303)


@blueprint.get("/enter/<ticket>")
@visiting
def enter(visit: Visit) -> Response:
    person = visit.message.person
    if visit.message.is_deep_link:
        return redirect(url_for("lti_picker.choose", ticket=visit.ticket), 303)
    user = people.account_of(visit.platform.issuer, person)
    if sessions.visitor() is not user:
        sessions.sign_out()  # whatever comes of it, the newcomer must not be left in another's account
    if person.is_instructor:
        return _enter_as_instructor(visit, user)
    if person.is_learner:
        return _enter_as_student(visit)
    raise Refused(_("Moodle says that you are neither a student nor a teacher in this course."))


def _enter_as_student(visit: Visit) -> Response:
    context = linking.context_of(visit.platform, visit.message)
    assignment = linking.assignment_of(context, visit.message) if context else None
    if context is None or assignment is None:
        raise Refused(_("This activity is not set up yet. Ask your instructor to open it once."))
    enrolment = people.admit(context, visit.message.person).enrolment
    linking.record_activity(context, visit.message, assignment)
    linking.refresh(context, visit.message)
    db.session.commit()
    if enrolment.is_withdrawn:
        raise Refused(_("You were withdrawn from this course. Ask the instructor to bring you back."))
    if not assignment.is_for(enrolment.group_id):
        raise Refused(_("This lab is set for certain groups. Ask your instructor to put you in yours."))
    return _land(visit, people.check_active(enrolment.user), url_for("labwork.begin", assignment_id=assignment.id))


def _enter_as_instructor(visit: Visit, user: User | None) -> Response:
    message = visit.message
    context = linking.context_of(visit.platform, message)
    assignment = linking.assignment_of(context, message) if context else None
    if user is None or context is None or (assignment is None and message.lab_id not in lab_ids()):
        return redirect(url_for("lti_picker.choose", ticket=visit.ticket), 303)
    people.add_instructor(context, people.check_active(user))
    assignment = assignment or linking.assignments_for(context.course, [message.lab_id])[0]
    linking.record_activity(context, message, assignment)
    linking.refresh(context, message)
    db.session.commit()
    return _land(visit, user, url_for("insight.lab", assignment_id=assignment.id))


def _land(visit: Visit, user: User, target: str) -> Response:
    response = handshake.finish(visit.launch, redirect(target, 303))
    # A sign-in that stands is kept, or the forms in other tabs would go stale. An administrator is asked
    # for their password: whoever runs the platform can launch as anybody.
    if sessions.visitor() is not user or sessions.is_unfinished():
        if user.is_administrator:
            flash(_("An administrator’s account always asks for its password."))
        else:
            sessions.sign_in(user, by_moodle=True)
    if code := visit.message.language:
        i18n.remember(code, response)
    return response
