"""The administrator's page: accounts and the site's settings."""

import sqlalchemy as sa
from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts import passwords, services
from app.accounts.forms import ROLES, StaffForm
from app.accounts.models import Role, User
from app.accounts.sessions import audit, current_user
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
        return done(
            _("The account is made. Pass on its login and one-time password."), "admin.index", q=user.login
        )
    query = request.args.get("q", "").strip()
    users = db.session.scalars(sa.select(User) if query else sa.select(User).where(User.role != Role.STUDENT))
    found = [user for user in users if names.matches(query, user.name, user.login, user.email)]
    return render_template(
        "accounts/admin.html",
        form=form,
        query=query,
        users=sorted(found, key=lambda user: names.sort_key(user.name))[:_MOST_FOUND],
        roles=ROLES,
        one_time_password=passwords.one_time_password,
        site=services.site(),
    )


@blueprint.post("/accounts/<id:user_id>")
def change_account(user_id: int) -> ResponseReturnValue:
    user, action = find(User, user_id), request.form["action"]
    if user is current_user():
        raise Refused(_("Another administrator must do this to your own account."))
    if action == "reset":
        services.reset_password(user)
        message = _("Pass on the new one-time password below.")
    elif action in ("block", "unblock"):
        user.is_active = action == "unblock"
        services.end_sessions(user)
        message = _("This account can sign in again.") if user.is_active else _("This account is blocked.")
    elif action in (Role.INSTRUCTOR, Role.ADMINISTRATOR) and user.role != Role.STUDENT:
        if user.is_moodle_only:  # a launch never signs in an administrator
            raise Refused(_("Give this account a password first."))
        user.role = Role(action)
        message = _("The role is changed.")
    else:
        abort(400)
    audit(f"did “{action}” to", user)
    return done(message, "admin.index", q=user.login)


@blueprint.post("/site")
def change_site() -> ResponseReturnValue:
    services.site().open_practice = "open_practice" in request.form
    return done(_("Saved."), "admin.index")
