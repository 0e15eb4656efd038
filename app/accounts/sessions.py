"""Who is making this request. Every view needs a sign-in unless it is marked `public`."""

import hashlib
import json
import secrets
from datetime import timedelta

import sqlalchemy as sa
from flask import Flask, abort, current_app, g, make_response, redirect, render_template, request, session, url_for
from werkzeug import Response

from app.accounts.forms import SignInForm
from app.accounts.models import SignIn, User
from app.accounts.services import can_sign_in
from app.core import clock
from app.core.copies import columns_of, copy_of
from app.core.db import db
from app.core.errors import error_page, kept_entries
from app.core.i18n import _
from app.core.web import wants_json

_ONE_DAY_OF_CLASSES = timedelta(hours=12)
_BY_TOKEN = (
    sa.select(*columns_of(SignIn, User)).join_from(SignIn, User).where(SignIn.token_hash == sa.bindparam("hash"))
)


def visitor() -> User | None:
    user: User | None = g.get("user")
    return user


def current_user() -> User:
    return visitor() or abort(401)


def sign_in(user: User, *, remember: bool = False) -> None:
    sign_out()
    token = secrets.token_urlsafe(32)
    lifetime = current_app.permanent_session_lifetime if remember else _ONE_DAY_OF_CLASSES
    db.session.execute(sa.delete(SignIn).where(SignIn.user_id == user.id, SignIn.expires_at < clock.now()))
    db.session.add(SignIn(token_hash=_hash(token), user_id=user.id, expires_at=clock.now() + lifetime))
    db.session.commit()
    session["token"], session.permanent, g.user = token, remember, user
    current_app.logger.info("Account %d signed in from %s", user.id, request.remote_addr)


def sign_out() -> None:
    if "token" in session:
        db.session.execute(sa.delete(SignIn).where(SignIn.token_hash == _hash(session["token"])))
        db.session.commit()
    session.clear()
    g.pop("user", None)


def audit(deed: str, whose: User) -> None:
    current_app.logger.info(
        "Account %d from %s %s account %d", current_user().id, request.remote_addr, deed, whose.id
    )


def ask_to_sign_in() -> Response:
    """A form that was posted comes along through the sign-in, and is offered for sending again."""
    if wants_json():
        return error_page(401, "", _("Your sign-in has expired."))
    here = request.script_root + request.full_path.rstrip("?")
    if request.method != "POST":
        return redirect(url_for("accounts.sign_in", next=here))
    kept = kept_entries()
    page = render_template(
        "accounts/sign_in.html",
        form=SignInForm(),
        next=here if kept else "",
        kept=json.dumps(kept) if kept else "",
    )
    return make_response(page, 401)


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def _identify() -> Response | None:
    if request.endpoint in ("static", "core.health"):
        return None
    if "token" in session and (
        row := db.session.connection().execute(_BY_TOKEN, {"hash": _hash(session["token"])}).first()
    ):
        values = iter(row)
        found, owner = copy_of(SignIn, values), copy_of(User, values)
        if found.expires_at > clock.now() and can_sign_in(owner):
            db.session.add(owner)  # from here on it is an ordinary record
            g.user = owner
    if request.endpoint is None or hasattr(current_app.view_functions[request.endpoint], "is_public"):
        return None
    user = visitor()
    if user is None:
        return ask_to_sign_in()
    if user.invitation and request.endpoint != "accounts.password":
        return redirect(url_for("accounts.password"))
    return None


def _log_refusal(response: Response) -> Response:
    if response.status_code == 404 and request.endpoint and (user := visitor()):
        current_app.logger.info(
            "Account %d from %s was refused %r", user.id, request.remote_addr, request.endpoint
        )
    return response


def init_app(app: Flask) -> None:
    app.before_request(_identify)
    app.after_request(_log_refusal)
    app.jinja_env.globals["visitor"] = visitor
