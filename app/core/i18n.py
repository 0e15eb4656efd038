"""English and Ukrainian. The catalogue is compiled in memory, so there is no build step."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from typing import cast

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import LazyProxy
from flask import Flask, request
from markupsafe import Markup
from werkzeug import Response

from app.core import cookies
from problems.texts import LANGUAGES

COOKIE = "language"
CATALOGUE = Path(__file__).parent.parent / "translations" / "uk.po"

_current = ContextVar("language", default="en")


def language() -> str:
    return _current.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    token = _current.set(code)
    try:
        yield
    finally:
        _current.reset(token)


@cache
def _translations(code: str) -> NullTranslations:
    if code == "en":
        return NullTranslations()
    compiled = BytesIO()
    with CATALOGUE.open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return GNUTranslations(compiled)


def _gettext(message: str) -> str:
    return _translations(_current.get()).gettext(message)


def _ngettext(one: str, many: str, count: int) -> str:
    return _translations(_current.get()).ngettext(one, many, count)


def _(message: str, **values: object) -> str:
    return _gettext(message) % values


def ngettext(one: str, many: str, count: int, **values: object) -> str:
    return _ngettext(one, many, count) % (values | {"num": count})


def lazy(message: str) -> str:
    """For a text that is defined at import and translated when it is shown."""
    return cast(str, LazyProxy(_, message, enable_cache=False))


@cache
def _as_html(message: str, code: str) -> Markup:
    return Markup(_translations(code).gettext(message) % {})


def _in_template(message: str, /, **values: object) -> Markup:
    """Jinja's own wrapper takes several times as long, and a page has scores of texts."""
    return Markup(_gettext(message)) % values if values else _as_html(message, _current.get())


def remember(code: str, response: Response) -> None:
    cookies.write(response, COOKIE, code)


def _choose_language() -> None:
    chosen = cookies.read(COOKIE)
    if chosen not in LANGUAGES:
        # Many Ukrainian students' devices are set to Russian; they read Ukrainian, not English.
        asked = (code[:2].lower() for code in request.accept_languages.values())
        chosen = next(("en" if code == "en" else "uk" for code in asked if code in ("en", "uk", "ru")), "en")
    _current.set(chosen)


def init_app(app: Flask) -> None:
    app.before_request(_choose_language)
    app.teardown_request(lambda _error: _current.set("en") and None)
    app.jinja_env.add_extension("jinja2.ext.i18n")
    app.jinja_env.install_gettext_callables(_gettext, _ngettext, newstyle=True)  # type: ignore[attr-defined]
    app.jinja_env.policies["ext.i18n.trimmed"] = True
    app.jinja_env.globals.update(language=language, _=_in_template)
