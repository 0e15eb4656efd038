"""Cookies that outlast a session. Over https their names are such that no sibling site can set them."""

from flask import current_app, request
from werkzeug import Response


def _full_name(name: str) -> str:
    return f"__Host-{name}" if current_app.config["SESSION_COOKIE_SECURE"] else name


def read(name: str) -> str:
    return request.cookies.get(_full_name(name), "")


def write(response: Response, name: str, value: str) -> Response:
    secure = current_app.config["SESSION_COOKIE_SECURE"]
    response.set_cookie(_full_name(name), value, max_age=365 * 86400, samesite="Lax", httponly=True, secure=secure)
    return response
