"""An LTI 1.3 platform on loopback, with the addresses and rules of Moodle's mod/lti. It fails on demand.

It signs and verifies with jwcrypto, and Hydrolab with PyJWT, so neither checks its own work.
"""

import json
import secrets
import threading
import time
from collections import defaultdict
from datetime import datetime
from functools import cache
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

from flask import Flask, abort, render_template_string, request
from jwcrypto import jwk, jwt
from werkzeug.serving import WSGIRequestHandler, make_server

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
CLIENT_ID, DEPLOYMENT = "Zk3vXq9", "4"

PEOPLE = {
    "2": ("Ірина", "Мельник", "Instructor"),
    "11": ("Олена", "Коваль", "Learner"),
    "12": ("Тарас", "Бондар", "Learner"),
}
TEACHER, OLENA, TARAS = PEOPLE

_POST = """<form method="post" action="{{ url }}">
{% for name, value in fields.items() %}<input type="hidden" name="{{ name }}" value="{{ value }}">{% endfor %}
</form><script>document.forms[0].submit()</script>"""
_FRAME = """<script>addEventListener("message", (event) => document.title = event.data.subject)</script>
<iframe src="{{ url }}" style="width: 100%; height: 680px"></iframe>"""


@cache
def key(name):
    return jwk.JWK.generate(kty="RSA", size=2048, kid=name)


def member(subject, given, family, role="Learner", **more):
    return {"user_id": subject, "given_name": given, "family_name": family, "roles": [role], **more}


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


