"""A phone's authenticator app, written from RFC 4226 and RFC 6238 apart from the product's library."""

import base64
import hmac

from tests.support.visitor import PASSWORD

EXAMPLE_SECRET = base64.b32encode(b"12345678901234567890").decode()  # of both RFCs


def code_at(secret, moment):
    key = base64.b32decode(secret.replace(" ", ""))
    digest = hmac.digest(key, (int(moment.timestamp()) // 30).to_bytes(8), "sha1")
    return f"{(int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF) % 10**6:06}"


class Phone:
    """Turns two-step sign-in on for a visitor, by the pages."""

    def __init__(self, visitor, time):
        page = visitor.get("/security/two-step/set-up")
        self.time, self.secret = time, page.text_of("#key")
        page = page.press("Turn it on", otp=self.code, password=PASSWORD)
        self.recovery = page.text_of(".codes code").split()
        assert self.recovery, page.text
        time.passes(seconds=30)

    @property
    def code(self):
        return code_at(self.secret, self.time.now)
