"""The one-time link with which a platform registers itself."""

import hmac
import secrets
from datetime import timedelta

import sqlalchemy as sa

from app.accounts.passwords import keyed_hash
from app.core import clock
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused
from app.lms.models import RegistrationLink

LASTS = timedelta(days=7)  # Moodle's administrator is usually someone else


def current() -> RegistrationLink | None:
    return db.session.scalar(sa.select(RegistrationLink).where(RegistrationLink.expires_at > clock.now()))


def code_of(link: RegistrationLink) -> str:
    """Derived from the secret key, so that it can be shown again although a backup does not hold it."""
    return keyed_hash("lti-registration", link.seed).hex()[:40]


def withdraw() -> None:
    db.session.execute(sa.delete(RegistrationLink))


def make(site_url: str) -> None:
    withdraw()
    db.session.add(RegistrationLink(seed=secrets.token_hex(16), site_url=site_url, expires_at=clock.now() + LASTS))


def check(code: str) -> RegistrationLink:
    link = current()
    if link is None or not hmac.compare_digest(code_of(link).encode(), code.encode(errors="replace")):
        raise _spent()
    return link


def use(link: RegistrationLink) -> None:
    taken = sa.delete(RegistrationLink).filter_by(seed=link.seed).returning(RegistrationLink.id)
    if db.session.scalar(taken) is None:
        raise _spent()


def _spent() -> Refused:
    return Refused(_("This registration link has been used, or has expired. Make a new one in Hydrolab."))
