"""Error pages. When a form could not be taken, the page holds its entries and offers to send them again."""

from urllib.parse import urlsplit

import sqlalchemy as sa
from flask import Flask, current_app, g, jsonify, make_response, render_template, request
from sqlalchemy.orm.exc import ObjectDeletedError, StaleDataError
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from app.core.csrf import StaleForm
from app.core.db import Vanished, db
from app.core.i18n import _
from app.core.settings import MAX_FILE_MEGABYTES, MAX_REQUEST_BYTES
from app.core.web import Refused, reason, this_address, wants_json
from problems import ProblemError

_MOST_HEARD_BYTES = 50 * 2**20  # what the proxy in docs/deployment.md lets through


def kept_entries() -> list[tuple[str, str]]:
    """What was posted, less secrets. Nothing from another site, or "send again" would forge requests."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin", "")
    ours = (request.host, urlsplit(current_app.config["ADDRESS"]).netloc)
    is_ours = site == "same-origin" if site else bool(origin) and origin.partition("://")[2] in ours
    if request.method != "POST" or not is_ours:
        return []
    if any("password" in key or key == "otp" for key in request.form):
        carried = request.form.get("kept")  # a sign-in may be carrying another form
        return [("next", request.form.get("next", "")), ("kept", carried)] if carried else []
    return [(key, value) for key, value in request.form.items(multi=True) if key != "csrf_token"]


def _forget_erased_visitor() -> None:
    """After a rollback the account is read again, and it may be what the request ran into."""
    if (user := g.get("user")) and sa.inspect(user).expired:
        try:
            db.session.refresh(user)
        except sa.exc.InvalidRequestError:
            g.user = None


def error_page(status: int, title: str, message: str, *, retry: bool = False, first: str = "") -> Response:
    """`first` is a page to visit before sending again."""
    _forget_erased_visitor()
    if wants_json():
        return make_response(jsonify(error=message), status)
    kept = kept_entries() if retry else []
    action = this_address()
    return make_response(
        render_template("error.html", title=title, message=message, kept=kept, action=action, first=first), status
    )


def _hear_out() -> None:
    """A proxy or a browser that is cut off while sending shows its own error in place of our page."""
    left = request.content_length or 0
    if MAX_REQUEST_BYTES < left <= _MOST_HEARD_BYTES:
        while left > 0 and (part := request.input_stream.read(min(left, 2**20))):
            left -= len(part)


def _http_error(error: HTTPException) -> Response:
    status = error.code or 500
    if status == 404:
        return error_page(404, _("Page not found"), _("There is no such page, or it is not yours to see."))
    if status == 413:
        _hear_out()
        message = _("A file can be at most %(size)s MB.", size=MAX_FILE_MEGABYTES)
        return error_page(413, _("Too large"), message)
    if status >= 500:
        message = _("This is a fault in Hydrolab, not yours. It is written in the server’s log.")
        return error_page(status, _("Something went wrong"), message, retry=True)
    return error_page(status, _("That did not work"), _("The request was not understood. Go back and try again."))


def _stale_form(_error: StaleForm) -> Response:
    message = _("The page was opened before you last signed in, or your browser blocks cookies.")
    return error_page(400, _("The form is out of date"), message, retry=True)


def _refused(error: Refused | ProblemError) -> Response:
    db.session.rollback()
    return error_page(409, _("That cannot be done"), reason(error))


def _database_trouble(error: Exception) -> Response:
    current_app.logger.error("The database failed: %s", getattr(error, "orig", error))
    db.session.close()
    g.user, g.database_failed = None, True  # the page must not ask the database who is signed in
    if "disk" in str(getattr(error, "orig", "")).lower() or "no space" in str(error).lower():
        message = _("The server’s disk is full or failing, so nothing was saved. Tell your instructor.")
    elif request.method != "POST":
        message = _("The database is not answering. Try again in a minute.")
    else:
        message = _("The database is busy or restarting, so nothing was saved. Try again in a minute.")
    response = error_page(
        503, _("Not saved yet") if request.method == "POST" else _("Please wait"), message, retry=True
    )
    response.headers["Retry-After"] = "10"
    return response


def _clash(error: Exception) -> Response:
    cause = type(getattr(error, "orig", error)).__name__
    current_app.logger.warning("Two changes clashed in %s: %s", request.endpoint, cause)
    db.session.rollback()
    message = _("Someone changed the same thing at the same moment, so nothing was saved. Try again.")
    return error_page(409, _("Not saved yet"), message, retry=True)


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(StaleForm, _stale_form)
    app.register_error_handler(Refused, _refused)
    app.register_error_handler(ProblemError, _refused)
    for clash in (sa.exc.IntegrityError, Vanished, ObjectDeletedError, StaleDataError):
        app.register_error_handler(clash, _clash)
    for trouble in (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError):
        app.register_error_handler(trouble, _database_trouble)
