"""Making accounts, and checking a sign-in."""

from itertools import count

import sqlalchemy as sa
from blinker import Signal
from flask import current_app

from app.accounts import audit, passwords, throttle
from app.accounts.models import Role, SecondFactor, SignIn, Site, User, Way
from app.core import names
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused

password_reset = Signal()  # sent with the user, before their password is taken away


def site() -> Site:
    return db.session.get_one(Site, 1)


def has_accounts() -> bool:
    return db.session.scalar(sa.select(User.id).limit(1)) is not None


def setup_code() -> str:
    """Printed by the server, so that only the person at its console can make the first account."""
    return passwords.readable_code(passwords.keyed_hash("setup", ""), groups=4)


def by_login(login: str) -> User | None:
    return db.session.scalar(sa.select(User).where(User.login == login.strip().casefold()))


def staff() -> list[User]:
    return list(db.session.scalars(sa.select(User).where(User.role != Role.STUDENT)))


def staff_named(name: str) -> User | None:
    return next((user for user in staff() if user.name.casefold() == name.casefold()), None)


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
    if user.password_hash:  # whoever was guessing codes knew the old one, so the owner need not wait any more
        db.session.execute(sa.update(SecondFactor).filter_by(user_id=user.id).values(failures=0))
    user.password_hash, user.invitation, user.invited_at = passwords.hashed(password), None, None
    end_sessions(user)
    throttle.forgive(user.login)


def reset_password(user: User) -> None:
    """Two-step sign-in stays on."""
    password_reset.send(user)
    passwords.invite(user)
    end_sessions(user)
    throttle.forgive(user.login)


def end_sessions(user: User) -> None:
    db.session.execute(sa.delete(SignIn).where(SignIn.user_id == user.id))


def require_two_steps(of_whom: str) -> None:
    site().two_step_for = of_whom
    db.session.execute(sa.delete(SignIn).filter_by(way=Way.FIRST_STEP))  # those held at set-up start again


def can_sign_in(user: User) -> bool:
    return user.is_active and (not user.is_sample or current_app.config["DEMO"])


def authenticate(login: str, password: str) -> User:
    if user := _owner(login, password):
        return user
    raise wrong_sign_in()


def wrong_sign_in() -> Refused:
    return Refused(_("The login or the password is wrong. Check the keyboard’s language."))


def confirm(user: User, password: str) -> None:
    if not _owner(user.login, password):
        raise Refused(_("The password is wrong. Check the keyboard’s language."))


def _owner(login: str, password: str) -> User | None:
    user = by_login(login)
    if throttle.is_stopped(login):
        audit.note("was throttled at the password of", user.id if user else 0)
        raise Refused(_("Too many wrong passwords. Wait ten minutes, or ask your instructor for a new password."))
    if passwords.is_right(user, password) and user and can_sign_in(user):
        return user
    throttle.count_failure(login)
    db.session.commit()
    audit.note("failed at the password of", user.id if user else 0)
    return None
