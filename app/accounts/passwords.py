"""Passwords that people choose, and the one-time ones printed on their slips."""

import hmac
import re
import secrets
import unicodedata
from datetime import timedelta
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from flask import current_app

from app.accounts import guessing
from app.accounts.models import User
from app.core import clock
from app.core.i18n import _

SHORTEST, LONGEST = 8, 200
_STUDENTS_SLIP_LASTS = timedelta(days=45)  # slips are printed before the term, and some come late
_STAFFS_SLIP_LASTS = timedelta(days=7)
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that is taken for another on paper

# OWASP's minimum. The library's default takes five times as long, and a class signs in at once.
_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def hashed(password: str) -> str:
    return _hasher.hash(unicodedata.normalize("NFC", password))


def matches(stored: str, password: str) -> bool:
    try:
        return _hasher.verify(stored, unicodedata.normalize("NFC", password[: LONGEST + 1]))
    except VerificationError:
        return False


def weakness(password: str, login: str, name: str) -> str | None:
    """Why this password will not do."""
    if not SHORTEST <= len(password) <= LONGEST:
        return _("A password needs %(least)s to %(most)s characters.", least=SHORTEST, most=LONGEST)
    if guessing.is_easy(password, login, name):
        return _("This password is too easy to guess. A few unrelated words make a good one.")
    return None


def keyed_hash(purpose: str, text: str) -> bytes:
    message = f"{purpose}:{text}".encode(errors="replace")
    return hmac.digest(current_app.config["SECRET_KEY"].encode(), message, "sha256")


def stamp(user: User) -> str:
    """Changes with the password or the slip, so that one which was checked earlier can be seen not to count."""
    return keyed_hash("first-step", f"{user.password_hash}{user.invitation}").hex()


def readable_code(source: bytes, groups: int) -> str:
    letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in source)
    return "-".join(letters[4 * group : 4 * group + 4] for group in range(groups))


def bare_code(typed: str) -> str:
    """A printed code without its dashes, as a phone's keyboard may have capitalised or spaced it."""
    return re.sub(r"[\W_]", "", typed.lower())


def invite(user: User) -> None:
    user.password_hash, user.invitation, user.invited_at = None, secrets.token_hex(16), clock.now()


def one_time_password(user: User) -> str | None:
    """Derived from the secret key, so that a slip can be printed again although the database has no copy."""
    lasts = _STAFFS_SLIP_LASTS if user.is_staff else _STUDENTS_SLIP_LASTS
    if not user.invitation or not user.invited_at or clock.now() > user.invited_at + lasts:
        return None
    return readable_code(keyed_hash("invitation", user.invitation), groups=3)


def is_right(user: User | None, password: str) -> bool:
    """Takes the same time whether or not the account exists."""
    if matches((user and user.password_hash) or _nobodys_hash(), password):
        return True
    printed = one_time_password(user) if user else None
    return bool(printed and hmac.compare_digest(bare_code(printed).encode(), bare_code(password).encode()))


@cache
def _nobodys_hash() -> str:
    return hashed(secrets.token_hex())
