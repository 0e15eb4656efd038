"""Slows the guessing of passwords without locking anyone out.

Wrong passwords are counted by login, never by address alone: a whole classroom shares one address. A browser in
which the person has signed in before has a count of its own, so a classmate's guesses do not stop them there.
"""

import secrets
from datetime import timedelta

import sqlalchemy as sa
from flask import after_this_request, request

from app.accounts.models import FailedSignIn
from app.accounts.passwords import keyed_hash
from app.core import clock, cookies
from app.core.db import db

WINDOW = timedelta(minutes=10)
FROM_ONE_PLACE = 10
FROM_ANYWHERE = 50
_COOKIE = "known"  # the browser's random name, and a seal for each of the last logins used in it
_LOGINS_REMEMBERED = 60  # 1.5 kB, on a lab computer


def _login_hash(login: str) -> str:
    return keyed_hash("login", login.strip().casefold()).hex()


def _seal(browser: str, login: str) -> str:
    return keyed_hash("browser", f"{browser}:{_login_hash(login)}").hex()[:24]


def _cookie() -> tuple[str, list[str]]:
    browser, *seals = cookies.read(_COOKIE)[:2000].split(".")
    return browser or secrets.token_hex(8), seals


def _known_browser(login: str) -> str | None:
    browser, seals = _cookie()
    return f"browser {browser}" if _seal(browser, login) in seals else None


def remember_browser(login: str) -> None:
    browser, seals = _cookie()
    kept = list(dict.fromkeys([_seal(browser, login), *seals]))[:_LOGINS_REMEMBERED]
    after_this_request(lambda response: cookies.write(response, _COOKIE, ".".join([browser, *kept])))


def is_stopped(login: str) -> bool:
    recent = (FailedSignIn.login_hash == _login_hash(login), FailedSignIn.at > clock.now() - WINDOW)
    places = db.session.scalars(sa.select(FailedSignIn.place).where(*recent)).all()
    if browser := _known_browser(login):
        return places.count(browser) >= FROM_ONE_PLACE
    return places.count(request.remote_addr or "") >= FROM_ONE_PLACE or len(places) >= FROM_ANYWHERE


def count_failure(login: str) -> None:
    place = _known_browser(login) or request.remote_addr or ""
    db.session.execute(sa.delete(FailedSignIn).where(FailedSignIn.at <= clock.now() - WINDOW))
    db.session.add(FailedSignIn(login_hash=_login_hash(login), place=place, at=clock.now()))


def forgive(login: str) -> None:
    db.session.execute(sa.delete(FailedSignIn).where(FailedSignIn.login_hash == _login_hash(login)))
