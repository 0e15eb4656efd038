"""Pages that may be shown inside a platform's frame. They use no session, and have no links into the site."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, NamedTuple

from flask import current_app, make_response, render_template
from werkzeug import Response

from app.core import csrf
from app.core.db import db
from app.core.i18n import _, language, speaking
from app.core.security import POLICY
from app.core.web import Refused, public
from app.lms import addresses, handshake
from app.lms.failures import Failure
from app.lms.messages import Message
from app.lms.models import Launch, Platform


class Visit(NamedTuple):
    """A verified launch, in the browser that began it."""

    ticket: str
    launch: Launch
    platform: Platform
    message: Message

    def page(self, template: str, **values: Any) -> Response:
        """Only the platform may frame it, and its forms may lead only here or back there."""
        urls = [self.platform.issuer, self.platform.login_url]
        urls += [self.message.return_url] if self.message.is_deep_link else []
        origins = sorted({addresses.origin(url) for url in urls})
        return _page(template, origins, origins, visit=self, **values)


def _page(template: str, framers: Sequence[str], targets: Sequence[str], **values: Any) -> Response:
    response = make_response(render_template(template, **values))
    policy = POLICY.replace("frame-ancestors 'none'", " ".join(["frame-ancestors", *framers]))
    policy = policy.replace("form-action 'self'", " ".join(["form-action 'self'", *targets]))
    response.headers["Content-Security-Policy"] = policy
    return response


def notice(title: str, text: str, status: int = 200, **values: Any) -> Response:
    """It changes nothing and holds no secret, so any site may frame it."""
    response = _page("lms/notice.html", ["*"], [], title=title, text=text, **values)
    response.status_code = status
    return response


def _refusal(error: Exception) -> Response:
    db.session.rollback()
    current_app.logger.info("An LTI request was refused: %r", error)
    return notice(_("That did not work"), str(error), 502 if isinstance(error, Failure) else 403)


def from_platform(view: Callable[..., Response]) -> Callable[..., Response]:
    """Opens a view to requests that have neither a sign-in nor a CSRF token."""

    @wraps(view)
    def guarded(**values: Any) -> Response:
        try:
            return view(**values)
        except (Refused, Failure) as error:
            return _refusal(error)

    csrf.exempt(guarded)
    return public(guarded)


def visiting(view: Callable[[Visit], Response]) -> Callable[..., Response]:
    """For a view with a `ticket` in its address, which is also its guard against forged forms."""

    @wraps(view)
    def resumed(ticket: str) -> Response:
        launch = handshake.resume(ticket)
        message = Message(launch.claims or {})
        with speaking(message.language or language()):
            try:
                return view(Visit(ticket, launch, launch.platform, message))
            except Refused as error:
                return _refusal(error)  # here, to be in the launch's language

    return from_platform(resumed)
