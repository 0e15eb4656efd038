"""Signing in and out, passwords, and the first account."""

import hmac
import json

from flask import Blueprint, abort, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from app.accounts import passwords, services, sessions
from app.accounts.forms import NewAccountForm, PasswordForm, SignInForm
from app.accounts.models import Role
from app.core.db import lock
from app.core.forms import add_error
from app.core.i18n import _
from app.core.web import Refused, done, local_path, public

blueprint = Blueprint("accounts", __name__, template_folder="templates")


@blueprint.route("/sign-in", methods=["GET", "POST"])
@public
def sign_in() -> ResponseReturnValue:
    if not services.has_accounts():
        return redirect(url_for("accounts.setup"))
    form, target, kept = SignInForm(), local_path(request.values.get("next")), request.form.get("kept", "")
    if form.is_valid():
        try:
            user = services.authenticate(form.login.data, form.password.data or "", request.remote_addr or "")
        except Refused as refusal:
            add_error(form.password, str(refusal))
        else:
            sessions.sign_in(user, remember=form.remember.data)
            if target and (entries := _entries(kept)):
                title, message = _("You are signed in again"), _("What you had entered has not been sent yet.")
                return render_template("error.html", title=title, message=message, kept=entries, action=target)
            return redirect(target or url_for("courses.home"), 303)
    return render_template("accounts/sign_in.html", form=form, next=target or "", kept=kept)


def _entries(kept: str) -> list[tuple[str, str]]:
    try:
        return [(str(name), str(value)) for name, value in json.loads(kept)]
    except (ValueError, TypeError, RecursionError):
        return []


@blueprint.post("/sign-out")
@public
def sign_out() -> ResponseReturnValue:
    sessions.sign_out()
    return redirect(url_for("accounts.sign_in"), 303)


@blueprint.route("/password", methods=["GET", "POST"])
def password() -> ResponseReturnValue:
    user = sessions.current_user()
    if user.is_moodle_only:  # or whoever finds a lab computer signed in could give themselves a way back
        raise Refused(_("You sign in through Moodle and have no password here. An instructor can give you one."))
    form = PasswordForm(user.login)
    if form.is_valid():
        try:
            if user.password_hash:
                services.authenticate(user.login, form.old_password.data or "", request.remote_addr or "")
            if passwords.is_right(user, form.password.data or ""):
                raise Refused(_("The new password must differ from the present one."))
        except Refused as refusal:
            add_error(form.old_password if user.password_hash else form.password, str(refusal))
        else:
            services.set_password(user, form.password.data or "")
            sessions.audit("changed the password of", user)
            sessions.sign_in(user, remember=session.permanent)
            return done(_("Your password is set. Other devices are signed out."), "courses.home")
    return render_template("accounts/password.html", form=form, user=user)


@blueprint.route("/setup", methods=["GET", "POST"])
@public
def setup() -> ResponseReturnValue:
    if services.has_accounts():
        return redirect(url_for("courses.home"))
    typed = passwords.bare_code(request.args.get("code", ""))
    if not hmac.compare_digest(typed.encode(), passwords.bare_code(services.setup_code()).encode()):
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
