"""Freezes a small filled database of this release, with what its pages say.

Run once for each release that changes the schema: python -m tests.support.make_release_fixture 1.0
"""

import json
import sys
import tempfile
from pathlib import Path

import sqlalchemy as sa

from app.accounts import passwords
from app.accounts.models import User
from app.core import backups
from app.demo import course
from tests.support.databases import make_app
from tests.support.visitor import PASSWORD
from tests.support.world import DATA, World

PAGES = {
    "/work/1/attempts/1": ".box > span",
    "/assignments/1/students/1": ".statement, .as-typed",
    "/assignments/5/teams": "[data-value], section > p",
}


def main(version):
    file = DATA / "releases" / f"{version}.backup"
    with tempfile.TemporaryDirectory() as home:
        world = World(make_app(Path(home), demo=True))
        with world.session() as session:
            course.fill(size=5)
            session.execute(sa.update(User).values(is_sample=False, password_hash=passwords.hashed(PASSWORD)))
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
