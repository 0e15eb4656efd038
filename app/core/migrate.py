"""Brings the database up to this release's schema. Safe when several instances start at once."""

import sqlite3
import time
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from app.core.settings import BadSetting

_LOCK = 0x48594452  # any number that no other program on the server uses


class NewerDatabase(RuntimeError):
    """The data was written by a later release."""


def alembic_config(connection: sa.Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parents[2] / "migrations").replace("%", "%%"))
    return config


def revision_of(connection: sa.Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def upgrade(engine: sa.Engine, to: str = "head") -> None:
    with engine.connect() as connection:
        config = alembic_config(connection)
        known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
        if engine.dialect.name == "sqlite":
            _use_write_ahead_log(connection)
            # SQLite alters a table by copying it, which would set off every ON DELETE CASCADE.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            if (encoding := connection.exec_driver_sql("SHOW server_encoding").scalar()) != "UTF8":
                raise BadSetting(f"The database must be UTF-8, not {encoding}. Use createdb -E UTF8.")
            connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
            connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK)))
        try:
            if not {revision_of(connection), to} <= {None, "head", *known}:
                raise NewerDatabase(
                    "This data was written by a later release of Hydrolab. Install that release, "
                    "or restore an earlier backup into an empty database."
                )
            command.upgrade(config, to)
            connection.commit()
        finally:
            connection.invalidate()  # the pool must not hand out a connection without foreign keys


def _use_write_ahead_log(connection: sa.Connection) -> None:
    """Changing the journal does not wait for a busy file as other statements do."""
    for tries_left in range(50, -1, -1):
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            return
        except sa.exc.OperationalError as error:
            if not tries_left or getattr(error.orig, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY:
                raise
            time.sleep(0.1)
