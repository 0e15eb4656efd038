"""Two-step sign-in: codes from an authenticator app (RFC 6238), which need no network, and recovery codes."""

import base64
import hmac
import re
import secrets
from datetime import timedelta

import pyotp
import segno
import sqlalchemy as sa
from markupsafe import Markup

from app.accounts import audit, passwords
from app.accounts.models import SecondFactor, Site, User
from app.core import clock
from app.core.db import db, lock
from app.core.formatting import moment
from app.core.i18n import _, ngettext
from app.core.web import Refused

RECOVERY_CODES = 8
FREE_TRIES = 5  # after these, each wrong code doubles the wait for the next
_STEP_SECONDS = 30
_LONGEST_WAIT_MINUTES = 12 * 60


def of(user: User) -> SecondFactor | None:
    return db.session.scalar(sa.select(SecondFactor).filter_by(user_id=user.id))


def is_owed(user: User, site: Site) -> bool:
    """The site requires it of this person, and they have not set it up."""
    is_required = site.two_step_for == "everyone" or (site.two_step_for == "staff" and user.is_staff)
    return is_required and not of(user)


def offered_secret(session_token: str) -> str:
    """The same all through one session, so that a reload or a wrong code needs no second scan."""
    return base64.b32encode(passwords.keyed_hash("second-factor", session_token)[:20]).decode()


def app_link(user: User, secret: str) -> str:
    return pyotp.TOTP(secret).provisioning_uri(user.login, issuer_name="Hydrolab")


def qr_code(link: str) -> Markup:
    """Dark on white in the dark theme too: not every camera reads the reverse."""
    return Markup(segno.make(link).svg_inline(light="#fff", omitsize=True, svgclass=None, lineclass=None))


def _step_of(secret: str, typed: str) -> int | None:
    """One step early or late is taken too: an offline laptop's clock drifts, and typing takes time."""
    now, code = int(clock.now().timestamp()) // _STEP_SECONDS, passwords.bare_code(typed).encode()
    steps = (now + 1, now, now - 1)
    return next((step for step in steps if hmac.compare_digest(pyotp.HOTP(secret).at(step).encode(), code)), None)


def _wrong_code(typed: str) -> Refused:
    if _is_recovery_code(typed):
        return Refused(_("This recovery code is wrong, or has been used."))
    message = _(
        "This code is wrong or has expired. Check the phone’s clock; the server’s says %(time)s, Kyiv time.",
        time=moment(clock.now(), "Europe/Kyiv"),
    )
    return Refused(message)


def _is_recovery_code(typed: str) -> bool:
    return bool(re.fullmatch(r"[a-z0-9]{12}", passwords.bare_code(typed)))


def turn_on(user: User, secret: str, typed: str) -> list[str]:
    """Returns the recovery codes."""
    step = _step_of(secret, typed)
    if step is None:
        raise _wrong_code(typed)
    factor = SecondFactor(user_id=user.id, secret=secret, used_step=step)
    codes = new_recovery_codes(factor)
    db.session.add(factor)
    return codes


def turn_off(user: User) -> None:
    db.session.execute(sa.delete(SecondFactor).filter_by(user_id=user.id))


def new_recovery_codes(factor: SecondFactor) -> list[str]:
    codes = [passwords.readable_code(secrets.token_bytes(12), groups=3) for _each in range(RECOVERY_CODES)]
    factor.recovery_hashes = [passwords.hashed(passwords.bare_code(code)) for code in codes]
    return codes


def check(factor: SecondFactor, typed: str) -> None:
    """Uses up a code from the app, or a recovery code. Commits, so that a failure is counted too."""
    _refuse_while_waiting(factor)
    bare = passwords.bare_code(typed)
    if not bare:
        raise Refused(_("Fill this in."))
    hashes = factor.recovery_hashes if _is_recovery_code(typed) else []
    recovery = next((each for each in hashes if passwords.matches(each, bare)), None)  # slow, so before the lock
    lock(factor)
    _refuse_while_waiting(factor)
    step = _step_of(factor.secret, typed)
    if step is not None and step <= factor.used_step:
        raise Refused(_("This code has been used already. Wait for the next one."))
    if step is not None:
        factor.used_step = step
    elif recovery in factor.recovery_hashes:
        factor.recovery_hashes = [each for each in factor.recovery_hashes if each != recovery]
        audit.note("used a recovery code of", factor.user_id)
    else:
        factor.failures, factor.failed_at = factor.failures + 1, clock.now()
        db.session.commit()
        audit.note("gave a wrong code for", factor.user_id)
        raise _wrong_code(typed)
    factor.failures = 0
    db.session.commit()


def _refuse_while_waiting(factor: SecondFactor) -> None:
    if factor.failures < FREE_TRIES or factor.failed_at is None:
        return
    wait = timedelta(minutes=min(2 ** (factor.failures - FREE_TRIES), _LONGEST_WAIT_MINUTES))
    minutes = -((clock.now() - factor.failed_at - wait) // timedelta(minutes=1))
    if minutes > 0:
        raise Refused(
            ngettext(
                "Too many wrong codes. Try again in %(num)s minute.",
                "Too many wrong codes. Try again in %(num)s minutes.",
                minutes,
            )
        )
