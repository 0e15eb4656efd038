"""What holds for every request: headers, trusted proxies, a form only in a POST, no NUL in text."""

from flask import Flask, current_app, request
from werkzeug import Response
from werkzeug.datastructures import ImmutableMultiDict
from werkzeug.middleware.proxy_fix import ProxyFix

POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"


def _tidy_form() -> None:
    if request.method != "POST":  # or a view could act on a form that no token or archive check has seen
        request.form, request.files = ImmutableMultiDict(), ImmutableMultiDict()
    # PostgreSQL cannot store a NUL, and it only ever arrives by a bad paste.
    elif "\0" in "".join(map("".join, request.form.listvalues())):
        cleaned = [(key, value.replace("\0", "")) for key, value in request.form.items(multi=True)]
        request.form = ImmutableMultiDict(cleaned)


def _add_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers.setdefault("Cache-Control", "no-store")  # lab computers are shared
    if current_app.config["SESSION_COOKIE_SECURE"]:
        response.headers["Strict-Transport-Security"] = "max-age=31536000; includeSubDomains"
    return response


def init_app(app: Flask) -> None:
    app.before_request(_tidy_form)
    app.after_request(_add_headers)
    if proxies := app.config["PROXIES"]:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=proxies, x_proto=proxies)  # type: ignore[method-assign]
