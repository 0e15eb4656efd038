"""Who is making this request. Every view needs a sign-in unless it is marked `public`."""

import hashlib
import json
import secrets
from datetime import timedelta

import sqlalchemy as sa
from flask import Flask, abort, current_app, g, make_response, redirect, render_template, request, session, url_for
from werkzeug import Response

from app.accounts import audit, browsers, passwords, second_factor, throttle
from app.accounts.forms import SignInForm
from app.accounts.models import SignIn, User, Way
from app.accounts.services import can_sign_in, site, wrong_sign_in
from app.core import clock
from app.core.copies import columns_of, copy_of
from app.core.db import db, lock
from app.core.errors import error_page, kept_entries
from app.core.i18n import _
from app.core.web import this_address, wants_json

_ONE_DAY_OF_CLASSES = timedelta(hours=12)
_IDLE = timedelta(hours=2)  # longer than a class; on one's own device there is no such limit
_NOTED_EVERY = timedelta(minutes=10)
_BY_TOKEN = (
    sa.select(*columns_of(SignIn, User)).join_from(SignIn, User).where(SignIn.token_hash == sa.bindparam("hash"))
)
# The page that finishes a sign-in of this kind; little else opens before it is done.
_FINISHED_AT = {Way.SLIP: "accounts.password", Way.FIRST_STEP: "security.set_up"}
_ALWAYS_OPEN = ("accounts.sign_in", "accounts.code", "accounts.sign_out")


def visitor() -> User | None:
    user: User | None = g.get("user")
    return user


def current_user() -> User:
    return visitor() or abort(401)


def current_sign_in() -> SignIn:
    """A copy, for reading."""
    found: SignIn = g.get("sign_in") or abort(401)
    return found


def is_unfinished() -> bool:
    return current_sign_in().way in _FINISHED_AT


def sign_in(user: User, *, remember: bool = False, by_moodle: bool = False) -> None:
    """The caller has checked the password and the code, if the account has them, or else Moodle's launch."""
    checked = passwords.stamp(user)
    sign_out()
    lock(user)
    if not by_moodle and checked != passwords.stamp(user):  # or this would outlive a reset
        db.session.rollback()
        raise wrong_sign_in()
    token, now = secrets.token_urlsafe(32), clock.now()
    db.session.execute(sa.delete(SignIn).where(SignIn.user_id == user.id, SignIn.expires_at < now))
    g.sign_in = SignIn(
        token_hash=_hash(token),
        user_id=user.id,
        way=Way.MOODLE if by_moodle else _way_by_password(user),
        is_remembered=remember,
        browser=browsers.described(request.user_agent.string),
        address=request.remote_addr or "",
        seen_at=now,
        expires_at=now + (current_app.permanent_session_lifetime if remember else _ONE_DAY_OF_CLASSES),
    )
    db.session.add(g.sign_in)
    db.session.commit()
    session["token"], session.permanent, g.user = token, remember, user
    if not by_moodle:
        throttle.remember_browser(user.login)
    audit.note(f"signed in ({g.sign_in.way})")


def _way_by_password(user: User) -> Way:
    if user.invitation:
        return Way.SLIP
    return Way.FIRST_STEP if second_factor.is_owed(user, site()) else Way.PASSWORD


def sign_out() -> None:
    if "token" in session:
        db.session.execute(sa.delete(SignIn).where(SignIn.token_hash == _hash(session["token"])))
        db.session.commit()
    session.clear()
    g.pop("user", None)


def is_live(found: SignIn) -> bool:
    now = clock.now()
    return found.expires_at > now and (found.is_remembered or found.seen_at > now - _IDLE)


def ask_to_sign_in() -> Response:
    """A form that was posted comes along through the sign-in, and is offered for sending again."""
    if wants_json():
        return error_page(401, "", _("Your sign-in has expired."))
    here = this_address()
    if request.method != "POST":
        return redirect(url_for("accounts.sign_in", next=here))
    kept = kept_entries()
    page = render_template(
        "accounts/sign_in.html",
        form=SignInForm.blank(),
        next=here if kept else "",
        kept=json.dumps(kept) if kept else "",
    )
    return make_response(page, 401)


def _ask_to_finish(page: str) -> Response:
    if not kept_entries() and not wants_json():
        return redirect(page, 303)
    message = _("Your account is not fully set up. Finish that in a new window, then come back here.")
    return error_page(401, _("Not saved yet"), message, retry=True, first=page)


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def _recognise(token: str) -> None:
    row = db.session.connection().execute(_BY_TOKEN, {"hash": _hash(token)}).first()
    if row is None:
        return
    values = iter(row)
    found, user = copy_of(SignIn, values), copy_of(User, values)
    if not (is_live(found) and can_sign_in(user)):
        return
    # A page that refreshes itself is no sign that anyone is there.
    if found.seen_at < clock.now() - _NOTED_EVERY and "X-Unattended" not in request.headers:
        _note_activity(found)
    db.session.add(user)  # from here on it is an ordinary record
    g.user, g.sign_in = user, found


def _note_activity(found: SignIn) -> None:
    try:
        db.session.execute(sa.update(SignIn).filter_by(id=found.id).values(seen_at=clock.now()))
        db.session.commit()
    except sa.exc.OperationalError:  # with a full disk, pages can still be read
        db.session.rollback()


def _identify() -> Response | None:
    if request.endpoint in ("static", "core.health", "core.switch_language"):
        return None
    if "token" in session:
        _recognise(session["token"])
    if request.endpoint is None:
        return None
    view = current_app.view_functions[request.endpoint]
    if visitor() is None:
        return None if hasattr(view, "is_public") else ask_to_sign_in()
    # A view that needs no token is Moodle's, and does not act on this session.
    unfinished = _FINISHED_AT.get(g.sign_in.way)
    if unfinished and request.endpoint not in (unfinished, *_ALWAYS_OPEN) and not hasattr(view, "needs_no_token"):
        return _ask_to_finish(url_for(unfinished))
    return None


def init_app(app: Flask) -> None:
    app.before_request(_identify)
    app.jinja_env.globals["visitor"] = visitor
