"""How a request to a platform can fail. The kind is stored, and put into words in the reader's language."""

from datetime import timedelta

from app.core.i18n import lazy

_WORDS = {
    "address": lazy("Moodle gave an address that is not a safe https address."),
    "stranger": lazy("Moodle named a server that the administrator has not registered."),
    "unreachable": lazy("Moodle could not be reached."),
    "certificate": lazy("Moodle’s https certificate could not be verified."),
    "slow": lazy("Moodle did not answer in time."),
    "busy": lazy("Moodle is busy or under maintenance."),
    "redirect": lazy("Moodle redirected the request. Has its address changed?"),
    "too_large": lazy("Moodle’s answer is too large."),
    "unreadable": lazy("Moodle’s answer could not be understood."),
    "token": lazy("Moodle denied access. Check that the tool is active there and its services are switched on."),
    "forbidden": lazy("Moodle denied access. The activity may have been deleted, or the service switched off."),
    "missing": lazy("Moodle no longer has this activity or course."),
    "newer": lazy("Moodle holds a grade with a later time. Check both servers’ clocks."),
    "rejected": lazy("Moodle rejected the request. For a grade, the student may no longer be enrolled there."),
    "broken": lazy("Moodle reported an error of its own."),
}
_BY_STATUS = {401: "forbidden", 403: "forbidden", 404: "missing", 410: "missing", 409: "newer"}
_BY_STATUS |= dict.fromkeys((429, 502, 503, 504), "busy")


def explain(kind: str, detail: str) -> str:
    return f"{_WORDS[kind]} ({detail})" if detail else str(_WORDS[kind])


class Failure(Exception):
    def __init__(self, kind: str, detail: str = "", retry_after: timedelta = timedelta()) -> None:
        super().__init__(kind, detail)
        self.kind, self.detail, self.retry_after = kind, detail, retry_after

    @classmethod
    def of_status(cls, status: int, retry_after: timedelta) -> "Failure":
        kind = _BY_STATUS.get(status) or {3: "redirect", 4: "rejected"}.get(status // 100, "broken")
        return cls(kind, f"HTTP {status}", retry_after)

    @property
    def is_outage(self) -> bool:
        """Whether other requests to this platform would fare no better."""
        return self.kind in ("unreachable", "certificate", "slow", "busy", "token")

    def __str__(self) -> str:
        return explain(self.kind, self.detail)