class Platform:
    """`faults[view]` lists functions; each answers one request in the view's place, or lets it by with None."""

    def __init__(self, host="127.0.0.1"):
        app = Flask(__name__)
        for path, view in {
            "openid-configuration.php": self.configuration,
            "openid-registration.php": self.registration,
            "certs.php": self.certs,
            "token.php": self.token,
            "launch.php": self.start,
            "auth.php": self.auth,
            "view.php": self.frame,
            "contentitem_return.php": self.selected,
            "services.php/<context>/lineitems/<activity>/lineitem/scores": self.score,
            "services.php/CourseSection/<context>/bindings/4/memberships": self.memberships,
        }.items():
            app.add_url_rule(f"/mod/lti/{path}", view_func=view, methods=["GET", "POST"])
        app.before_request(self._fault)
        self._server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet)
        self.url = f"http://{host}:{self._server.port}"
        self.reset()

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def reset(self):
        self.key, self.tool, self.tool_keys, self.skew = key("first"), None, self._fetch_tool_keys, 0
        self.faults, self.requests, self.tokens = defaultdict(list), [], {}
        self.activities, self.scores, self.grades = {}, [], {}
        self.members, self.page_size = [member(subject, *rest) for subject, rest in PEOPLE.items()], 2

    def at(self, path, **query):
        return f"{self.url}/mod/lti/{path}" + (f"?{urlencode(query)}" if query else "")

    def fail(self, view, status, times=1, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        self.faults[view] += [lambda: ("", status, headers)] * times

    def _fault(self):
        self.requests.append(request.endpoint)
        return self.faults[request.endpoint].pop(0)() if self.faults[request.endpoint] else None

    # Tokens

    def claims(self, nonce, subject, activity=None, context="7", locale="en"):
        """Of a launch of `activity`, or of deep linking if there is none."""
        (given, family, role), now = PEOPLE[subject], int(time.time()) + self.skew
        claims = {
            **{"iss": self.url, "aud": CLIENT_ID, "sub": subject, "nonce": nonce, "iat": now, "exp": now + 60},
            **{"given_name": given, "family_name": family, "name": f"{given} {family}"},
            "email": f"user{subject}@example.edu",
            LTI + "version": "1.3.0",
            LTI + "deployment_id": DEPLOYMENT,
            LTI + "roles": [ROLE + role],
            LTI + "context": {"id": context, "title": f"Гідравліка {context}"},
            LTI + "launch_presentation": {"locale": locale},
            ROSTER: {
                "context_memberships_url": self.at(f"services.php/CourseSection/{context}/bindings/4/memberships")
            },
        }
        if activity is None:
            settings = {
                "deep_link_return_url": self.at("contentitem_return.php", course=context, sesskey="a&b"),
                "accept_types": ["ltiResourceLink"],
                "accept_presentation_document_targets": ["frame", "iframe", "window"],
                "accept_multiple": True,
                "data": "opaque",
            }
            return claims | {
                LTI + "message_type": "LtiDeepLinkingRequest",
                DEEP_LINKING + "deep_linking_settings": settings,
            }
        item, line_item = self.activities[activity], f"services.php/{context}/lineitems/{activity}/lineitem"
        return claims | {
            LTI + "message_type": "LtiResourceLinkRequest",
            LTI + "resource_link": {"id": activity, "title": item.get("title", "")},
            LTI + "custom": item.get("custom", {}),
            GRADES: {"scope": [SCORE_SCOPE], "lineitem": self.at(line_item, type_id=DEPLOYMENT)},
        }

    def sign(self, claims, with_key=None):
        token = jwt.JWT(header={"alg": "RS256", "kid": self.key["kid"]}, claims=claims)
        token.make_signed_token(with_key or self.key)
        return token.serialize()

    def _fetch_tool_keys(self):
        with build_opener(ProxyHandler({})).open(self.tool["jwks_uri"], timeout=20) as answer:
            return answer.read()

    def _verified(self, token):
        keys = jwk.JWKSet.from_json(self.tool_keys())
        claims = json.loads(jwt.JWT(jwt=token, key=keys, algs=["RS256"], check_claims=False).claims)
        assert claims["iss"] == CLIENT_ID
        assert claims["iat"] <= time.time() + self.skew < claims["exp"]
        return claims

    def take_selection(self, token):
        """Makes the activities, numbered from 1, and returns the answer's claims."""
        claims = self._verified(token)
        assert claims[LTI + "message_type"] == "LtiDeepLinkingResponse"
        assert (claims["aud"], claims[LTI + "deployment_id"]) == ([self.url], DEPLOYMENT)
        assert claims[DEEP_LINKING + "data"] == "opaque"
        for item in claims[DEEP_LINKING + "content_items"]:
            self.activities[str(len(self.activities) + 1)] = item
        return claims

    def login_fields(self, target, subject, **launch):
        hints = {"login_hint": subject, "lti_message_hint": json.dumps({"id": secrets.token_hex(4), **launch})}
        return {"iss": self.url, "client_id": CLIENT_ID, "target_link_uri": target, **hints}

    def claims_for(self, query):
        """Checks an authentication request, and returns the claims that answer it."""
        wanted = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
        assert {name: query[name] for name in wanted} == wanted
        assert query["client_id"] == CLIENT_ID
        launch = json.loads(query["lti_message_hint"])
        if self.tokens.setdefault(launch.pop("id"), query["nonce"]) != query["nonce"]:
            abort(400)  # each login is answered once
        return self.claims(query["nonce"], query["login_hint"], **launch)

    # What a browser visits

    def frame(self):
        return render_template_string(_FRAME, url=request.args["url"])

    def start(self):
        query = request.args.to_dict()
        message = self.tool[TOOL] if "activity" in query else self.tool[TOOL]["messages"][0]
        fields = self.login_fields(message["target_link_uri"], **query)
        return render_template_string(_POST, url=self.tool["initiate_login_uri"], fields=fields)

    def auth(self):
        assert request.args["redirect_uri"] in self.tool["redirect_uris"]
        fields = {"id_token": self.sign(self.claims_for(request.args)), "state": request.args["state"]}
        return render_template_string(_POST, url=request.args["redirect_uri"], fields=fields)

    def selected(self):
        assert request.args["sesskey"] == "a&b"
        self.take_selection(request.form["JWT"])
        return f"<h1>Activities: {len(self.activities)}</h1>"

    # What the tool's server calls

    def configuration(self):
        return {
            "issuer": self.url,
            "authorization_endpoint": self.at("auth.php"),
            "token_endpoint": self.at("token.php"),
            "jwks_uri": self.at("certs.php"),
            "registration_endpoint": self.at("openid-registration.php"),
        }

    def registration(self):
        if request.headers.get("Authorization") != "Bearer one.time.token":
            abort(401)
        tool = self.tool = request.json
        assert "id_token" in tool["response_types"]
        assert tool["token_endpoint_auth_method"] == "private_key_jwt"
        assert tool[TOOL]["domain"] in tool[TOOL]["target_link_uri"]
        return tool | {"client_id": CLIENT_ID, TOOL: tool[TOOL] | {"deployment_id": DEPLOYMENT}}

    def certs(self):
        return {"keys": [self.key.export_public(as_dict=True)]}

    def token(self):
        assert request.form["grant_type"] == "client_credentials"
        claims = self._verified(request.form["client_assertion"])
        assert (claims["sub"], claims["aud"]) == (CLIENT_ID, self.at("token.php"))
        scopes = set(request.form["scope"].split())
        if self.tool and not scopes <= set(self.tool["scope"].split()):
            return {"error": "invalid_scope"}, 400
        token = secrets.token_hex()
        self.tokens[token] = scopes
        return {"access_token": token, "token_type": "Bearer", "expires_in": 3600}

    def _require(self, scope):
        if scope not in self.tokens.get(request.headers.get("Authorization", "").removeprefix("Bearer "), ()):
            abort(401)

    def score(self, context, activity):
        self._require(SCORE_SCOPE)
        if (
            request.args.get("type_id") != DEPLOYMENT
            or request.mimetype != "application/vnd.ims.lis.v1.score+json"
        ):
            abort(400)
        score = request.json | {"place": (context, activity, request.json["userId"])}
        score["second"] = int(datetime.fromisoformat(score["timestamp"]).timestamp())
        if any(each["place"] == score["place"] and each["second"] >= score["second"] for each in self.scores):
            abort(409)
        self.scores.append(score)
        self.grades[score["place"]] = (
            score.get("scoreGiven") if score["gradingProgress"] == "FullyGraded" else None
        )
        return []

    def memberships(self, context):
        self._require(ROSTER_SCOPE)
        assert request.headers["Accept"] == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        start = request.args.get("from", 0, type=int)
        end = start + self.page_size
        more = {"Link": f'<{request.base_url}?limit={self.page_size}&from={end}>; rel="next"'}
        page = {"context": {"id": context}, "members": self.members[start:end]}
        return page, more if end < len(self.members) else {}
