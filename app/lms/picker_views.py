"""An instructor's set-up from inside the platform: their account, the course, and the labs."""

from datetime import timedelta

from flask import Blueprint, redirect, request, url_for
from werkzeug import Response

import problems
from app.accounts import audit, sessions
from app.accounts import services as accounts
from app.accounts.forms import SignInForm
from app.core import clock
from app.core.db import db
from app.core.forms import refusing
from app.core.i18n import _, language
from app.core.web import Refused
from app.courses.models import Assignment
from app.lms import linking, people
from app.lms.forms import CourseChoiceForm
from app.lms.frames import Visit, visiting
from app.lms.models import Context
from problems.engine.catalogue import by_course
from problems.engine.registry import lab_ids

blueprint = Blueprint("lti_picker", __name__, url_prefix="/lti")

_DOUBLE_CLICK = timedelta(seconds=10)


def _require_instructor(visit: Visit) -> None:
    if not visit.message.person.is_instructor:
        raise Refused(_("Only a teacher of this Moodle course can choose its labs."))


@blueprint.route("/account/<ticket>", methods=["GET", "POST"])
@visiting
def account(visit: Visit) -> Response:
    """An account that exists is linked only by its password, typed in the browser that made the launch."""
    _require_instructor(visit)
    issuer, person, form = visit.platform.issuer, visit.message.person, SignInForm(part="link")
    if request.form.get("part") == "new":
        people.make_account(issuer, person)
    elif not (form.is_valid() and _link(visit, form)):
        return visit.page("lms/account.html", form=form, user=people.account_of(issuer, person))
    db.session.commit()
    return redirect(url_for("lti.enter", ticket=visit.ticket), 303)


def _link(visit: Visit, form: SignInForm) -> bool:
    with refusing(form.password):
        user = accounts.authenticate(form.login.data, form.password.data or "")
        if not form.has_code_of(user):
            return False
        people.link_account(visit.platform.issuer, visit.message.person, user)
        audit.note(f"linked a user of platform {visit.platform.id} to", user.id)
        if not visit.message.is_deep_link:
            sessions.sign_in(user)
    return not form.password.errors


@blueprint.route("/choose/<ticket>", methods=["GET", "POST"])
@visiting
def choose(visit: Visit) -> Response:
    _require_instructor(visit)
    message, user = visit.message, people.account_of(visit.platform.issuer, visit.message.person)
    if user is None:
        return redirect(url_for("lti_picker.account", ticket=visit.ticket), 303)
    people.check_active(user)
    context, form = linking.context_of(visit.platform, message), CourseChoiceForm(user, message.context_title)
    named = [message.lab_id] if not message.is_deep_link and message.lab_id in lab_ids() else []  # a copied course
    chosen = named or [lab.id for lab in problems.labs() if lab.id in request.form.getlist("lab")]
    if request.method == "POST" and chosen and (context or form.is_valid()):
        context = context or linking.bind(visit.platform, message, form.chosen)
        assignments = linking.assignments_for(context.course, chosen if message.takes_many else chosen[:1])
        people.add_instructor(context, user)
        linking.refresh(context, message)
        return _answer(visit, context, assignments)
    return visit.page(
        "lms/picker.html",
        user=user,
        context=context,
        form=form,
        shelves=[] if named else by_course(problems.labs(), language()),
        chosen=chosen,
        present={each.lab_id for each in context.course.assignments} if context else set(),
    )


def _answer(visit: Visit, context: Context, assignments: list[Assignment]) -> Response:
    if not visit.message.is_deep_link:
        linking.record_activity(context, visit.message, assignments[0])
        db.session.commit()
        return redirect(url_for("lti.enter", ticket=visit.ticket), 303)
    visit.launch.expires_at = min(visit.launch.expires_at, clock.now() + _DOUBLE_CLICK)
    db.session.commit()
    return visit.page(
        "lms/return.html", token=linking.deep_link_answer(visit.platform, visit.message, assignments)
    )
