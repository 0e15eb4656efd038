"""Making accounts, and checking a sign-in."""

from datetime import timedelta
from itertools import count

import sqlalchemy as sa
from flask import current_app

from app.accounts import passwords
from app.accounts.models import FailedSignIn, Role, SignIn, Site, User
from app.core import clock, names
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused

# Counted by account, never by address alone: a whole classroom shares one address.
WINDOW = timedelta(minutes=10)
FAILURES_FROM_ONE_ADDRESS = 10
FAILURES_FROM_ANYWHERE = 50


def site() -> Site:
    return db.session.get_one(Site, 1)


def has_accounts() -> bool:
    return db.session.scalar(sa.select(User.id).limit(1)) is not None


def setup_code() -> str:
    """Printed by the server, so that only the person at its console can make the first account."""
    return passwords.readable_code(passwords.keyed_hash("setup", ""), groups=4)


def by_login(login: str) -> User | None:
    return db.session.scalar(sa.select(User).where(User.login == login.strip().casefold()))


def staff_named(name: str) -> User | None:
    staff = db.session.scalars(sa.select(User).where(User.role != Role.STUDENT))
    return next((user for user in staff if user.name.casefold() == name.casefold()), None)


def create_user(name: str, role: Role, *, login: str = "", email: str = "", password: str = "") -> User:
    """Without a login, one is made from the e-mail or the name. Without a password, the person is invited."""
    user = User(name=name, role=role, email=email, login=login.casefold() or _free_login(name, email))
    if password:
        user.password_hash = passwords.hashed(password)
    else:
        passwords.invite(user)
    db.session.add(user)
    db.session.flush()
    return user


def _free_login(name: str, email: str) -> str:
    if email and not by_login(email):
        return email.casefold()
    surname, *rest = [names.latin(word) for word in name.split()] or [""]
    stem = ".".join(filter(None, [surname[:20], "".join(word[:1] for word in rest[:1])])) or "student"
    return next(login for n in count(1) if not by_login(login := stem + (str(n) if n > 1 else "")))


def set_password(user: User, password: str) -> None:
    user.password_hash, user.invitation, user.invited_at = passwords.hashed(password), None, None
    end_sessions(user)


def reset_password(user: User) -> None:
    passwords.invite(user)
    end_sessions(user)


def end_sessions(user: User) -> None:
    db.session.execute(sa.delete(SignIn).where(SignIn.user_id == user.id))
    db.session.execute(sa.delete(FailedSignIn).where(FailedSignIn.login_hash == _login_hash(user.login)))


def can_sign_in(user: User) -> bool:
    return user.is_active and (not user.is_sample or current_app.config["DEMO"])


def authenticate(login: str, password: str, address: str) -> User:
    login_hash, since = _login_hash(login), clock.now() - WINDOW
    recent = sa.select(FailedSignIn.address).where(FailedSignIn.login_hash == login_hash, FailedSignIn.at > since)
    failures = db.session.scalars(recent).all()
    if failures.count(address) >= FAILURES_FROM_ONE_ADDRESS or len(failures) >= FAILURES_FROM_ANYWHERE:
        current_app.logger.warning("A sign-in from %s was throttled", address)
        raise Refused(_("Too many wrong passwords. Wait ten minutes, or ask your instructor for a new password."))

    user = by_login(login)
    if passwords.is_right(user, password) and user and can_sign_in(user):
        return user
    db.session.execute(sa.delete(FailedSignIn).where(FailedSignIn.at <= since))
    db.session.add(FailedSignIn(login_hash=login_hash, address=address, at=clock.now()))
    db.session.commit()
    current_app.logger.info("A sign-in from %s failed", address)
    raise Refused(_("The login or the password is wrong. Check the keyboard’s language."))


def _login_hash(login: str) -> str:
    return passwords.keyed_hash("login", login.strip().casefold()).hex()
