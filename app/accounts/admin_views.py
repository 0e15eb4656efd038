"""The administrator's page: accounts and the site's settings."""

import sqlalchemy as sa
from flask import Blueprint, abort, current_app, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts import passwords, services
from app.accounts.forms import ROLES, StaffForm
from app.accounts.models import Role, User
from app.accounts.sessions import current_user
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
    elif action in ("block", "unblock"):
        user.is_active = action == "unblock"
        services.end_sessions(user)
    else:
        abort(400)
    current_app.logger.info("Account %d: %s of account %d", current_user().id, action, user.id)
    return done(_("Saved."), "admin.index", q=user.login)


@blueprint.post("/site")
def change_site() -> ResponseReturnValue:
    services.site().open_practice = "open_practice" in request.form
    return done(_("Saved."), "admin.index")
