"""Empty databases for tests. PostgreSQL joins in when HYDROLAB_TEST_POSTGRESQL names a server to make them on."""

import os
import secrets
from contextlib import contextmanager

import pytest
import sqlalchemy as sa

from app.core.db import Model, db
from app.factory import create_app

SERVER = os.environ.get("HYDROLAB_TEST_POSTGRESQL")
ENGINES = ["sqlite", "postgresql"] if SERVER else ["sqlite"]


def server_connection():
    server = sa.make_url(SERVER).set(drivername="postgresql+psycopg")
    return sa.create_engine(server, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool).connect()


@contextmanager
def database_url(engine, options=""):
    """What HYDROLAB_DATABASE_URL should be; empty for SQLite."""
    if engine == "sqlite":
        yield ""
        return
    name = f"test_{secrets.token_hex(6)}"
    with server_connection() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name} {options}")
        try:
            yield sa.make_url(SERVER).set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


def make_app(home, url="", *, demo=False, **environment):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"HYDROLAB_DATABASE_URL": url, **environment}.items():
            patch.setenv(name, value)
        app = create_app(home, demo=demo)
    app.testing = True
    return app


def empty(app):
    with app.app_context():
        for table in reversed(Model.metadata.sorted_tables):
            db.session.execute(table.delete())
        if db.engine.dialect.name == "sqlite":
            db.session.execute(sa.text("DELETE FROM sqlite_sequence"))
        db.session.execute(Model.metadata.tables["site"].insert().values(id=1))
        db.session.commit()


@contextmanager
def counting_queries(app):
    statements = []
    with app.app_context():
        engine = db.engine

    def record(_connection, _cursor, statement, *_):
        statements.append(statement)

    sa.event.listen(engine, "before_cursor_execute", record)
    yield statements
    sa.event.remove(engine, "before_cursor_execute", record)
