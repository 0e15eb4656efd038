import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from app.accounts.models import User
from app.core import backups, migrate
from app.core.db import Model, db, make_engine
from app.core.web import Refused
from tests.support import databases
from tests.support.server import Server
from tests.support.world import DATA, table

RELEASES = sorted((DATA / "releases").glob("*.backup"))


def contents(world):
    with world.session() as session:
        tables = (each for each in Model.metadata.sorted_tables if "sign_in" not in each.name)
        return {each.name: session.execute(each.select().order_by(*each.primary_key)).all() for each in tables}


def test_the_migrations_match_the_models(app):
    with app.app_context(), db.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Model.metadata) == []
        for name, model in Model.metadata.tables.items():  # Alembic does not compare these
            checks = {each.name for each in model.constraints if isinstance(each, sa.CheckConstraint)}
            assert {each["name"] for each in sa.inspect(connection).get_check_constraints(name)} == checks


@pytest.mark.parametrize("engine", databases.ENGINES)
def test_several_instances_can_start_at_once(engine, tmp_path):
    with databases.database_url(engine) as url:
        servers = [Server(tmp_path, HYDROLAB_DATABASE_URL=url) for _ in range(3)]
        try:
            with ThreadPoolExecutor(3) as pool:
                list(pool.map(Server.start, servers))
        finally:
            for server in servers:
                server.kill()
        assert "Traceback" not in servers[0].log
        assert len({line.partition("code=")[2] for line in servers[0].log.splitlines() if "code=" in line}) == 1


def test_data_from_a_later_release_is_left_alone(tmp_path):
    engine = make_engine(f"sqlite:///{tmp_path / 'later'}")
    migrate.upgrade(engine)
    with engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(migrate.NewerDatabase):
        migrate.upgrade(engine)


def test_a_backup_returns_everything_and_holds_no_session(world, lab, tmp_path):
    lab.student.get(lab.url).press("Submit the table", table())
    before, file = contents(world), tmp_path / "копія 1.backup"
    with world.session():
        backups.write(file)
        with pytest.raises(Refused, match="exists already"):
            backups.write(file)
    world.user("newcomer")
    with world.session():
        backups.restore(file)
    assert contents(world) == before
    assert lab.student.get(lab.url).url.startswith("/sign-in")
    assert world.user("later") > max(row.id for row in before["account"])


@pytest.mark.parametrize(
    "content", [b"", b"not a database" * 100, RELEASES[0].read_bytes()[:50_000]], ids=["empty", "text", "cut"]
)
def test_a_damaged_backup_changes_nothing(world, tmp_path, content):
    world.user("olena")
    (tmp_path / "bad").write_bytes(content)
    with world.session(), pytest.raises(Refused, match="not a whole Hydrolab backup"):
        backups.restore(tmp_path / "bad")
    assert [user.login for user in world.all(User)] == ["olena"]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_the_data_of_every_release_opens_whole(world, release):
    """The fixture was made on SQLite, so on PostgreSQL this is also the move from one engine to the other."""
    with world.session():
        backups.restore(release)
    with closing(sqlite3.connect(f"{release.as_uri()}?immutable=1", uri=True)) as stored:
        counts = {
            name: stored.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0]
            for name in contents(world)
            if stored.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [name]).fetchone()
        }
    assert {name: len(rows) for name, rows in contents(world).items() if name in counts} == counts

    expected = json.loads(release.with_suffix(".json").read_text(encoding="utf-8"))
    teacher = world.visitor("instructor")
    assert teacher.get("/courses/1/gradebook.csv").response.text.splitlines() == expected["gradebook"]
    for url, texts in expected["pages"].items():
        page = teacher.get(url)
        assert page.status == 200 and all(text in page.text for text in texts), url
