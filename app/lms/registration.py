"""Dynamic registration. Not by the library, which does not check that a configuration is its issuer's own."""

from typing import Any
from urllib.parse import urlsplit

import sqlalchemy as sa

from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, external_url
from app.lms import addresses, registration_links
from app.lms.failures import Failure
from app.lms.messages import ROSTER_SCOPE, SCORE_SCOPE, exact
from app.lms.models import Platform, RegistrationLink
from app.lms.transport import Transport, json_object

_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_ENDPOINTS = {"login_url": "authorization_endpoint", "token_url": "token_endpoint", "keys_url": "jwks_uri"}


def _description() -> dict[str, Any]:
    launch = external_url("lti.launch")
    return {
        "application_type": "web",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "client_name": "Hydrolab",
        "initiate_login_uri": external_url("lti.login"),
        "redirect_uris": [launch],
        "jwks_uri": external_url("lti.key_set"),
        "scope": f"{SCORE_SCOPE} {ROSTER_SCOPE}",
        _TOOL: {
            "domain": urlsplit(launch).netloc,
            "target_link_uri": launch,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [{"type": "LtiDeepLinkingRequest", "target_link_uri": external_url("lti.select")}],
        },
    }


def register(link: RegistrationLink, configuration_url: str, token: str) -> None:
    """The link is used up only by a registration that succeeds."""
    db.session.commit()  # no connection is held while we wait
    with Transport(link.site_url) as transport:
        configuration = json_object(transport.get(configuration_url, headers={"Accept": "application/json"}))
        issuer = exact(configuration, "issuer")
        if not addresses.is_allowed(issuer, issuer) or not configuration_url.startswith(issuer.rstrip("/") + "/"):
            raise Refused(_("The platform’s configuration is not at the platform’s own address."))
        urls = {name: exact(configuration, key, longest=addresses.LONGEST) for name, key in _ENDPOINTS.items()}
        for url in urls.values():
            transport.check(url)
        endpoint = exact(configuration, "registration_endpoint", longest=addresses.LONGEST)
        headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
        answer = json_object(transport.post(endpoint, json=_description(), headers=headers))
    client_id = exact(answer, "client_id")
    if not client_id:
        raise Failure("unreadable")
    registration_links.use(link)
    if db.session.scalar(sa.select(Platform.id).filter_by(issuer=issuer, client_id=client_id)):
        raise Refused(_("This platform is registered with this client ID already."))
    details = {
        "deployments": exact(answer, _TOOL, "deployment_id"),
        "token_audience": exact(configuration, "authorization_server"),
    }
    db.session.add(Platform(issuer=issuer, client_id=client_id, **urls, **details))
    db.session.commit()
