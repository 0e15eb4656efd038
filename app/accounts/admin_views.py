"""The administrator's page: accounts and the site's settings."""

import sqlalchemy as sa
from flask import Blueprint, abort, current_app, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts import audit, passwords, second_factor, services
from app.accounts.forms import ROLES, SiteForm, StaffForm
from app.accounts.models import Role, SecondFactor, SignIn, User
from app.accounts.sessions import current_sign_in, current_user
from app.core import names
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, done, find

blueprint = Blueprint("admin", __name__, url_prefix="/admin")

_MOST_FOUND = 100


@blueprint.before_request
def require_administrator() -> None:
    if not current_user().is_administrator:
        abort(404)


@blueprint.route("", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    form = StaffForm()
    if form.is_valid():
        user = services.create_user(form.name.data, Role(form.role.data), login=form.login.data)
        audit.note(f"made {user.role}", user.id)
        return done(
            _("The account is made. Pass on its login and one-time password."), "admin.index", q=user.login
        )
    query = request.args.get("q", "").strip()
    users = db.session.scalars(sa.select(User)) if query else services.staff()
    found = [user for user in users if names.matches(query, user.name, user.login, user.email)]
    return render_template(
        "accounts/admin.html",
        form=form,
        query=query,
        users=sorted(found, key=lambda user: names.sort_key(user.name))[:_MOST_FOUND],
        roles=ROLES,
        one_time_password=passwords.one_time_password,
        with_two_steps=set(db.session.scalars(sa.select(SecondFactor.user_id))),
        site_form=SiteForm.blank(obj=services.site()),
        is_address_missing=_is_https() and not current_app.config["SESSION_COOKIE_SECURE"],
    )


def _is_https() -> bool:
    """The header needs no trust here: it only brings up a warning."""
    return request.is_secure or request.headers.get("X-Forwarded-Proto") == "https"


@blueprint.post("/accounts/<id:user_id>")
def change_account(user_id: int) -> ResponseReturnValue:
    user, action = find(User, user_id), request.form["action"]
    if user is current_user():
        raise Refused(_("Another administrator must do this to your own account."))
    if action == "reset":
        message = _("Pass on the new one-time password below.")
        if user.is_staff and user.password_hash:
            message += " " + _(
                "If this account was linked to Moodle, its owner must link it again with the new password."
            )
        services.reset_password(user)
    elif action == "two-step-off":
        second_factor.turn_off(user)
        message = _("Two-step sign-in is off.")
    elif action == "sign-out":
        message = _("This account is signed out everywhere.")
    elif action in ("block", "unblock"):
        user.is_active = action == "unblock"
        message = _("This account can sign in again.") if user.is_active else _("This account is blocked.")
    elif action in (Role.INSTRUCTOR, Role.ADMINISTRATOR) and user.is_staff:
        if user.is_moodle_only:  # a launch never signs in an administrator
            raise Refused(_("Give this account a password first."))
        user.role = Role(action)
        message = _("The role is changed.")
    else:
        abort(400)
    services.end_sessions(user)  # also with a new role, which a session from Moodle must not gain
    audit.note(f"did {action!r} to", user.id)
    return done(message, "admin.index", q=user.login)


@blueprint.post("/site")
def change_site() -> ResponseReturnValue:
    form, site = SiteForm(), services.site()
    if not form.is_valid():
        abort(400)
    if form.two_step_for.data != site.two_step_for:
        if form.two_step_for.data != "nobody" and not second_factor.of(current_user()):
            raise Refused(
                _("Set up two-step sign-in for yourself first, under “Password and security” in your menu.")
            )
        services.require_two_steps(form.two_step_for.data)
        audit.note(f"required two-step sign-in of {form.two_step_for.data}")
    form.populate_obj(site)
    return done(_("Saved."), "admin.index")


@blueprint.post("/sign-everyone-out")
def sign_everyone_out() -> ResponseReturnValue:
    db.session.execute(sa.delete(SignIn).where(SignIn.id != current_sign_in().id))
    return done(_("Everyone else is signed out."), "admin.index")
