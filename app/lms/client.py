"""A platform's services: scores (AGS) and the roster (NRPS). Nothing here waits on a platform in a transaction."""

import time
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any, TypeVar
from urllib.parse import urljoin

from flask import current_app
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException
from pylti1p3.grade import Grade
from pylti1p3.service_connector import ServiceConnector

from app.core import clock
from app.core.db import db
from app.lms import addresses, keys
from app.lms.failures import Failure
from app.lms.messages import ROSTER_SCOPE, SCORE_SCOPE, Person
from app.lms.models import Context, Delivery, Platform
from app.lms.transport import Transport, json_object

MOST_MEMBERS = 5000
_MOST_PAGES = 200
_ROSTER_SECONDS = 60
_ROSTER_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"

Result = TypeVar("Result")


class _Connector(ServiceConnector):
    """Keeps an access token in this process's memory for as long as it lasts."""

    def __init__(self, platform: Platform, transport: Transport, scope: str) -> None:
        super().__init__(keys.registration(platform), transport)
        self._tokens: dict[tuple[str, ...], tuple[str, datetime]] = current_app.extensions["lti_tokens"]
        self._key = (platform.token_url, platform.client_id, scope)
        self._scope = scope

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, until = self._tokens.get(self._key, ("", clock.now()))
        return token if until > clock.now() else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        if not (isinstance(access_token, str) and access_token.isascii() and access_token.isprintable()):
            raise Failure("token")
        lasts = timedelta(seconds=min(float(expires_in), 3600)) - keys.SKEW
        self._tokens[self._key] = (access_token, clock.now() + lasts)

    def encode_jwt(self, message: dict[str, Any], private_key: str, headers: dict[str, str]) -> str:
        return super().encode_jwt(keys.allowing_skew(message), private_key, headers)

    def authorised(self, call: Callable[[str], Result]) -> Result:
        """Calls with a token, and once more with a new one if the platform has forgotten it."""
        try:
            return call(self._token())
        except Failure as failure:
            if failure.detail != "HTTP 401" or self._tokens.pop(self._key, None) is None:
                raise
        return call(self._token())

    def _token(self) -> str:
        try:
            return self.get_access_token([self._scope])
        except (LtiException, LookupError, TypeError, ValueError):
            raise Failure("token") from None
        except Failure as failure:
            if failure.kind in ("rejected", "forbidden", "missing"):
                raise Failure("token", failure.detail) from None
            raise


def send_score(delivery: Delivery) -> None:
    assert delivery.stamped_at
    platform, line_item = delivery.activity.context.platform, delivery.activity.line_item
    grade = Grade().set_user_id(delivery.member.subject).set_score_maximum(delivery.maximum)
    grade.set_timestamp(delivery.stamped_at.isoformat(timespec="milliseconds"))
    if delivery.points is None:
        grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
    else:
        # Moodle drops a score that is not "FullyGraded", so a table that awaits its defence is that too.
        grade.set_score_given(delivery.points).set_grading_progress("FullyGraded")
        grade.set_activity_progress("Completed" if delivery.is_done else "Submitted")
    with Transport(*platform.urls) as transport:
        connector = _Connector(platform, transport, SCORE_SCOPE)
        db.session.commit()
        service = AssignmentsGradesService(connector, {"scope": [SCORE_SCOPE], "lineitem": line_item})
        try:
            connector.authorised(lambda _token: service.put_grade(grade))
        except (ValueError, LtiException):  # such as a proxy's own page, sent with 200
            raise Failure("unreadable") from None


def roster(context: Context) -> list[Person]:
    """Everyone active in the course, or a `Failure`: half a roster would withdraw the other half.

    The library's own paging has no end, and misses a `rel=next` that has no quotes.
    """
    url, people, deadline = context.roster_url, [], time.monotonic() + _ROSTER_SECONDS
    with Transport(*context.platform.urls) as transport:
        connector = _Connector(context.platform, transport, ROSTER_SCOPE)
        db.session.commit()

        def fetch(token: str) -> Any:
            return transport.get(url, headers={"Authorization": f"Bearer {token}", "Accept": _ROSTER_TYPE})

        for _page in range(_MOST_PAGES):
            response = connector.authorised(fetch)
            people += _active(json_object(response).get("members"))
            if len(people) > MOST_MEMBERS:
                break
            if "next" not in response.links:
                return people
            url = _next_page(url, response.links["next"]["url"])
            if time.monotonic() > deadline:
                raise Failure("slow")
    raise Failure("too_large")


def _next_page(url: str, link: str) -> str:
    """On the same server, since our token goes with the request."""
    try:
        following = urljoin(url, link)
    except ValueError:
        raise Failure("address") from None
    if addresses.origin(following) != addresses.origin(url):
        raise Failure("address")
    return following


def _active(members: object) -> list[Person]:
    if not isinstance(members, list):
        raise Failure("unreadable")
    people = [Person.read(member, "user_id", "roles") for member in members]
    if not all(person.subject for person in people):
        raise Failure("unreadable")
    return [each for each, member in zip(people, members, strict=True) if member.get("status") in (None, "Active")]
