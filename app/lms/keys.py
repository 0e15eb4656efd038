"""Our key pair, and the platforms' public keys."""

import threading
from datetime import timedelta
from typing import Any

import jwt
import sqlalchemy as sa
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from app.accounts.services import site
from app.core import clock
from app.core.db import db, lock
from app.lms.failures import Failure
from app.lms.models import Platform, ToolKey
from app.lms.transport import Transport, json_object

SKEW = timedelta(seconds=60)  # between two servers' clocks, either way
_KEYS_LAST = timedelta(hours=1)

_fetching = threading.Lock()


def _tool_key() -> ToolKey:
    key = db.session.get(ToolKey, 1)
    if key is None:
        private, public = generate_key_pair(3072)  # before the lock: it takes a moment
        lock(site())
        key = db.session.get(ToolKey, 1) or ToolKey(id=1, private_pem=private, public_pem=public)
        db.session.add(key)
        db.session.commit()
    return key


def key_set() -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(_tool_key().public_pem)]}


def registration(platform: Platform) -> Registration:
    """The platform as the library knows one."""
    key = _tool_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.token_audience)
        .set_tool_private_key(key.private_pem)
        .set_tool_public_key(key.public_pem)
    )


def allowing_skew(claims: dict[str, Any]) -> dict[str, Any]:
    """For what we sign: Moodle refuses a token that its own clock puts in the future."""
    return claims | {"iat": claims["iat"] - SKEW.seconds, "exp": claims["exp"] + SKEW.seconds}


def platform_key(platform: Platform, key_id: object) -> jwt.PyJWK | None:
    """From the stored set, so that a class's launches do not each wait for the platform."""
    is_known = _find(platform, key_id) is not None
    if not is_known or _takes_turn_to_refresh(platform):
        try:
            _refresh(platform)
        except Failure:
            if not is_known:
                raise
    return _find(platform, key_id)


def _find(platform: Platform, key_id: object) -> jwt.PyJWK | None:
    for key in platform.keys:
        if key.get("kid") == key_id and key.get("kty") == "RSA":
            try:
                return jwt.PyJWK(key, "RS256")
            except (jwt.PyJWTError, ValueError, TypeError):
                continue
    return None


def _takes_turn_to_refresh(platform: Platform) -> bool:
    now = clock.now()
    if platform.keys_checked_at and platform.keys_checked_at > now - _KEYS_LAST:
        return False
    turn = sa.update(Platform).filter_by(id=platform.id, keys_checked_at=platform.keys_checked_at)
    is_ours = db.session.scalar(turn.values(keys_checked_at=now).returning(Platform.id)) is not None
    db.session.commit()
    return is_ours


def _refresh(platform: Platform) -> None:
    db.session.commit()  # no connection is held while we wait
    if not _fetching.acquire(timeout=0.5):  # a slow platform may hold one of the server's threads, not all
        raise Failure("slow")
    try:
        with Transport(*platform.urls) as transport:
            found = json_object(transport.get(platform.keys_url)).get("keys")
    finally:
        _fetching.release()
    if not isinstance(found, list) or not all(isinstance(key, dict) for key in found):
        raise Failure("unreadable")
    platform.keys, platform.keys_checked_at = found, clock.now()
    db.session.commit()
