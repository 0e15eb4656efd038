"""Cookies. Over https their names are such that no sibling site can set them."""

import hashlib

from flask import Flask, current_app, request
from flask.sessions import SecureCookieSessionInterface
from itsdangerous import URLSafeTimedSerializer
from werkzeug import Response


class SessionCookie(SecureCookieSessionInterface):
    """Flask's own, but signed with SHA-256, by a signer that is made once."""

    digest_method = staticmethod(hashlib.sha256)

    def __init__(self, app: Flask) -> None:
        self._signer = super().get_signing_serializer(app)

    def get_signing_serializer(self, app: Flask) -> URLSafeTimedSerializer | None:
        return self._signer


def full_name(name: str) -> str:
    return f"__Host-{name}" if current_app.config["SESSION_COOKIE_SECURE"] else name


def read(name: str) -> str:
    return request.cookies.get(full_name(name), "")


def write(response: Response, name: str, value: str) -> Response:
    """One that outlasts the session."""
    secure = current_app.config["SESSION_COOKIE_SECURE"]
    response.set_cookie(full_name(name), value, max_age=365 * 86400, samesite="Lax", httponly=True, secure=secure)
    return response
