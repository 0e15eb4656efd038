"""Every request to a platform goes through here, the library's too: it sets no limits of its own."""

import json
import time
from datetime import timedelta
from typing import Any

import requests
import urllib3
from werkzeug.http import parse_date

from app.core import clock
from app.lms import addresses
from app.lms.failures import Failure

TIMEOUT_SECONDS = 10.0
MOST_BYTES = 4 * 2**20
_LONGEST_WAIT = timedelta(days=1)


class Transport(requests.Session):
    """Returns a whole, successful answer, or raises `Failure`. It calls only the servers that it is given."""

    def __init__(self, issuer: str, *others: str) -> None:
        super().__init__()
        self._issuer, self._origins = issuer, set(map(addresses.origin, (issuer, *others)))
        self.trust_env = not addresses.is_loopback(issuer)  # a university's proxy and certificates
        self.auth = lambda request: request  # or a .netrc file would replace the bearer token
        self.headers.update({"User-Agent": "Hydrolab", "Accept-Encoding": "identity"})

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Nothing is a redirect to follow."""

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        with super().send(request, **options | {"timeout": TIMEOUT_SECONDS, "stream": True}) as response:
            if not 200 <= response.status_code < 300:
                raise Failure.of_status(response.status_code, _retry_after(response))
            response._content = _read(response, deadline)
        return response

    def check(self, url: str) -> None:
        if not addresses.is_allowed(url, self._issuer):
            raise Failure("address")
        if addresses.origin(url) not in self._origins:
            raise Failure("stranger", addresses.origin(url))

    def request(self, method: str, url: str, *args: Any, **options: Any) -> requests.Response:  # type: ignore[override]
        self.check(url)
        try:
            return super().request(method, url, *args, **options)
        except (requests.Timeout, urllib3.exceptions.TimeoutError):
            raise Failure("slow") from None
        except requests.exceptions.SSLError:
            raise Failure("certificate") from None
        except (requests.RequestException, urllib3.exceptions.HTTPError):
            raise Failure("unreachable") from None


def _read(response: requests.Response, deadline: float) -> bytes:
    """Piece by piece as it arrives, since a socket's time-out never ends an answer that trickles."""
    body = bytearray()
    while piece := response.raw.read1(65536, decode_content=False):
        body += piece
        if len(body) > MOST_BYTES:
            raise Failure("too_large")
        if time.monotonic() > deadline:
            raise Failure("slow")
    return bytes(body)


def _retry_after(response: requests.Response) -> timedelta:
    text = response.headers.get("Retry-After", "").strip()
    if text.isdecimal():
        return min(timedelta(seconds=int(text[:9])), _LONGEST_WAIT)
    at = parse_date(text)
    return min(at - clock.now(), _LONGEST_WAIT) if at else timedelta()


def json_object(response: requests.Response) -> dict[str, Any]:
    try:
        found = json.loads(response.content)
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise Failure("unreadable")
    return found
