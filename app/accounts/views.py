"""Signing in and out, passwords, and the first account."""

import hmac
from datetime import timedelta

import orjson
from flask import Blueprint, abort, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from app.accounts import audit, passwords, second_factor, services, sessions
from app.accounts.forms import NameForm, NewAccountForm, PasswordForm, ProofForm, SignInForm
from app.accounts.models import Role, User, Way
from app.core import clock
from app.core.db import db, lock
from app.core.forms import Form, refusing
from app.core.i18n import _
from app.core.web import Refused, done, local_path, public

blueprint = Blueprint("accounts", __name__, template_folder="templates")

_TIME_FOR_A_CODE = timedelta(minutes=10)


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    if not services.has_accounts():
        return redirect(url_for("accounts.setup"))
    if "login" not in request.form:  # also when only kept entries are sent again
        return _form_page("sign_in", SignInForm.blank())
    form = SignInForm()
    if form.is_valid():
        with refusing(form.password):
            user = services.authenticate(form.login.data, form.password.data or "")
            if not second_factor.of(user):
                return _let_in(user, form.remember.data)
            until = (clock.now() + _TIME_FOR_A_CODE).timestamp()
            session["first_step"] = [user.id, passwords.stamp(user), form.remember.data, until]
            return _form_page("code", ProofForm.blank())
    return _form_page("sign_in", form)


@blueprint.route("/sign-in/code", methods=["GET", "POST"])
@public
def code() -> ResponseReturnValue:
    user_id, stamp, remember, until = session.get("first_step", [0, "", False, 0])
    user, form = db.session.get(User, user_id), ProofForm()
    if not (
        user and services.can_sign_in(user) and stamp == passwords.stamp(user) and clock.now().timestamp() < until
    ):
        return _form_page("sign_in", SignInForm.blank(), is_late=request.method == "POST")
    if form.is_valid() and form.has_code_of(user):
        return _let_in(user, remember)
    return _form_page("code", form)


def _form_page(name: str, form: Form, **notices: bool) -> str:
    """It carries along where the person was going, and what they had entered there."""
    target, kept = local_path(request.values.get("next")) or "", request.form.get("kept", "")
    return render_template(f"accounts/{name}.html", form=form, next=target, kept=kept, **notices)


def _let_in(user: User, remember: bool) -> ResponseReturnValue:
    sessions.sign_in(user, remember=remember)
    target = local_path(request.values.get("next"))
    if target and (entries := _entries(request.form.get("kept", ""))):
        title, message = _("You are signed in again"), _("What you had entered has not been sent yet.")
        return render_template("error.html", title=title, message=message, kept=entries, action=target)
    return redirect(target or url_for("courses.home"), 303)


def _entries(kept: str) -> list[tuple[str, str]]:
    try:
        return [(str(name), str(value)) for name, value in orjson.loads(kept)]
    except (ValueError, TypeError):
        return []


@blueprint.post("/sign-out")
@public
def sign_out() -> ResponseReturnValue:
    audit.note("signed out")
    sessions.sign_out()
    return redirect(url_for("accounts.sign_in"), 303)


@blueprint.route("/password", methods=["GET", "POST"])
def password() -> ResponseReturnValue:
    user = sessions.current_user()
    if user.is_moodle_only:  # or whoever finds a lab computer signed in could give themselves a way back
        raise Refused(_("You sign in through Moodle and have no password here. An instructor can give you one."))
    # Only the slip itself has shown that this is the person; Moodle's launch, or a password, asks for more.
    way = sessions.current_sign_in().way
    form, asks_for_old = PasswordForm(user), way != Way.SLIP
    if form.is_valid():
        with refusing(form.old_password if asks_for_old else form.password):
            if asks_for_old:
                services.confirm(user, form.old_password.data or "")
            if passwords.is_right(user, form.password.data or ""):
                raise Refused(_("The new password must differ from the present one."))
            services.set_password(user, form.password.data or "")
            audit.note("changed their password")
            sessions.sign_in(user, remember=session.permanent, by_moodle=way == Way.MOODLE)
            return done(_("Your password is set. Other devices are signed out."), "courses.home")
    return render_template("accounts/password.html", form=form, user=user, asks_for_old=asks_for_old)


@blueprint.route("/name", methods=["GET", "POST"])
def name() -> ResponseReturnValue:
    user = sessions.current_user()
    if not user.is_staff:  # a student's name says whose grades these are, so an instructor corrects it
        abort(404)
    form = NameForm(obj=user)
    if form.is_valid():
        user.name = form.name.data
        return done(_("Saved."), "accounts.name")
    return render_template("accounts/name.html", form=form)


@blueprint.route("/setup", methods=["GET", "POST"])
@public
def setup() -> ResponseReturnValue:
    if services.has_accounts():
        return redirect(url_for("courses.home"))
    typed = passwords.bare_code(request.args.get("code", ""))
    if not hmac.compare_digest(typed.encode(), passwords.bare_code(services.setup_code()).encode()):
        if typed:
            audit.note("gave a wrong set-up code")
        return render_template("accounts/setup.html", form=None, is_wrong=bool(typed))
    form = NewAccountForm()
    if form.is_valid():
        lock(services.site())
        if services.has_accounts():
            abort(404)
        details = {"login": form.login.data, "password": form.password.data or ""}
        sessions.sign_in(services.create_user(form.name.data, Role.ADMINISTRATOR, **details))
        return done(_("Hydrolab is ready. Now create your course."), "courses.new")
    return render_template("accounts/setup.html", form=form)
