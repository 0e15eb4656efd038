"""Which addresses Hydrolab will talk to, or send a browser to."""

import re
from urllib.parse import urlencode, urlsplit

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
# Narrow, so that no two parsers see different hosts, and an origin can go into a header as it is.
_URL = re.compile(r"https?://([A-Za-z0-9._-]+|\[::1\])(:[0-9]{1,5})?([/?][^\s\\#]*)?")
LONGEST = 2000


def is_loopback(url: str) -> bool:
    return bool(_URL.fullmatch(url)) and urlsplit(url).hostname in _LOOPBACK


def is_allowed(url: str, issuer: str) -> bool:
    """https, except on loopback; and only a platform that is itself on this computer may point there."""
    if len(url) > LONGEST or not url.isprintable() or not _URL.fullmatch(url):
        return False
    return is_loopback(issuer) if is_loopback(url) else url.startswith("https://")


def origin(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.lower()}".removesuffix(":443" if parts.scheme == "https" else ":80")


def with_query(url: str, values: dict[str, str]) -> str:
    return url + ("&" if "?" in url else "?") + urlencode(values)
