"""Every form carries its session's random token. It does not expire, since a lab can outlast any time limit."""

import hmac
import secrets

from flask import Flask, current_app, request, session
from werkzeug.exceptions import BadRequest

from app.core.web import View


class StaleForm(BadRequest):
    """The form came from another session, or from another site."""


def token() -> str:
    if "csrf" not in session:
        session["csrf"] = secrets.token_urlsafe(32)
    return str(session["csrf"])


def exempt(view: View) -> View:
    view.needs_no_token = True  # type: ignore[attr-defined]
    return view


def _check() -> None:
    if request.method in ("GET", "HEAD", "OPTIONS") or request.endpoint is None:
        return
    if hasattr(current_app.view_functions[request.endpoint], "needs_no_token"):
        return
    expected, sent = session.get("csrf"), request.form.get("csrf_token", "")
    if not expected or not hmac.compare_digest(expected.encode(), sent.encode()):
        raise StaleForm


def init_app(app: Flask) -> None:
    app.before_request(_check)
    app.jinja_env.globals["csrf_token"] = token
