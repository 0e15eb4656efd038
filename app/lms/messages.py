"""What a platform says of a launch or a person, read defensively: any part may be absent or of another type."""

from dataclasses import dataclass
from typing import Any, Final

from app.lms import addresses
from problems.reading.numbers import clean

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_IN_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"


def _at(data: Any, *path: str) -> Any:
    for step in path:
        data = data.get(step) if isinstance(data, dict) else None
    return data


def exact(data: Any, *path: str, longest: int = 255) -> str:
    """An id or an address: whole, or empty. Moodle's ids are sometimes numbers."""
    value = _at(data, *path)
    text = str(value) if type(value) in (str, int) else ""
    return text if len(text) <= longest and text.isprintable() else ""


def _words(data: Any, *path: str) -> str:
    value = _at(data, *path)
    return "".join(filter(str.isprintable, clean(value[:1000])))[:200] if isinstance(value, str) else ""


@dataclass(frozen=True)
class Person:
    subject: str
    name: str
    email: str
    is_learner: bool
    is_instructor: bool

    @classmethod
    def read(cls, data: Any, subject_key: str, roles_key: str) -> "Person":
        """Only roles in the course count, and one who is a learner there is nothing more."""
        listed = _at(data, roles_key)
        roles = {str(role).removeprefix(_IN_COURSE) for role in listed} if isinstance(listed, list) else set()
        parts = [_words(data, key) for key in ("family_name", "given_name", "middle_name")]
        name = " ".join(filter(None, parts))
        return cls(
            exact(data, subject_key),
            (name if all(parts[:2]) else _words(data, "name") or name)[:200],
            _words(data, "email").casefold(),
            "Learner" in roles,
            "Instructor" in roles and "Learner" not in roles,
        )


class Message:
    """The claims of a verified launch."""

    def __init__(self, claims: dict[str, Any]) -> None:
        self.person = Person.read(claims, "sub", LTI + "roles")
        self.deployment = exact(claims, LTI + "deployment_id")
        self.context_key = exact(claims, LTI + "context", "id")
        self.context_title = _words(claims, LTI + "context", "title")
        self.activity_key = exact(claims, LTI + "resource_link", "id")
        self.activity_title = _words(claims, LTI + "resource_link", "title")
        self.lab_id = exact(claims, LTI + "custom", "lab")
        self.roster_url = exact(claims, _ROSTER, "context_memberships_url", longest=addresses.LONGEST)

        scopes = _at(claims, _GRADES, "scope")
        takes_scores = isinstance(scopes, list) and SCORE_SCOPE in scopes
        self.line_item = exact(claims, _GRADES, "lineitem", longest=addresses.LONGEST) if takes_scores else ""

        self.is_deep_link = claims.get(LTI + "message_type") == "LtiDeepLinkingRequest"
        self.deep_link_settings = claims.get(_DEEP_LINKING)
        self.return_url = exact(claims, _DEEP_LINKING, "deep_link_return_url", longest=addresses.LONGEST)
        self.takes_many = self.is_deep_link and _at(claims, _DEEP_LINKING, "accept_multiple") in (True, "true")

        locale = exact(claims, LTI + "launch_presentation", "locale") or exact(claims, "locale")
        self.language = {"en": "en", "uk": "uk", "ru": "uk"}.get(locale[:2].lower())
