"""The OpenID Connect login, in three steps: `begin`, `verify` and `resume`.

The platform posts its token from another site, and such a request carries no SameSite cookie. So `verify`
swaps the token for a ticket, and `resume`, one redirect later, wants both that and the login's cookie.
"""

import hashlib
import hmac
import secrets
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import jwt
import sqlalchemy as sa
from flask import current_app, redirect, request
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator
from werkzeug import Response

from app.core import clock, cookies
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, external_url
from app.lms import addresses, keys
from app.lms.messages import Message, exact
from app.lms.models import Launch, Platform

_LOGIN_LASTS = timedelta(minutes=10)
_TICKET_LASTS = timedelta(minutes=30)  # long enough to choose labs
_LONGEST_TOKEN = 100_000


def platform_for(login: Mapping[str, str]) -> Platform:
    query = sa.select(Platform).filter_by(issuer=exact(dict(login), "iss"))
    if "client_id" in login:
        query = query.filter_by(client_id=exact(dict(login), "client_id"))
    found = db.session.scalars(query).all()
    if len(found) != 1 or not login.get("login_hint"):
        raise Refused(_("This Moodle site is not registered in Hydrolab. Tell the administrator."))
    return found[0]


def begin(platform: Platform, login: Mapping[str, str], *, is_for_frame: bool) -> Response:
    state, nonce, browser = (secrets.token_urlsafe(32) for _each in range(3))
    launch = Launch(
        platform=platform,
        state=state,
        nonce=nonce,
        browser_hash=_hash(browser),
        is_for_frame=is_for_frame,
        expires_at=clock.now() + _LOGIN_LASTS,
    )
    db.session.execute(sa.delete(Launch).where(Launch.expires_at < clock.now()))
    db.session.add(launch)
    db.session.commit()
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": external_url("lti.launch"),
        "state": state,
        "nonce": nonce,
    }
    hints = {key: login[key] for key in ("login_hint", "lti_message_hint") if key in login}
    response = redirect(addresses.with_query(platform.login_url, query | hints), 303)
    response.set_cookie(value=browser, max_age=_LOGIN_LASTS + _TICKET_LASTS, **_cookie(launch))
    return response


def verify(state: str, token: str) -> str:
    """Returns the ticket. A state gets one answer, right or wrong, and its nonce goes with it."""
    waiting = sa.update(Launch).filter_by(state=state, is_answered=False).where(Launch.expires_at > clock.now())
    launch = db.session.scalar(waiting.values(is_answered=True).returning(Launch))
    db.session.commit()
    if launch is None:
        raise _spent()
    claims = _decode(launch.platform, token)
    if claims["nonce"] != launch.nonce:
        raise _spent()
    _check_message(launch.platform, claims)
    ticket = secrets.token_urlsafe(32)
    launch.claims, launch.ticket_hash, launch.expires_at = claims, _hash(ticket), clock.now() + _TICKET_LASTS
    db.session.commit()
    return ticket


def resume(ticket: str) -> Launch:
    found = sa.select(Launch).filter_by(ticket_hash=_hash(ticket)).where(Launch.expires_at > clock.now())
    launch = db.session.scalar(found)
    if launch is None:
        raise _spent()
    if hmac.compare_digest(_hash(request.cookies.get(_cookie(launch)["key"], "")), launch.browser_hash):
        return launch
    if launch.is_for_frame:
        raise Refused(
            _(
                "This browser blocks cookies inside Moodle’s page. Save the activity without selecting content, "
                "then open it: you will choose the lab in a new window."
            )
        )
    raise Refused(_("This launch began in another browser, or cookies are blocked. Open it in Moodle again."))


def finish(launch: Launch, response: Response) -> Response:
    db.session.execute(sa.delete(Launch).filter_by(id=launch.id, state=launch.state))
    db.session.commit()
    response.delete_cookie(**_cookie(launch))
    return response


def _decode(platform: Platform, token: str) -> dict[str, Any]:
    """Not by the library, which allows no clock skew, and takes the first of several audiences on trust."""
    try:
        if len(token) > _LONGEST_TOKEN:
            raise jwt.DecodeError
        key = keys.platform_key(platform, jwt.get_unverified_header(token).get("kid"))
        if key is None:
            raise jwt.InvalidSignatureError
        claims = jwt.decode(
            token,
            key,
            ["RS256"],
            {"require": ["exp", "iat", "nonce"]},
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=keys.SKEW,
        )
        is_only_ours = claims["aud"] in (platform.client_id, [platform.client_id])
        if not is_only_ours or claims.get("azp", platform.client_id) != platform.client_id:
            raise jwt.InvalidAudienceError
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError):
        raise Refused(_("The launch is out of date, or the clocks of Moodle and Hydrolab differ.")) from None
    except jwt.InvalidAudienceError:
        raise Refused(_("The launch is meant for another tool: its client ID is not ours.")) from None
    except jwt.InvalidIssuerError:
        raise Refused(_("The launch names another platform than the one that began it.")) from None
    except (jwt.InvalidSignatureError, jwt.InvalidAlgorithmError):
        raise Refused(_("The launch does not carry this platform’s signature.")) from None
    except (jwt.PyJWTError, TypeError):
        raise _unreadable() from None
    return claims


def _check_message(platform: Platform, claims: dict[str, Any]) -> None:
    message = Message(claims)
    if message.deployment not in platform.deployments.split():
        text = _("The deployment ID “%(id)s” is not registered. Tell the administrator.", id=message.deployment)
        raise Refused(text)
    validator = DeepLinkMessageValidator() if message.is_deep_link else ResourceMessageValidator()
    try:
        is_valid = validator.can_validate(claims) and validator.validate(claims)
    except (LtiException, AttributeError):
        is_valid = False
    has_target = (
        addresses.is_allowed(message.return_url, platform.issuer) if message.is_deep_link else message.activity_key
    )
    if not (is_valid and has_target and message.person.subject and message.context_key):
        raise _unreadable()


def _cookie(launch: Launch) -> dict[str, Any]:
    """One for each login, so that two tabs do not meet. In another site's frame only a partitioned one works."""
    is_secure = current_app.config["SESSION_COOKIE_SECURE"]
    return {
        "key": cookies.full_name(f"lti-{launch.state[:12]}"),
        "httponly": True,
        "secure": is_secure or launch.is_for_frame,
        "samesite": "None" if launch.is_for_frame else "Lax",
        "partitioned": launch.is_for_frame,
    }


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _spent() -> Refused:
    return Refused(_("This launch has been used already, or has expired. Open the activity in Moodle again."))


def _unreadable() -> Refused:
    return Refused(_("This is not a complete LTI 1.3 launch of an activity in a course."))
