"""Freezes a small filled database of this release, with what its pages say.

Run once for each release that changes the schema: python -m tests.support.make_release_fixture 1.0
"""

import json
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import sqlalchemy as sa

from app.accounts import passwords, second_factor
from app.accounts.models import SecondFactor, User
from app.core import backups
from app.courses.models import Enrolment
from app.defence.models import Window
from app.demo import course
from app.lms import models as lms
from tests.support.authenticator import EXAMPLE_SECRET
from tests.support.databases import make_app
from tests.support.visitor import PASSWORD
from tests.support.world import DATA, World

FAR_AHEAD = datetime(2099, 1, 1, tzinfo=UTC)
PAGES = {
    "/work/1/attempts/1": ".box > span",
    "/assignments/1/students/1": ".statement, .as-typed",
    "/assignments/5/teams": "[data-value], section > p",
}


def link_to_moodle(session):
    """One grade waits for a platform that is nowhere: the port is on loopback, and nothing listens on it."""
    site = "http://127.0.0.1:9"
    urls = {name: f"{site}/{name}" for name in ("login_url", "token_url", "keys_url")}
    platform = lms.Platform(issuer=site, client_id="client", deployments="1", quiet_until=FAR_AHEAD, **urls)
    context = lms.Context(
        platform=platform, deployment="1", key="7", course_id=1, title="Гідравліка", roster_url=site
    )
    activity = lms.Activity(context=context, key="1", assignment_id=1, title="Venturi", line_item=f"{site}/item")
    session.add_all(
        [
            activity,
            lms.Identity(issuer=site, subject="5", is_staff=False, user_id=session.get(Enrolment, 2).user_id),
        ]
    )
    session.flush()
    member = lms.Member(context_id=context.id, subject="5", enrolment_id=2)
    session.add(
        lms.Delivery(activity=activity, member=member, points=9, maximum=10, is_done=True, due_at=FAR_AHEAD)
    )


def main(version):
    file = DATA / "releases" / f"{version}.backup"
    with tempfile.TemporaryDirectory() as home:
        world = World(make_app(Path(home), demo=True))
        with world.session() as session:
            course.fill(size=5)
            session.execute(sa.update(Window).values(closes_at=FAR_AHEAD))
            session.execute(sa.update(User).values(is_sample=False, password_hash=passwords.hashed(PASSWORD)))
            link_to_moodle(session)
            factor = SecondFactor(user_id=session.get(Enrolment, 3).user_id, secret=EXAMPLE_SECRET, used_step=1)
            second_factor.new_recovery_codes(factor)
            session.add(factor)
        teacher = world.visitor("instructor")
        teacher.get("/assignments/3/students/2").press("Save", within="#allowance", extra_attempts="1")
        teacher.get("/assignments/4/settings").press("Save", groups=["1"])
        teacher.get("/courses/1/questions?topic=friction").press("Hide", within=".ruled[id]")
        teacher.get("/courses/1/defence?group=2").press("Pause the clocks")
        with world.session():
            backups.write(file)
        expected = {
            "gradebook": teacher.get("/courses/1/gradebook.csv").response.text.splitlines(),
            "pages": {
                url: [" ".join(each.get_text().split()) for each in teacher.get(url).html.select(parts)]
                for url, parts in PAGES.items()
            },
        }
    file.with_suffix(".json").write_text(json.dumps(expected, ensure_ascii=False, indent=1), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
