"""Carries a visitor between the test platform and Hydrolab, as a browser would."""

from urllib.parse import parse_qsl, urlsplit

from app.lms import courier
from tests.support.platform import TEACHER

WINDOW = {"Sec-Fetch-Dest": "document"}


class Moodle:
    def __init__(self, world, platform):
        self.world, self.platform = world, platform

    def begin(self, visitor, subject, **launch):
        """The login. Returns the state, and the claims that the platform would answer with."""
        target = "http://localhost/lti/" + ("launch" if "activity" in launch else "select")
        fields = self.platform.login_fields(target, subject, **launch)
        answer = visitor.client.post("/lti/login", data=fields, headers=WINDOW)
        address = urlsplit(answer.location)
        assert answer.location.startswith(self.platform.at("auth.php?"))
        query = dict(parse_qsl(address.query))
        return query["state"], self.platform.claims_for(query)

    def answer(self, visitor, state, claims):
        """`claims` may be a token that is signed already."""
        token = claims if isinstance(claims, str) else self.platform.sign(claims)
        return visitor.open("/lti/launch", method="POST", data={"state": state, "id_token": token})

    def launch(self, subject, visitor=None, changes=None, **launch):
        """A claim changed to None is left out."""
        visitor = visitor or self.world.visitor()
        state, claims = self.begin(visitor, subject, **launch)
        changed = {name: value for name, value in (claims | (changes or {})).items() if value is not None}
        return self.answer(visitor, state, changed)

    def select(self, *labs, page=None, **fields):
        """Deep linking, to its end."""
        page = page or self.launch(TEACHER)
        if "Make my account" in page.text:
            page = page.press("Make my account")
        return self.platform.take_selection(page.press("Add to Moodle", lab=list(labs), **fields).value("JWT"))

    def deliver(self):
        courier.make_round(self.world.app)
        return self.platform.grades
